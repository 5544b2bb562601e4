package org.onebitradar.numerics;

import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Series;

/** Loops over rows, on the {@link Lanes} of this process. Each adds to its first argument, over the first {@code length} entries. */
public final class Vectors {
    /** The room that {@link #dots} needs for its partial sums. */
    public static final int DOTS = 4 * Kernels.PARTS;

    private Vectors() {}

    /** y += a*u + b*v. */
    public static void add(double[] y, double a, double[] u, double b, double[] v, int length) {
        Lanes.used().add(y, a, u, b, v, length);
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
        Lanes.used().add(y, a, u, b, v, c, w, d, x, length);
    }

    /** y += a*u, for the complex rows with these numbers among split rows. */
    public static void add(double[][] y, int to, Complex a, double[][] u, int from) {
        add(y[2 * to], a.re(), u[2 * from], -a.im(), u[2 * from + 1], y[2 * to].length);
        add(y[2 * to + 1], a.re(), u[2 * from + 1], a.im(), u[2 * from], y[2 * to].length);
    }

    /** The sum of conj(u)*v, likewise. */
    public static Complex inner(double[][] u, int one, double[][] v, int other) {
        double[] sums = new double[DOTS];
        dots(u[2 * one], u[2 * one + 1], v[2 * other], v[2 * other + 1], sums);
        return new Complex(sums[0] + sums[1], sums[2] - sums[3]);
    }

    /** With the sign -1, the factors are conjugated. */
    public static double[][] times(double[][] factors, double[][] values, double sign) {
        double[][] product = new double[2][values[0].length];
        for (int c = 0; c < values[0].length; c++) {
            product[0][c] = factors[0][c] * values[0][c] - sign * factors[1][c] * values[1][c];
            product[1][c] = factors[0][c] * values[1][c] + sign * factors[1][c] * values[0][c];
        }
        return product;
    }

    /** Adds the sum of left[k] right[k]^T over an even {@code count} of rows to the first {@code rows} of y. */
    public static void addOuter(double[][] y, int rows, double[][] left, double[][] right, int count) {
        for (int first = 0; first < rows; first += 4) {
            addTile(y, first, Math.min(first + 4, rows), left, right, count, y[first].length);
        }
    }

    /** Adds the lower triangle of that sum. Entries above it may change. */
    public static void addOuter(double[][] lower, double[][] left, double[][] right, int count) {
        for (int first = 0; first < lower.length; first += 4) {
            int end = Math.min(first + 4, lower.length);
            if (!allZero(left, count, first, end)) {
                addTile(
                        lower,
                        first,
                        end,
                        left,
                        right,
                        count,
                        wholeLanes(end, Math.min(lower[first].length, right[0].length)));
            }
        }
    }

    private static void addTile(
            double[][] y, int first, int end, double[][] left, double[][] right, int count, int length) {
        if (end - first == 4) {
            Lanes.used().addProducts(y, first, left, right, count, length);
            return;
        }
        for (int p = first; p < end; p++) {
            for (int k = 0; k < count; k += 2) {
                add(y[p], left[k][p], right[k], left[k + 1][p], right[k + 1], length);
            }
        }
    }

    private static boolean allZero(double[][] rows, int count, int from, int to) {
        for (int k = 0; k < count; k++) {
            for (int i = from; i < to; i++) {
                if (rows[k][i] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A length, rounded up to whole vectors as far as there is room. */
    static int wholeLanes(int length, int room) {
        return Math.min(room, padded(length));
    }

    /** The length of a row that ends on a whole vector. */
    public static int padded(int length) {
        return (length + Kernels.PARTS - 1) & -Kernels.PARTS;
    }

    /** y = a*u + b*v, over all of y. */
    public static void mix(double[] y, double a, double[] u, double b, double[] v) {
        Lanes.used().mix(y, a, u, b, v);
    }

    /** Writes u.a, v.b, u.b and v.a to the first four of the sums. */
    public static void dots(double[] u, double[] v, double[] a, double[] b, double[] sums) {
        dots(u, v, a, b, b, a, sums);
    }

    /** Writes u.a, v.b, u.c and v.d, likewise. */
    public static void dots(double[] u, double[] v, double[] a, double[] b, double[] c, double[] d, double[] sums) {
        Lanes.used().dots(u, v, a, b, c, d, sums);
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
        return Kernels.sum(row);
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
        return Kernels.dot(u, v);
    }

    /** y = u*v, entry by entry. */
    public static void multiply(double[] y, double[] u, double[] v) {
        Lanes.used().multiply(y, u, v);
    }

    /** A complex matrix as split rows: row 2i has the real parts of its row i, and row 2i + 1 the imaginary parts. */
    public static double[][] split(ComplexMatrix matrix) {
        return split(matrix.entries(), matrix.columns());
    }

    /** The same for a series, in rows of this length. */
    public static double[][] split(Series values, int length) {
        double[][] rows = new double[2 * (values.size() / length)][length];
        for (int i = 0; i < rows.length / 2; i++) {
            values.copy(i * length, length, rows[2 * i], rows[2 * i + 1]);
        }
        return rows;
    }
}
