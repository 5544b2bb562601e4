package org.onebitradar.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.estimator.fft.internal.CodedChain;
import org.onebitradar.estimator.ml.internal.LikelihoodEstimator;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scenario;
import org.onebitradar.numerics.Cores;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;
import org.onebitradar.testing.scenes.Services;

/** The scenes of street.py, which shares no code with our simulator: accuracy, and time beside its classic chain. */
final class Street {
    private static final String SCRIPT = "integration-tests/benchmarks/street.py";
    private static final long FIRST_SEED = Long.getLong("seed", 100_000);
    private static final Configured<TargetEstimator> ML = Configured.of(new LikelihoodEstimator(), Map.of());
    private static final Configured<TargetEstimator> FFT = Configured.of(new CodedChain(), Map.of());

    private Street() {}

    private static Path scene(Path folder, long seed, String size, String thresholds, int count) {
        Path file = folder.resolve("street.npz");
        Processes.run("python3", SCRIPT, file, seed, size, thresholds, count);
        return file;
    }

    static void accuracy(Path folder) {
        System.out.println(new Table()
                .column("scene", "scene", "%s")
                .column("scenes", "scenes", "%d")
                .column("found %", "found", "%.1f")
                .column("ghosts a scene", "ghosts", "%.2f")
                .column("MSE / bound", "mse", "%.2f")
                .column("cover %", "covered", "%.1f")
                .column("other warnings", "warned", "%d")
                .of(List.of(
                        row(folder, ML, 20, "small", "two-level", 40),
                        row(folder, ML, 20, "medium", "two-level", 40),
                        row(folder, ML, 6, "large", "two-level", 40),
                        row(folder, ML, 4, "large", "two-level", 100),
                        row(folder, ML, 10, "medium", "zero", 40),
                        row(folder, ML, 10, "medium", "none", 40),
                        row(folder, FFT, 10, "medium", "two-level", 40),
                        row(folder, FFT, 10, "medium", "none", 40))));
        System.out.println("The large one with 100 targets, in a heap of 400 MB: "
                + Processes.json(Processes.run(
                                "env",
                                "ONEBIT_JAVA_OPTIONS=-Xmx400m",
                                "./onebit",
                                "estimate",
                                scene(folder, FIRST_SEED, "large", "two-level", 100),
                                "--json"))
                        .at("/score/detected")
                + " found");
    }

    private static Fields row(
            Path folder, Configured<TargetEstimator> estimator, int scenes, String size, String thresholds, int count) {
        List<Quantity> axes = List.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY);
        List<Fault> leakage =
                List.of(new Fault(Fault.LEAKAGE, "", OptionalInt.empty(), OptionalDouble.empty(), Map.of()));
        double[] sums = new double[4];
        int warned = 0;
        for (long seed = FIRST_SEED; seed < FIRST_SEED + scenes; seed++) {
            Recorded recorded = CaptureFiles.load(scene(folder, seed, size, thresholds, count));
            Observation capture = recorded.observation();
            Scenario truth = Scenario.of(capture.sensor(), recorded.truth().orElseThrow(), 1);
            Findings found = Services.find(estimator, capture);
            Scorecard score = Scorecard.of(truth.scatterers(), found.scatterers(), capture.sensor());
            sums[0] += 100.0 * score.detected() / count;
            sums[1] += score.falseAlarms();
            sums[2] += score.overBound(CramerRao.of(truth, capture, false, leakage), axes)
                    .orElseThrow();
            sums[3] += 100 * score.coverage(axes).orElse(Double.NaN);
            warned += found.warnings().stream().anyMatch(line -> !line.matches(".*(leak into|all zero).*")) ? 1 : 0;
        }
        return new Fields()
                .with("scene", estimator.service().name() + ", " + size + ", " + thresholds + ", " + count)
                .with("scenes", scenes)
                .with("found", sums[0] / scenes)
                .with("ghosts", sums[1] / scenes)
                .with("mse", sums[2] / scenes)
                .with("covered", sums[3] / scenes)
                .with("warned", warned);
    }

    /** Warm, on the medium scene. */
    static void speed(Path folder) {
        List<Fields> rows = new ArrayList<>();
        for (int i = -2; i < 7; i++) {
            Path file = scene(folder, FIRST_SEED + i, "medium", "two-level", 40);
            Observation capture = CaptureFiles.load(file).observation();
            double classic =
                    Processes.python(SCRIPT, file, "--classic").path("seconds").asDouble();
            double one = seconds(ML, capture, 1, 5);
            rows.add(new Fields()
                    .with("classic ms", 1e3 * classic)
                    .with("ml ms", 1e3 * one)
                    .with("ml over classic", one / classic)
                    .with("two threads against one", one / seconds(ML, capture, 2, 5))
                    .with("fft over classic", seconds(FFT, capture, 1, 15) / classic));
        }
        for (String key : Fields.keys(rows)) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.2f%n",
                    key,
                    Case.median(rows.stream().skip(2).mapToDouble(row -> row.number(key))));
        }
    }

    private static double seconds(Configured<TargetEstimator> estimator, Observation capture, int threads, int runs) {
        return Case.seconds(runs, () -> Cores.limitedTo(threads, () -> Services.find(estimator, capture)));
    }
}
