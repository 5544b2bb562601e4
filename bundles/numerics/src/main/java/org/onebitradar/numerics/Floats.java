package org.onebitradar.numerics;

/**
 * Loops over complex rows in single precision that the JIT vectorizes: every array is read at the same index, and nothing is
 * summed along the loop. Each works on the first {@code length} entries. Larger bodies would not be vectorized on Java 17.
 */
public final class Floats {
    private Floats() {}

    /** y += w*u, with w real and entry by entry. */
    public static void addProducts(float[] yRe, float[] yIm, float[] w, float[] uRe, float[] uIm, int length) {
        for (int i = 0; i < length; i++) {
            float weight = w[i];
            yRe[i] += weight * uRe[i];
            yIm[i] += weight * uIm[i];
        }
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
        Lanes.used().mix(y, a, u, b, v, length);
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
        for (int i = 0; i < length; i++) {
            y[i] += uRe[i] * uRe[i] + uIm[i] * uIm[i];
        }
    }

    /** y = w*|u|^2. */
    public static void weightedPower(float[] y, float[] w, float[] uRe, float[] uIm, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = w[i] * (uRe[i] * uRe[i] + uIm[i] * uIm[i]);
        }
    }

    /** The greatest of values that are not negative. */
    public static float max(float[] values) {
        float most = 0;
        for (float value : values) {
            most = value > most ? value : most;
        }
        return most;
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
