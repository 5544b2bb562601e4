package org.onebitradar.engine;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Frame;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.osgi.annotation.versioning.ProviderType;

/** Finds the installed services by name. Every call sees them as they are at that moment. */
@ProviderType
public interface Engine {
    /** Those of one kind, by name. A service that another of the same name has replaced is left out. */
    List<Installed> installed(Class<? extends Service> kind);

    /** The name that an empty one stands for. */
    String defaultName(Class<? extends Service> kind);

    /** The estimators for one kind of sensor, by name. */
    List<Installed> estimators(Class<? extends Sensor> sensor);

    /** The one among those that an empty name stands for. */
    String defaultEstimator(Class<? extends Sensor> sensor);

    /** Services that were registered but cannot be used, each with the reason. */
    List<String> problems();

    /**
     * Begins to choose the services of one run.
     *
     * @param settings by {@code key}, for every chosen service that declares it, or by {@code service.key}
     */
    Selection select(Map<String, String> settings);

    /**
     * Estimates the targets of one capture or frame.
     *
     * @param estimator a name, or "" for the default
     * @throws InputException if a name or a setting is wrong
     * @throws ServiceException if a service fails
     */
    default Answer estimate(
            Observation observation,
            String estimator,
            Map<String, String> settings,
            OptionalInt targets,
            Progress progress) {
        Selection selection = select(settings);
        Binding<TargetEstimator> binding =
                selection.estimator(observation.sensor().getClass(), estimator);
        selection.requireAllUsed();
        return Answer.of(binding, observation, targets, progress);
    }

    /** @deprecated give an {@link Observation} */
    @Deprecated
    default Result estimate(
            Capture capture, String estimator, Map<String, String> settings, OptionalInt targets, Progress progress) {
        Selection selection = select(settings);
        Binding<Estimator> binding = selection.bind(Estimator.class, estimator);
        selection.requireAllUsed();
        return Result.of(binding, capture, targets, progress);
    }

    /** @deprecated give an {@link Observation} */
    @Deprecated
    default FrameResult estimate(Frame frame, String estimator, Map<String, String> settings, Progress progress) {
        Selection selection = select(settings);
        Binding<FrameEstimator> binding = selection.bind(FrameEstimator.class, estimator);
        selection.requireAllUsed();
        return FrameResult.of(binding, frame, progress);
    }
}
