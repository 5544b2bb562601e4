package org.onebitradar.api;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.onebitradar.model.Point;

/**
 * A frame estimator's answer.
 *
 * @param estimates strongest first, whatever order they are given in
 * @param noiseSigma the noise in each sample; empty where the data cannot tell it
 * @param warnings what the user should know before trusting it
 * @deprecated use {@link Findings}
 */
@Deprecated
public record PointCloud(List<PointEstimate> estimates, OptionalDouble noiseSigma, List<String> warnings) {
    public PointCloud {
        estimates = estimates.stream()
                .sorted(Comparator.comparingDouble(estimate -> -estimate.point().magnitude()))
                .toList();
        warnings = List.copyOf(warnings);
    }

    public List<Point> points() {
        return estimates.stream().map(PointEstimate::point).toList();
    }
}
