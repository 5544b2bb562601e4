package org.onebitradar.estimator.ml.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Findings;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.Trait;
import org.onebitradar.echo.fmcw.FrameKind;
import org.onebitradar.likelihood.Estimation;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.osgi.service.component.annotations.Component;

/** The settings of {@code ml} for frames. They differ from those for captures, and have a configuration of their own. */
@Component(service = {TargetEstimator.class, FrameEstimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as a FrameEstimator
public final class LikelihoodFrameEstimator implements LegacyServices.ForFrames {
    private static final Setting<Double> FALSE_ALARM = Setting.number(
            "false-alarm", FrameKind.FALSE_ALARM, 1e-12, 0.5, "The chance that noise alone gives a point in a frame.");
    private static final Setting<Integer> MAX_TARGETS = Setting.integer(
            "max-targets", 2000, 1, 20_000, "The most components to look for; reaching it gives a warning.");
    private static final Setting<OptionalDouble> MAX_SPEED = Setting.automatic(
            "max-speed",
            0,
            1e5,
            "The highest speed to consider, in m/s; auto is at least 9 times the unambiguous one.");

    @Override
    public String name() {
        return "ml";
    }

    @Override
    public String summary() {
        return "Maximum likelihood: rounds of detection in the residual, each with a joint refit of all points.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FALSE_ALARM, MAX_TARGETS, MAX_SPEED, SearchRule.CALIBRATE, Deadline.SETTING);
    }

    @Override
    public Set<Class<? extends Sensor>> sensors() {
        return Set.of(FrameShape.class);
    }

    @Override
    public Set<Trait> handles() {
        return Set.of(Trait.DOPPLER_DIVISION);
    }

    @Override
    public Findings estimate(Observation frame, OptionalInt targets, Settings settings, Progress progress) {
        return run(frame, settings, progress).findings().strongest(targets);
    }

    /** The findings, with what they took. */
    public static Estimation.Outcome run(Observation frame, Settings settings, Progress progress) {
        Deadline deadline = Deadline.of(settings);
        FrameKind kind = new FrameKind(frame, settings.get(MAX_SPEED));
        SearchRule rule = new SearchRule(
                Optional.empty(),
                kind.threshold(settings.get(FALSE_ALARM)),
                settings.get(MAX_TARGETS),
                OptionalInt.empty(),
                settings.get(SearchRule.CALIBRATE));
        return Estimation.run(frame, kind, rule, deadline, progress);
    }
}
