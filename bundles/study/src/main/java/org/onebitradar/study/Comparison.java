package org.onebitradar.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.shared.Build;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Fields;
import org.onebitradar.simulate.WorldKeys;

/** The study that compares threshold strategies by their bounds. */
public final class Comparison {
    /** The SNRs in dB where none is given. */
    public static final String SNRS = "0 20 40";

    public static final int TRIALS = 10;

    private static final Setting<Double> SNR =
            Setting.number("snr", 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "");

    private static final long PATIENCE_NANOS = 3_000_000_000L;

    private Comparison() {}

    /**
     * Makes the study.
     *
     * @param strategies their names; empty for all that are installed, and {@code none} for a converter
     * @param values keys of the scene and settings of the strategies; {@code snr} may list several values
     */
    public static Plan plan(Engine engine, List<String> strategies, Map<String, String> values, long seed, int trials) {
        Map<String, String> common = new HashMap<>(values);
        boolean world = WorldKeys.isSet(common, WorldKeys.POWER);
        // A world's link budget sets its SNR.
        String snrs = world ? "" : Objects.requireNonNullElse(common.remove("snr"), SNRS);
        common.put("estimator", "none");
        // A frame is not quantized by default, and would have no thresholds to compare.
        SceneDescription receiver = SceneDescription.of(Map.of("bits", common.computeIfAbsent("bits", key -> "1")));
        List<String> names = strategies.isEmpty()
                ? Stream.concat(
                                receiver.oneBit() ? Stream.empty() : Stream.of("none"),
                                engine.installed(ThresholdStrategy.class).stream()
                                        .filter(service -> hasItsFile(service, common))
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
                                world ? List.of() : List.of("snr"),
                                world ? List.of(List.of()) : Sweep.points(1, snrs.replace(',', ' ')),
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

    // Ours that play a file are compared only if one is named.
    private static boolean hasItsFile(Installed service, Map<String, String> values) {
        return !Build.isOurs(service.bundle())
                || service.settings().stream()
                        .map(Setting::key)
                        .filter(key -> key.matches("(array-)?file"))
                        .allMatch(key -> values.containsKey(key) || values.containsKey(service.name() + "." + key));
    }

    /** Runs it, and hands over each row as it ends. For the first moments a row waits for those above it, so a quick comparison keeps its order. */
    public static Summary run(Plan plan, int threads, Consumer<Fields> row, Progress progress) {
        List<Trial> trials = new ArrayList<>();
        int[] left = plan.cells().stream().mapToInt(Cell::trials).toArray();
        Set<Integer> waiting =
                new TreeSet<>(IntStream.range(0, left.length).boxed().toList());
        long start = System.nanoTime();
        new Turns(plan, threads)
                .run(
                        ended -> {
                            trials.addAll(ended);
                            ended.forEach(trial -> left[trial.id().cell()]--);
                            boolean patient = System.nanoTime() - start < PATIENCE_NANOS;
                            for (int cell : waiting.stream()
                                    .takeWhile(each -> !patient || left[each] == 0)
                                    .filter(each -> left[each] == 0)
                                    .toList()) {
                                waiting.remove(cell);
                                row.accept(row(new Summary(plan, trials, 0, List.of()), cell));
                            }
                        },
                        progress);
        return new Summary(plan, trials, 0, List.of());
    }

    /** One row for each strategy and SNR. One that has no loss has a {@code reason}. */
    public static List<Fields> rows(Summary summary) {
        return IntStream.range(0, summary.rows().size())
                .mapToObj(i -> row(summary, i))
                .toList();
    }

    private static Fields row(Summary summary, int number) {
        Summary.Row all = summary.rows().get(number);
        Fields row = new Fields()
                .with("thresholds", all.radar())
                .with(
                        "snr",
                        all.point().isEmpty()
                                ? Double.NaN
                                : SNR.parse(all.point().get(0)));
        for (Metric metric : List.of(
                Metric.LOSS_DB,
                Metric.NSF_LOSS_DB,
                Metric.NDF_LOSS_DB,
                Metric.BITS,
                Metric.CAPTURE_SECONDS,
                Metric.STORED_SHARE)) {
            double mean = Optional.ofNullable(all.means().get(metric))
                    .map(Interval::mean)
                    .orElse(Double.NaN);
            row.with(metric.key(), metric == Metric.BITS ? mean : Summary.rounded(mean));
        }
        row.with("failed", all.errors().size());
        return Double.isNaN(row.number("loss_db")) ? row.with("reason", summary.whyNoLoss(number)) : row;
    }

    /** The failed trials, and why each other row is empty. */
    public static List<String> warnings(Summary summary, List<Fields> rows) {
        return Stream.concat(
                        summary.failures().stream(),
                        rows.stream()
                                .filter(row -> row.containsKey("reason") && row.number("failed") == 0)
                                .map(row -> String.format(
                                        Locale.ROOT,
                                        "the row of %s%s is empty: %s",
                                        row.get("thresholds"),
                                        Double.isNaN(row.number("snr"))
                                                ? ""
                                                : String.format(Locale.ROOT, " at an SNR of %.1f", row.number("snr")),
                                        row.get("reason"))))
                .toList();
    }
}
