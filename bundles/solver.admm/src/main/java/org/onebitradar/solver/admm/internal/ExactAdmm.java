package org.onebitradar.solver.admm.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.api.Trait;
import org.onebitradar.convex.AtomicNormProblem;
import org.onebitradar.convex.Cells;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Radar;
import org.osgi.service.component.annotations.Component;

/** ADMM on two splits, G = H and F(X) = w. It converges to the optimum of the atomic-norm problem. */
@Component
public final class ExactAdmm implements Solver {
    private static final Setting<Integer> ITERATIONS = Setting.integer(
            "iterations", 20_000, 1, Integer.MAX_VALUE, "Stop after this many iterations at the latest.");

    private static final double RELAXATION = 1.6;
    private static final int CHECK_EVERY = 5;
    /**
     * Few samples are active, so their share of the gap is understated. Weighing it up saves a fifth of the iterations.
     */
    private static final double DATA_BIAS = 3;

    @Override
    public String name() {
        return "admm";
    }

    @Override
    public String summary() {
        return "Exact ADMM for the atomic-norm problem, on bits or on high-bit samples.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(AtomicNormProblem.LAMBDA, AtomicNormProblem.EPSILON, AtomicNormProblem.TOLERANCE, ITERATIONS);
    }

    @Override
    public Set<Trait> handles() {
        return Set.of(Trait.POSITIONS, Trait.GAINS);
    }

    @Override
    public Solution solve(Capture capture, Settings settings, Progress progress) {
        SemidefiniteSplit.requireFits(capture.radar().schedule());
        AtomicNormProblem problem = AtomicNormProblem.of(capture, settings, progress);
        Radar radar = problem.capture().radar();
        Cells operator = new Cells(radar);
        DataTerm term = problem.capture() instanceof Capture.OneBit bits
                ? new SignTerm(bits, problem.weight())
                : new BallTerm((Capture.HighBit) problem.capture(), problem.weight());
        SemidefiniteSplit block = new SemidefiniteSplit(radar.schedule(), operator);
        DataSplit data = new DataSplit(operator, term);
        CellStep cells = new CellStep(radar, operator);
        // The norm of an X whose echo is as large as the data.
        double typical = Math.sqrt(
                (double) radar.schedule().elements() * radar.schedule().slots());
        Penalty rho = new Penalty(12 / typical);
        Penalty mu = new Penalty(20 * rho.value());
        double tolerance = settings.get(AtomicNormProblem.TOLERANCE).orElseGet(() -> usualTolerance(problem));
        int limit = settings.get(ITERATIONS);

        Solution.Status status = Solution.Status.ITERATION_LIMIT;
        double primal = 1;
        double dual = 1;
        int iterations = 0;
        while (status == Solution.Status.ITERATION_LIMIT && iterations < limit) {
            cells.solve(block, data.wanted, mu.value() / (2 * rho.value()));
            block.step(cells.re, cells.im, rho.value(), RELAXATION);
            cells.echo(data.echo);
            data.step(mu.value(), RELAXATION);
            if (++iterations % CHECK_EVERY != 0 && iterations < limit) {
                continue;
            }
            data.measure();
            // The floors let a problem whose optimum is X = 0 end.
            double blockPrimal = block.gap / Math.max(block.copyNorm, 0.01 * typical);
            double dataPrimal = data.gap / Math.max(data.copyNorm, 0.01 * typical);
            double blockDual = block.movement / Math.max(block.multiplierNorm, 1 / rho.value());
            double dataDual = data.movement / Math.max(data.force, 1 / mu.value());
            primal = Math.max(blockPrimal, dataPrimal);
            dual = Math.max(blockDual, dataDual);

            if (data.provesInfeasible(1e3 * typical)) {
                status = Solution.Status.INFEASIBLE;
            } else if (Math.max(primal, dual) < tolerance) {
                status = Solution.Status.SOLVED;
            }
            block.rescale(rho.balance(iterations, blockPrimal, blockDual));
            data.rescale(mu.balance(iterations, DATA_BIAS * dataPrimal, dataDual));
            progress.step(Math.min(
                    1,
                    Math.max((double) iterations / limit, Math.log(Math.max(primal, dual)) / Math.log(tolerance / 2))));
        }
        return problem.solution(
                block.matrix(),
                status,
                block.trace() + term.cost(data.echo),
                iterations,
                Map.of("primal_residual", primal, "dual_residual", dual, "tolerance", tolerance));
    }

    // Finer than this, the noise hides what more iterations gain. Samples can be far more exact than bits.
    private static double usualTolerance(AtomicNormProblem problem) {
        if (problem.capture() instanceof Capture.HighBit capture) {
            double pulseNorm = capture.samples().norm()
                    / Math.sqrt(capture.radar().schedule().pulses().size());
            return pulseNorm > 0 ? Math.max(1e-4, Math.min(3e-3, 0.03 * problem.weight() / pulseNorm)) : 3e-3;
        }
        return Double.isInfinite(problem.weight()) ? 3e-3 : 1e-2;
    }
}
