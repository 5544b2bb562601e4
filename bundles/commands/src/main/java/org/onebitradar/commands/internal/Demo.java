package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.Selection;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scenario;
import org.onebitradar.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Simulate the standard scene, estimate it with ml and with anm, print both beside the truth, and draw a picture.")
final class Demo extends Action {
    @Option(names = "--snr", paramLabel = "DB", description = "The SNR (default: 20).")
    private String snr = "20";

    @Option(names = "--seed", paramLabel = "S", description = "The seed of every random draw (default: 1).")
    private long seed = 1;

    @Option(names = "--thresholds", paramLabel = "NAME", description = "The threshold strategy (default: uniform).")
    private String thresholds = "";

    @Option(names = "--plot", paramLabel = "PNG", description = "The picture (default: onebit-demo.png).")
    private Path plot = FileAccess.path("onebit-demo.png");

    @Mixin
    private EstimatorOptions estimator;

    @Mixin
    private SettingOptions settings;

    @Override
    int run(Engine engine, Terminal terminal) {
        FileAccess.extension(plot, "png");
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
        return Terminal.OK;
    }
}
