package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.onebitradar.analysis.AngleDopplerMap;
import org.onebitradar.analysis.DelayDopplerMap;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Progress;
import org.onebitradar.charts.HeatChart;
import org.onebitradar.charts.Png;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Result;
import org.onebitradar.engine.Selection;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Target;
import org.onebitradar.report.EstimateReport;
import org.onebitradar.report.Json;
import org.onebitradar.report.ResultTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Find the targets in captures or snapshot matrices, and their number unless it is given.",
        footer = {"", "Example: onebit estimate a.npz --estimator anm --set refine=false --plot a.png"})
final class EstimateFiles extends Action {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Captures (.npz, .mat) or snapshot matrices (.npy, .mat, .csv).")
    private List<Path> files;

    @Mixin
    private EstimatorOptions estimator;

    @Mixin
    private SettingOptions settings;

    @Option(names = "--targets", paramLabel = "K", description = "Report exactly this many targets.")
    private @Nullable Integer targets;

    @Option(names = "--unknown-noise", description = "Estimate the noise level even if the file gives it.")
    private boolean unknownNoise;

    @Mixin
    private MatrixOptions matrix = new MatrixOptions();

    @Option(
            names = "--plot",
            paramLabel = "PNG",
            description = "Draw the angle-Doppler picture. With several files, the names get -1, -2 and so on.")
    private @Nullable Path plot;

    @Option(names = "--out", paramLabel = "FILE", description = "Also write the targets of all files as .csv or .mat.")
    private @Nullable Path out;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Files to work on at once (default: one for each core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    private record Answer(EstimateReport report, List<String> notes) {}

    @Override
    int run(Engine engine, Terminal terminal) {
        if (plot != null) {
            FileAccess.extension(plot, "png");
            FileAccess.requireWritable(plot);
        }
        Selection selection = engine.select(estimator.with(settings.values()));
        Binding<Estimator> binding = selection.bind(Estimator.class, estimator.name);
        selection.requireAllUsed();
        Optional<ResultTable> table = Optional.ofNullable(out)
                .map(file -> new ResultTable(file, files, List.of("nsf", "ndf", "magnitude", "phase", "angle_deg")));
        int status =
                Batch.run(files, threads, terminal, (index, progress) -> estimate(binding, index, progress), answer -> {
                    EstimateReport report = answer.report();
                    answer.notes().forEach(note -> terminal.note(report.file() + ": " + note));
                    print(report, json, terminal);
                    table.ifPresent(rows -> rows.add(report.file(), report.targets()));
                });
        table.ifPresent(ResultTable::write);
        return status;
    }

    static void print(EstimateReport report, boolean json, Terminal terminal) {
        terminal.out().println(json ? Json.of(report.json()) : report.text());
        terminal.warn(report.file(), report.result().estimate().warnings());
    }

    private Answer estimate(Binding<Estimator> binding, int index, Progress progress) {
        Path file = files.get(index);
        Remarks remarks = new Remarks();
        Recording recording = CaptureFiles.read(file, matrix.layout(), remarks);
        Capture capture = unknownNoise ? recording.capture().withUnknownNoise() : recording.capture();
        Result result = Result.of(
                        binding, capture, targets == null ? OptionalInt.empty() : OptionalInt.of(targets), progress)
                .withWarnings(remarks.warnings());
        if (plot != null) {
            Path picture = files.size() == 1
                    ? plot
                    : Path.of(plot.toString().replaceFirst("(?i)\\.png$", "-" + (index + 1) + "$0"));
            draw(picture, String.valueOf(file.getFileName()), recording, result);
        }
        return new Answer(EstimateReport.of(file.toString(), recording, result), remarks.notes());
    }

    static void draw(Path picture, String name, Recording recording, Result result) {
        Capture capture = recording.capture();
        List<Target> targets = result.estimate().targets();
        Png.writeRow(picture, () -> {
            JFreeChart angles = HeatChart.angleDoppler(
                    name + " (" + result.provenance().get(0).name() + ")",
                    AngleDopplerMap.of(capture),
                    targets,
                    recording.truth());
            return capture.radar().window().hasRange()
                    ? List.of(angles, HeatChart.delayDoppler(DelayDopplerMap.of(capture), targets, recording.truth()))
                    : List.of(angles);
        });
    }
}
