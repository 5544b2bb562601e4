package org.onebitradar.solver.reference.internal;

import java.util.List;
import java.util.Set;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.Solver;
import org.onebitradar.api.Trait;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.api.conic.ConicProblem;
import org.onebitradar.conic.Formulation;
import org.onebitradar.convex.AtomicNormProblem;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Memory;
import org.osgi.service.component.annotations.Component;

/** Hands the atomic-norm problem to a general conic solver. */
@Component
public final class ReferenceSolver implements Solver {
    private static final Setting<Configured<ConicBackend>> BACKEND =
            Setting.service("backend", ConicBackend.class, "ipm", "The conic solver.");

    @Override
    public String name() {
        return "reference";
    }

    @Override
    public String summary() {
        return "The same problem as admm, through a general conic back end. Slow, and exact.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(AtomicNormProblem.LAMBDA, AtomicNormProblem.EPSILON, BACKEND);
    }

    @Override
    public Set<Trait> handles() {
        return Set.of(Trait.POSITIONS, Trait.GAINS);
    }

    @Override
    public Solution solve(Capture capture, Settings settings, Progress progress) {
        Configured<ConicBackend> backend = settings.get(BACKEND);
        ConicProblem.Size size = Formulation.size(capture, settings);
        backend.service().requireFits(size, backend.settings());
        size.requireMemory(40.0 * size.terms(), (double) Memory.room(), "Java's heap (-Xmx)");
        Formulation formulation = new Formulation(AtomicNormProblem.of(capture, settings, progress));
        return formulation.solution(backend.service().solve(formulation.conic(), backend.settings(), progress));
    }
}
