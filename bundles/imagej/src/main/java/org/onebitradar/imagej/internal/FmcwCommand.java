package org.onebitradar.imagej.internal;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Engine;
import org.onebitradar.fmcw.FmcwEstimate;
import org.onebitradar.fmcw.FmcwFrame;
import org.onebitradar.fmcw.FmcwMap;
import org.onebitradar.fmcw.FmcwRecording;
import org.onebitradar.fmcw.FmcwSetup;
import org.onebitradar.fmcw.FmcwTarget;

/** Opens a frame as a stack over range, with its targets. */
final class FmcwCommand {
    private static final double SHOWN_DB = 40;

    private FmcwCommand() {}

    static void run(Engine engine, Questions questions) {
        Answers answers = questions.ask(
                "Each slice is one range bin, with NSF across and velocity down.",
                Stream.concat(
                                Stream.of(
                                        Field.file("recording", "A DCA1000 .bin, or a cube in a .npy or .mat."),
                                        Field.file("config", "A TI .cfg, or a properties file."),
                                        Field.of(Setting.text(
                                                "variable", "", "Optional: the cube, in a file with several arrays.")),
                                        Field.of(Setting.integer("frame", 0, 0, Integer.MAX_VALUE, "From 0.")),
                                        Field.of(Setting.choice(
                                                "estimate",
                                                List.of("full", "one-bit", "both", "none"),
                                                "The precision to find targets at.")),
                                        Field.SEED),
                                Field.of(FmcwSetup.KEYS).stream())
                        .toList());
        questions.requireNoMore();
        Path file = answers.required("recording");
        String name = String.valueOf(file.getFileName());
        String wanted = Setting.choice("estimate", List.of("full", "one-bit", "both", "none"), "")
                .parse(answers.text("estimate"));
        int index = answers.count("frame").orElse(0);
        FmcwRecording recording = new FmcwRecording(
                file,
                answers.optional("variable"),
                new FmcwSetup(answers.required("config"), answers.changed(FmcwSetup.KEYS)),
                OptionalInt.of(index));
        Menu.warn(name, recording.notes());

        FmcwFrame frame = recording.frame(index);
        List<FmcwEstimate> estimates = new ArrayList<>();
        if (wanted.matches("full|both")) {
            estimates.add(frame.estimate(OptionalInt.empty(), Menu.PROGRESS));
        }
        if (wanted.matches("one-bit|both")) {
            estimates.add(frame.estimateFromBits(
                    engine.select(Map.of())
                            .bind(ThresholdStrategy.class, "uniform")
                            .configured(),
                    answers.seed(),
                    OptionalInt.empty(),
                    Menu.PROGRESS));
        }
        Menu.warn(
                name,
                estimates.stream()
                        .flatMap(estimate -> estimate.warnings().stream())
                        .distinct()
                        .toList());
        ImagePlus image = stack(name + " frame " + index, frame.map(), estimates);
        if (!estimates.isEmpty()) {
            Tables.results(
                    estimates.stream()
                            .flatMap(estimate ->
                                    estimate.rows().stream().map(row -> row.with("precision", estimate.precision())))
                            .toList(),
                    false);
        }
        Windows.show(image);
    }

    private static ImagePlus stack(String title, FmcwMap map, List<FmcwEstimate> estimates) {
        ImageStack stack = new ImageStack(map.columns(), map.rows());
        for (int bin = 0; bin < map.bins(); bin++) {
            Menu.PROGRESS.step((double) bin / map.bins());
            stack.addSlice(String.format(Locale.ROOT, "%.3f m", map.range(bin)), map.slice(bin));
        }
        ImagePlus image = new ImagePlus(WindowManager.makeUniqueName(title), stack);
        ToIntFunction<FmcwTarget> slice = target -> 1 + Math.floorMod(map.bin(target.range()), map.bins());
        estimates.stream()
                .flatMap(estimate -> estimate.targets().stream())
                .findFirst()
                .ifPresent(strongest -> image.setSlice(slice.applyAsInt(strongest)));
        Maps.calibrate(image, map.velocity(1) - map.velocity(0), "m/s", SHOWN_DB);
        Calibration axes = image.getCalibration();
        axes.pixelDepth = map.range(1) - map.range(0);
        axes.zOrigin = -map.range(0) / axes.pixelDepth;
        axes.setZUnit("m");
        estimates.forEach(estimate -> estimate.targets()
                .forEach(target -> Maps.mark(
                        image,
                        estimate.precision(),
                        !estimate.oneBit(),
                        target.nsf(),
                        target.velocity(),
                        slice.applyAsInt(target))));
        return image;
    }
}
