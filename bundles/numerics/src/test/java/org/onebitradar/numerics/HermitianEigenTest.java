package org.onebitradar.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;

class HermitianEigenTest {
    private static ComplexMatrix hermitian(int size, int rank, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ComplexMatrix a =
                ComplexMatrix.of(size, rank, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
        return rank == size ? a.plus(LinearAlgebra.adjoint(a)) : LinearAlgebra.multiply(a, LinearAlgebra.adjoint(a));
    }

    private static double[][] part(ComplexMatrix a, boolean real) {
        double[][] rows = Vectors.split(a);
        return IntStream.range(0, a.rows())
                .mapToObj(i -> rows[2 * i + (real ? 0 : 1)])
                .toArray(double[][]::new);
    }

    @Property(tries = 60, seed = "1")
    void agreesWithEjmlOnTheRealEmbedding(
            @ForAll @IntRange(min = 1, max = 40) int size,
            @ForAll @IntRange(min = 1, max = 50) int rank,
            @ForAll long seed) {
        ComplexMatrix a = hermitian(size, Math.min(rank, size), seed);
        DMatrixRMaj embedded = new DMatrixRMaj(2 * size, 2 * size);
        for (int i = 0; i < 2 * size; i++) {
            for (int j = 0; j < 2 * size; j++) {
                embedded.set(
                        i,
                        j,
                        i / size == j / size ? a.re(i % size, j % size) : (i < j ? -1 : 1) * a.im(i % size, j % size));
            }
        }
        var ejml = DecompositionFactory_DDRM.eig(2 * size, false, true);
        assertTrue(ejml.decompose(embedded));
        double[] expected = IntStream.range(0, 2 * size)
                .mapToDouble(k -> -ejml.getEigenvalue(k).real)
                .sorted()
                .toArray();
        HermitianEigen.Pairs pairs = HermitianEigen.of(a);
        for (int k = 0; k < size; k++) {
            assertEquals(-expected[2 * k], pairs.values().get(k), 1e-12 * a.norm());
        }
        ComplexMatrix scaled = ComplexMatrix.of(
                size,
                size,
                (i, k) -> pairs.vectors().get(i, k).times(pairs.values().get(k)));
        assertEquals(
                0,
                LinearAlgebra.multiply(scaled, LinearAlgebra.adjoint(pairs.vectors()))
                        .minus(a)
                        .norm(),
                1e-12 * a.norm());
    }

    // Moreau: A = P - N, with P and N semidefinite and orthogonal, fixes P.
    @Property(tries = 40, seed = "2")
    void projectionSplitsTheMatrixIntoOrthogonalCones(
            @ForAll @IntRange(min = 1, max = 30) int size,
            @ForAll @IntRange(min = -9, max = 9) int shift,
            @ForAll long seed) {
        ComplexMatrix a = hermitian(size, size, seed)
                .plus(ComplexMatrix.of(size, size, (i, j) -> new Complex(i == j ? shift : 0, 0)));
        double[][] re = new double[size][size];
        double[][] im = new double[size][size];
        new HermitianEigen(size).projectSemidefinite(part(a, true), part(a, false), re, im);
        ComplexMatrix positive = ComplexMatrix.of(size, size, (i, j) -> new Complex(re[i][j], im[i][j]));
        ComplexMatrix negative = positive.minus(a);
        assertEquals(0, positive.minus(LinearAlgebra.adjoint(positive)).norm());
        assertEquals(0, LinearAlgebra.multiply(positive, negative).norm(), 1e-10);
        assertTrue(HermitianEigen.of(positive).values().get(size - 1) > -1e-11);
        assertTrue(HermitianEigen.of(negative).values().get(size - 1) > -1e-11);
    }

    @Test
    void takesZeroAndDiagonalMatrices() {
        assertEquals(
                List.of(0.0, 0.0, 0.0),
                HermitianEigen.of(ComplexMatrix.zeros(3, 3)).values());
        List<Double> values = HermitianEigen.of(
                        ComplexMatrix.of(3, 3, (i, j) -> new Complex(i == j ? i * 1e-100 : 0, 0)))
                .values();
        assertEquals(2e-100, values.get(0), 1e-114);
    }

    @Property(tries = 30, seed = "3")
    void generalEigenpairsSatisfyTheirEquation(@ForAll @IntRange(min = 1, max = 12) int size, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ComplexMatrix a =
                ComplexMatrix.of(size, size, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
        List<Complex> values = LinearAlgebra.eigenvalues(a);
        assertEquals(size, values.size());
        for (Complex value : values) {
            ComplexMatrix v = LinearAlgebra.eigenvector(a, value);
            assertEquals(
                    0,
                    LinearAlgebra.multiply(a, v)
                            .minus(ComplexMatrix.of(
                                    size, 1, (i, j) -> v.get(i, 0).times(value)))
                            .norm(),
                    1e-7);
        }
    }
}
