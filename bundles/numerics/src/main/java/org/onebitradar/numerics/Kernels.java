package org.onebitradar.numerics;

/**
 * The innermost loops, in plain Java. {@code VectorKernels} has the same on the Vector API. Both do the same operations
 * in the same order, so they agree to the last bit: a sum along a row is always four partial sums, and nothing is fused.
 */
class Kernels {
    /** y += a*u + b*v. */
    void add(double[] y, double a, double[] u, double b, double[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += a * u[i] + b * v[i];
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
            y[i] += (a * u[i] + b * v[i]) + (c * w[i] + d * x[i]);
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

    /** y += the sum of a[k]*rows[k] over an even {@code count} of rows, two at a time. */
    void addRows(double[] y, double[] a, double[][] rows, int count, int length) {
        addRows(y, a, rows, count, 0, length);
    }

    // Rows are short here, so four sums stay in registers while the rows go by.
    static void addRows(double[] y, double[] a, double[][] rows, int count, int from, int to) {
        int i = from;
        for (; i + 4 <= to; i += 4) {
            double first = y[i];
            double second = y[i + 1];
            double third = y[i + 2];
            double fourth = y[i + 3];
            for (int k = 0; k < count; k += 2) {
                double[] u = rows[k];
                double[] v = rows[k + 1];
                first += a[k] * u[i] + a[k + 1] * v[i];
                second += a[k] * u[i + 1] + a[k + 1] * v[i + 1];
                third += a[k] * u[i + 2] + a[k + 1] * v[i + 2];
                fourth += a[k] * u[i + 3] + a[k + 1] * v[i + 3];
            }
            y[i] = first;
            y[i + 1] = second;
            y[i + 2] = third;
            y[i + 3] = fourth;
        }
        for (; i < to; i++) {
            for (int k = 0; k < count; k += 2) {
                y[i] += a[k] * rows[k][i] + a[k + 1] * rows[k + 1][i];
            }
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
            u[i] = c * first - s * second;
            v[i] = s * first + c * second;
        }
    }

    static double dot(double[] u, double[] v) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int whole = u.length & -4;
        for (int i = 0; i < whole; i += 4) {
            first += u[i] * v[i];
            second += u[i + 1] * v[i + 1];
            third += u[i + 2] * v[i + 2];
            fourth += u[i + 3] * v[i + 3];
        }
        return rest((first + third) + (second + fourth), u, v);
    }

    /** Writes u.a, v.b, u.b and v.a. */
    void dots(double[] u, double[] v, double[] a, double[] b, double[] sums) {
        sums[0] = dot(u, a);
        sums[1] = dot(v, b);
        sums[2] = dot(u, b);
        sums[3] = dot(v, a);
    }

    /** A sum, plus the products beyond the last multiple of four. */
    static double rest(double sum, double[] u, double[] v) {
        double all = sum;
        for (int i = u.length & -4; i < u.length; i++) {
            all += u[i] * v[i];
        }
        return all;
    }

    /** (u, v) = (u + v, u - v). */
    void butterfly(float[] u, float[] v, int length) {
        for (int i = 0; i < length; i++) {
            float first = u[i];
            float second = v[i];
            u[i] = first + second;
            v[i] = first - second;
        }
    }

    /** u *= a, both complex. */
    void rotate(float[] uRe, float[] uIm, float aRe, float aIm, int length) {
        for (int i = 0; i < length; i++) {
            float re = uRe[i];
            float im = uIm[i];
            uRe[i] = aRe * re - aIm * im;
            uIm[i] = aRe * im + aIm * re;
        }
    }

    /** y = a*u + b*v. */
    void mix(float[] y, float a, float[] u, float b, float[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = a * u[i] + b * v[i];
        }
    }
}
