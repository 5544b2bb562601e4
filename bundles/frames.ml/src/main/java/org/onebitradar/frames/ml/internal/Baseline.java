package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Floats;

/**
 * What each channel has in every chirp alike, and smoothly along it: offsets, the swing of a high-pass filter, and the nearest coupling. It is a
 * sum of orthonormal polynomials, in units of the noise, and immutable.
 */
final class Baseline {
    /** Terms are taken so many at a time, which reaches about one range bin further. */
    static final int STEP = 3;

    /** These follow an exponential that decays in a twentieth of the chirp to a millionth. */
    private static final int MOST = 21;

    /** So many more are looked at, to tell a baseline from the flank of a near target. */
    static final int AHEAD = 15;

    final int terms;
    final int most;

    /** Padded rows, each with the mean square 1. */
    final float[][] polynomials;

    private final FrameAxes frame;

    /** By channel, term and part. */
    private final double[] values;

    private Baseline(FrameAxes frame, float[][] polynomials, int terms, double[] values) {
        this.frame = frame;
        this.polynomials = polynomials;
        this.terms = terms;
        this.values = values;
        most = Math.min(MOST, frame.samples / (3 * STEP) * STEP);
    }

    // The three-term recurrence of the polynomials that are orthogonal on evenly spaced points.
    static Baseline none(FrameAxes frame) {
        int count = frame.samples;
        double[][] rows = new double[Math.min((count + 1) / 2, MOST + AHEAD)][count];
        Arrays.fill(rows[0], 1);
        IntToDoubleFunction link = k -> k / 2.0 * Math.sqrt(((double) count * count - k * k) / (4.0 * k * k - 1));
        for (int k = 1; k < rows.length; k++) {
            for (int n = 0; n < count; n++) {
                rows[k][n] = ((n - (count - 1) / 2.0) * rows[k - 1][n]
                                - (k > 1 ? link.applyAsDouble(k - 1) * rows[k - 2][n] : 0))
                        / link.applyAsDouble(k);
            }
        }
        return new Baseline(frame, Floats.of(rows, 1), 0, new double[0]);
    }

    int parameters() {
        return values.length;
    }

    /** The range bins within which it can stand in for an echo that stands still. */
    double reach() {
        return most == 0 ? -1 : Math.max(STEP, terms) / Math.PI;
    }

    /** The place of a value's real part among the parameters of a baseline with so many terms. */
    static int place(int channel, int term, int terms) {
        return 2 * (channel * terms + term);
    }

    Complex value(int channel, int term) {
        return new Complex(values[place(channel, term, terms)], values[place(channel, term, terms) + 1]);
    }

    /** The complex values that a step adds. */
    double valuesInStep() {
        return STEP * frame.channels / (frame.shape.real() ? 2.0 : 1);
    }

    Baseline with(int count) {
        double[] next = new double[2 * frame.channels * count];
        for (int c = 0; c < frame.channels; c++) {
            System.arraycopy(values, place(c, 0, terms), next, place(c, 0, count), 2 * Math.min(terms, count));
        }
        return new Baseline(frame, polynomials, count, next);
    }

    /** Scaled, and then with the last of some steps. */
    Baseline moved(double scale, double[] steps) {
        double[] next = new double[values.length];
        Arrays.setAll(next, i -> scale * values[i] + steps[steps.length - next.length + i]);
        return new Baseline(frame, polynomials, terms, next);
    }

    /** That in a sample, of the terms from one up to another. */
    double power(int from, int to) {
        return IntStream.range(0, values.length)
                        .filter(i -> i / 2 % terms >= from && i / 2 % terms < to)
                        .mapToDouble(i -> values[i] * values[i])
                        .sum()
                / frame.channels;
    }

    /** The two parts of each channel's; none if it has no terms. */
    float[][] rows() {
        float[][] rows = new float[terms == 0 ? 0 : 2 * frame.channels][polynomials[0].length];
        float[][] factors = new float[rows.length][terms];
        for (int i = 0; i < values.length; i++) {
            factors[i / 2 / terms * 2 + i % 2][i / 2 % terms] = (float) values[i];
        }
        Floats.addProduct(rows, rows.length, factors, polynomials, terms, polynomials[0].length);
        return rows;
    }

    /** Some rows of samples against the first polynomials, in the order of the parameters. */
    double[] project(float[][] samples, int count) {
        float[][] sums = new float[2 * frame.channels][polynomials[0].length];
        for (int row = 0; row < samples.length; row++) {
            float[] sum = sums[row % sums.length];
            Floats.mix(sum, 1, sum, 1, samples[row], sum.length);
        }
        float[] room = new float[Floats.ROOM];
        double[] slopes = new double[2 * frame.channels * count];
        Arrays.setAll(slopes, i -> Floats.dot(sums[i / 2 / count * 2 + i % 2], polynomials[i / 2 % count], room));
        return slopes;
    }
}
