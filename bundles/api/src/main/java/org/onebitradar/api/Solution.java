package org.onebitradar.api;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.onebitradar.model.ComplexMatrix;

/**
 * A solver's answer, in the capture's own units.
 *
 * @param x virtual elements x slots
 * @param toeplitz the two Toeplitz blocks, if the solver has them
 * @param objective {@code trace(T(u1)) + trace(T(u2)) + lambda * sum|p|}; infinite if the problem is infeasible
 * @param figures what else the solver measured or chose, by name: {@code primal_residual}, {@code lambda} and the like
 */
public record Solution(
        ComplexMatrix x,
        Optional<Toeplitz> toeplitz,
        Status status,
        double objective,
        int iterations,
        Map<String, Double> figures) {
    public Solution {
        figures = Collections.unmodifiableMap(new TreeMap<>(figures));
    }

    /** The least that a solver must say. */
    public Solution(ComplexMatrix x, Status status, double objective, int iterations) {
        this(x, Optional.empty(), status, objective, iterations, Map.of());
    }

    /**
     * The diagonal blocks of the semidefinite matrix.
     *
     * @param spatial T(u1), elements x elements; its frequencies are the NSF
     * @param doppler T(u2), slots x slots; its frequencies are minus the NDF
     */
    public record Toeplitz(ComplexMatrix spatial, ComplexMatrix doppler) {}

    /** How a solver ended. */
    public enum Status {
        /** The tolerance was met. */
        SOLVED,
        /** The iterations ran out first. */
        ITERATION_LIMIT,
        /** Rounding stopped the progress short of the tolerance. */
        INACCURATE,
        /** No X fits the data as closely as was asked. */
        INFEASIBLE;

        /** As results spell it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
