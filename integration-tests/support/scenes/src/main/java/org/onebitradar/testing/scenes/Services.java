package org.onebitradar.testing.scenes;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Findings;
import org.onebitradar.api.OneBitReceiver;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Sensor;

/** Our services, wired with no framework. */
public final class Services {
    /** Thresholds for making captures, so that no test needs the bundle of strategies for that. */
    public static final Configured<ThresholdStrategy> UNIFORM =
            strategy("uniform", pass -> pass.range().draw(pass.random()));

    public static final Configured<ThresholdStrategy> ZERO = strategy("zero", pass -> Complex.ZERO);

    private static final List<Service> COMPONENTS = Components.onClassPath();

    private Services() {}

    /** The service of that name among the bundles that the test depends on. */
    public static <S extends Service> Configured<S> named(Class<S> kind, String name, String... settings) {
        return named(kind, service -> true, name, settings);
    }

    private static <S extends Service> Configured<S> named(
            Class<S> kind, Predicate<S> test, String name, String... settings) {
        return of(
                COMPONENTS.stream()
                        .filter(service ->
                                kind.isInstance(service) && service.name().equals(name))
                        .map(kind::cast)
                        .filter(test)
                        .findFirst()
                        .orElseThrow(() -> new AssertionError(name + " is not among the test's dependencies")),
                settings);
    }

    /** The same among the estimators for a kind of sensor. */
    public static Configured<TargetEstimator> estimator(
            Class<? extends Sensor> sensor, String name, String... settings) {
        return named(TargetEstimator.class, estimator -> estimator.sensors().contains(sensor), name, settings);
    }

    public static Configured<Estimator> ml(String... settings) {
        return named(Estimator.class, "ml", settings);
    }

    public static Configured<Solver> admm(String... settings) {
        return named(Solver.class, "admm", settings);
    }

    public static Configured<ThresholdStrategy> strategy(String name, Function<Acquisition, Complex> draw) {
        return of(new ThresholdStrategy() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Sequence start(Acquisition acquisition, Settings settings) {
                return pulse -> acquisition.fill((receiver, sample) -> draw.apply(acquisition));
            }
        });
    }

    /** With settings written as key=value. */
    public static <S extends Service> Configured<S> of(S service, String... settings) {
        return Configured.of(service, values(settings));
    }

    public static Map<String, String> values(String... settings) {
        return Arrays.stream(settings)
                .map(text -> text.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    public static <S extends Service> Configured<S> using(Configured<S> outer, Configured<?> inner) {
        Setting<?> slot = outer.service().settings().stream()
                .filter(setting -> setting.serviceType().isPresent())
                .findFirst()
                .orElseThrow();
        return new Configured<>(outer.service(), outer.settings().with(slot, inner));
    }

    public static Configured<Estimator> anm(Configured<Solver> solver, String... settings) {
        return using(named(Estimator.class, "anm", settings), solver);
    }

    public static Estimate estimate(Configured<Estimator> estimator, Capture capture) {
        return estimator.service().estimate(capture, OptionalInt.empty(), estimator.settings(), Progress.NONE);
    }

    public static Findings find(Configured<TargetEstimator> estimator, Observation observation) {
        return estimator.service().estimate(observation, OptionalInt.empty(), estimator.settings(), Progress.NONE);
    }

    public static Estimate estimate(Configured<Estimator> estimator, Capture capture, int targets) {
        return estimator.service().estimate(capture, OptionalInt.of(targets), estimator.settings(), Progress.NONE);
    }

    public static Solution solve(Configured<Solver> solver, Capture capture) {
        return solver.service().solve(capture, solver.settings(), Progress.NONE);
    }

    public static Scene scene(long seed, String... keys) {
        return SceneDescription.of(values(keys)).scene(seed);
    }

    public static Capture.OneBit capture(Scene scene, Configured<ThresholdStrategy> strategy, long seed) {
        return OneBitReceiver.capture(scene.illumination(), strategy, 12, seed, Progress.NONE);
    }

    public static void assertWarns(Estimate estimate, String words) {
        assertTrue(
                estimate.warnings().stream().anyMatch(warning -> warning.contains(words)),
                estimate.warnings().toString());
    }
}
