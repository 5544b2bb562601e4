package org.onebitradar.echo.fmcw;

import java.util.BitSet;
import org.onebitradar.model.Extent;

/** Tells a tone, which is an echo in a few chirps, from a burst of interference. */
final class Tones {
    /** White noise leaves all of its power to a prediction from the two samples before, and a tone less than this share. */
    private static final double TONE = 0.25;

    private Tones() {}

    /** Some bursts, less the pulses in which each margin follows from the two before it. */
    static BitSet without(BitSet bursts, Extent extent, float[][] margins) {
        int length = extent.samples();
        double[][] sums = new double[extent.pulses()][4];
        bursts.stream()
                .filter(index -> index % length > 1 && bursts.get(index - 2))
                .forEach(index -> {
                    double[] own = sums[index / length / extent.receivers()];
                    for (int part = 0, l = index % length; part < 2; part++) {
                        float[] row = margins[index / length * 2 + part];
                        double outer = row[l] + row[l - 2];
                        own[0] += row[l] * row[l] + row[l - 2] * row[l - 2];
                        own[1] += outer * outer;
                        own[2] += outer * row[l - 1];
                        own[3] += row[l - 1] * row[l - 1];
                    }
                });
        BitSet rest = (BitSet) bursts.clone();
        for (int pulse = 0, each = extent.receivers() * length; pulse < sums.length; pulse++) {
            double[] own = sums[pulse];
            // For a tone, x[l] + x[l - 2] = 2 cos(w) x[l - 1].
            if (own[1] - own[2] * own[2] / own[3] < TONE * own[0]) {
                rest.clear(pulse * each, (pulse + 1) * each);
            }
        }
        return rest;
    }
}
