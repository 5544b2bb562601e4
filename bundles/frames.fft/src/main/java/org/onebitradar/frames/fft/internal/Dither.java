package org.onebitradar.frames.fft.internal;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Series;
import org.onebitradar.model.SignalRange;

/** The mean of a sign follows the thresholds' distribution function, so it is linear in the sample only if they are uniform. */
final class Dither {
    private static final int MOST_DRAWS = 32_768;
    private static final int BINS = 32;

    /** How far that function may be from a straight line. A bend of 0.04 can put magnitudes 10% out. */
    private static final double BEND = 0.01;

    private Dither() {}

    static boolean isUniform(Series thresholds) {
        SignalRange range = thresholds.range();
        return isUniform(thresholds, Complex::re, range.minRe(), range.maxRe())
                && isUniform(thresholds, Complex::im, range.minIm(), range.maxIm());
    }

    // Kolmogorov's test. Chance alone exceeds 2/sqrt(draws) less than once in a thousand.
    private static boolean isUniform(Series thresholds, ToDoubleFunction<Complex> part, double least, double most) {
        if (least == most) {
            // A real frame has no imaginary parts.
            return true;
        }
        int draws = Math.min(MOST_DRAWS, thresholds.size());
        int[] below = new int[BINS + 1];
        for (int i = 0; i < draws; i++) {
            // A large prime stride spreads the draws over every axis.
            double value = part.applyAsDouble(thresholds.get((int) (i * 1_000_003L % thresholds.size())));
            below[Math.min(BINS, 1 + (int) (BINS * (value - least) / (most - least)))]++;
        }
        for (int edge = 1; edge <= BINS; edge++) {
            below[edge] += below[edge - 1];
        }
        return IntStream.range(1, BINS)
                .allMatch(edge ->
                        Math.abs((double) below[edge] / draws - (double) edge / BINS) < BEND + 2 / Math.sqrt(draws));
    }
}
