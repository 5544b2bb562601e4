package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Result;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.Selection;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Scene;
import org.onebitradar.report.EstimateReport;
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
        List<Binding<Estimator>> estimators = (estimator.name.isEmpty()
                        ? Stream.of("ml", "anm")
                        : Stream.of(estimator.name))
                .map(name -> selection.bind(Estimator.class, name))
                .toList();
        selection.requireAllUsed();
        SceneDescription description = SceneDescription.of(Map.of("snr", snr));
        Scene scene = description.scene(seed);
        Recording recording = new Recording(
                description
                        .capture(scene.illumination(), strategy.configured(), seed, Progress.NONE)
                        .withUnknownNoise(),
                Optional.of(scene.targets()));
        terminal.note("The standard scene at " + snr + " dB: "
                + 2 * scene.radar().rows() * scene.radar().samples() + " bits against " + strategy.name()
                + " thresholds. The number of targets and the noise level are not given.");
        List<Result> results = new ArrayList<>();
        for (Binding<Estimator> binding : estimators) {
            try (ProgressBar bar = new ProgressBar(terminal, binding.name())) {
                results.add(Result.of(binding, recording.capture(), OptionalInt.empty(), bar));
            }
            EstimateFiles.print(EstimateReport.of("demo", recording, results.get(results.size() - 1)), json, terminal);
        }
        EstimateFiles.draw(plot, "The standard scene at " + snr + " dB", recording, results.get(0));
        terminal.note("Wrote " + plot);
        return Terminal.OK;
    }
}
