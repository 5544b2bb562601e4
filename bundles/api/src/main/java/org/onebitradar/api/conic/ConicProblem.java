package org.onebitradar.api.conic;

import java.util.List;
import java.util.Locale;
import org.onebitradar.model.InputException;

/** The least objective, over free real variables, for which every cone constraint holds. */
public record ConicProblem(int variables, Affine objective, List<Cone> cones) {
    public ConicProblem {
        cones = List.copyOf(cones);
    }

    /**
     * What is known of a problem before it is built.
     *
     * @param matrixVariables those of the variables that a semidefinite cone holds
     * @param order the rows of the largest semidefinite matrix
     * @param longestNorm the entries of the largest second-order cone
     * @param norms the number of second-order cones
     * @param terms about how many terms all entries have together
     */
    public record Size(long variables, long matrixVariables, long order, long longestNorm, long norms, long terms) {
        /** Refuses the problem, with the memory that it needs, if that is over a limit. {@code limitName} says what sets the limit. */
        public void requireMemory(double bytes, double limit, String limitName) {
            if (bytes > limit) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "too large for this back end: %d variables need about %s of memory, and %s allows %s; use --solver admm",
                        variables,
                        amount(bytes),
                        limitName,
                        amount(limit)));
            }
        }

        private static String amount(double bytes) {
            return bytes < 1e9 ? Math.round(bytes / 1e6) + " MB" : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
        }
    }
}
