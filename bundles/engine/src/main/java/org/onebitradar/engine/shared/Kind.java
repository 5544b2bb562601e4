package org.onebitradar.engine.shared;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Service;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Solver;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Tracker;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.Selection;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Sensor;

/** The kinds of service, with the words that results, configurations and messages use for them. */
public enum Kind {
    ESTIMATOR(TargetEstimator.class, "estimator", "estimator", "ml"),
    SOLVER(Solver.class, "solver", "solver", "admm"),
    BACKEND(ConicBackend.class, "backend", "conic back end", "ipm"),
    THRESHOLDS(ThresholdStrategy.class, "thresholds", "threshold strategy", "uniform"),
    FRAME_ESTIMATOR(TargetEstimator.class, "frame_estimator", "frame estimator", "ml"),
    TRACKER(Tracker.class, "tracker", "tracker", "kalman");

    /** The identity of the configuration that names each kind's default, under the kind's word. */
    public static final String ENGINE_PID = "org.onebitradar.engine";

    public final Class<? extends Service> type;
    public final String word;
    public final String noun;
    public final String defaultName;

    Kind(Class<? extends Service> type, String word, String noun, String defaultName) {
        this.type = type;
        this.word = word;
        this.noun = noun;
        this.defaultName = defaultName;
    }

    /** The identity of a service's configuration. */
    public String pid(String name) {
        return "org.onebitradar." + word + "." + name;
    }

    /** The interfaces that its services are registered under: today's, and any of an earlier release. */
    public List<Class<? extends Service>> types() {
        return isEstimator() ? List.of(type, LegacyServices.estimatorType(sensor())) : List.of(type);
    }

    public boolean includes(Object service) {
        if (isEstimator() && service instanceof TargetEstimator estimator) {
            return estimator.sensors().contains(sensor());
        }
        return types().stream().anyMatch(known -> known.isInstance(service));
    }

    public List<Installed> installed(Engine engine) {
        return isEstimator() ? engine.estimators(sensor()) : engine.installed(type);
    }

    /** The name that an empty one stands for. */
    public String usual(Engine engine) {
        return isEstimator() ? engine.defaultEstimator(sensor()) : engine.defaultName(type);
    }

    public Binding<? extends Service> bind(Selection selection, String name) {
        return isEstimator() ? selection.estimator(sensor(), name) : selection.bind(type, name);
    }

    /** That of a service which one of this kind names in a setting. An estimator that calls another gives it the same kind of data. */
    public Optional<Kind> using(Class<?> used) {
        return used == type ? Optional.of(this) : find(used);
    }

    private boolean isEstimator() {
        return type == TargetEstimator.class;
    }

    /** For a kind of estimator, what it takes. */
    public Class<? extends Sensor> sensor() {
        return this == FRAME_ESTIMATOR ? FrameShape.class : CodedRadar.class;
    }

    public static Kind estimating(Class<? extends Sensor> sensor) {
        return sensor == FrameShape.class ? FRAME_ESTIMATOR : ESTIMATOR;
    }

    public static Kind of(Class<?> type) {
        return find(type)
                .orElseThrow(
                        () -> new ServiceException(type.getName() + " is not a kind of service that the engine knows"));
    }

    private static Optional<Kind> find(Class<?> type) {
        return Arrays.stream(values())
                .filter(kind -> kind.types().contains(type))
                .findFirst();
    }
}
