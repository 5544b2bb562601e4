package org.onebitradar.numerics;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Thresholds;

/**
 * A frame as plain samples. A few bits are their levels plus the thresholds. One bit is {@code 2*threshold - middle + reach*sign}, which has
 * the sample as its mean if the thresholds are uniform within the reach of their middle, and a third of the noise of the sign alone. An instance is for one thread.
 */
public final class LinearSamples {
    /** About the largest sample, to divide by so that powers fit a float. */
    public final float unit;

    /** Half the span of the thresholds, in each part. */
    public final double reach;

    private final Observation frame;
    private final float[][] thresholds;
    /** For each part, a chirp's worth of the thresholds' middle. */
    private final float[][] middle;

    private final float weight;
    private final float rise;

    public LinearSamples(Observation frame) {
        this.frame = frame;
        rise = (float) (1 / frame.observedShare());
        thresholds = new float[2][frame.sensor(FrameShape.class).samples()];
        reach = frame.thresholds()
                .map(Thresholds::range)
                .map(range -> frame.sensor(FrameShape.class).chirp().real()
                        ? (range.maxRe() - range.minRe()) / 2
                        : (range.maxRe() - range.minRe() + range.maxIm() - range.minIm()) / 4)
                .orElse(0.0);
        middle = new float[2][frame.sensor(FrameShape.class).samples()];
        frame.thresholds()
                .map(Thresholds::range)
                .filter(range -> frame.readings().oneBit())
                .ifPresent(range -> {
                    Arrays.fill(middle[0], (float) (range.minRe() + range.maxRe()) / 2);
                    Arrays.fill(middle[1], (float) (range.minIm() + range.maxIm()) / 2);
                });
        List<Double> levels = frame.readings().oneBit()
                ? frame.readings().converter().orElseThrow().levels()
                : List.of(-1.0, 1.0);
        weight = frame.readings().oneBit() && reach > 0 ? (float) (2 * reach / (levels.get(1) - levels.get(0))) : 1;

        unit = (float) Math.max(1e-30, weight * frame.readings().range().fullScale() + reach);
    }

    /** Copies one chirp. What was not observed is zero, and the rest is raised so that an echo keeps its magnitude. */
    public void copy(int from, float[] re, float[] im) {
        frame.readings().copy(from, re.length, re, im);
        if (frame.thresholds().isPresent()) {
            frame.thresholds().get().copy(from, re.length, thresholds[0], thresholds[1]);
            for (int part = 0; part < 2; part++) {
                float[] values = part == 0 ? re : im;
                Floats.mix(
                        thresholds[part],
                        frame.readings().oneBit() ? 2 : 1,
                        thresholds[part],
                        -1,
                        middle[part],
                        re.length);
                Floats.mix(values, weight, values, 1, thresholds[part], re.length);
            }
        }
        if (rise > 1) {
            frame.clearUnobserved(from, re.length, re, im);
            Floats.scale(re, rise, re.length);
            Floats.scale(im, rise, re.length);
        }
    }
}
