package org.onebitradar.estimator.anm.internal;

import java.util.List;
import org.onebitradar.api.Solution;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.HermitianEigen;

/** The whole semidefinite matrix of a solution, and the paper's rule for the number of targets. */
final class Blocks {
    private Blocks() {}

    static Solution.Toeplitz of(Solution solution, String need) {
        return solution.toeplitz()
                .orElseThrow(() ->
                        new InputException(need + " needs the Toeplitz blocks, which this solver does not return"));
    }

    static List<Double> eigenvalues(Solution solution, Solution.Toeplitz blocks) {
        ComplexMatrix x = solution.x();
        int n = x.rows();
        return HermitianEigen.of(ComplexMatrix.of(
                        n + x.columns(),
                        n + x.columns(),
                        (i, j) -> j > i
                                ? Complex.ZERO
                                : i < n
                                        ? blocks.spatial().get(i, j)
                                        : j < n
                                                ? x.get(j, i - n).conjugate()
                                                : blocks.doppler().get(i - n, j - n)))
                .values();
    }

    /** The fewest eigenvalues that hold a share {@code min(0.5 + SNR/50, 0.9)} of the trace. */
    static int eigenvalueRule(Solution solution, double snrDb) {
        List<Double> values = eigenvalues(solution, of(solution, "order=eigenvalues"));
        double missing = Math.min(0.5 + snrDb / 50, 0.9)
                * values.stream().mapToDouble(value -> Math.max(0, value)).sum();
        int count = 0;
        while (missing > 0 && count < values.size()) {
            missing -= values.get(count++);
        }
        return count;
    }
}
