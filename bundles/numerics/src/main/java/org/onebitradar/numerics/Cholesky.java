package org.onebitradar.numerics;

import java.util.Optional;

/**
 * The factors M^T M of a symmetric positive definite matrix, with M lower triangular. Working from the last row up makes every loop a sum of
 * rows from their start, which runs on vectors. EJML takes several times as long.
 */
public final class Cholesky {
    private final double[][] lower;

    private Cholesky(double[][] lower) {
        this.lower = lower;
    }

    /** Overwrites a lower triangle, whose row i has at least i + 1 entries. It is empty if the matrix is not positive definite. */
    public static Optional<Cholesky> of(double[][] lower) {
        for (int i = lower.length - 1; i >= 0; i--) {
            double[] row = lower[i];
            int k = i + 1;
            for (; k + 4 <= lower.length; k += 4) {
                Vectors.add(
                        row,
                        -lower[k][i],
                        lower[k],
                        -lower[k + 1][i],
                        lower[k + 1],
                        -lower[k + 2][i],
                        lower[k + 2],
                        -lower[k + 3][i],
                        lower[k + 3],
                        i + 1);
            }
            for (; k < lower.length; k++) {
                Vectors.add(row, -lower[k][i], lower[k], 0, lower[k], i + 1);
            }
            if (!(row[i] > 0)) {
                return Optional.empty();
            }
            double over = 1 / Math.sqrt(row[i]);
            for (int j = 0; j <= i; j++) {
                row[j] *= over;
            }
        }
        return Optional.of(new Cholesky(lower));
    }

    /** The inverse times a vector. */
    public double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            Vectors.add(x, -x[i], lower[i], 0, lower[i], i);
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - Kernels.dot(lower[i], x, 0, i)) / lower[i][i];
        }
        return x;
    }

    /** The rows of the factor's inverse. The dot product of two is an entry of the matrix's inverse. */
    public double[][] inverseRoots() {
        double[][] roots = new double[lower.length][lower.length];
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            double over = -1 / row[i];
            int k = 0;
            for (; k + 4 <= i; k += 4) {
                Vectors.add(
                        roots[i],
                        over * row[k],
                        roots[k],
                        over * row[k + 1],
                        roots[k + 1],
                        over * row[k + 2],
                        roots[k + 2],
                        over * row[k + 3],
                        roots[k + 3],
                        k + 4);
            }
            for (; k < i; k++) {
                Vectors.add(roots[i], over * row[k], roots[k], 0, roots[k], k + 1);
            }
            roots[i][i] = -over;
        }
        return roots;
    }
}
