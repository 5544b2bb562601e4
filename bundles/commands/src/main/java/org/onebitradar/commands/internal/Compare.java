package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.charts.Pictures;
import org.onebitradar.charts.StudyChart;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Table;
import org.onebitradar.simulate.SceneFiles;
import org.onebitradar.study.Comparison;
import org.onebitradar.study.Figure;
import org.onebitradar.study.Plan;
import org.onebitradar.study.Summary;
import org.onebitradar.study.Workers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description =
                "Compare the installed threshold strategies on a scene, by their loss in dB against the unquantized bound. --snr may list several values (default: 0,20,40).",
        footer = {"", "Example: onebit compare --plugins plugins --snr 10,30 --plot loss.png"})
final class Compare extends Action {
    @Option(
            names = "--thresholds",
            split = ",",
            paramLabel = "NAME",
            description = "The strategies (default: all that need no file, and none for a converter).")
    private List<String> strategies = new ArrayList<>();

    @Option(names = "--scene", paramLabel = "FILE", description = "A scene file, or street or drive.")
    private @Nullable Path file;

    @Option(names = "--trials", paramLabel = "N", description = "The trials at each SNR (default: 10).")
    private int trials = Comparison.TRIALS;

    @Option(names = "--plot", paramLabel = "PICTURE", description = "The chart (default: onebit-compare.png).")
    private Path plot = FileAccess.path("onebit-compare.png");

    @Option(names = "--threads", paramLabel = "N", description = "Trials to run at once (default: one for each core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private SceneOptions scene = new SceneOptions();

    @Mixin
    private SettingOptions settings;

    @Override
    void declare(CommandLine.Model.CommandSpec spec) {
        scene.declare(spec, SceneFiles.KEYS);
    }

    @Override
    int run(Engine engine, Terminal terminal) {
        Pictures.check(plot);
        FileAccess.requireWritable(plot);
        scene.load(file, terminal);
        Map<String, String> values = scene.settings("", settings.values());
        values.putAll(scene.values());
        Plan plan = Comparison.plan(engine, strategies, values, scene.seed(), trials);
        Table table = new Table()
                .column("thresholds", "thresholds", "%s")
                .column("SNR", "snr", "%.1f")
                .column("loss", "loss_db", "%.2f")
                .column("in NSF", "nsf_loss_db", "%.2f")
                .column("in NDF", "ndf_loss_db", "%.2f")
                .column("bits", "bits", "%.0f")
                .column("stored share", "stored_share", "%.4f")
                .column("seconds", "capture_seconds", "%.3f");
        // Rows come one by one, so the columns take their widths from this.
        Fields widest = new Fields()
                .with(
                        "thresholds",
                        "x"
                                .repeat(plan.study().radars().stream()
                                        .mapToInt(radar -> radar.name().length())
                                        .max()
                                        .orElse(0)))
                .with("bits", 1e8);
        Stream.of("snr", "loss_db", "nsf_loss_db", "ndf_loss_db", "stored_share", "capture_seconds")
                .forEach(key -> widest.with(key, -10.0));
        Workers.COUNT.parse(Integer.toString(threads));
        if (!json) {
            terminal.out()
                    .println("Loss in dB against the unquantized bound, over " + trials + " trials."
                            + (values.getOrDefault("bits", "1").equals("1")
                                    ? " One bit cannot lose under 1.96 dB."
                                    : ""));
            terminal.out().println(table.of(List.of(widest)).lines().toList().get(0));
        }
        Summary summary;
        try (ProgressBar bar = new ProgressBar(terminal, "comparing")) {
            summary = Comparison.run(
                    plan,
                    threads,
                    row -> {
                        bar.close();
                        terminal.out()
                                .println(
                                        json
                                                ? Json.of(row)
                                                : table.of(List.of(widest, row))
                                                        .lines()
                                                        .toList()
                                                        .get(2));
                        terminal.out().flush();
                    },
                    bar);
        }
        terminal.warn("compare", Comparison.warnings(summary, Comparison.rows(summary)));
        for (Figure figure : Figure.of(summary)) {
            Pictures.write(plot, () -> StudyChart.bars(figure));
            terminal.note("Wrote " + plot);
        }
        return summary.hasResults() ? Terminal.OK : Terminal.FAILURE;
    }
}
