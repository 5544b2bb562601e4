package org.onebitradar.engine;

import java.util.List;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.PointCloud;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Frame;

/**
 * A point cloud, with what made it.
 *
 * @param seconds the time of the estimation alone
 * @param provenance the estimator first
 * @deprecated use {@link Answer}
 */
@Deprecated
public record FrameResult(PointCloud cloud, double seconds, List<Provenance> provenance) {
    public FrameResult {
        provenance = List.copyOf(provenance);
    }

    /** Runs an estimator. Any number of threads may share the binding. */
    public static FrameResult of(Binding<FrameEstimator> estimator, Frame frame, Progress progress) {
        long start = System.nanoTime();
        PointCloud cloud = estimator
                .configured()
                .service()
                .estimate(frame, estimator.configured().settings(), progress);
        return new FrameResult(cloud, (System.nanoTime() - start) / 1e9, estimator.provenance());
    }
}
