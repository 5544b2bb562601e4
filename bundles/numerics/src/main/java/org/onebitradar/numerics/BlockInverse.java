package org.onebitradar.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The inverse of a dense Fisher matrix that may be singular. */
public final class BlockInverse {
    /** Scaled to a unit diagonal, the matrix counts as singular in directions with less information than this. */
    private static final double SINGULAR = 1e-11;

    /** A direction with more than this share in a singular one is unbounded. */
    private static final double BLIND = 1e-4;

    public final int size;
    private final double[] unit;

    /** The dot product of two of these is an entry of the scaled inverse. */
    private final double[][] roots;

    private final List<double[]> blind = new ArrayList<>();

    /** Of the first rows of a lower triangle. */
    public BlockInverse(double[][] information, int size) {
        this.size = size;
        unit = new double[size];
        Arrays.setAll(unit, i -> information[i][i] > 1e-280 ? 1 / Math.sqrt(information[i][i]) : 0);
        roots = Cholesky.of(scaled(information))
                .map(Cholesky::inverseRoots)
                .filter(columns -> size == 0 || Vectors.dot(columns, columns) < 1 / SINGULAR)
                .orElseGet(() -> singularRoots(scaled(information), blind));
    }

    private double[][] scaled(double[][] information) {
        double[][] lower = new double[size][];
        for (int i = 0; i < size; i++) {
            lower[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = i == j ? 1 : information[i][j] * unit[i] * unit[j];
            }
        }
        return lower;
    }

    private static double[][] singularRoots(double[][] lower, List<double[]> blind) {
        int size = lower.length;
        DMatrixRMaj whole = new DMatrixRMaj(size, size);
        for (int i = 0; i < size * size; i++) {
            whole.set(i, lower[Math.max(i / size, i % size)][Math.min(i / size, i % size)]);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(whole)) {
            throw new ArithmeticException("the Fisher matrix has no eigendecomposition");
        }
        double[][] roots = new double[size][size];
        for (int k = 0; k < size; k++) {
            // A matrix that is only near to a Gram matrix may have an eigenvalue below 0, by about its error.
            double value = Math.abs(eigen.getEigenvalue(k).real);
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(k));
            if (!(value > SINGULAR)) {
                blind.add(Arrays.copyOf(vector.data, size));
            }
            for (int i = 0; i < size && value > SINGULAR; i++) {
                roots[i][k] = vector.get(i) / Math.sqrt(value);
            }
        }
        return roots;
    }

    /** That of a linear function with these slopes; infinite if the data do not bound it. */
    public double variance(double[] direction) {
        double[] scaled = new double[size];
        for (int i = 0; i < size; i++) {
            if (direction[i] != 0 && (unit[i] == 0 || !Double.isFinite(direction[i]))) {
                return Double.POSITIVE_INFINITY;
            }
            scaled[i] = direction[i] * unit[i];
        }
        double most = BLIND * Math.sqrt(Vectors.dot(scaled, scaled));
        double[] root = root(direction);
        return blind.stream().anyMatch(vector -> Math.abs(Vectors.dot(vector, scaled)) > most)
                ? Double.POSITIVE_INFINITY
                : Vectors.dot(root, root);
    }

    /** The covariance of two that are bounded. */
    public double between(double[] one, double[] other) {
        return Vectors.dot(root(one), root(other));
    }

    private double[] root(double[] direction) {
        double[] sum = new double[size];
        for (int i = 0; i < size; i++) {
            if (direction[i] != 0) {
                Vectors.mix(sum, 1, sum, direction[i] * unit[i], roots[i]);
            }
        }
        return sum;
    }
}
