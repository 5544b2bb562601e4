package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Settings;
import org.onebitradar.charts.DesignChart;
import org.onebitradar.charts.Pictures;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.report.DesignReport;
import org.onebitradar.report.Json;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "design",
        description =
                "Find how often the thresholds' DAC should play each of its levels in a scene, and the least loss that any such mix can have.",
        footer = {
            "",
            "Example: onebit design --snr 10 --out d.json; onebit simulate --snr 10 --thresholds designed --set file=d.json --out a.npz"
        })
final class Design extends Action {
    @Option(
            names = "--out",
            paramLabel = "JSON",
            description = "The file to write. Use it with --thresholds designed --set file=JSON.")
    private @Nullable Path out;

    @Option(names = "--scene", paramLabel = "FILE", description = "A scene file, or street or drive.")
    private @Nullable Path file;

    @Option(
            names = "--plot",
            paramLabel = "PICTURE",
            description = "The chart (default: onebit-design.png; none with --json).")
    private @Nullable Path plot;

    @Mixin
    private SceneOptions scene = new SceneOptions();

    private final KeyFlags own = new KeyFlags();

    @Override
    void declare(CommandLine.Model.CommandSpec spec) {
        own.declare(spec, List.of(DesignReport.GOAL, DesignReport.DRAWS));
        scene.declare(spec, SceneDescription.KEYS);
    }

    @Override
    int run(Engine engine, Terminal terminal) {
        Optional<Path> picture = Optional.ofNullable(plot)
                .or(() -> json ? Optional.empty() : Optional.of(FileAccess.path("onebit-design.png")));
        picture.ifPresent(Pictures::check);
        Optional.ofNullable(out).ifPresent(path -> FileAccess.extension(path, "json"));
        Stream.concat(picture.stream(), Stream.ofNullable(out)).forEach(FileAccess::requireWritable);
        Settings settings = Settings.of(List.of(DesignReport.GOAL, DesignReport.DRAWS), own.values());
        scene.load(file, terminal);
        long seed = scene.seed();
        DesignReport report;
        try (ProgressBar bar = new ProgressBar(terminal, "designing")) {
            report = scene.blamingFile(() -> DesignReport.of(
                    scene.description(), settings.get(DesignReport.GOAL), settings.get(DesignReport.DRAWS), seed, bar));
        }
        terminal.out().println(json ? Json.of(report.json()) : report.text());
        terminal.warn("design", report.warnings());
        Optional.ofNullable(out).ifPresent(report::save);
        picture.ifPresent(path -> Pictures.write(path, () -> DesignChart.of(report)));
        Stream.concat(Stream.ofNullable(out), picture.stream()).forEach(path -> terminal.note("Wrote " + path));
        return Terminal.OK;
    }
}
