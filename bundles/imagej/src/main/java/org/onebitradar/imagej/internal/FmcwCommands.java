package org.onebitradar.imagej.internal;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.fmcw.FmcwJob;
import org.onebitradar.fmcw.FmcwMap;
import org.onebitradar.fmcw.FrameSpan;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.TemporaryFolder;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scenario;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import org.onebitradar.report.WarningTally;
import org.onebitradar.simulate.FrameScenes;

/** The commands that open or simulate FMCW frames, and show them with their points. */
record FmcwCommands(Engine engine) {
    private static final Setting<String> ESTIMATE =
            Setting.choice("estimate", List.of("full", "one-bit", "both", "none"), "The precision to find targets at.");

    void open(Questions questions) {
        List<Setting<?>> basic = FmcwSetup.KEYS.stream()
                .filter(key -> key.key().matches("board|calibration|min-range|moving-only|max-targets"))
                .toList();
        List<Setting<?>> rest =
                FmcwSetup.KEYS.stream().filter(key -> !basic.contains(key)).toList();
        Answers answers = questions.ask(
                "Each slice is one frame, with range across and velocity down.",
                Stream.of(
                                List.of(
                                        Field.file(
                                                "recording",
                                                "A DCA1000 .bin, a SigMF recording, or a cube in a .npy or .mat."),
                                        Field.file(
                                                "config",
                                                "A TI .cfg, .mmwave.json or .lua, or a properties file. A simulated frame needs none."),
                                        Field.of(Setting.text(
                                                "variable", "", "Optional: the cube, in a file with several arrays.")),
                                        Field.of(Setting.text("frames", "all", "All, or a span from 0, such as 0-9.")),
                                        Field.of(
                                                Setting.text(
                                                        "frame",
                                                        "",
                                                        "Optional: this frame alone, and also over angle, with a slice for each range."))),
                                estimation(),
                                Field.of(basic))
                        .flatMap(List::stream)
                        .toList());
        // One dialog with every key would not fit a small screen.
        Map<String, String> values = questions
                .ask("The layout and the antennas, where the files do not tell them.", Field.of(rest))
                .changed(rest);
        values.putAll(answers.changed(basic));
        Path file = answers.required("recording");
        FmcwSetup setup = new FmcwSetup(
                file.toString().matches("(?is).*\\.(npz|mat)")
                        ? answers.path("config").orElse(file)
                        : answers.required("config"),
                values);
        // A macro that names no frames gets the first alone, as macros for version 1.0.0 expect.
        boolean single =
                answers.optional("frame").isPresent() || !answers.given().containsKey("frames");
        Optional<FrameSpan> span = single
                ? Optional.of(FrameSpan.of(Setting.integer("frame", 0, 0, Integer.MAX_VALUE, "")
                        .parse(answers.optional("frame").orElse("0"))))
                : answers.optional("frames")
                        .filter(text -> !text.equalsIgnoreCase("all"))
                        .map(text -> FrameSpan.parse("frames", text));
        FmcwJob job = job(answers, setup, settings(questions, answers, false));
        FmcwRecording recording = new FmcwRecording(
                file,
                answers.optional("variable"),
                setup,
                span.stream().mapToInt(FrameSpan::first).findFirst());
        String name = String.valueOf(file.getFileName());
        recording.assumptions().forEach(line -> IJ.log(name + ": " + line));
        show(name, recording, FrameSpan.within(span, recording, "frames"), job, answers, single);
    }

    void simulate(Questions questions) {
        List<Setting<?>> keys = FrameDescription.KEYS.stream()
                .filter(key -> !key.equals(FrameDescription.FRAME) && !FrameScenes.FAULT_KEYS.contains(key))
                .toList();
        Answers scene = questions.ask(
                "Targets are 'random K', or RANGE ANGLE VELOCITY [MAGNITUDE [ELEVATION]] for each, apart by |.",
                Field.of(keys));
        Answers faults = questions.ask(
                "Faults. The defaults are an ideal radar.",
                Stream.concat(Field.of(FrameScenes.FAULT_KEYS).stream(), Stream.of(CaptureCommands.SUBTRACT))
                        .toList());
        Answers answers = questions.ask(
                "How to find the points.",
                Stream.concat(
                                estimation().stream(),
                                Stream.of(Field.file("save", "Optional: a .npz or .mat to write.")))
                        .toList());
        Map<String, String> values = new HashMap<>(scene.changed(keys));
        values.putAll(faults.changed(FrameScenes.FAULT_KEYS));
        FrameDescription description =
                FrameDescription.of(values).withThresholds(faults.flag("subtract") ? answers.text("thresholds") : "");
        Scenario drawn = description.scenario(answers.seed());

        Map<String, String> settings = settings(questions, answers, description.usesThresholds());
        Selection selection = engine.select(settings);
        selection.estimator(FrameShape.class, answers.text("estimator"));
        Binding<ThresholdStrategy> strategy = selection.bind(ThresholdStrategy.class, answers.text("thresholds"));
        selection.requireAllUsed();
        Observation frame =
                description.observe(drawn, strategy.configured(), answers.seed(), answers.seed(), Menu.PROGRESS);
        try (TemporaryFolder work = new TemporaryFolder()) {
            Path file = answers.path("save").orElse(work.path().resolve("frame.npz"));
            FileAccess.extension(file, "npz", "mat");
            FrameFiles.write(file, frame, drawn, Json.of(Report.origin(answers.seed(), description, strategy)));
            FmcwSetup setup = new FmcwSetup(file, Map.of());
            show(
                    "Simulated",
                    new FmcwRecording(file, Optional.empty(), setup, OptionalInt.empty()),
                    FrameSpan.of(0),
                    job(answers, setup, settings),
                    answers,
                    false);
        } catch (IOException e) {
            throw new ServiceException("the temporary folder cannot be used: " + e, e);
        }
    }

    private List<Field> estimation() {
        return List.of(
                Field.of(ESTIMATE),
                Field.service(
                        engine,
                        Kind.FRAME_ESTIMATOR,
                        "estimator",
                        engine.defaultEstimator(FrameShape.class),
                        "ml is the more accurate, and fft the classic chain."),
                Field.service(engine, Kind.THRESHOLDS, "thresholds", "uniform", "The threshold strategy for one bit."),
                Field.SEED);
    }

    private static Map<String, String> settings(Questions questions, Answers answers, boolean oneBit) {
        boolean compared = oneBit || ESTIMATE.parse(answers.text("estimate")).matches("one-bit|both");
        Map<String, String> settings = new HashMap<>(questions.rest());
        settings.putAll(questions.settings(Kind.FRAME_ESTIMATOR, answers.text("estimator")));
        settings.putAll(compared ? questions.settings(Kind.THRESHOLDS, answers.text("thresholds")) : Map.of());
        return settings;
    }

    private FmcwJob job(Answers answers, FmcwSetup setup, Map<String, String> settings) {
        // The estimator's own dialog must not undo what the recording's keys say.
        Map<String, String> own = new HashMap<>(settings);
        setup.estimatorSettings().keySet().forEach(key -> own.keySet().removeIf(other -> other.endsWith("." + key)));
        return FmcwJob.of(
                engine,
                setup,
                answers.text("estimator"),
                answers.text("thresholds"),
                own,
                answers.seed(),
                OptionalInt.empty());
    }

    private static void show(
            String name, FmcwRecording recording, FrameSpan span, FmcwJob job, Answers answers, boolean overRange) {
        Menu.warn(name, recording.warnings());
        String wanted = ESTIMATE.parse(answers.text("estimate"));
        FrameImages images = new FrameImages();
        List<ImagePlus> details = new ArrayList<>();
        List<Fields> rows = new ArrayList<>();
        WarningTally warnings = new WarningTally();
        try {
            for (int done = 0; done < span.count(); done++) {
                int index = span.first() + done;
                Progress progress = Menu.PROGRESS.part((double) done / span.count(), (done + 1.0) / span.count());
                progress.step(0);
                Observation frame = recording.frame(index);
                FmcwMap map = new FmcwMap(job.setup(), frame);
                if (done == 0) {
                    requireRoom(map, span);
                }
                List<Report> estimates = Stream.of(false, true)
                        .filter(oneBit -> wanted.equals("both") || wanted.equals(oneBit ? "one-bit" : "full"))
                        .map(oneBit -> oneBit || frame.readings().oneBit())
                        .distinct()
                        .map(oneBit -> job.run(recording, frame, index, oneBit, progress))
                        .toList();
                warnings.add(estimates);
                for (Report estimate : estimates) {
                    estimate.targets()
                            .forEach(row -> rows.add(
                                    row.with("precision", estimate.precision()).with("frame", index)));
                }
                images.add(index, map, estimates);
                if (overRange) {
                    details.add(FrameImages.overRange(name + " frame " + index, map, estimates));
                }
            }
        } finally {
            Menu.warn(name, warnings.lines());
        }
        if (!wanted.equals("none")) {
            Tables.results(rows, false);
        }
        Windows.show(images.overTime(name));
        details.forEach(Windows::show);
    }

    private static void requireRoom(FmcwMap map, FrameSpan span) {
        try {
            Memory.require("the stack", (double) Float.BYTES * map.bins() * map.rows() * span.count());
        } catch (InputException e) {
            throw e.in("frames: " + span.count() + " maps at once");
        }
    }
}
