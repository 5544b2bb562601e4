package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.onebitradar.analysis.RangeAngleMap;
import org.onebitradar.analysis.WithoutLeakage;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.charts.HeatChart;
import org.onebitradar.charts.Pictures;
import org.onebitradar.charts.ReachChart;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.Selection;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scenario;
import org.onebitradar.numerics.Cores;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import org.onebitradar.simulate.SceneFiles;
import org.onebitradar.study.Reach;
import org.onebitradar.study.ReachReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Simulate the standard scene, estimate it with ml and with anm, print both beside the truth, and draw a picture. Then a drive from above, by ml and by the classic chain, and how far each receiver sees a pedestrian on it.")
final class Demo extends Action {
    @Option(names = "--snr", paramLabel = "DB", description = "The SNR (default: 20).")
    private String snr = "20";

    @Option(names = "--seed", paramLabel = "S", description = "The seed of every random draw (default: 1).")
    private long seed = 1;

    @Option(names = "--thresholds", paramLabel = "NAME", description = "The threshold strategy (default: uniform).")
    private String thresholds = "";

    @Option(
            names = "--plot",
            paramLabel = "PICTURE",
            description = "The picture (default: onebit-demo.png). The others get -drive and -reach in their names.")
    private Path plot = FileAccess.path("onebit-demo.png");

    @Mixin
    private EstimatorOptions estimator;

    @Mixin
    private SettingOptions settings;

    @Override
    int run(Engine engine, Terminal terminal) {
        Pictures.check(plot);
        Selection selection = engine.select(estimator.with(settings.values()));
        Binding<ThresholdStrategy> strategy = selection.bind(ThresholdStrategy.class, thresholds);
        List<Binding<TargetEstimator>> estimators = (estimator.name.isEmpty()
                        ? Stream.of("ml", "anm")
                        : Stream.of(estimator.name))
                .map(name -> selection.estimator(CodedRadar.class, name))
                .toList();
        selection.requireAllUsed();
        SceneDescription description = SceneDescription.of(Map.of("snr", snr));
        Scenario scene = description.scenario(seed);
        Recorded recording = Recorded.of(
                description
                        .observe(scene, strategy.configured(), seed, seed, Progress.NONE)
                        .withUnknownNoise(),
                Optional.of(scene.scatterers()));
        terminal.note("The standard scene at " + snr + " dB: "
                + 2 * scene.sensor().extent().size() + " bits against " + strategy.name()
                + " thresholds. The number of targets and the noise level are not given.");
        List<Answer> results = new ArrayList<>();
        for (Binding<TargetEstimator> binding : estimators) {
            try (ProgressBar bar = new ProgressBar(terminal, binding.name())) {
                results.add(Answer.of(binding, recording.observation(), OptionalInt.empty(), bar));
            }
            EstimateFiles.print(Report.of("demo", recording, results.get(results.size() - 1)), json, terminal);
        }
        EstimateFiles.draw(plot, "The standard scene at " + snr + " dB", recording, results.get(0));
        terminal.note("Wrote " + plot);
        if (estimator.name.isEmpty()) {
            drive(engine, terminal);
        }
        return Terminal.OK;
    }

    // The classic chain gets the samples at full precision, which is the best that it can do.
    private void drive(Engine engine, Terminal terminal) {
        Selection selection = engine.select(Map.of());
        Map<String, String> keys = new HashMap<>(SceneFiles.drive());
        Binding<ThresholdStrategy> strategy =
                selection.bind(ThresholdStrategy.class, String.valueOf(keys.remove("thresholds")));
        terminal.note(
                "A drive: a road before a 77 GHz radar, for 4 ms. ml gets the counts of one-bit comparators, and the classic chain the samples at full precision.");
        List<Supplier<JFreeChart>> charts = new ArrayList<>();
        for (String name : List.of("ml", "fft")) {
            boolean ours = name.equals("ml");
            keys.put("bits", ours ? "1" : "0");
            Description description = Description.of(keys);
            Scenario scene = description.scenario(seed);
            Observation capture = description
                    .observe(scene, strategy.configured(), seed, seed, Progress.NONE)
                    .withUnknownNoise();
            Report report;
            try (ProgressBar bar = new ProgressBar(terminal, name)) {
                report = Report.of(
                        "drive",
                        Recorded.of(capture, scene),
                        Answer.of(selection.estimator(CodedRadar.class, name), capture, OptionalInt.empty(), bar));
            }
            terminal.out().println(json ? Json.of(report.json()) : report.summary());
            charts.add(() -> HeatChart.fromAbove(
                    (ours ? "ml, one bit: " : "Classic chain, full precision: ") + report.counts(),
                    RangeAngleMap.of(WithoutLeakage.of(capture, report.findings())),
                    report.findings().scatterers(),
                    report.truth()));
        }
        Path above = EstimateFiles.suffixed(plot, "drive");
        Pictures.writeRow(above, () -> charts.stream().map(Supplier::get).toList());
        terminal.note("Wrote " + above);

        keys.remove("bits");
        keys.put("find", "pedestrian");
        ReachReport reach;
        try (ProgressBar bar = new ProgressBar(terminal, "reach")) {
            reach = new Reach(engine, Map.of(), keys, seed).run(Cores.allowed(), bar);
        }
        FindReach.print(reach, json, terminal);
        Path curves = EstimateFiles.suffixed(plot, "reach");
        Pictures.write(curves, () -> ReachChart.of(reach));
        terminal.note("Wrote " + curves);
    }
}
