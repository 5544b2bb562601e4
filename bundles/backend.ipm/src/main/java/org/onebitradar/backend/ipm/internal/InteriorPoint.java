package org.onebitradar.backend.ipm.internal;

import java.util.List;
import java.util.Map;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.api.conic.ConicProblem;
import org.onebitradar.api.conic.ConicSolution;
import org.onebitradar.model.Memory;
import org.osgi.service.component.annotations.Component;

/** A primal-dual interior-point method with Nesterov-Todd scaling and Mehrotra's corrector. */
@Component
public final class InteriorPoint implements ConicBackend {
    private static final Setting<Double> TOLERANCE = Setting.number(
            "tolerance", 1e-7, Double.MIN_VALUE, 1, "Stop when the relative duality gap and residuals are under this.");
    private static final Setting<Integer> ITERATIONS =
            Setting.integer("iterations", 100, 1, Integer.MAX_VALUE, "Stop after this many iterations at the latest.");
    private static final Setting<Double> MEMORY = Setting.number(
            "memory-mb",
            1000,
            1,
            Double.POSITIVE_INFINITY,
            "Refuse a problem that needs more. One of 1000 MB takes about an hour.");
    /** A proof of infeasibility counts when it rules out every x of a norm under one over this. */
    private static final double PROOF = 1e-7;

    @Override
    public String name() {
        return "ipm";
    }

    @Override
    public String summary() {
        return "A primal-dual interior-point method in Java.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TOLERANCE, ITERATIONS, MEMORY);
    }

    @Override
    public void requireFits(ConicProblem.Size size, Settings settings) {
        // The Newton matrix and its factor, then the rows.
        double bytes = 16.0 * size.matrixVariables() * size.matrixVariables() + 80.0 * size.terms();
        size.requireMemory(bytes, 1e6 * settings.get(MEMORY), "the setting memory-mb");
        size.requireMemory(bytes, (double) Memory.room(), "Java's heap (-Xmx)");
    }

    @Override
    public ConicSolution solve(ConicProblem problem, Settings settings, Progress progress) {
        double tolerance = settings.get(TOLERANCE);
        Embedding point = new Embedding(problem);
        Embedding.Errors best = point.errors();
        List<Double> values = point.values();
        Solution.Status status = Solution.Status.ITERATION_LIMIT;
        int iterations = 0;
        while (status == Solution.Status.ITERATION_LIMIT && iterations < settings.get(ITERATIONS)) {
            progress.step(Math.max(0, Math.min(1, Math.log(best.worst()) / Math.log(tolerance / 2))));
            if (!point.step(progress.quiet())) {
                status = Solution.Status.INACCURATE;
                break;
            }
            iterations++;
            Embedding.Errors errors = point.errors();
            if (errors.worst() < best.worst()) {
                best = errors;
                values = point.values();
            }
            if (errors.worst() < tolerance) {
                status = Solution.Status.SOLVED;
            } else if (errors.infeasibility() < PROOF) {
                status = Solution.Status.INFEASIBLE;
            }
        }
        return new ConicSolution(
                values,
                status,
                iterations,
                Map.of("duality_gap", best.gap(), "primal_residual", best.primal(), "dual_residual", best.dual()));
    }
}
