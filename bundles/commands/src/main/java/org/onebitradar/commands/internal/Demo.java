package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.onebitradar.analysis.DelayDopplerMap;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.charts.HeatChart;
import org.onebitradar.charts.Pictures;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.SceneFile;
import org.onebitradar.engine.Selection;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scenario;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Simulate the standard scene, estimate it with ml and with anm, print both beside the truth, and draw a picture. Then the same for a street, with ml and the classic chain.")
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
            description = "The picture (default: onebit-demo.png). That of the street gets -street in its name.")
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
            street(engine.select(Map.of()), terminal);
        }
        return Terminal.OK;
    }

    private void street(Selection selection, Terminal terminal) {
        Map<String, String> keys = new HashMap<>(SceneFile.street());
        Binding<ThresholdStrategy> strategy =
                selection.bind(ThresholdStrategy.class, String.valueOf(keys.remove("thresholds")));
        SceneDescription description = SceneDescription.of(keys);
        Scenario scene = description.scenario(seed);
        Observation capture = description
                .observe(scene, strategy.configured(), seed, seed, Progress.NONE)
                .withUnknownNoise();
        Recorded recording = Recorded.of(capture, Optional.of(scene.scatterers()));
        terminal.note("A street: " + scene.scatterers().size() + " targets and leakage before a PMCW radar, in "
                + 2 * scene.sensor().extent().size() + " bits against " + strategy.name() + " thresholds.");
        List<Report> reports = new ArrayList<>();
        for (String name : List.of("ml", "fft")) {
            try (ProgressBar bar = new ProgressBar(terminal, name)) {
                reports.add(Report.of(
                        "street",
                        recording,
                        Answer.of(selection.estimator(CodedRadar.class, name), capture, OptionalInt.empty(), bar)));
            }
            Report report = reports.get(reports.size() - 1);
            terminal.out().println(json ? Json.of(report.json()) : report.summary());
        }
        Path picture = EstimateFiles.suffixed(plot, "street");
        Pictures.writeRow(picture, () -> {
            DelayDopplerMap map = DelayDopplerMap.of(capture);
            return reports.stream()
                    .map(report -> HeatChart.delayDoppler(
                            (report.estimator().equals("ml") ? "ml: " : "The classic chain: ") + report.counts(),
                            map,
                            report.findings().scatterers(),
                            recording.truth()))
                    .toList();
        });
        terminal.note("Wrote " + picture);
    }
}
