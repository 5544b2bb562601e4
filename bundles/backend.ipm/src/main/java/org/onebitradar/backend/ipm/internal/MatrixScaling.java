package org.onebitradar.backend.ipm.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.onebitradar.api.Progress;
import org.onebitradar.api.conic.Affine;
import org.onebitradar.api.conic.Cone;

/** A semidefinite cone, kept as a whole matrix. W^-T S = R S R', and lambda is diagonal. */
final class MatrixScaling extends Scaling {
    private record Place(int row, int column, double coefficient) {}

    private final int order;
    private final DMatrixRMaj root;
    private final Map<Integer, List<Place>> places = new TreeMap<>();

    MatrixScaling(int start, Cone cone) {
        super(start, whole(cone));
        order = cone.order();
        root = new DMatrixRMaj(order, order);
        for (int at = 0; at < rows.size(); at++) {
            Affine entry = rows.get(at);
            for (int term = 0; term < entry.terms(); term++) {
                places.computeIfAbsent(entry.index(term), variable -> new ArrayList<>())
                        .add(new Place(at / order, at % order, entry.coefficient(term)));
            }
        }
    }

    private static List<Affine> whole(Cone cone) {
        int order = cone.order();
        return IntStream.range(0, order * order)
                .mapToObj(at -> {
                    int row = Math.max(at / order, at % order);
                    return cone.entries().get(row * (row + 1) / 2 + Math.min(at / order, at % order));
                })
                .toList();
    }

    @Override
    int degree() {
        return order;
    }

    @Override
    void addIdentity(double multiple, double[] vector) {
        for (int i = 0; i < order; i++) {
            vector[diagonal(i)] += multiple;
        }
    }

    // With S = L L', Z = M M' and M'L = U lambda V', R = lambda^(-1/2) U' M'.
    @Override
    boolean update(double[] slack, double[] dual, double[] lambda) {
        CholeskyDecomposition_F64<DMatrixRMaj> ofSlack = DecompositionFactory_DDRM.chol(order, true);
        CholeskyDecomposition_F64<DMatrixRMaj> ofDual = DecompositionFactory_DDRM.chol(order, false);
        if (!ofSlack.decompose(read(slack)) || !ofDual.decompose(read(dual))) {
            return false;
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(order, order, true, false, true);
        if (!svd.decompose(CommonOps_DDRM.mult(ofDual.getT(null), ofSlack.getT(null), null))) {
            return false;
        }
        CommonOps_DDRM.mult(svd.getU(null, true), ofDual.getT(null), root);
        double[] values = Arrays.copyOf(svd.getSingularValues(), order);
        CommonOps_DDRM.divideRows(Arrays.stream(values).map(Math::sqrt).toArray(), root);
        write(CommonOps_DDRM.diag(values), lambda);
        return Arrays.stream(values).allMatch(value -> value > 0);
    }

    @Override
    void scale(double[] in, double[] out) {
        write(CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(root, read(in), null), root, null), out);
    }

    @Override
    void unscale(double[] in, double[] out) {
        write(CommonOps_DDRM.multTransA(root, CommonOps_DDRM.mult(read(in), root, null), null), out);
    }

    @Override
    void multiply(double[] u, double[] v, double[] out) {
        write(CommonOps_DDRM.mult(read(u), read(v), null), out);
    }

    @Override
    void divide(double[] lambda, double[] vector) {
        for (int at = 0; at < rows.size(); at++) {
            vector[start + at] *= 2 / (lambda[diagonal(at / order)] + lambda[diagonal(at % order)]);
        }
    }

    @Override
    double overshoot(double[] lambda, double[] step) {
        DMatrixRMaj relative = read(step);
        for (int at = 0; at < rows.size(); at++) {
            relative.data[at] /= Math.sqrt(lambda[diagonal(at / order)] * lambda[diagonal(at % order)]);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, false, true);
        return eigen.decompose(relative)
                ? IntStream.range(0, order)
                        .mapToDouble(k -> -eigen.getEigenvalue(k).real)
                        .max()
                        .orElseThrow()
                : Double.NaN;
    }

    /** Adds trace(A_i P A_j P), with P = R'R, to the Newton matrix, in which variable i has the row {@code position[i]}. */
    void addCurvature(DMatrixRMaj matrix, int[] position, Progress progress) {
        double[] p = CommonOps_DDRM.multTransA(root, root, null).data;
        int[] rowOf = places.keySet().stream()
                .mapToInt(variable -> position[variable])
                .toArray();
        Place[][] lists =
                places.values().stream().map(list -> list.toArray(Place[]::new)).toArray(Place[][]::new);
        for (int j = 0; j < lists.length; j++) {
            progress.step(0);
            for (int i = 0; i <= j; i++) {
                double sum = 0;
                for (Place one : lists[j]) {
                    for (Place other : lists[i]) {
                        sum += one.coefficient
                                * other.coefficient
                                * p[one.row * order + other.row]
                                * p[one.column * order + other.column];
                    }
                }
                matrix.data[rowOf[j] * matrix.numCols + rowOf[i]] += sum;
            }
        }
    }

    private int diagonal(int i) {
        return start + i * (order + 1);
    }

    private DMatrixRMaj read(double[] vector) {
        return DMatrixRMaj.wrap(order, order, Arrays.copyOfRange(vector, start, start + rows.size()));
    }

    // The symmetric part.
    private void write(DMatrixRMaj matrix, double[] vector) {
        for (int at = 0; at < rows.size(); at++) {
            vector[start + at] = (matrix.data[at] + matrix.unsafe_get(at % order, at / order)) / 2;
        }
    }
}
