package org.onebitradar.model;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * An FMCW radar, its points and the noise level.
 *
 * @param noiseSigma the standard deviation of the noise in each sample, complex or real
 * @deprecated use {@link Scenario}
 */
@Deprecated
public record FrameScene(FrameShape shape, List<Point> points, double noiseSigma) {
    public FrameScene {
        points = List.copyOf(points);
    }

    /** The frame at full precision, with a fresh draw of the noise. */
    public Frame receive(RandomGenerator random) {
        return Legacy.frame(Legacy.scenario(this).receive(random));
    }
}
