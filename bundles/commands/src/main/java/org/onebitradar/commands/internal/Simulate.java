package org.onebitradar.commands.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scenario;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import org.onebitradar.simulate.SceneFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description =
                "Write a simulated capture or FMCW frame with its truth: the standard scene, unless flags or a scene file say otherwise.",
        footer = {"", "Example: onebit simulate --snr 10 --targets '0.1 0.2 | -0.3 0.05 0.5' --out a.npz"})
final class Simulate extends CaptureAction {
    @Option(
            names = "--scene",
            paramLabel = "FILE",
            description =
                    "A scene file, with the flags below as lines of key = value; or the name of a built-in scene: drive, or street.")
    private @Nullable Path file;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Simulate a frame of the radar in this configuration, as fmcw reads it.")
    private @Nullable Path config;

    @Option(names = "--board", paramLabel = "NAME", description = "With --config: the antennas' layout, as in fmcw.")
    private String board = "";

    @Override
    void declare(CommandLine.Model.CommandSpec spec) {
        scene.declare(spec, SceneFiles.KEYS);
    }

    @Override
    int run(Engine engine, Terminal terminal) {
        if (config == null && !board.isEmpty()) {
            throw new InputException("--board: it goes with --config");
        }
        scene.load(file, terminal);
        if (config != null || scene.blamingFile(() -> FrameDescription.isMeantBy(scene.values()))) {
            return writeFrame(engine, terminal);
        }
        long seed = scene.seed();
        SceneDescription description = scene.blamingFile(scene::description);
        Scenario drawn = scene.blamingFile(() -> description.scenario(seed));
        return write(
                engine,
                terminal,
                description,
                (front, strategy, progress) -> front.simulate(drawn, strategy, seed, progress));
    }

    private int writeFrame(Engine engine, Terminal terminal) {
        long seed = scene.seed();
        if (packed) {
            throw new InputException("--packed: it is for the captures of a coded radar, and not for frames");
        }
        FileAccess.extension(out, "npz", "mat", "npy");
        FileAccess.requireWritable(out);
        Description description =
                scene.frames(scene.values(), config, board).withThresholds(scene.thresholds(thresholds));
        Scenario drawn = scene.blamingFile(() -> description.scenario(seed));
        SceneOptions.requireThresholds(description, thresholds);
        Binding<ThresholdStrategy> strategy = bind(engine, description.thresholds());
        Observation frame;
        try (ProgressBar bar = new ProgressBar(terminal, "capturing")) {
            frame = description.observe(drawn, strategy.configured(), seed, seed, bar);
        }
        Fields made = Report.origin(seed, description, strategy);
        if (config != null) {
            made.with("scene", new Fields().with("config", config.toString()).with(scene.values()));
        }
        FrameFiles.write(out, frame, drawn, Json.of(made));
        return announce(
                terminal,
                made,
                frame.sensor() + " with " + drawn.scatterers().size() + " points, " + Report.precisionOf(frame)
                        + " precision");
    }
}
