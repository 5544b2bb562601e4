package org.onebitradar.backend.ipm.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.api.conic.Affine;

/**
 * One cone with its Nesterov-Todd scaling W, for which {@code W z = W^-T s = lambda}. Vectors hold all cones, and each
 * method reads and writes this cone's part alone.
 */
abstract class Scaling {
    /** Where this cone's part starts. */
    final int start;

    final List<Affine> rows;

    Scaling(int start, List<Affine> rows) {
        this.start = start;
        this.rows = rows;
    }

    /** The number of eigenvalues that a point of the cone has, for the mean complementarity. */
    abstract int degree();

    /** Adds a multiple of the identity element. */
    abstract void addIdentity(double multiple, double[] vector);

    /** Sets W and lambda. False if rounding has pushed a point out of the cone. */
    abstract boolean update(double[] slack, double[] dual, double[] lambda);

    /** out = W^-T in. */
    abstract void scale(double[] in, double[] out);

    /** out = W^-1 in. */
    abstract void unscale(double[] in, double[] out);

    /** The Jordan product. */
    abstract void multiply(double[] u, double[] v, double[] out);

    /** Replaces the vector by the one whose Jordan product with lambda it is. */
    abstract void divide(double[] lambda, double[] vector);

    /** The least t for which {@code t * lambda + step} is in the cone: one over the longest step length. */
    abstract double overshoot(double[] lambda, double[] step);

    /** The variables in this cone's rows, ascending. */
    final int[] variables() {
        return rows.stream()
                .flatMapToInt(row -> IntStream.range(0, row.terms()).map(row::index))
                .distinct()
                .sorted()
                .toArray();
    }
}
