package org.onebitradar.estimator.anm.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.onebitradar.api.Solution;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.HermitianEigen;
import org.onebitradar.numerics.LinearAlgebra;

/**
 * The paper's way: each Toeplitz block gives its own frequencies, and X pairs them. Any angle may go with any Doppler, so
 * targets may share either.
 */
final class Vandermonde implements Extraction {
    /** A weaker direction of a block than this share of its strongest is taken to be noise. */
    private static final double FLOOR = 0.04;

    private final ComplexMatrix x;
    private final HermitianEigen.Pairs spatial;
    private final HermitianEigen.Pairs doppler;
    private final List<Double> spectrum;

    Vandermonde(Solution solution) {
        Solution.Toeplitz blocks = Blocks.of(solution, "extraction=vandermonde");
        x = solution.x();
        spatial = HermitianEigen.of(blocks.spatial());
        doppler = HermitianEigen.of(blocks.doppler());
        spectrum = Blocks.eigenvalues(solution, blocks);
    }

    @Override
    public List<Double> spectrum() {
        return spectrum;
    }

    @Override
    public int most() {
        return Math.max(1, x.rows() - 1) * Math.max(1, x.columns() - 1);
    }

    @Override
    public List<Scatterer> places(int count) {
        if (count == 0) {
            return List.of();
        }
        List<Double> nsf = frequencies(spatial, count, 1);
        List<Double> minusNdf = frequencies(doppler, count, (count + nsf.size() - 1) / nsf.size());
        if (nsf.size() * minusNdf.size() < count) {
            nsf = frequencies(spatial, count, (count + minusNdf.size() - 1) / minusNdf.size());
        }
        // X = A C V^H, and the large entries of C are the pairs.
        ComplexMatrix left = LinearAlgebra.leastSquares(steering(x.rows(), nsf), x);
        ComplexMatrix weights =
                LinearAlgebra.leastSquares(steering(x.columns(), minusNdf), LinearAlgebra.adjoint(left));
        List<Scatterer> pairs = new ArrayList<>();
        for (int i = 0; i < nsf.size(); i++) {
            for (int j = 0; j < minusNdf.size(); j++) {
                pairs.add(Scatterer.of(nsf.get(i), -minusNdf.get(j), weights.get(j, i)));
            }
        }
        return pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> -pair.magnitude()))
                .limit(count)
                .map(pair -> Scatterer.of(pair.nsf(), pair.ndf(), Complex.ZERO))
                .toList();
    }

    // Shared frequencies lower a block's rank below the number of targets.
    private static List<Double> frequencies(HermitianEigen.Pairs block, int count, int least) {
        int size = block.values().size();
        if (size == 1) {
            return List.of(0.0);
        }
        long strong = block.values().stream()
                .filter(value -> value > FLOOR * block.values().get(0))
                .count();
        int rank = (int) Math.min(size - 1, Math.max(least, Math.min(count, strong)));
        ComplexMatrix basis = ComplexMatrix.of(size, rank, block.vectors()::get);
        return LinearAlgebra.eigenvalues(
                        LinearAlgebra.leastSquares(basis.rowRange(0, size - 1), basis.rowRange(1, size)))
                .stream()
                .map(value -> value.arg() / (2 * Math.PI))
                .toList();
    }

    private static ComplexMatrix steering(int size, List<Double> frequencies) {
        return ComplexMatrix.of(
                size, frequencies.size(), (i, k) -> Complex.polar(1, 2 * Math.PI * i * frequencies.get(k)));
    }
}
