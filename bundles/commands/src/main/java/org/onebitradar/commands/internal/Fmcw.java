package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.charts.FmcwChart;
import org.onebitradar.charts.Pictures;
import org.onebitradar.engine.Engine;
import org.onebitradar.fmcw.FmcwJob;
import org.onebitradar.fmcw.FmcwMap;
import org.onebitradar.fmcw.FrameSpan;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Cores;
import org.onebitradar.report.Destination;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import org.onebitradar.report.ResultTable;
import org.onebitradar.report.TargetRow;
import org.onebitradar.report.WarningTally;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fmcw",
        description =
                "Find the points in each frame of a raw FMCW recording, at full precision or from one bit a sample.",
        footer = {"", "Example: onebit fmcw adc_data.bin --config profile.cfg --side-by-side --frames 0-9"})
final class Fmcw extends Action {
    @Parameters(
            paramLabel = "CUBE",
            description = "A DCA1000 .bin, a SigMF recording, or loops x channels x samples in a .npy, .npz or .mat.")
    private Path file;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description =
                    "A TI .cfg, mmWave Studio's .mmwave.json, .lua or LogFile.txt, Infineon's config.json, or a properties file. A simulated frame needs none.")
    private @Nullable Path config;

    @Option(names = "--estimator", paramLabel = "NAME", description = "ml (the default), fft, or a plug-in's.")
    private String estimator = "";

    @Option(names = "--one-bit", description = "Estimate from the signs of the raw samples against thresholds.")
    private boolean oneBit;

    @Option(names = "--side-by-side", description = "Estimate both at full precision and from one bit.")
    private boolean both;

    @Option(names = "--frames", paramLabel = "A-B", description = "One frame or a span, from 0 (default: all).")
    private @Nullable String span;

    @Option(
            names = "--targets",
            paramLabel = "K",
            description = "Report at most the K strongest objects. An object of several close points gets one row.")
    private @Nullable Integer targets;

    @Option(
            names = "--thresholds",
            paramLabel = "NAME",
            description = "For one bit: uniform (the default), zero, or a plug-in's.")
    private String thresholds = "uniform";

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the thresholds (default: 1).")
    private long seed = 1;

    @Option(names = "--variable", paramLabel = "NAME", description = "The cube, in a file with several arrays.")
    private @Nullable String variable;

    @Option(
            names = "--plot",
            paramLabel = "PICTURE",
            description = "The picture of the first frame (default: onebit-fmcw.png; none with --json).")
    private @Nullable Path plot;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Also write the targets as .csv, .mat or .ply. Finished frames are kept if it is stopped.")
    private @Nullable Path out;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use, on several frames or on a large one (default: one for each core).")
    private @Nullable Integer threads;

    @Mixin
    private SnapshotOptions snapshots;

    @Mixin
    private SettingOptions settings;

    private final KeyFlags keys = new KeyFlags();

    private record Done(int frame, List<Report> reports) {
        List<Fields> rows() {
            return reports.stream()
                    .flatMap(report -> report.targets().stream()
                            .map(row -> row.with("frame", frame).with("one_bit", report.oneBit() ? 1 : 0)))
                    .toList();
        }
    }

    @Override
    void declare(CommandLine.Model.CommandSpec spec) {
        keys.declare(spec, FmcwSetup.KEYS);
    }

    @Override
    int run(Engine engine, Terminal terminal) {
        Map<String, String> values = settings.values();
        values.putAll(keys.values());
        Map<String, String> others = new HashMap<>(values);
        values.keySet().retainAll(FmcwSetup.KEYS.stream().map(Setting::key).toList());
        others.keySet().removeAll(values.keySet());
        if (targets != null && targets < 1) {
            throw new InputException("--targets: " + targets + " is not 1 or more");
        }
        if (config == null && !FmcwSetup.comesWith(file)) {
            throw new InputException("--config: missing; " + file + " does not say what radar it is from");
        }
        Path configuration = Objects.requireNonNullElse(config, file);
        FmcwSetup setup = new FmcwSetup(configuration, values);
        FmcwJob job = FmcwJob.of(
                engine,
                setup,
                estimator,
                thresholds,
                others,
                seed,
                targets == null ? OptionalInt.empty() : OptionalInt.of(targets));
        Optional<FrameSpan> asked = Optional.ofNullable(span).map(text -> FrameSpan.parse("--frames", text));
        FmcwRecording recording = new FmcwRecording(
                file,
                Optional.ofNullable(variable),
                setup,
                asked.stream().mapToInt(FrameSpan::first).findFirst());
        FrameSpan frames = FrameSpan.within(asked, recording, file + ": --frames");
        recording.assumptions().forEach(terminal::note);
        terminal.warn(file.toString(), recording.warnings());
        if (snapshots.wanted()) {
            snapshots.save(new FmcwMap(setup, recording.frame(frames.first())), file, json, terminal);
            return Terminal.OK;
        }
        Optional<Path> picture = Optional.ofNullable(plot)
                .or(() -> json ? Optional.empty() : Optional.of(FileAccess.path("onebit-fmcw.png")));
        picture.ifPresent(Pictures::check);
        Optional.ofNullable(plot).ifPresent(path -> Destination.require(path, List.of()));
        Optional<ResultTable> table = Optional.ofNullable(out)
                .map(path -> new ResultTable(
                        path,
                        List.of(file, configuration),
                        Stream.concat(Stream.of("frame", "one_bit"), TargetRow.FRAME_KEYS.stream())
                                .toList()));
        long fitting = Runtime.getRuntime().maxMemory() / (2 * job.memory());
        int cores = threads != null ? threads : Runtime.getRuntime().availableProcessors();
        int atOnce = threads != null ? threads : (int) Math.max(1, Math.min(fitting, cores));
        WarningTally warnings = new WarningTally();
        int status;
        try {
            status = Batch.run(
                    Collections.nCopies(frames.count(), file),
                    atOnce,
                    terminal,
                    (index, progress) -> Cores.limitedTo(
                            cores / Math.min(atOnce, frames.count()),
                            () -> estimate(
                                    recording,
                                    frames.first() + index,
                                    job,
                                    picture.filter(path -> index == 0),
                                    progress)),
                    answer -> {
                        table.ifPresent(rows -> rows.add(file.toString(), answer.rows()));
                        warnings.add(answer.reports());
                        print(answer, terminal);
                        if (table.isEmpty()) {
                            terminal.stopIfUnread();
                        }
                    });
        } finally {
            warnings.lines().forEach(line -> terminal.note("warning: " + file + ", " + line));
            // Also after Ctrl-C.
            table.ifPresent(rows -> terminal.warn(String.valueOf(out), rows.write()));
        }
        picture.filter(path -> status == Terminal.OK).ifPresent(path -> terminal.note("Wrote " + path));
        return status;
    }

    private Done estimate(FmcwRecording recording, int index, FmcwJob job, Optional<Path> picture, Progress progress) {
        Observation frame = recording.frame(index);
        List<Report> reports = new ArrayList<>();
        if (!frame.readings().oneBit() && (both || !oneBit)) {
            reports.add(job.run(recording, frame, index, false, progress.part(0, both ? 0.5 : 1)));
        }
        if (frame.readings().oneBit() || both || oneBit) {
            reports.add(job.run(recording, frame, index, true, progress.part(both ? 0.5 : 0, 1)));
        }
        picture.ifPresent(path -> Pictures.writeRow(
                path,
                () -> FmcwChart.of(file.getFileName() + ", frame " + index, new FmcwMap(job.setup(), frame), reports)));
        return new Done(index, reports);
    }

    private void print(Done answer, Terminal terminal) {
        if (json) {
            answer.reports().forEach(report -> terminal.out().println(Json.of(report.json())));
        } else {
            terminal.out().println(Report.text(file + ", frame " + answer.frame(), answer.reports()));
        }
    }
}
