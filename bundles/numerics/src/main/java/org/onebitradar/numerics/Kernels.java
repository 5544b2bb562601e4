package org.onebitradar.numerics;

/**
 * The innermost loops in double precision, in plain Java. {@code VectorKernels} has the same on the Vector API. Both do the same operations
 * in the same order, so they agree to the last bit: a sum along a row is always {@link #PARTS} partial sums, and the same products are {@link Fused}.
 */
class Kernels {
    static final int PARTS = 8;

    /** y += a*u + b*v. */
    void add(double[] y, double a, double[] u, double b, double[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = Fused.add(b, v[i], Fused.add(a, u[i], y[i]));
        }
    }

    /** y += a*u + b*v + c*w + d*x. */
    void add(
            double[] y,
            double a,
            double[] u,
            double b,
            double[] v,
            double c,
            double[] w,
            double d,
            double[] x,
            int length) {
        for (int i = 0; i < length; i++) {
            y[i] = Fused.add(d, x[i], Fused.add(c, w[i], Fused.add(b, v[i], Fused.add(a, u[i], y[i]))));
        }
    }

    /** y += a*u + b*v, all complex. The factors are the parts of a, then those of b. */
    void add(
            double[] yRe,
            double[] yIm,
            double aRe,
            double aIm,
            double[] uRe,
            double[] uIm,
            double bRe,
            double bIm,
            double[] vRe,
            double[] vIm,
            int length) {
        add(yRe, aRe, uRe, -aIm, uIm, bRe, vRe, -bIm, vIm, length);
        add(yIm, aIm, uRe, aRe, uIm, bIm, vRe, bRe, vIm, length);
    }

    /** y = a*u + b*v. */
    void mix(double[] y, double a, double[] u, double b, double[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = a * u[i] + b * v[i];
        }
    }

    /** y = u*v, entry by entry. */
    void multiply(double[] y, double[] u, double[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = u[i] * v[i];
        }
    }

    /** y[p] += the sum of left[k][p]*right[k] over {@code count} rows, for four p from the first. */
    void addProducts(double[][] y, int first, double[][] left, double[][] right, int count, int length) {
        addProducts(y, first, left, right, count, 0, length);
    }

    // Rows are short here, so a tile of sums stays in registers while the rows go by.
    static void addProducts(double[][] y, int first, double[][] left, double[][] right, int count, int from, int to) {
        for (int i = from; i < to; i += 2) {
            // An odd last entry is worked out twice.
            int j = Math.min(i + 1, to - 1);
            double aI = y[first][i];
            double aJ = y[first][j];
            double bI = y[first + 1][i];
            double bJ = y[first + 1][j];
            double cI = y[first + 2][i];
            double cJ = y[first + 2][j];
            double dI = y[first + 3][i];
            double dJ = y[first + 3][j];
            for (int k = 0; k < count; k++) {
                double[] factors = left[k];
                double u = right[k][i];
                double v = right[k][j];
                aI = Fused.add(u, factors[first], aI);
                aJ = Fused.add(v, factors[first], aJ);
                bI = Fused.add(u, factors[first + 1], bI);
                bJ = Fused.add(v, factors[first + 1], bJ);
                cI = Fused.add(u, factors[first + 2], cI);
                cJ = Fused.add(v, factors[first + 2], cJ);
                dI = Fused.add(u, factors[first + 3], dI);
                dJ = Fused.add(v, factors[first + 3], dJ);
            }
            y[first][i] = aI;
            y[first][j] = aJ;
            y[first + 1][i] = bI;
            y[first + 1][j] = bJ;
            y[first + 2][i] = cI;
            y[first + 2][j] = cJ;
            y[first + 3][i] = dI;
            y[first + 3][j] = dJ;
        }
    }

    static double sum(double[] u) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int whole = u.length & -4;
        for (int i = 0; i < whole; i += 4) {
            first += u[i];
            second += u[i + 1];
            third += u[i + 2];
            fourth += u[i + 3];
        }
        double sum = (first + third) + (second + fourth);
        for (int i = whole; i < u.length; i++) {
            sum += u[i];
        }
        return sum;
    }

    /** (u, v) = (c*u - s*v, s*u + c*v). */
    void rotate(double[] u, double[] v, double c, double s, int length) {
        for (int i = 0; i < length; i++) {
            double first = u[i];
            double second = v[i];
            u[i] = Fused.add(c, first, -s * second);
            v[i] = Fused.add(s, first, c * second);
        }
    }

    static double dot(double[] u, double[] v) {
        return dot(u, v, 0, u.length);
    }

    /** Over the entries from one index up to another. */
    static double dot(double[] u, double[] v, int from, int to) {
        int whole = from + ((to - from) & -PARTS);
        double sum = fourParts(u, v, from, whole) + fourParts(u, v, from + 4, whole);
        for (int i = whole; i < to; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }

    private static double fourParts(double[] u, double[] v, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = from; i < to; i += PARTS) {
            first += u[i] * v[i];
            second += u[i + 1] * v[i + 1];
            third += u[i + 2] * v[i + 2];
            fourth += u[i + 3] * v[i + 3];
        }
        return (first + third) + (second + fourth);
    }

    /** Writes u.a, v.b, u.c and v.d. */
    void dots(double[] u, double[] v, double[] a, double[] b, double[] c, double[] d, double[] sums) {
        sums[0] = dot(u, a);
        sums[1] = dot(v, b);
        sums[2] = dot(u, c);
        sums[3] = dot(v, d);
    }

    /** A sum, plus the products beyond the last multiple of {@link #PARTS}. */
    static double rest(double sum, double[] u, double[] v) {
        double all = sum;
        for (int i = u.length & -PARTS; i < u.length; i++) {
            all += u[i] * v[i];
        }
        return all;
    }
}
