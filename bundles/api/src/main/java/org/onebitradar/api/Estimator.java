package org.onebitradar.api;

import java.util.OptionalInt;
import org.onebitradar.model.Capture;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Finds the targets in a capture. One that needs a solver declares it with {@link Setting#service}.
 *
 * @deprecated implement {@link TargetEstimator}
 */
@Deprecated
@ConsumerType
public interface Estimator extends Service {
    /**
     * Estimates the targets.
     *
     * @param targets how many to report; empty if the estimator must find that out
     */
    Estimate estimate(Capture capture, OptionalInt targets, Settings settings, Progress progress);
}
