package org.onebitradar.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.shared.Build;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;

/** All that the trials of one cell depend on, other than the seed and the code. */
record Recipe(String radar, List<String> point, List<Provenance> services, Map<String, Term> terms) {
    Recipe {
        terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
    }

    /**
     * The value of one key.
     *
     * @param usual whether it is the declared default, which a version without the key is taken to have had
     */
    record Term(String value, boolean usual) {}

    /** Own waveforms and codes count by content, as their files may move. */
    static Recipe of(Cell cell, long seed) {
        Map<String, Term> terms = new LinkedHashMap<>();
        // Stored studies of frames have the terms of an ideal coded radar beside their own.
        Description coded = cell.scene() instanceof FrameDescription
                ? SceneDescription.of(Map.of("bits", cell.scene().usesThresholds() ? "1" : "0"))
                : cell.scene();
        put(terms, "", SceneDescription.KEYS, coded.texts());
        if (cell.scene() instanceof FrameDescription frames) {
            // A wrong target shows now, and not in the middle of a study.
            frames.scenario(seed);
            put(terms, "frame.", FrameDescription.KEYS, frames.texts());
        }
        CodedRadar radar = (CodedRadar) coded.scenario(seed).sensor();
        terms.put("waveforms", content(radar.waveforms(0)));
        radar.txCodes().ifPresent(codes -> terms.put("tx-codes", content(codes)));
        String earlier = Integer.toString(cell.earlierCaptures());
        terms.put(Cell.EARLIER.key(), new Term(earlier, earlier.equals(Cell.EARLIER.defaultText())));
        terms.put("count", known(cell.countKnown()));
        terms.put("noise", known(cell.noiseKnown()));
        terms.put(
                "margin",
                cell.margin().isPresent()
                        ? new Term(Double.toString(cell.margin().getAsDouble()), false)
                        : new Term("auto", true));
        List<Provenance> services = cell.provenance();
        for (int i = 0; i < services.size(); i++) {
            Provenance service = services.get(i);
            // A solver or a back end is named by the setting that chooses it.
            if (service.kind().matches("thresholds|(frame_)?estimator")) {
                terms.putIfAbsent(service.kind(), new Term(service.name(), false));
            }
            boolean ours = Build.isOurs(service.bundle());
            terms.put(key(service), new Term(ours ? "built in" : service.bundle(), ours));
            put(terms, key(service) + ".", cell.services().get(i).settings(), service.settings());
        }
        return new Recipe(cell.radar(), cell.point(), services, terms);
    }

    /** The key of a service's origin, and with a dot the start of its settings' keys. */
    static String key(Provenance service) {
        return service.kind() + "." + service.name();
    }

    private static Term content(ComplexMatrix matrix) {
        return new Term(
                Integer.toString(Objects.hash(
                        matrix.rows(), Arrays.hashCode(matrix.realParts()), Arrays.hashCode(matrix.imaginaryParts()))),
                false);
    }

    private static Term known(boolean known) {
        return new Term(known ? "known" : "unknown", !known);
    }

    private static void put(Map<String, Term> terms, String prefix, List<Setting<?>> keys, Map<String, String> texts) {
        for (Setting<?> key : keys) {
            String text = texts.getOrDefault(key.key(), key.defaultText());
            terms.put(prefix + key.key(), new Term(text, text.equals(key.defaultText())));
        }
    }
}
