package org.onebitradar.api.conic;

import java.util.List;
import java.util.Map;
import org.onebitradar.api.Solution;

/**
 * A back end's answer.
 *
 * @param values one for each variable; any finite values if the problem is infeasible
 * @param figures what else was measured, by name: {@code duality_gap}, {@code primal_residual} and the like, all relative
 */
public record ConicSolution(List<Double> values, Solution.Status status, int iterations, Map<String, Double> figures) {
    public ConicSolution {
        values = List.copyOf(values);
        figures = Map.copyOf(figures);
    }
}
