package org.onebitradar.commands.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.charts.Pictures;
import org.onebitradar.charts.ReachChart;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.report.Csv;
import org.onebitradar.report.Json;
import org.onebitradar.simulate.SceneFiles;
import org.onebitradar.study.Reach;
import org.onebitradar.study.ReachReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reach",
        description =
                "Tell how far each receiver sees one object in a world in metres: the chance against the range, the range at 90%%, the loss and the data rate.",
        footer = {
            "",
            "Example: onebit reach --scene drive --find pedestrian --receivers '12 | 4 | 1 two-level | 1 servo'"
        })
final class FindReach extends Action {
    @Option(names = "--scene", paramLabel = "FILE", description = "A scene file, or drive.")
    private @Nullable Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A folder for reach.csv, reach.json, and the chart as PNG and SVG.")
    private @Nullable Path out;

    @Option(
            names = "--plot",
            paramLabel = "PICTURE",
            description = "The chart (default: onebit-reach.png; none with --out or --json).")
    private @Nullable Path plot;

    @Option(names = "--threads", paramLabel = "N", description = "Trials to run at once (default: one for each core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private SceneOptions scene = new SceneOptions();

    @Mixin
    private SettingOptions settings;

    private final KeyFlags own = new KeyFlags();

    @Override
    void declare(CommandLine.Model.CommandSpec spec) {
        own.declare(spec, Reach.KEYS);
        scene.declare(spec, SceneFiles.KEYS);
    }

    @Override
    int run(Engine engine, Terminal terminal) {
        Optional<Path> picture = Optional.ofNullable(plot)
                .or(() -> json || out != null ? Optional.empty() : Optional.of(FileAccess.path("onebit-reach.png")));
        picture.ifPresent(Pictures::check);
        picture.ifPresent(FileAccess::requireWritable);
        scene.load(file, terminal);
        Map<String, String> values = scene.settings("", settings.values());
        values.putAll(scene.values());
        Reach reach = new Reach(engine, own.values(), values, scene.seed());
        Optional<Path> folder = Optional.ofNullable(out);
        folder.ifPresent(path -> FileAccess.read(path, () -> Files.createDirectories(path)));
        ReachReport report;
        try (ProgressBar bar = new ProgressBar(terminal, "reach")) {
            report = reach.run(threads, bar);
        }
        print(report, json, terminal);
        folder.ifPresent(path -> {
            FileAccess.writeText(path.resolve("reach.json"), lines(report) + "\n");
            FileAccess.writeText(path.resolve("reach.csv"), Csv.of(report.table()));
            Stream.of("reach.png", "reach.svg")
                    .forEach(name -> Pictures.write(path.resolve(name), () -> ReachChart.of(report)));
        });
        picture.ifPresent(path -> Pictures.write(path, () -> ReachChart.of(report)));
        Stream.concat(folder.stream(), picture.stream()).forEach(path -> terminal.note("Wrote " + path));
        return report.rows().stream().anyMatch(row -> row.reason().isEmpty()) ? Terminal.OK : Terminal.FAILURE;
    }

    static void print(ReachReport report, boolean json, Terminal terminal) {
        terminal.out().println(json ? lines(report) : report.text());
        terminal.warn("reach", report.warnings());
    }

    private static String lines(ReachReport report) {
        return report.json().stream().map(Json::of).collect(Collectors.joining("\n"));
    }
}
