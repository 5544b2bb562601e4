package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Thresholding;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.Selection;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Extent;
import org.onebitradar.model.Recorded;
import org.onebitradar.report.DataShare;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that write a capture share. */
abstract class CaptureAction extends Action {
    static final String PACKED = "Write eight signs to a byte, and the thresholds in their shortest form.";

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The capture to write: .npz or .mat.")
    Path out = Path.of("");

    @Option(
            names = "--thresholds",
            paramLabel = "NAME",
            description =
                    "uniform (the default for one bit), two-level, ramp, servo, designed, zero, gaussian, adaptive, predictive, or a plug-in's. With 2 to 8 bits they are subtracted before the converter, and the default is none.")
    String thresholds = "";

    @Option(names = "--packed", description = PACKED)
    boolean packed;

    @Mixin
    SceneOptions scene = new SceneOptions();

    @Mixin
    private SettingOptions settings = new SettingOptions();

    /** Makes a capture with a front end and its strategy. */
    interface Capturing {
        Recorded with(SceneDescription description, Configured<ThresholdStrategy> strategy, Progress progress);
    }

    int write(Engine engine, Terminal terminal, SceneDescription given, Capturing capturing) {
        FileAccess.extension(out, "npz", "mat");
        FileAccess.requireWritable(out);
        SceneDescription description = given.withThresholds(scene.thresholds(thresholds));
        SceneOptions.requireThresholds(description, thresholds);
        Binding<ThresholdStrategy> strategy = bind(engine, description.thresholds());
        Recorded capture;
        try (ProgressBar bar = new ProgressBar(terminal, "capturing")) {
            capture = capturing.with(
                    description,
                    Thresholding.informed(
                            strategy.configured(),
                            () -> {
                                terminal.note(
                                        "'" + strategy.name()
                                                + "' looks at earlier captures, and a single capture has none; see 'stream --simulate'.");
                                return List.of();
                            },
                            () -> {},
                            message -> terminal.note("warning: " + message)),
                    bar);
        }
        Fields made = Report.origin(scene.seed(), description, strategy);
        CaptureFiles.save(out, capture, Json.of(made), packed);
        Extent shape = capture.observation().sensor().extent();
        OptionalDouble share = DataShare.stored(capture.observation(), description);
        return announce(
                terminal,
                made.with("stored_share", share.orElse(Double.NaN)),
                shape
                        + (description.oneBit()
                                ? " one-bit"
                                : description.bits() == 0 ? " unquantized" : " " + description.bits() + "-bit")
                        + " samples" + (description.usesThresholds() ? ", " + strategy.name() + " thresholds" : "")
                        + (share.isPresent()
                                ? String.format(
                                        Locale.ROOT,
                                        "; %.3g%% of a full 16-bit radar's data%s",
                                        100 * share.getAsDouble(),
                                        description.usesThresholds() ? ", thresholds included" : "")
                                : ""));
    }

    Binding<ThresholdStrategy> bind(Engine engine, String name) {
        Supplier<Binding<ThresholdStrategy>> binding = () -> {
            Selection selection = engine.select(scene.settings(thresholds, settings.values()));
            Binding<ThresholdStrategy> strategy = selection.bind(ThresholdStrategy.class, name);
            selection.requireAllUsed();
            return strategy;
        };
        return thresholds.isEmpty() && settings.values().isEmpty() ? scene.blamingFile(binding) : binding.get();
    }

    /** Says what was written, and returns the exit status. */
    int announce(Terminal terminal, Fields made, String what) {
        if (json) {
            terminal.out()
                    .println(Json.of(new Fields().with("file", out.toString()).with(made)));
        } else {
            terminal.note("Wrote " + out + ": " + what);
        }
        return Terminal.OK;
    }
}
