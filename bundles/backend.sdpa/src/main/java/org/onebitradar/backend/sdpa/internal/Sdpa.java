package org.onebitradar.backend.sdpa.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.conic.ConicBackend;
import org.onebitradar.api.conic.ConicSolution;
import org.osgi.service.component.annotations.Component;

/** The SDPA program. */
@Component(service = ConicBackend.class)
public final class Sdpa extends ProgramBackend {
    private static final Pattern PHASE = Pattern.compile("phase\\.value\\s*=\\s*(\\w+)");
    private static final Pattern VALUES = Pattern.compile("xVec\\s*=\\s*\\{([^}]*)}");

    public Sdpa() {
        super("sdpa", "sdpa");
    }

    // The file is read by position. Its last four lines are print formats; the default has only four digits.
    @Override
    List<String> prepare(Path folder, Settings settings) throws IOException {
        double tolerance = settings.get(TOLERANCE);
        Files.write(
                folder.resolve("param.sdpa"),
                Stream.of(
                                settings.get(ITERATIONS),
                                tolerance,
                                1e3,
                                2.0,
                                -1e9,
                                1e9,
                                0.1,
                                0.2,
                                0.9,
                                tolerance,
                                "%+.16e",
                                "NOPRINT",
                                "NOPRINT",
                                "%+.16e")
                        .map(value -> value + " -")
                        .toList());
        return List.of("-ds", PROBLEM, "-o", ANSWER, "-p", "param.sdpa");
    }

    @Override
    Optional<ConicSolution> read(int exitStatus, String log, String answer, int variables) {
        Matcher phase = PHASE.matcher(answer);
        Matcher values = VALUES.matcher(answer);
        if (exitStatus != 0 || !phase.find() || !values.find()) {
            return Optional.empty();
        }
        Solution.Status status = switch (phase.group(1)) {
            case "pdOPT" -> Solution.Status.SOLVED;
            case "pINF_dFEAS", "dUNBD", "pdINF" -> Solution.Status.INFEASIBLE;
            default -> log.contains("maxIteration") ? Solution.Status.ITERATION_LIMIT : Solution.Status.INACCURATE;
        };
        return Optional.of(new ConicSolution(
                numbers(values.group(1)),
                status,
                (int) after("\\bIteration =", answer),
                Map.of(
                        "duality_gap",
                        Math.abs(after("relative gap =", answer)),
                        "primal_residual",
                        after("p.feas.error =", answer),
                        "dual_residual",
                        after("d.feas.error =", answer))));
    }
}
