package org.onebitradar.backend.ipm.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.onebitradar.api.conic.Affine;

/**
 * Small cones that share variables which nothing else has, such as one sample's error and its modulus. Those own
 * variables are eliminated by a QR factorization of the scaled rows, which stays accurate where the normal equations would not.
 */
final class Cluster {
    private final List<NormScaling> cones;
    // The own variables come first, then the shared ones; each part ascends.
    private final int[] variables;
    private final int own;
    private final double[][] triangle;

    Cluster(List<NormScaling> cones, IntPredicate shared) {
        this.cones = cones;
        int[] all = cones.stream()
                .flatMapToInt(cone -> Arrays.stream(cone.variables()))
                .distinct()
                .sorted()
                .toArray();
        variables = IntStream.concat(
                        Arrays.stream(all).filter(shared.negate()),
                        Arrays.stream(all).filter(shared))
                .toArray();
        own = (int) Arrays.stream(all).filter(shared.negate()).count();
        triangle = new double[own][variables.length];
    }

    /** Adds the Schur complement to the lower triangle of the Newton matrix. */
    void addCurvature(DMatrixRMaj matrix, int[] position) {
        double[][] columns = scaledColumns();
        for (int k = 0; k < own; k++) {
            double norm = Cones.norm(columns[k]);
            triangle[k][k] = norm;
            for (int j = k + 1; j < columns.length; j++) {
                triangle[k][j] = Cones.dot(columns[k], columns[j]) / norm;
                columns[j] = Cones.mix(1, columns[j], -triangle[k][j] / norm, columns[k]);
            }
        }
        for (int i = own; i < columns.length; i++) {
            for (int j = own; j <= i; j++) {
                matrix.add(position[variables[i]], position[variables[j]], Cones.dot(columns[i], columns[j]));
            }
        }
    }

    /** Forward substitution on a right-hand side. */
    void eliminate(double[] vector) {
        for (int k = 0; k < own; k++) {
            vector[variables[k]] /= triangle[k][k];
            for (int j = k + 1; j < variables.length; j++) {
                vector[variables[j]] -= triangle[k][j] * vector[variables[k]];
            }
        }
    }

    /** Back substitution, once the shared variables are solved for. */
    void recover(double[] vector) {
        for (int k = own - 1; k >= 0; k--) {
            for (int j = k + 1; j < variables.length; j++) {
                vector[variables[k]] -= triangle[k][j] * vector[variables[j]];
            }
            vector[variables[k]] /= triangle[k][k];
        }
    }

    private double[][] scaledColumns() {
        double[][] columns = new double[variables.length]
                [cones.stream().mapToInt(cone -> cone.rows.size()).sum()];
        int at = 0;
        for (NormScaling cone : cones) {
            int first = at;
            for (Affine row : cone.rows) {
                for (int term = 0; term < row.terms(); term++) {
                    int column = Arrays.binarySearch(variables, 0, own, row.index(term));
                    columns[
                                    column >= 0
                                            ? column
                                            : Arrays.binarySearch(variables, own, variables.length, row.index(term))][
                                    at] =
                            row.coefficient(term);
                }
                at++;
            }
            for (double[] column : columns) {
                cone.scale(column, column, first);
            }
        }
        return columns;
    }
}
