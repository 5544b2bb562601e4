package org.onebitradar.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Fault;
import org.onebitradar.api.OneBitReceiver;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Solver;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.estimator.anm.internal.AtomicNormEstimator;
import org.onebitradar.estimator.ml.internal.LikelihoodEstimator;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Capture;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scene;
import org.onebitradar.solver.admm.internal.ExactAdmm;
import org.onebitradar.testing.scenes.Walkers;
import org.onebitradar.thresholds.internal.UniformThresholds;

/** A simulated capture with its scene. The estimators are told neither the number of targets nor the noise level. */
record Case(Scene scene, Capture.OneBit capture) {
    static final Configured<Estimator> ML = Configured.of(new LikelihoodEstimator(), Map.of());
    static final Configured<Estimator> ANM = anm(new ExactAdmm(), Map.of(), Map.of());

    /** The standard scene at 20 dB, except for the keys. */
    static Case of(Map<String, String> keys, long seed) {
        Scene scene = SceneDescription.of(keys).scene(seed);
        return new Case(
                scene,
                OneBitReceiver.capture(
                                scene.illumination(),
                                Configured.of(new UniformThresholds(), Map.of()),
                                12,
                                seed,
                                Progress.NONE)
                        .withUnknownNoise());
    }

    /** The keys of one of the paper's settings, which have every antenna on. */
    static Map<String, String> setting(int antennas, int slots, int samples) {
        return Map.of(
                "tx",
                "" + antennas,
                "rx",
                "" + antennas,
                "slots",
                "" + slots,
                "samples",
                "" + samples,
                "active-tx",
                "all",
                "active-rx",
                "all");
    }

    static Configured<Estimator> anm(Solver solver, Map<String, String> solverSettings, Map<String, String> settings) {
        Configured<Estimator> plain = Configured.of(new AtomicNormEstimator(), settings);
        return new Configured<>(
                plain.service(),
                plain.settings().with(plain.service().settings().get(0), Configured.of(solver, solverSettings)));
    }

    Estimate estimate(Configured<Estimator> estimator) {
        return estimator.service().estimate(capture, OptionalInt.empty(), estimator.settings(), Progress.NONE);
    }

    Path save(Path file) {
        CaptureFiles.write(file, new Recording(capture, Optional.of(scene.targets())));
        return file;
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The median time of some runs. */
    static double seconds(int runs, Runnable work) {
        return median(IntStream.range(0, runs).mapToDouble(run -> {
            long start = System.nanoTime();
            work.run();
            return (System.nanoTime() - start) / 1e9;
        }));
    }

    static String cause(Fault fault) {
        return String.valueOf(fault.details().getOrDefault("cause", fault.kind()));
    }

    static String commonest(Stream<String> words) {
        return words
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    /** Whether they are exactly the true scatterers. A scene with no truth is a walker. */
    static boolean isRight(Recorded scene, List<Scatterer> found) {
        Observation data = scene.observation();
        return scene.truth()
                .map(truth -> Scorecard.of(truth, found, data.sensor()).exact())
                .orElseGet(() -> Walkers.isRight(data.sensor(FrameShape.class), found));
    }
}
