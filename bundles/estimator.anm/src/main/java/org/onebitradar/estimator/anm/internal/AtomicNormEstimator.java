package org.onebitradar.estimator.anm.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Findings;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.Trait;
import org.onebitradar.convex.AtomicNormProblem;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.Capture;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.osgi.service.component.annotations.Component;

/** Solves the atomic-norm problem, takes paired frequencies from its answer, and refines them on the likelihood. */
@Component(service = {TargetEstimator.class, Estimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as an Estimator
public final class AtomicNormEstimator implements LegacyServices.ForCaptures {
    static final Setting<Configured<Solver>> SOLVER =
            Setting.service("solver", Solver.class, "admm", "The solver of the convex problem.");

    private static final Setting<Boolean> REFINE =
            Setting.flag("refine", true, "Refine on the likelihood; false gives the paper's result.");
    private static final Setting<String> EXTRACTION = Setting.choice(
            "extraction",
            List.of("pencil", "vandermonde"),
            "Frequencies from a 2-D pencil on X, or from the two Toeplitz blocks.");
    private static final Setting<String> ORDER = Setting.choice(
            "order",
            List.of("bic", "eigenvalues"),
            "The number of targets by the BIC, or by the paper's eigenvalue rule.");

    private static final String ROUGH_TOLERANCE = "0.1";

    @Override
    public String name() {
        return "anm";
    }

    @Override
    public Set<Trait> handles() {
        return Set.of(Trait.POSITIONS, Trait.GAINS);
    }

    @Override
    public String summary() {
        return "Atomic-norm minimization, a 2-D matrix pencil, then refinement on the likelihood.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                SOLVER, REFINE, EXTRACTION, ORDER, SearchRule.MAX_TARGETS, SearchRule.CALIBRATE, Deadline.SETTING);
    }

    @Override
    public Findings estimate(Observation capture, OptionalInt targets, Settings settings, Progress progress) {
        Limit limit = Limit.of(settings);
        CodedKind.requireMemory(capture);
        Findings estimate = limit.keptBy(
                capture,
                targets,
                progress,
                watched -> fromRoughSolution(capture, targets, settings, watched.part(0, 0.3))
                        .orElseGet(() -> fromFullSolution(capture, targets, settings, watched.part(0.3, 1))));
        progress.step(1);
        return estimate;
    }

    // The refinement needs only a start within a fraction of a bin, which a quarter of the iterations usually give.
    // Whoever changes a setting of the solver or of the extraction wants to see that step at work, and gets it in full.
    private static Optional<Findings> fromRoughSolution(
            Observation capture, OptionalInt targets, Settings settings, Progress progress) {
        Solver solver = settings.get(SOLVER).service();
        if (!settings.get(REFINE)
                || !settings.get(EXTRACTION).equals("pencil")
                || !settings.get(ORDER).equals("bic")
                || !solver.settings().contains(AtomicNormProblem.TOLERANCE)
                || !settings.get(SOLVER)
                        .settings()
                        .texts()
                        .equals(Configured.of(solver, Map.of()).settings().texts())) {
            return Optional.empty();
        }
        Settings rough = Settings.of(solver.settings(), Map.of(AtomicNormProblem.TOLERANCE.key(), ROUGH_TOLERANCE));
        return Optional.of(solver.solve(withMargin(Legacy.capture(capture)), rough, progress.part(0, 0.7)))
                .filter(solution -> solution.status() == Solution.Status.SOLVED)
                .flatMap(solution -> Targets.bySmallPencil(capture, solution, settings.get(SearchRule.MAX_TARGETS))
                        .settled(targets, settings.get(SearchRule.CALIBRATE), progress.part(0.7, 1)));
    }

    private static Findings fromFullSolution(
            Observation capture, OptionalInt targets, Settings settings, Progress progress) {
        Solution solution = solve(withMargin(Legacy.capture(capture)), settings, progress);

        Targets found = settings.get(EXTRACTION).equals("pencil")
                ? Targets.byPencil(capture, solution, settings.get(SearchRule.MAX_TARGETS), settings.get(REFINE))
                : Targets.byVandermonde(capture, solution, settings.get(SearchRule.MAX_TARGETS));
        Findings refined = found.refined(targets, settings.get(SearchRule.CALIBRATE), progress.part(0.9, 1));
        int count = targets.orElse(refined.scatterers().size());
        if (targets.isEmpty() && settings.get(ORDER).equals("eigenvalues")) {
            count = Math.min(found.cap(), Blocks.eigenvalueRule(solution, found.snrDb(refined)));
            if (settings.get(REFINE)) {
                refined = found.refined(OptionalInt.of(count), settings.get(SearchRule.CALIBRATE), progress.quiet());
            }
        }
        return withStatus(settings.get(REFINE) ? refined : found.unrefined(count, refined), solution);
    }

    static Solution solve(Capture capture, Settings settings, Progress progress) {
        Configured<Solver> solver = settings.get(SOLVER);
        Solution solution = solver.service().solve(capture, solver.settings(), progress.part(0, 0.9));
        if (solution.status() == Solution.Status.INFEASIBLE) {
            throw new InputException(
                    capture instanceof Capture.OneBit
                            ? "lambda: the problem is infeasible, as no echo agrees with every bit. Noisy bits need a finite lambda."
                            : "epsilon: the problem is infeasible, as no echo comes that close to the samples. Raise epsilon, or leave it out.");
        }
        return solution;
    }

    static Findings withStatus(Findings estimate, Solution solution) {
        if (solution.status() == Solution.Status.SOLVED) {
            return estimate;
        }
        return estimate.withWarning("The solver stopped short of its tolerance ("
                + solution.status().label() + ") after " + solution.iterations() + " iterations.");
    }

    // X = 0 agrees with every bit against zero thresholds. Asking each bit for a
    // margin rules that out, at an arbitrary scale.
    private static Capture withMargin(Capture capture) {
        return capture instanceof Capture.OneBit bits && bits.thresholds().norm() == 0
                ? new Capture.OneBit(
                        bits.radar(),
                        bits.signs(),
                        bits.signs()
                                .times(
                                        bits.noiseSigma().orElse(0) > 0
                                                ? bits.noiseSigma().getAsDouble() / 2
                                                : 0.5),
                        OptionalDouble.empty())
                : capture;
    }
}
