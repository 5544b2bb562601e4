package org.onebitradar.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimator;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Capture;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;
import org.onebitradar.testing.scenes.RandomScenes;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Trials;
import org.onebitradar.testing.scenes.Trouble;

/** The accuracy of {@code ml} on hard scenes and faulty radars, with the count and the noise level unknown. */
final class Accuracy {
    private static final int SCENES = Integer.getInteger("scenes", 200);

    /** Enough for each count, front end and SNR. A severe trouble takes seconds. */
    private static final int SCENES_OF_A_TROUBLE = 36;

    /** The tests use the seeds from 0. */
    private static final long FIRST_SEED = Long.getLong("seed", 100_000);

    private Accuracy() {}

    static void search() {
        print(
                row("eight on one angle", Case.ML, seed -> RandomScenes.crowded(seed, true)),
                row("eight on one Doppler", Case.ML, seed -> RandomScenes.crowded(seed, false)),
                row("small radars", Case.ML, RandomScenes::small),
                row("random radars", Case.ML, RandomScenes::any),
                row("random lines", Case.ML, RandomScenes::anyLine));
    }

    /** Eight targets over 64 range bins, with the time of an estimate over that of the standard scene. */
    static void range() {
        List<Fields> rows = new ArrayList<>();
        for (String front : List.of("window=128", "periodic=true", "window=128 bits=3", "window=128 bits=0")) {
            for (int snr = -10; snr <= 30; snr += front.contains("bits") ? 40 : 10) {
                List<String> keys = Stream.concat(
                                Stream.of("targets=random 8", "snr=" + snr), TextFiles.words(front).stream())
                        .toList();
                rows.add(row(front + " snr=" + snr, Case.ML, seed -> keys)
                        .with("time", seconds(keys) / seconds(List.of())));
            }
        }
        print(rows.toArray(Fields[]::new));
    }

    private static double seconds(List<String> keys) {
        return Case.median(LongStream.range(FIRST_SEED, FIRST_SEED + 9).mapToDouble(seed -> {
            Capture capture = Trials.Input.of(keys, Services.UNIFORM, seed).capture();
            return Case.seconds(keys.isEmpty() ? 15 : 3, () -> Services.estimate(Case.ML, capture));
        }));
    }

    static void faults() {
        Configured<Estimator> calibrating = Configured.of(Case.ML.service(), Map.of("calibrate", "true"));
        List<Fields> rows = new ArrayList<>();
        for (String front : List.of("bits=1", "bits=3", "bits=0")) {
            for (String fault : List.of("", "flips=0.001", "flips=0.01", "offset=0.3", "stuck=2", "dead=2")) {
                rows.add(row(Case.ML, front + " snr=30 " + fault));
            }
            rows.add(row(calibrating, front + " snr=30 gain-error=0.06 phase-error=3.4"));
        }
        for (String fault : List.of("flips=0.01", "offset=0.3", "stuck=2")) {
            rows.add(row(Case.ANM, "snr=30 " + fault).with("scene", "anm " + fault));
        }
        print(rows.toArray(Fields[]::new));
    }

    static void bits() {
        List<Fields> rows = new ArrayList<>();
        for (String thresholds : List.of("", " thresholds=uniform")) {
            for (int bits = 2; bits <= 4; bits++) {
                for (int snr = 0; snr <= 40; snr += 20) {
                    rows.add(row(Case.ML, "bits=" + bits + " snr=" + snr + thresholds));
                }
            }
        }
        rows.add(row(Case.ML, "bits=0 snr=30 clip=0.4"));
        print(rows.toArray(Fields[]::new));
    }

    /** Each trouble on the standard radar, with one to three targets, one bit, three or full precision, and 10 to 40 dB. */
    static void troubles() {
        LongFunction<List<String>> scene = seed -> List.of(
                "targets=random " + (1 + seed / 12 % 3),
                "bits=" + List.of(1, 0, 1, 3).get((int) (seed % 4)),
                "snr=" + (10 + 15 * (seed / 4 % 3)));
        Stream<Fields> keyed = Stream.of(
                        "iq-gain=1 iq-phase=5",
                        "inverted=2",
                        "fluctuation=0.3",
                        "noise-correlation=0.7",
                        "gain-error=0.06 phase-error=3.4")
                .map(keys -> measure(
                        keys,
                        Case.ML,
                        SCENES_OF_A_TROUBLE,
                        seed -> Trials.Input.of(
                                Stream.concat(scene.apply(seed).stream(), TextFiles.words(keys).stream())
                                        .toList(),
                                Services.UNIFORM,
                                seed)));
        Stream<Fields> others = Stream.of(Trouble.values())
                .map(trouble -> measure(
                        trouble.name().toLowerCase(Locale.ROOT),
                        Case.ML,
                        SCENES_OF_A_TROUBLE,
                        seed -> Trials.Input.of(scene.apply(seed), trouble, seed)));
        print(Stream.concat(keyed, others).toArray(Fields[]::new));
    }

    private static Fields row(Configured<Estimator> estimator, String keys) {
        return row(keys, estimator, seed -> TextFiles.words(keys));
    }

    private static Fields row(String name, Configured<Estimator> estimator, LongFunction<List<String>> keys) {
        return measure(name, estimator, SCENES, seed -> Trials.Input.of(keys.apply(seed), Services.UNIFORM, seed));
    }

    private static Fields measure(
            String name, Configured<Estimator> estimator, int scenes, LongFunction<Trials.Input> inputs) {
        long start = System.nanoTime();
        Trials trials = Trials.of(estimator, LongStream.range(FIRST_SEED, FIRST_SEED + scenes), inputs);
        double seconds = (System.nanoTime() - start) / 1e9;
        boolean some = trials.exact() > 0;
        return new Fields()
                .with("scene", name)
                .with("scenes", scenes)
                .with("right", 100 * trials.exact())
                .with(
                        "named",
                        100 * trials.share(trial -> !trial.estimate().faults().isEmpty()))
                .with(
                        "either",
                        100
                                * trials.share(trial -> trial.score().exact()
                                        || !trial.estimate().faults().isEmpty()))
                .with(
                        "silent",
                        100
                                * trials.share(trial -> !trial.score().exact()
                                        && trial.estimate().warnings().isEmpty()))
                .with("mse", some ? trials.overBound() : Double.NaN)
                .with(
                        some
                                        && trials.all()
                                                .get(0)
                                                .input()
                                                .scene()
                                                .radar()
                                                .window()
                                                .hasRange()
                                ? Map.of("delay", trials.delayOverBound())
                                : Map.of())
                .with("covered", some ? 100 * trials.coverage() : Double.NaN)
                .with("seconds", seconds)
                .with(
                        "cause",
                        Case.commonest(trials.all().stream()
                                .flatMap(trial -> trial.estimate().faults().stream())
                                .map(Case::cause)));
    }

    private static void print(Fields... rows) {
        System.out.println("In percent of the scenes. Silent ones are wrong with no warning.");
        System.out.println(new Table()
                .column("scene", "scene", "%s")
                .column("scenes", "scenes", "%d")
                .column("right", "right", "%.1f")
                .column("fault named", "named", "%.1f")
                .column("either", "either", "%.1f")
                .column("silent", "silent", "%.1f")
                .column("MSE over bound", "mse", "%.2f")
                .column("in delay", "delay", "%.2f")
                .column("time over standard", "time", "%.1f")
                .column("95% intervals cover", "covered", "%.1f")
                .column("s", "seconds", "%.0f")
                .column("commonest fault", "cause", "%s")
                .of(List.of(rows)));
    }
}
