package org.onebitradar.api;

import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.osgi.annotation.versioning.ConsumerType;

/** Finds the targets in an observation. One that needs a solver declares it with {@link Setting#service}. */
@ConsumerType
public interface TargetEstimator extends Service {
    /**
     * Estimates the targets. For a frame, that includes the antennas' coupling and clutter, and it must heed the real samples and the codes
     * that the frame may have, or refuse them. The same holds for the lost samples of any observation.
     *
     * @param targets how many to report; empty if the estimator must find that out
     */
    Findings estimate(Observation observation, OptionalInt targets, Settings settings, Progress progress);

    /** Whether it is quicker {@linkplain #estimateFrom from a forecast}. A tracked stream then has each input wait for the result of the one before. */
    default boolean takesForecasts(Sensor sensor) {
        return false;
    }

    /**
     * The same as {@link #estimate}, told what an earlier observation by the same sensor leads one to expect. That may be wrong in any way, so it must change
     * nothing that is found beyond its errors, and must not hide a newcomer.
     */
    default Findings estimateFrom(
            Findings forecast, Observation observation, OptionalInt targets, Settings settings, Progress progress) {
        return estimate(observation, targets, settings, progress);
    }

    /**
     * The kinds of sensor that it takes: {@link CodedRadar}, {@link FrameShape} or both. Each kind has names of its own, so two estimators
     * may share a name if they take different kinds.
     */
    default Set<Class<? extends Sensor>> sensors() {
        return Set.of(CodedRadar.class);
    }
}
