package org.onebitradar.numerics;

import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;

/**
 * Loops that the JIT vectorizes: every array is read at the same index, and nothing is summed along the loop. Each adds to
 * its first argument, over the first {@code length} entries.
 */
public final class Vectors {
    private Vectors() {}

    /** y += a*u + b*v. */
    public static void add(double[] y, double a, double[] u, double b, double[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += a * u[i] + b * v[i];
        }
    }

    /** y += a*u + b*v + c*w + d*x. */
    public static void add(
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

    /** y += the sum of a[i]*rows[i] over an even {@code count} of rows. */
    public static void addRows(double[] y, double[] a, double[][] rows, int count, int length) {
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            add(y, a[i], rows[i], a[i + 1], rows[i + 1], a[i + 2], rows[i + 2], a[i + 3], rows[i + 3], length);
        }
        if (i < count) {
            add(y, a[i], rows[i], a[i + 1], rows[i + 1], length);
        }
    }

    /** y += a*u, for the complex rows with these numbers among split rows. */
    public static void add(double[][] y, int to, Complex a, double[][] u, int from) {
        add(y[2 * to], a.re(), u[2 * from], -a.im(), u[2 * from + 1], y[2 * to].length);
        add(y[2 * to + 1], a.re(), u[2 * from + 1], a.im(), u[2 * from], y[2 * to].length);
    }

    /** The sum of conj(u)*v, likewise. */
    public static Complex inner(double[][] u, int one, double[][] v, int other) {
        double[] uRe = u[2 * one];
        double[] uIm = u[2 * one + 1];
        double[] vRe = v[2 * other];
        double[] vIm = v[2 * other + 1];
        double re = 0;
        double im = 0;
        for (int i = 0; i < uRe.length; i++) {
            re += uRe[i] * vRe[i] + uIm[i] * vIm[i];
            im += uRe[i] * vIm[i] - uIm[i] * vRe[i];
        }
        return new Complex(re, im);
    }

    /** Adds the lower triangle of the sum of left[i] right[i]^T over an even {@code count} of rows. */
    public static void addOuter(double[][] lower, double[][] left, double[][] right, int count) {
        double[] column = new double[count];
        for (int p = 0; p < lower.length; p++) {
            boolean any = false;
            for (int i = 0; i < count; i++) {
                column[i] = left[i][p];
                any |= column[i] != 0;
            }
            if (any) {
                addRows(lower[p], column, right, count, p + 1);
            }
        }
    }

    /** (u, v) = (c*u - s*v, s*u + c*v). */
    static void rotate(double[] u, double[] v, double c, double s, int length) {
        for (int i = 0; i < length; i++) {
            double first = u[i];
            double second = v[i];
            u[i] = c * first - s * second;
            v[i] = s * first + c * second;
        }
    }

    /** The sum of all entries. */
    public static double sum(double[][] rows) {
        double sum = 0;
        for (double[] row : rows) {
            sum += sum(row);
        }
        return sum;
    }

    public static double sum(double[] row) {
        double sum = 0;
        for (double entry : row) {
            sum += entry;
        }
        return sum;
    }

    /** The sum of the products of all entries. */
    public static double dot(double[][] u, double[][] v) {
        double sum = 0;
        for (int row = 0; row < u.length; row++) {
            sum += dot(u[row], v[row]);
        }
        return sum;
    }

    public static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }

    /** y = u*v, entry by entry. */
    public static void multiply(double[] y, double[] u, double[] v) {
        for (int i = 0; i < y.length; i++) {
            y[i] = u[i] * v[i];
        }
    }

    /** A complex matrix as split rows: row 2i has the real parts of its row i, and row 2i + 1 the imaginary parts. */
    public static double[][] split(ComplexMatrix matrix) {
        double[][] rows = new double[2 * matrix.rows()][matrix.columns()];
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                rows[2 * i][j] = matrix.re(i, j);
                rows[2 * i + 1][j] = matrix.im(i, j);
            }
        }
        return rows;
    }
}
