package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.List;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.api.conic.ConicProblem;
import org.onebitradar.conic.Formulation;
import org.onebitradar.conic.SdpaFormat;
import org.onebitradar.convex.AtomicNormProblem;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Capture;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Schedule;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Write a capture's atomic-norm problem in the SDPA sparse format, for a solver of your own. It takes the settings lambda and epsilon.",
        footer = {"", "Example: onebit export a.npz --set lambda=3 --out a.dat-s"})
final class Export extends Action {
    @Parameters(paramLabel = "FILE", description = "A capture or a snapshot matrix.")
    private Path file;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The problem to write, such as a.dat-s.")
    private Path out = Path.of("");

    @Mixin
    private SettingOptions given;

    @Override
    int run(Engine engine, Terminal terminal) {
        FileAccess.requireWritable(out, file);
        Settings settings = Settings.of(List.of(AtomicNormProblem.LAMBDA, AtomicNormProblem.EPSILON), given.values());
        Observation observation = CaptureFiles.load(file).observation();
        Capture capture;
        AtomicNormProblem problem;
        try {
            capture = Legacy.capture(observation);
            Memory.require(
                    "the problem", 40.0 * Formulation.size(capture, settings).terms());
            problem = AtomicNormProblem.of(capture, settings, Progress.NONE);
        } catch (InputException e) {
            throw e.in(file);
        }
        ConicProblem scaled = new Formulation(problem).conic();
        Schedule schedule = capture.radar().schedule();
        List<String> comments = List.of(
                "OneBit Radar atomic-norm problem. The objective is in the capture's units.",
                "The first variables are Re and Im of X (" + schedule.elements() + " x " + schedule.slots()
                        + "), row by row.",
                "Multiply them by " + problem.unit(),
                "Row n of X stands at n + " + (long) schedule.antennas().first() + " half-wavelengths.");
        FileAccess.write(
                out,
                stream -> SdpaFormat.write(
                        new ConicProblem(scaled.variables(), scaled.objective().times(problem.unit()), scaled.cones()),
                        comments,
                        stream));
        if (json) {
            terminal.out()
                    .println(Json.of(new Fields()
                            .with("file", out.toString())
                            .with("variables", scaled.variables())
                            .with("unit", problem.unit())));
        } else {
            terminal.note("Wrote " + out + ": " + scaled.variables() + " variables in "
                    + scaled.cones().size() + " blocks");
        }
        return Terminal.OK;
    }
}
