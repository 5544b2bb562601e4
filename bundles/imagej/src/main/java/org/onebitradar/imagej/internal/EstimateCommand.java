package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Setting;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;

/** Estimates, and shows the targets on the map and in the Results table. */
record EstimateCommand(Engine engine) {
    void run(Questions questions) {
        Optional<Shown> front = Shown.inFront();
        Optional<String> foreign = Optional.ofNullable(WindowManager.getCurrentImage())
                .filter(image -> front.isEmpty())
                .map(image -> "The image in front, " + image.getTitle() + ", holds no capture");
        Answers answers = questions.ask(
                foreign.map(text -> text + ", so choose a file.")
                        .orElseGet(() -> "With no file, it uses "
                                + front.map(shown -> "the image in front, " + shown.name() + ".")
                                        .orElse("the standard scene, simulated at 20 dB.")),
                Field.withMatrix(
                        Field.file("capture", "A capture or a snapshot matrix."),
                        Field.service(
                                engine,
                                Kind.ESTIMATOR,
                                "estimator",
                                engine.defaultEstimator(CodedRadar.class),
                                "Its settings come next."),
                        Field.of(Setting.text("targets", "auto", "How many to report, or auto to find out.")),
                        Field.of(Setting.flag(
                                "unknown-noise", false, "Estimate the noise level even if the file gives it.")),
                        Field.of(Setting.flag("append", false, "Add to the Results table in place of replacing it."))));
        if (answers.spacing().isPresent() && answers.path("capture").isEmpty()) {
            throw new InputException("spacing: it is for a snapshot matrix in a file, and capture names none");
        }
        // Binding finds a mistyped key, which may be why the capture is missing.
        Binding<TargetEstimator> estimator = questions.bind(TargetEstimator.class, answers, "estimator");
        if (foreign.isPresent() && answers.path("capture").isEmpty()) {
            throw new InputException("capture: missing. " + foreign.get()
                    + "; choose a file, or bring a map of Simulate Capture or Open Capture to the front");
        }
        Shown shown = answers.path("capture")
                .map(file -> new Shown(
                        String.valueOf(file.getFileName()),
                        Menu.reading(file, remarks -> CaptureFiles.load(file, answers.layout(), remarks))))
                .or(() -> front)
                .orElseGet(this::standard);

        Observation capture = shown.recording().observation();
        Answer result = Answer.of(
                estimator,
                answers.flag("unknown-noise") ? capture.withUnknownNoise() : capture,
                answers.count("targets"),
                Menu.PROGRESS);
        Report report = Report.of(shown.name(), shown.recording(), result);
        List<ImagePlus> maps = CaptureImages.maps(shown, shown.name() + " " + estimator.name(), result.findings());
        maps.forEach(map -> map.setProperty("Info", report.text() + "\n\n" + Json.of(report.json())));
        Menu.warn(shown.name(), result.findings().warnings());
        String faults =
                result.findings().faults().stream().map(Fault::kind).distinct().collect(Collectors.joining(" "));
        Tables.results(
                report.targets().stream()
                        .map(row -> row.with("file", shown.name()).with("faults", faults.isEmpty() ? "none" : faults))
                        .toList(),
                answers.flag("append"));
        maps.forEach(Windows::show);
    }

    private Shown standard() {
        SceneDescription description = SceneDescription.of(Map.of());
        Configured<ThresholdStrategy> strategy =
                engine.select(Map.of()).bind(ThresholdStrategy.class, "").configured();
        return new Shown("Standard scene", description.simulate(description.scenario(1), strategy, 1, Menu.PROGRESS));
    }
}
