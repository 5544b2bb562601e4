package org.onebitradar.backend.ipm.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.onebitradar.api.Progress;

/** Solves with B'B, where B = W^-T A. Only the variables of semidefinite cones are left in the dense matrix. */
final class NewtonSystem {
    private static final int REFINEMENTS = 3;

    /** The x and z with {@code B'z = first} and {@code B x + z = second}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or shared
    record Pair(double[] x, double[] z) {}

    private final Cones cones;
    private final List<MatrixScaling> matrices;
    private final List<Cluster> clusters;
    private final int[] shared;
    private final int[] position;
    private final DMatrixRMaj matrix;
    private final LinearSolverDense<DMatrixRMaj> cholesky;

    NewtonSystem(Cones cones) {
        this.cones = cones;
        matrices = cones.all.stream()
                .filter(MatrixScaling.class::isInstance)
                .map(MatrixScaling.class::cast)
                .toList();
        shared = matrices.stream()
                .flatMapToInt(cone -> Arrays.stream(cone.variables()))
                .distinct()
                .sorted()
                .toArray();
        position = new int[cones.variables];
        Arrays.setAll(position, variable -> Arrays.binarySearch(shared, variable));
        clusters = cluster(
                cones.all.stream()
                        .filter(NormScaling.class::isInstance)
                        .map(NormScaling.class::cast)
                        .toList(),
                variable -> position[variable] >= 0);
        matrix = new DMatrixRMaj(shared.length, shared.length);
        cholesky = LinearSolverFactory_DDRM.chol(shared.length);
    }

    // Connected components, by union-find: each own variable joins the cones that hold it.
    private static List<Cluster> cluster(List<NormScaling> small, IntPredicate shared) {
        int[] parent = IntStream.range(0, small.size()).toArray();
        IntUnaryOperator root = cone -> {
            int at = cone;
            while (parent[at] != at) {
                at = parent[at];
            }
            return at;
        };
        Map<Integer, Integer> firstHolder = new HashMap<>();
        for (int cone = 0; cone < small.size(); cone++) {
            for (int variable : small.get(cone).variables()) {
                Integer holder = shared.test(variable) ? null : firstHolder.putIfAbsent(variable, cone);
                if (holder != null) {
                    parent[root.applyAsInt(cone)] = root.applyAsInt(holder);
                }
            }
        }
        return IntStream.range(0, small.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        root::applyAsInt, TreeMap::new, Collectors.mapping(small::get, Collectors.toList())))
                .values()
                .stream()
                .map(members -> new Cluster(members, shared))
                .toList();
    }

    /** Factorizes for the present scalings. False if even a lifted diagonal does not help. */
    boolean factorize(Progress progress) {
        for (double lift = 1e-15; lift < 1e-5; lift *= 1e3) {
            matrix.zero();
            matrices.forEach(cone -> cone.addCurvature(matrix, position, progress));
            clusters.forEach(cluster -> cluster.addCurvature(matrix, position));
            for (int i = 0; i < shared.length; i++) {
                matrix.set(i, i, matrix.get(i, i) * (1 + lift));
                for (int j = 0; j < i; j++) {
                    matrix.unsafe_set(j, i, matrix.unsafe_get(i, j));
                }
            }
            if (shared.length == 0 || cholesky.setA(matrix)) {
                return true;
            }
        }
        return false;
    }

    Pair solve(double[] first, double[] second) {
        double[] x = new double[cones.variables];
        double[] z = second;
        for (int round = 0; round < REFINEMENTS; round++) {
            double[] change = divide(Cones.mix(1, cones.adjoint(cones.unscale(z)), -1, first));
            x = Cones.mix(1, x, 1, change);
            z = Cones.mix(1, z, -1, cones.scale(cones.forward(change)));
        }
        return new Pair(x, z);
    }

    private double[] divide(double[] vector) {
        clusters.forEach(cluster -> cluster.eliminate(vector));
        if (shared.length > 0) {
            DMatrixRMaj solution = new DMatrixRMaj(shared.length, 1);
            cholesky.solve(
                    new DMatrixRMaj(Arrays.stream(shared)
                            .mapToDouble(variable -> vector[variable])
                            .toArray()),
                    solution);
            for (int i = 0; i < shared.length; i++) {
                vector[shared[i]] = solution.get(i);
            }
        }
        clusters.forEach(cluster -> cluster.recover(vector));
        return vector;
    }
}
