package org.onebitradar.sources;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.onebitradar.api.Track;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.JsonFields;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/** The true moving objects of a recording: JSON with a {@code time_s} and a list of {@code objects} for each input. */
public final class TruthFile {
    /** Times that differ by less than this, in seconds, are the same. */
    private static final double SAME_TIME = 1e-5;

    private final NavigableMap<Double, List<Track>> byTime = new TreeMap<>();

    public TruthFile(Path file) {
        FileAccess.read(file, () -> {
            List<JsonFields> inputs =
                    JsonFields.parse(String.join("\n", TextFiles.lines(file))).items();
            if (inputs.isEmpty()) {
                throw new InputException("expected a list, with time_s and objects for each input");
            }
            inputs.forEach(input -> byTime.put(
                    input.get("time_s").number(),
                    input.get("objects").items().stream().map(TruthFile::object).toList()));
            return this;
        });
    }

    private static Track object(JsonFields object) {
        return Track.exactly(
                (int) object.get("id").number(),
                object.get("x_m").number(),
                object.get("y_m").number(),
                object.get("vx_mps").numberOr(Double.NaN),
                object.get("vy_mps").numberOr(Double.NaN));
    }

    /** Empty if it has no such time. */
    public Optional<List<Track>> at(double seconds) {
        return byTime.subMap(seconds - SAME_TIME, seconds + SAME_TIME).values().stream()
                .findFirst();
    }

    /** The one in a folder, under its usual name. */
    public static Optional<Path> in(Path folder) {
        return Optional.of(folder.resolve("truth.json")).filter(Files::isRegularFile);
    }
}
