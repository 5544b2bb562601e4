package org.onebitradar.numerics;

import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;

/**
 * Loops over rows in single precision. Those that do not run on the {@link Lanes} are written for the JIT to vectorize: every array is read at the same index, and nothing is
 * summed along the loop. Each works on the first {@code length} entries. Larger bodies would not be vectorized on Java 17.
 */
public final class Floats {
    /** The room that sums along a row need for their parts. */
    public static final int ROOM = 5 * FloatKernels.PARTS;

    /** A float holds the sum of this many terms of a log-likelihood well enough. */
    private static final int CHUNK = 256;

    private Floats() {}

    /** The length of a row that holds so many samples and then zeros, so that loops over it end on a whole vector. A short one has no zeros. */
    public static int padded(int samples) {
        return samples < 12 ? samples : (samples + FloatKernels.PARTS - 1) & -FloatKernels.PARTS;
    }

    /** y[i] += the sum over k of left[i][k] * right[k], for the first rows of y and the first {@code inner} of right. */
    public static void addProduct(float[][] y, int rows, float[][] left, float[][] right, int inner, int length) {
        Lanes.floats().addProduct(y, rows, left, right, inner, length);
    }

    /** Writes a complex factor into the left matrix of such a product of split rows, from a row and a column on. */
    public static void setFactor(float[][] left, int row, int column, Complex factor) {
        left[row][column] = (float) factor.re();
        left[row][column + 1] = (float) -factor.im();
        left[row + 1][column] = (float) factor.im();
        left[row + 1][column + 1] = (float) factor.re();
    }

    /** y = a*u. The two may be the same. */
    public static void turn(float[] yRe, float[] yIm, float aRe, float aIm, float[] uRe, float[] uIm, int length) {
        Lanes.floats().turn(yRe, yIm, aRe, aIm, uRe, uIm, length);
    }

    /** y *= w, both complex and entry by entry, over whole rows. */
    public static void rotate(float[] yRe, float[] yIm, float[] wRe, float[] wIm) {
        for (int i = 0; i < yRe.length; i++) {
            float re = yRe[i];
            float im = yIm[i];
            yRe[i] = re * wRe[i] - im * wIm[i];
            yIm[i] = re * wIm[i] + im * wRe[i];
        }
    }

    /** Writes exp(j 2 pi (start + i * step)) for some entries from one on, with i from 0. */
    public static void phasors(float[] re, float[] im, int from, int count, double start, double step) {
        // As products of a fine and a coarse turn, which neither wait for one another nor gather rounding errors.
        float[] fineRe = new float[2 * FloatKernels.PARTS];
        float[] fineIm = new float[fineRe.length];
        Complex one = Cycles.turn(step);
        Complex stride = new Complex(1, 0);
        for (int i = 0; i < fineRe.length; i++, stride = stride.times(one)) {
            fineRe[i] = (float) stride.re();
            fineIm[i] = (float) stride.im();
        }
        Complex coarse = Cycles.turn(start);
        for (int first = from; first < from + count; first += fineRe.length, coarse = coarse.times(stride)) {
            float cos = (float) coarse.re();
            float sin = (float) coarse.im();
            for (int i = 0, end = Math.min(fineRe.length, from + count - first); i < end; i++) {
                re[first + i] = cos * fineRe[i] - sin * fineIm[i];
                im[first + i] = cos * fineIm[i] + sin * fineRe[i];
            }
        }
    }

    /** y += log(u), for positive u. */
    public static void addLog(float[] y, float[] u, int length) {
        Lanes.floats().addLog(y, u, length);
    }

    /** y = exp(u), over whole rows, for u within 36 of 0. Beyond that it stays as at the ends. */
    public static void exp(float[] y, float[] u) {
        Lanes.floats().exp(y, u, y.length);
    }

    /**
     * Writes Phi(sign * margin) for a row of bits, its logarithm, the derivative of that by the margin, and minus its second derivative. A
     * sign of 0 is no bit, and has no derivatives. Errors are under 4e-7 of 1 + the value, and 0.4% for the last.
     */
    public static void probit(
            float[] signs, float[] margins, float[] chances, float[] logs, float[] score, float[] weight) {
        Lanes.floats().probit(signs, margins, chances, logs, score, weight);
    }

    /**
     * The same for bits that came as +1 some times out of a total, at the margins times a unit. It writes the logarithm and its two derivatives into the first three of six rows, and works in the others.
     */
    public static void binomial(float[] margins, float unit, float[] highs, float[] totals, float[][] terms) {
        Lanes.floats().binomial(margins, unit, highs, totals, terms);
    }

    /** Writes the sums of the logs, the score, the weight, score * lever and weight * lever^2, over whole rows. */
    public static void moments(
            float[] logs, float[] score, float[] weight, float[] lever, float[] room, double[] sums) {
        double logSum = 0;
        double scoreSum = 0;
        double weightSum = 0;
        double first = 0;
        double second = 0;
        int whole = logs.length & -FloatKernels.PARTS;
        for (int from = 0; from < whole; from += CHUNK) {
            Lanes.floats().moments(logs, score, weight, lever, from, Math.min(whole, from + CHUNK), room);
            logSum += total(room, 0);
            scoreSum += total(room, FloatKernels.PARTS);
            weightSum += total(room, 2 * FloatKernels.PARTS);
            first += total(room, 3 * FloatKernels.PARTS);
            second += total(room, 4 * FloatKernels.PARTS);
        }
        for (int l = whole; l < logs.length; l++) {
            logSum += logs[l];
            scoreSum += score[l];
            weightSum += weight[l];
            first += score[l] * lever[l];
            second += weight[l] * lever[l] * lever[l];
        }
        sums[0] = logSum;
        sums[1] = scoreSum;
        sums[2] = weightSum;
        sums[3] = first;
        sums[4] = second;
    }

    /** Writes u.a + v.b and u.c - v.d, over whole rows. */
    public static void dots(
            float[] u, float[] v, float[] a, float[] b, float[] c, float[] d, float[] room, double[] sums) {
        int whole = u.length & -FloatKernels.PARTS;
        sums[0] = 0;
        sums[1] = 0;
        if (whole > 0) {
            Lanes.floats().dots(u, v, a, b, c, d, whole, room);
            sums[0] = total(room, 0);
            sums[1] = total(room, FloatKernels.PARTS);
        }
        for (int l = whole; l < u.length; l++) {
            sums[0] += (double) u[l] * a[l] + (double) v[l] * b[l];
            sums[1] += (double) u[l] * c[l] - (double) v[l] * d[l];
        }
    }

    /** Writes the two parts of the sum of conj(u)*v, for the complex rows with these numbers among split rows. */
    public static void inner(float[][] u, int one, float[][] v, int other, float[] room, double[] sums) {
        dots(u[2 * one], u[2 * one + 1], v[2 * other], v[2 * other + 1], v[2 * other + 1], v[2 * other], room, sums);
    }

    /** The same as a value. */
    public static Complex inner(float[][] u, int one, float[][] v, int other, float[] room) {
        double[] sums = new double[2];
        inner(u, one, v, other, room, sums);
        return new Complex(sums[0], sums[1]);
    }

    /** The sum of the products of two whole rows. */
    public static double dot(float[] u, float[] v, float[] room) {
        int whole = u.length & -FloatKernels.PARTS;
        double sum = 0;
        if (whole > 0) {
            Lanes.floats().dot(u, v, whole, room);
            sum = total(room, 0);
        }
        for (int l = whole; l < u.length; l++) {
            sum += (double) u[l] * v[l];
        }
        return sum;
    }

    private static double total(float[] p, int at) {
        return (double) (((p[at] + p[at + 1]) + (p[at + 2] + p[at + 3]))
                        + ((p[at + 4] + p[at + 5]) + (p[at + 6] + p[at + 7])))
                + (((p[at + 8] + p[at + 9]) + (p[at + 10] + p[at + 11]))
                        + ((p[at + 12] + p[at + 13]) + (p[at + 14] + p[at + 15])));
    }

    /** Rows of doubles times a factor, as {@linkplain #padded padded} rows of floats. */
    public static float[][] of(double[][] rows, double factor) {
        float[][] floats = new float[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            floats[row] = new float[padded(rows[row].length)];
            set(floats[row], factor, rows[row]);
        }
        return floats;
    }

    /** y = a*u, over all of u. */
    public static void set(float[] y, double a, double[] u) {
        for (int l = 0; l < u.length; l++) {
            y[l] = (float) (a * u[l]);
        }
    }

    /** y = u*v, all real. Either may be y. */
    public static void product(float[] y, float[] u, float[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = u[i] * v[i];
        }
    }

    /** y[k] += w[k]*u for the first few k, with w real and entry by entry, over whole rows. */
    public static void spread(float[][] yRe, float[][] yIm, float[][] w, int count, float[] uRe, float[] uIm) {
        Lanes.floats().spread(yRe, yIm, w, count, uRe, uIm);
    }

    /** y = the sum of w[k]*u[k] over the first few k, likewise. */
    public static void gather(float[] yRe, float[] yIm, float[][] w, int count, float[][] uRe, float[][] uIm) {
        Lanes.floats().gather(yRe, yIm, w, count, uRe, uIm);
    }

    /** y += a*u. */
    public static void add(float[] yRe, float[] yIm, float aRe, float aIm, float[] uRe, float[] uIm, int length) {
        for (int i = 0; i < length; i++) {
            float re = uRe[i];
            float im = uIm[i];
            yRe[i] += aRe * re - aIm * im;
            yIm[i] += aRe * im + aIm * re;
        }
    }

    /** y = a*u + b*v, all real. Either of u and v may be y. */
    public static void mix(float[] y, float a, float[] u, float b, float[] v, int length) {
        Lanes.floats().mix(y, a, u, b, v, length);
    }

    /** y *= a*w, all real. */
    public static void multiply(float[] y, float a, float[] w, int length) {
        for (int i = 0; i < length; i++) {
            y[i] *= a * w[i];
        }
    }

    /** y *= a. */
    public static void scale(float[] y, float a, int length) {
        for (int i = 0; i < length; i++) {
            y[i] *= a;
        }
    }

    /** y += |u|^2. */
    public static void addPower(float[] y, float[] uRe, float[] uIm, int length) {
        Lanes.floats().addPower(y, uRe, uIm, length);
    }

    /** y = w*|u|^2. */
    public static void weightedPower(float[] y, float[] w, float[] uRe, float[] uIm, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = w[i] * (uRe[i] * uRe[i] + uIm[i] * uIm[i]);
        }
    }

    /** The greatest magnitude. */
    public static float max(float[] values) {
        int most = 0;
        for (float value : values) {
            most = Math.max(most, Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
        }
        return Float.intBitsToFloat(most);
    }

    /** The middle value, or the higher of the two, by Hoare's selection. It changes their order. */
    public static float median(float[] values) {
        int middle = values.length / 2;
        for (int low = 0, high = values.length - 1; low < high; ) {
            float pivot = values[middle];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    float value = values[i];
                    values[i++] = values[j];
                    values[j--] = value;
                }
            }
            low = j < middle ? i : low;
            high = i > middle ? j : high;
        }
        return values[middle];
    }

    /** The first index from {@code from} on whose value is at least {@code least}, or else the length. */
    public static int next(float[] values, int from, float least) {
        int at = from;
        while (at < values.length && !(values[at] >= least)) {
            at++;
        }
        return at;
    }

    /** {@code to[n][column + i] = rows[i][from + n]} for some rows i and {@code length} entries n. This one is not vectorized. */
    public static void transpose(float[][] rows, int count, float[][] to, int from, int length, int column) {
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            float[] first = rows[i];
            float[] second = rows[i + 1];
            float[] third = rows[i + 2];
            float[] fourth = rows[i + 3];
            for (int n = 0; n < length; n++) {
                float[] row = to[n];
                row[column + i] = first[from + n];
                row[column + i + 1] = second[from + n];
                row[column + i + 2] = third[from + n];
                row[column + i + 3] = fourth[from + n];
            }
        }
        for (; i < count; i++) {
            for (int n = 0; n < length; n++) {
                to[n][column + i] = rows[i][from + n];
            }
        }
    }

    /** Where the parabola through the logarithms of three powers has its top, in steps from the middle one, which is the highest. */
    public static double vertex(float left, float middle, float right) {
        double rise = Math.log((double) middle / left);
        double fall = Math.log((double) middle / right);
        double offset = (rise - fall) / (2 * (rise + fall));
        return Math.abs(offset) <= 0.5 ? offset : 0;
    }

    /** The natural logarithm to 0.03, with no mean error, read off the bits. For averages. */
    public static float roughLog(float value) {
        return Float.floatToRawIntBits(value) * 8.262958e-8f - 87.98997f;
    }
}
