package org.onebitradar.it;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.OneBitReceiver;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.estimator.anm.internal.AtomicNormEstimator;
import org.onebitradar.estimator.ml.internal.LikelihoodEstimator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Scene;
import org.onebitradar.solver.admm.internal.ExactAdmm;
import org.onebitradar.thresholds.internal.UniformThresholds;

/** Our services, wired with no framework. */
final class Services {
    static final Configured<Estimator> ML = of(new LikelihoodEstimator());
    static final Configured<Solver> ADMM = of(new ExactAdmm());
    static final Configured<Estimator> ANM = anm(ADMM);
    static final Configured<ThresholdStrategy> UNIFORM = of(new UniformThresholds());

    private Services() {}

    /** With settings written as key=value. */
    static <S extends Service> Configured<S> of(S service, String... settings) {
        return Configured.of(service, values(settings));
    }

    static Map<String, String> values(String... settings) {
        return Arrays.stream(settings)
                .map(text -> text.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    static <S extends Service> Configured<S> using(Configured<S> outer, Configured<?> inner) {
        Setting<?> slot = outer.service().settings().stream()
                .filter(setting -> setting.serviceType().isPresent())
                .findFirst()
                .orElseThrow();
        return new Configured<>(outer.service(), outer.settings().with(slot, inner));
    }

    static Configured<Estimator> anm(Configured<Solver> solver, String... settings) {
        return using(of(new AtomicNormEstimator(), settings), solver);
    }

    static Estimate estimate(Configured<Estimator> estimator, Capture capture) {
        return estimator.service().estimate(capture, OptionalInt.empty(), estimator.settings(), Progress.NONE);
    }

    static Estimate estimate(Configured<Estimator> estimator, Capture capture, int targets) {
        return estimator.service().estimate(capture, OptionalInt.of(targets), estimator.settings(), Progress.NONE);
    }

    static Solution solve(Configured<Solver> solver, Capture capture) {
        return solver.service().solve(capture, solver.settings(), Progress.NONE);
    }

    static Scene scene(long seed, String... keys) {
        return SceneDescription.of(values(keys)).scene(seed);
    }

    static Capture.OneBit capture(Scene scene, Configured<ThresholdStrategy> strategy, long seed) {
        return OneBitReceiver.capture(scene.illumination(), strategy, 12, seed, Progress.NONE);
    }
}
