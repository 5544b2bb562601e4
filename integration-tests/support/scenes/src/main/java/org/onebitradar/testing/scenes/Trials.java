package org.onebitradar.testing.scenes;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.onebitradar.analysis.Bound;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Score;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Illumination;
import org.onebitradar.model.Scene;

/** Seeded Monte Carlo trials, with the number of targets and the noise level unknown. */
public record Trials(List<Trial> all) {
    /** A simulated capture, with its scene and its true faults. */
    public record Input(Scene scene, Capture capture, List<Fault> faults) {
        /** As in a scene file, a converter has thresholds only if a key names some. They are those of the given strategy. */
        public static Input of(List<String> keys, Configured<ThresholdStrategy> strategy, long seed) {
            return of(keys, strategy, seed, (description, scene) -> description.illumination(scene, seed));
        }

        public static Input of(List<String> keys, Trouble trouble, long seed) {
            return of(keys, Services.UNIFORM, seed, (description, scene) -> trouble.illumination(scene, seed));
        }

        private static Input of(
                List<String> keys,
                Configured<ThresholdStrategy> strategy,
                long seed,
                BiFunction<SceneDescription, Scene, Illumination> echo) {
            Map<String, String> values = new HashMap<>(Services.values(keys.toArray(String[]::new)));
            String thresholds = Objects.requireNonNullElse(values.remove("thresholds"), "");
            SceneDescription description = SceneDescription.of(values).withThresholds(thresholds);
            Scene scene = description.scene(seed);
            Illumination signal = echo.apply(description, scene);
            return new Input(
                    scene,
                    description.capture(signal, strategy, seed, Progress.NONE).withUnknownNoise(),
                    description.faults(signal, seed));
        }

        public Bound bound() {
            return CramerRao.of(scene, capture, false, faults);
        }
    }

    public record Trial(Estimate estimate, Score score, Input input) {
        public static Trial of(Configured<Estimator> estimator, Input input) {
            Estimate estimate = Services.estimate(estimator, input.capture());
            Scene scene = input.scene();
            return new Trial(estimate, Score.of(scene.targets(), estimate.targets(), scene.radar()), input);
        }

        public Bound bound() {
            return input.bound();
        }

        /** Whether a fault of this kind was named. */
        public boolean names(String kind) {
            return estimate.faults().stream().anyMatch(fault -> fault.kind().equals(kind));
        }
    }

    public static Trials of(Configured<Estimator> estimator, int count, String... scene) {
        return of(estimator, Services.UNIFORM, count, scene);
    }

    public static Trials of(
            Configured<Estimator> estimator, Configured<ThresholdStrategy> strategy, int count, String... keys) {
        return of(estimator, LongStream.range(0, count), seed -> Input.of(List.of(keys), strategy, seed));
    }

    public static Trials of(Configured<Estimator> estimator, LongStream seeds, LongFunction<Input> inputs) {
        return new Trials(seeds.parallel()
                .mapToObj(seed -> Trial.of(estimator, inputs.apply(seed)))
                .toList());
    }

    public double share(Predicate<Trial> test) {
        return (double) all.stream().filter(test).count() / all.size();
    }

    /** The share with exactly the true targets. */
    public double exact() {
        return share(trial -> trial.score().exact());
    }

    /** The MSE of NSF and NDF together over their bound, in the successful trials. */
    public double overBound() {
        List<Trial> good = all.stream().filter(trial -> trial.score().success()).toList();
        return good.stream()
                        .mapToDouble(
                                trial -> trial.score().mse(Score.Match::nsf).orElseThrow()
                                        + trial.score().mse(Score.Match::ndf).orElseThrow())
                        .sum()
                / good.stream()
                        .map(Trial::bound)
                        .mapToDouble(bound -> bound.mean(Bound.Variances::nsf) + bound.mean(Bound.Variances::ndf))
                        .sum();
    }

    /** The same of the delay. */
    public double delayOverBound() {
        List<Trial> good = all.stream().filter(trial -> trial.score().success()).toList();
        return good.stream()
                        .mapToDouble(trial -> trial.score().delayMse().orElseThrow())
                        .sum()
                / good.stream().mapToDouble(trial -> trial.bound().meanDelay()).sum();
    }

    /** The share of 95% intervals, over all four parameters, that cover the truth. */
    public double coverage() {
        return all.stream()
                .flatMapToDouble(
                        trial -> trial.score().coverage(trial.estimate().detections()).stream())
                .average()
                .orElseThrow();
    }

    public void assertGood(double leastExact, double mostOverBound) {
        assertTrue(exact() >= leastExact, "exactly right in " + exact());
        assertTrue(overBound() <= mostOverBound, "MSE over bound " + overBound());
    }
}
