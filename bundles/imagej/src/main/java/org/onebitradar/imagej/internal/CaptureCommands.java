package org.onebitradar.imagej.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scenario;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;

/** The commands that make or open a capture, and show it. */
record CaptureCommands(Engine engine) {
    private static final Field SAVE = Field.file("save", "Optional: a .npz or .mat to write.");
    private static final String STACKS = "Also open the bits and thresholds as stacks.";
    static final Field SUBTRACT = Field.of(
            Setting.flag("subtract", false, "With 2 to 8 bits: subtract the thresholds before the converter."));

    void simulate(Questions questions) {
        List<Setting<?>> basic = SceneDescription.KEYS.stream()
                .filter(key -> !SceneDescription.HARDWARE_KEYS.contains(key)
                        && !SceneDescription.RANGE_KEYS.contains(key)
                        && !SceneDescription.STREET_KEYS.contains(key))
                .toList();
        Answers answers = questions.ask("The defaults are the paper's standard scene.", fields(List.of(), basic));
        // One dialog with every key would not fit a small screen.
        Answers range = questions.ask(
                "Range. By default all targets are in one range bin, as in the paper.",
                Field.of(SceneDescription.RANGE_KEYS));
        Answers street = questions.ask(
                "The pulses, the DAC of the thresholds, and what else is in a street. The defaults are the paper's.",
                Field.of(SceneDescription.STREET_KEYS));
        Answers hardware = questions.ask(
                "Antennas and faults. The defaults are the paper's ideal radar.",
                Field.of(SceneDescription.HARDWARE_KEYS));
        Map<String, String> values = new HashMap<>(answers.changed(basic));
        values.putAll(range.changed(SceneDescription.RANGE_KEYS));
        values.putAll(street.changed(SceneDescription.STREET_KEYS));
        values.putAll(hardware.changed(SceneDescription.HARDWARE_KEYS));
        SceneDescription description = SceneDescription.of(values);
        Scenario scene = description.scenario(answers.seed());
        capture(
                "Simulated",
                questions,
                answers,
                description,
                (front, strategy) -> front.simulate(scene, strategy, answers.seed(), Menu.PROGRESS));
    }

    void quantize(Questions questions) {
        Answers answers = questions.ask(
                "What a one-bit radar would have captured of a measured matrix. Here auto means all.",
                fields(
                        Field.withMatrix(
                                Field.file("matrix", "Virtual elements x pulses: .npy, .mat or .csv."),
                                Field.of(Setting.integer(
                                        "tx", 1, 1, 4096, "The transmitters among which its rows divide."))),
                        SceneDescription.RECEIVER_KEYS));
        Path matrix = answers.required("matrix");
        answers.path("save").ifPresent(out -> FileAccess.requireWritable(out, matrix));
        SceneDescription description = SceneDescription.of(answers.changed(SceneDescription.RECEIVER_KEYS));
        ComplexMatrix snapshots =
                Menu.reading(matrix, remarks -> CaptureFiles.readSnapshots(matrix, answers.layout(), remarks));
        capture(
                matrix.getFileName() + " quantized",
                questions,
                answers,
                description,
                (front, strategy) -> Recorded.of(
                        front.quantize(
                                snapshots,
                                answers.count("tx").orElse(1),
                                answers.spacing(),
                                strategy,
                                answers.seed(),
                                Menu.PROGRESS),
                        Optional.empty()));
    }

    void open(Questions questions) {
        Answers answers = questions.ask(
                "Open a capture or a snapshot matrix as an angle-Doppler map.",
                Field.withMatrix(
                        Field.file("capture", "A .npz, .mat, .npy or .csv."),
                        Field.of(Setting.flag("stacks", true, STACKS))));
        questions.requireNoMore();
        Path file = answers.required("capture");
        show(
                new Shown(
                        String.valueOf(file.getFileName()),
                        Menu.reading(file, remarks -> CaptureFiles.load(file, answers.layout(), remarks))),
                answers);
    }

    private List<Field> fields(List<Field> first, List<Setting<?>> keys) {
        return Stream.of(
                        first,
                        List.of(Field.service(
                                engine,
                                Kind.THRESHOLDS,
                                "thresholds",
                                engine.defaultName(ThresholdStrategy.class),
                                "The threshold strategy.")),
                        Field.of(keys),
                        List.of(SUBTRACT, Field.SEED, SAVE, Field.of(Setting.flag("stacks", false, STACKS))))
                .flatMap(List::stream)
                .toList();
    }

    private static void capture(
            String name,
            Questions questions,
            Answers answers,
            SceneDescription given,
            BiFunction<SceneDescription, Configured<ThresholdStrategy>, Recorded> capturing) {
        Binding<ThresholdStrategy> strategy = questions.bind(ThresholdStrategy.class, answers, "thresholds");
        SceneDescription description = answers.flag("subtract") ? given.withThresholds(strategy.name()) : given;
        Recorded recording = capturing.apply(description, strategy.configured());
        answers.path("save")
                .ifPresent(out -> CaptureFiles.save(
                        out, recording, Json.of(Report.origin(answers.seed(), description, strategy))));
        show(new Shown(name, recording), answers);
    }

    private static void show(Shown shown, Answers answers) {
        if (answers.flag("stacks")) {
            CaptureImages.stacks(shown).forEach(Windows::show);
        }
        CaptureImages.maps(shown, shown.name(), Findings.of(List.of())).forEach(Windows::show);
    }
}
