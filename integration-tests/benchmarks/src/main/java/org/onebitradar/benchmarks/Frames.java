package org.onebitradar.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onebitradar.api.Configured;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.estimator.ml.internal.LikelihoodFrameEstimator;
import org.onebitradar.frames.fft.internal.ClassicChain;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Legacy;
import org.onebitradar.numerics.Cores;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;
import org.onebitradar.testing.scenes.FrameTrials;
import org.onebitradar.testing.scenes.Services;

/** The frame estimators beside the classic chain on NumPy, on the same frames: one thread, warm. */
final class Frames {
    private static final Configured<FrameEstimator> ML = Configured.of(new LikelihoodFrameEstimator(), Map.of());
    private static final Configured<FrameEstimator> FFT = Configured.of(new ClassicChain(), Map.of());
    private static final long FIRST_SEED = Long.getLong("seed", 100_000);
    private static final int TIMED = 5;
    private static final int SCORED = 20;

    private Frames() {}

    /** A recording and its configuration may be named by the properties {@code recording} and {@code config}. */
    static void print(Path folder) {
        for (int seed = 0; seed < 3; seed++) {
            for (Frame frame :
                    List.of(FrameTrials.frame(seed, "snr=10"), FrameTrials.frame(seed, "snr=10", "bits=1"))) {
                Case.seconds(10, () -> FrameTrials.estimate(ML, frame));
                Case.seconds(100, () -> FrameTrials.estimate(FFT, frame));
            }
        }
        String fast = "targets=2 -20 4.9 | 3.1 10 -4.5 0.5 | 4.6 35 7 0.3";
        System.out.println("Ratios are our time over that of classic.py. MSE is over the bound at full precision, in "
                + SCORED + " frames.");
        System.out.println(new Table()
                .column("scene", "scene", "%s")
                .column("classic.py ms", "classic", "%.1f")
                .column("ms", "ms", "%.1f")
                .column("ratio", "ratio", "%.1f")
                .column("found %", "found", "%.1f")
                .column("ghosts %", "ghosts", "%.1f")
                .column("MSE", "mse", "%.2f")
                .column("in elevation", "elevation", "%.2f")
                .column("95% intervals cover", "covered", "%.1f")
                .of(List.of(
                        row("ml, 10 dB", ML, folder, "snr=10"),
                        row("ml, 30 dB", ML, folder, "snr=30"),
                        row("ml, 3 bits, 10 dB", ML, folder, "snr=10", "bits=3"),
                        row("ml, one bit, 10 dB", ML, folder, "snr=10", "bits=1"),
                        row("fft, 10 dB", FFT, folder, "snr=10"),
                        row("fft, one bit, 10 dB", FFT, folder, "snr=10", "bits=1"),
                        row("ml, three fast targets", ML, folder, fast),
                        row(
                                "ml, a raised transmitter",
                                ML,
                                folder,
                                "snr=10",
                                "tx=3",
                                "tx-positions=0 2 4",
                                "tx-heights=0 1 0"))));
        Optional.ofNullable(System.getProperty("recording")).ifPresent(file -> recorded(Path.of(file), folder));
    }

    private static Fields row(String name, Configured<FrameEstimator> estimator, Path folder, String... keys) {
        List<Fields> timings = LongStream.range(FIRST_SEED, FIRST_SEED + TIMED)
                .mapToObj(seed -> time(estimator, FrameTrials.frame(seed, keys), folder))
                .toList();
        FrameTrials trials = FrameTrials.of(estimator, LongStream.range(FIRST_SEED, FIRST_SEED + SCORED), keys);
        Fields row = new Fields().with("scene", name);
        Fields.keys(timings)
                .forEach(key -> row.with(key, Case.median(timings.stream().mapToDouble(timing -> timing.number(key)))));
        return row.with("found", 100 * trials.found())
                .with("ghosts", 100 * trials.ghosts())
                .with("mse", trials.overBound())
                .with("elevation", trials.elevationOverBound())
                .with("covered", 100 * trials.coverage());
    }

    private static Fields time(Configured<FrameEstimator> estimator, Frame frame, Path folder) {
        FrameShape shape = frame.shape();
        Path file = folder.resolve("cube.npy");
        ArrayFiles.write(
                file, "cube", NdArray.complex(frame.values()::get, shape.loops(), shape.channels(), shape.samples()));
        double classic = Processes.python("integration-tests/benchmarks/classic.py", file, shape.turns())
                .path("seconds")
                .asDouble();
        double ours = Case.seconds(7, () -> FrameTrials.estimate(estimator, frame));
        return new Fields()
                .with("classic", 1e3 * classic)
                .with("ms", 1e3 * ours)
                .with("ratio", ours / classic);
    }

    private static void recorded(Path file, Path folder) {
        Frame frame = Legacy.frame(new FmcwRecording(
                        file,
                        Optional.empty(),
                        new FmcwSetup(Path.of(System.getProperty("config")), Map.of()),
                        OptionalInt.of(0))
                .frame(0));
        List<Fields> timings =
                Stream.generate(() -> time(ML, frame, folder)).limit(TIMED).toList();
        System.out.printf(
                Locale.ROOT,
                "%s: %d components in %.0f ms, %.1f times classic.py%n",
                file.getFileName(),
                FrameTrials.estimate(ML, frame).points().size(),
                Case.median(timings.stream().mapToDouble(timing -> timing.number("ms"))),
                Case.median(timings.stream().mapToDouble(timing -> timing.number("ratio"))));
    }

    /** Each frame is timed warm, and then read and estimated by a process whose heap has 64 bytes for each sample. */
    static void growth(Path folder) {
        Frame warm = FrameTrials.frame(0, "snr=10");
        Case.seconds(30, () -> FrameTrials.estimate(ML, warm));
        System.out.println(new Table()
                .column("frame", "frame", "%s")
                .column("ml ms", "ms", "%.0f")
                .column("over the first", "ratio", "%.1f")
                .column("two threads against one", "two", "%.2f")
                .column("heap MB", "heap", "%d")
                .column("found of 64 in that heap", "found", "%d")
                .of(Stream.of(
                                "loops=128",
                                "loops=1280",
                                "samples=1280 sample-rate-hz=25e6",
                                "tx=5 rx=16",
                                "loops=64 tx=12 rx=16 samples=256 sample-rate-hz=5e6")
                        .map(keys -> grown(keys, warm, folder))
                        .toList()));
    }

    private static Fields grown(String keys, Frame usual, Path folder) {
        String[] words = TextFiles.words(keys + " snr=10").toArray(String[]::new);
        Frame frame = FrameTrials.frame(0, words);
        IntToDoubleFunction time =
                threads -> Case.seconds(1, () -> Cores.limitedTo(threads, () -> FrameTrials.estimate(ML, frame)));
        List<double[]> turns = Stream.generate(() -> new double[] {time.applyAsDouble(1), time.applyAsDouble(2)})
                .limit(7)
                .toList();
        double seconds = Case.median(turns.stream().mapToDouble(turn -> turn[0]));
        Path file = folder.resolve("frame.npz");
        FrameFiles.write(
                file,
                Legacy.observation(frame),
                FrameDescription.of(Services.values(words)).scenario(0),
                "");
        // The framework itself needs some 30 MB.
        long heap = Math.max(48, (112L * frame.shape().size()) >> 20);
        return new Fields()
                .with("frame", frame.shape().toString())
                .with("ms", 1e3 * seconds)
                .with("ratio", seconds / Case.seconds(9, () -> FrameTrials.estimate(ML, usual)))
                .with("two", Case.median(turns.stream().mapToDouble(turn -> turn[0] / turn[1])))
                .with("heap", heap)
                .with(
                        "found",
                        Processes.json(Processes.run(
                                        "env",
                                        "ONEBIT_JAVA_OPTIONS=-Xmx" + heap + "m",
                                        "./onebit",
                                        "fmcw",
                                        file,
                                        "--json"))
                                .at("/score/detected")
                                .asInt());
    }
}
