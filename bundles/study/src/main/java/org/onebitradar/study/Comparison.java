package org.onebitradar.study;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Fields;

/** The study that compares threshold strategies by their bounds. */
public final class Comparison {
    /** The SNRs in dB where none is given. */
    public static final String SNRS = "0 20 40";

    public static final int TRIALS = 10;

    private static final Setting<Double> SNR =
            Setting.number("snr", 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "");

    private Comparison() {}

    /**
     * Makes the study.
     *
     * @param strategies their names; empty for all that are installed, and {@code none} for a converter
     * @param values keys of the scene and settings of the strategies; {@code snr} may list several values
     */
    public static Plan plan(Engine engine, List<String> strategies, Map<String, String> values, long seed, int trials) {
        Map<String, String> common = new HashMap<>(values);
        String snrs = Objects.requireNonNullElse(common.remove("snr"), SNRS);
        common.put("estimator", "none");
        SceneDescription receiver = SceneDescription.of(Map.of("bits", common.getOrDefault("bits", "1")));
        List<String> names = strategies.isEmpty()
                ? Stream.concat(
                                receiver.oneBit() ? Stream.empty() : Stream.of("none"),
                                engine.installed(ThresholdStrategy.class).stream()
                                        .map(Installed::name)
                                        .filter(name ->
                                                receiver.withThresholds(name).usesThresholds()))
                        .toList()
                : strategies;
        if (names.stream()
                .map(receiver::withThresholds)
                .anyMatch(
                        named -> !named.usesThresholds() && !named.thresholds().isEmpty())) {
            throw new InputException("bits: only a receiver of 1 to 8 bits has thresholds");
        }
        // An SNR is never written with a decimal comma here, so commas part the values.
        return new Plan(
                new Study(
                                "Threshold strategies",
                                seed,
                                1,
                                OptionalInt.empty(),
                                List.of("snr"),
                                Sweep.points(1, snrs.replace(',', ' ')),
                                common,
                                names.stream()
                                        .distinct()
                                        .map(name -> new Study.Setup(name, Map.of("thresholds", name)))
                                        .toList(),
                                List.of(List.of(Metric.LOSS_DB)),
                                new Study.Source("compare", ""))
                        .with(seed, trials, Map.of()),
                engine);
    }

    /** One row for each strategy and SNR. One that has no loss has a {@code reason}. */
    public static List<Fields> rows(Summary summary) {
        List<Fields> table = summary.table(false);
        List<Fields> timings = summary.table(true);
        return IntStream.range(0, table.size())
                .mapToObj(i -> {
                    Fields all = table.get(i).with(timings.get(i));
                    Fields row = new Fields()
                            .with("thresholds", summary.rows().get(i).radar())
                            .with("snr", SNR.parse(summary.rows().get(i).point().get(0)));
                    Stream.of("loss_db", "nsf_loss_db", "ndf_loss_db", "bits", "capture_seconds")
                            .forEach(key -> row.with(key, all.number(key)));
                    row.with("failed", summary.rows().get(i).errors().size());
                    return Double.isNaN(row.number("loss_db")) ? row.with("reason", summary.whyNoLoss(i)) : row;
                })
                .toList();
    }

    /** The failed trials, and why each other row is empty. */
    public static List<String> warnings(Summary summary, List<Fields> rows) {
        return Stream.concat(
                        summary.failures().stream(),
                        rows.stream()
                                .filter(row -> row.containsKey("reason") && row.number("failed") == 0)
                                .map(row -> String.format(
                                        Locale.ROOT,
                                        "the row of %s at an SNR of %.1f is empty: %s",
                                        row.get("thresholds"),
                                        row.number("snr"),
                                        row.get("reason"))))
                .toList();
    }
}
