package org.onebitradar.api;

import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameShape;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Finds the points in a raw FMCW frame. Its names are apart from those of {@link Estimator}.
 *
 * @deprecated implement {@link TargetEstimator}, with {@link FrameShape} among its sensors
 */
@Deprecated
@ConsumerType
public interface FrameEstimator extends Service {
    /** Estimates the points of a frame of any precision, antenna coupling and clutter included. It must heed the shape's real
     * samples and codes, and the frame's lost samples, or refuse them. */
    PointCloud estimate(Frame frame, Settings settings, Progress progress);
}
