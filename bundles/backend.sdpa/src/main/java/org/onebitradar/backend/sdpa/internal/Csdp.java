package org.onebitradar.backend.sdpa.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.api.conic.ConicSolution;
import org.osgi.service.component.annotations.Component;

/** Borchers' CSDP. Our problem is what it calls the dual. */
@Component(service = ConicBackend.class)
public final class Csdp extends ProgramBackend {
    private static final Map<Integer, Solution.Status> BY_EXIT_STATUS = Map.of(
            0,
            Solution.Status.SOLVED,
            2,
            Solution.Status.INFEASIBLE,
            3,
            Solution.Status.INACCURATE,
            4,
            Solution.Status.ITERATION_LIMIT);

    public Csdp() {
        super("csdp", "coinor-csdp");
    }

    @Override
    List<String> prepare(Path folder, Settings settings) throws IOException {
        double tolerance = settings.get(TOLERANCE);
        Files.write(
                folder.resolve("param.csdp"),
                List.of(
                        "axtol=" + tolerance,
                        "atytol=" + tolerance,
                        "objtol=" + tolerance,
                        "pinftol=1e8",
                        "dinftol=1e8",
                        "maxiter=" + settings.get(ITERATIONS)));
        return List.of(PROBLEM, ANSWER);
    }

    @Override
    Optional<ConicSolution> read(int exitStatus, String log, String answer, int variables) {
        return Optional.ofNullable(BY_EXIT_STATUS.get(exitStatus))
                .map(status -> new ConicSolution(
                        numbers(answer.lines().findFirst().orElse("")),
                        status,
                        (int) after("Iter:", log),
                        Map.of(
                                "duality_gap",
                                Math.abs(after("Real Relative Gap:", log)),
                                "primal_residual",
                                after("Relative dual infeasibility:", log),
                                "dual_residual",
                                after("Relative primal infeasibility:", log))));
    }
}
