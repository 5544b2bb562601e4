package org.onebitradar.frames.ml.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.api.Findings;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.osgi.service.component.annotations.Component;

/** Maximum likelihood for raw frames, by a gridless search in rounds. */
@Component(service = {TargetEstimator.class, FrameEstimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as a FrameEstimator
public final class LikelihoodFrameEstimator implements LegacyServices.ForFrames {
    private static final Setting<Double> FALSE_ALARM =
            Setting.number("false-alarm", 0.01, 1e-12, 0.5, "The chance that noise alone gives a point in a frame.");
    private static final Setting<Integer> MAX_TARGETS = Setting.integer(
            "max-targets", 2000, 1, 20_000, "The most components to look for; reaching it gives a warning.");
    private static final Setting<OptionalDouble> MAX_SPEED = Setting.automatic(
            "max-speed",
            0,
            1e5,
            "The highest speed to consider, in m/s; auto is at least 9 times the unambiguous one.");

    /** Past this many folds, a point crosses more bins than is worth following. */
    private static final double MOST_FOLDS = 64;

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
        return List.of(FALSE_ALARM, MAX_TARGETS, MAX_SPEED);
    }

    @Override
    public Set<Class<? extends Sensor>> sensors() {
        return Set.of(FrameShape.class);
    }

    @Override
    public Findings estimate(Observation frame, OptionalInt targets, Settings settings, Progress progress) {
        FrameShape shape = frame.sensor(FrameShape.class);
        double top = settings.get(MAX_SPEED).orElse(shape.velocity(Math.max(9, shape.turns() + 1) / 2.0))
                / shape.velocity(1);
        return new Search(frame, settings.get(FALSE_ALARM), settings.get(MAX_TARGETS), Math.min(MOST_FOLDS, top))
                .run(progress)
                .strongest(targets);
    }
}
