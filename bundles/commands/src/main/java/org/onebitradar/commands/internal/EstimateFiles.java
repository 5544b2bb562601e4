package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.charts.CaptureChart;
import org.onebitradar.charts.FmcwChart;
import org.onebitradar.charts.Pictures;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Selection;
import org.onebitradar.fmcw.FmcwJob;
import org.onebitradar.fmcw.FmcwMap;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import org.onebitradar.report.ResultTable;
import org.onebitradar.report.TargetRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Find the targets in captures, frames or snapshot matrices, and their number unless it is given.",
        footer = {"", "Example: onebit estimate a.npz --estimator anm --set refine=false --plot a.png"})
final class EstimateFiles extends Action {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Captures or frames (.npz, .mat), or snapshot matrices (.npy, .mat, .csv).")
    private List<Path> files;

    @Mixin
    private EstimatorOptions estimator;

    @Mixin
    private SettingOptions settings;

    @Option(
            names = "--targets",
            paramLabel = "K",
            description = "Report exactly this many targets; of a frame, at most this many.")
    private @Nullable Integer targets;

    @Option(names = "--unknown-noise", description = "Estimate the noise level even if the file gives it.")
    private boolean unknownNoise;

    @Option(
            names = "--moving-only",
            description = "Allow for any clutter that stands still, and report only what moves.")
    private boolean movingOnly;

    @Option(
            names = "--angles-only",
            description =
                    "Give one target for each direction, for sources whose amplitudes change at random, as MUSIC takes them.")
    private boolean anglesOnly;

    @Mixin
    private MatrixOptions matrix = new MatrixOptions();

    @Option(
            names = "--plot",
            paramLabel = "PICTURE",
            description =
                    "Draw the estimates over the capture's maps, as PNG or SVG. With several files, the names get -1, -2 and so on.")
    private @Nullable Path plot;

    @Option(names = "--out", paramLabel = "FILE", description = "Also write the targets of all files as .csv or .mat.")
    private @Nullable Path out;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use, on several files or on a large one (default: one for each core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    private record Done(Report report, List<String> notes) {}

    @Override
    int run(Engine engine, Terminal terminal) {
        if (plot != null) {
            Pictures.check(plot);
            FileAccess.requireWritable(plot);
        }
        Map<String, String> values = estimator.with(settings.values());
        if (movingOnly) {
            values.put("moving-only", "true");
        }
        if (anglesOnly) {
            values.put("angles-only", "true");
        }
        Optional<Binding<TargetEstimator>> ofCaptures = bind(engine, values);
        Optional<ResultTable> table = Optional.ofNullable(out)
                .map(file -> new ResultTable(
                        file,
                        files,
                        allFrames() ? TargetRow.FRAME_KEYS : List.of("nsf", "ndf", "magnitude", "phase", "angle_deg")));
        try {
            return Batch.run(
                    files,
                    threads,
                    terminal,
                    (index, progress) -> ofCaptures
                            .flatMap(binding -> estimateCapture(binding, index, progress))
                            .orElseGet(() -> estimateFrame(engine, values, index, progress)),
                    answer -> {
                        Report report = answer.report();
                        answer.notes().forEach(note -> terminal.note(report.file() + ": " + note));
                        print(report, json, terminal);
                        table.ifPresent(rows -> rows.add(report.file(), report.targets()));
                    });
        } finally { // Also after Ctrl-C.
            table.ifPresent(ResultTable::write);
        }
    }

    // It reads the file again, so it is asked only where a capture would not do.
    private boolean isFrame(Path file) {
        try {
            return matrix.isUsual() && FrameFiles.isFrame(file);
        } catch (InputException unreadable) {
            return false;
        }
    }

    private boolean allFrames() {
        return files.stream().allMatch(this::isFrame);
    }

    /** The estimator of captures; empty if there is none such, and none is needed. */
    private Optional<Binding<TargetEstimator>> bind(Engine engine, Map<String, String> values) {
        try {
            Selection selection = engine.select(values);
            Binding<TargetEstimator> binding = selection.estimator(CodedRadar.class, estimator.name);
            selection.requireAllUsed();
            return Optional.of(binding);
        } catch (InputException e) {
            if (allFrames()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    static void print(Report report, boolean json, Terminal terminal) {
        terminal.out().println(json ? Json.of(report.json()) : report.text());
        terminal.warn(report.file(), report.findings().warnings());
    }

    /** Empty if the file holds a frame. */
    private Optional<Done> estimateCapture(Binding<TargetEstimator> binding, int index, Progress progress) {
        Path file = files.get(index);
        Remarks remarks = new Remarks();
        Recorded recording;
        try {
            recording = CaptureFiles.load(file, matrix.layout(), remarks);
        } catch (InputException e) {
            if (isFrame(file)) {
                return Optional.empty();
            }
            throw e;
        }
        Observation capture = unknownNoise ? recording.observation().withUnknownNoise() : recording.observation();
        Answer result = Answer.of(binding, capture, count(), progress).withWarnings(remarks.warnings());
        picture(index).ifPresent(picture -> draw(picture, String.valueOf(file.getFileName()), recording, result));
        return Optional.of(new Done(Report.of(file.toString(), recording, result), remarks.notes()));
    }

    private Done estimateFrame(Engine engine, Map<String, String> values, int index, Progress progress) {
        Path file = files.get(index);
        if (count().orElse(1) < 1) {
            throw new InputException("--targets: " + targets + " is not 1 or more");
        }
        // The setup hands this one on to the estimator.
        Map<String, String> others = new HashMap<>(values);
        FmcwSetup setup = new FmcwSetup(
                file, Map.of("moving-only", Objects.requireNonNullElse(others.remove("moving-only"), "false")));
        FmcwJob job = FmcwJob.of(engine, setup, estimator.name, "", others, 1, count());
        FmcwRecording recording = FrameFiles.open(file, setup);
        Observation frame = recording.frame(0);
        Report report = job.run(recording, frame, 0, false, progress);
        picture(index)
                .ifPresent(picture -> Pictures.writeRow(
                        picture,
                        () -> FmcwChart.of(
                                String.valueOf(file.getFileName()), new FmcwMap(setup, frame), List.of(report))));
        return new Done(
                report,
                recording.warnings().stream().map(line -> "warning: " + line).toList());
    }

    private OptionalInt count() {
        return targets == null ? OptionalInt.empty() : OptionalInt.of(targets);
    }

    private Optional<Path> picture(int index) {
        return Optional.ofNullable(plot)
                .map(path -> files.size() == 1 ? path : suffixed(path, Integer.toString(index + 1)));
    }

    static Path suffixed(Path picture, String suffix) {
        return Path.of(picture.toString().replaceFirst("(?i)\\.(png|svg)$", "-" + suffix + "$0"));
    }

    static void draw(Path picture, String name, Recorded recording, Answer result) {
        Pictures.writeRow(
                picture,
                () -> CaptureChart.of(
                        name + " (" + result.provenance().get(0).name() + ")", recording, result.findings()));
    }
}
