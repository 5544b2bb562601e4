package org.onebitradar.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onebitradar.analysis.ThresholdDesign;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;

/** A design of thresholds for a scene, under the keys that its file, JSON and tables share. */
public record DesignReport(ThresholdDesign design, String goal, int draws, long seed, List<String> warnings) {
    public static final Setting<String> GOAL = Setting.choice(
            "for",
            ThresholdDesign.GOALS,
            "What the thresholds should be best for: all parameters, the frequencies alone, or the detection of weak targets.");
    public static final Setting<OptionalInt> DRAWS = Setting.automaticInteger(
            "draws",
            1,
            10_000,
            "How many random versions of the scene to average over; auto is 2 to 32, fewer for a large radar.");

    /** Over the peak, so many bits put the levels about two rms apart. */
    private static final int COARSE = 2;

    /** Designs it. */
    public static DesignReport of(
            SceneDescription scene, String goal, OptionalInt draws, long seed, Progress progress) {
        if (!scene.oneBit()) {
            throw new InputException(
                    "bits: a design is for comparators, and this receiver has " + scene.bits() + " bits");
        }
        int count = draws.orElseGet(() -> ThresholdDesign.usualDraws(scene.scenario(seed)));
        List<Scenario> scenes = IntStream.range(0, count)
                .mapToObj(i -> scene.scenario(Seeds.derive(seed, "draw " + i)))
                .toList();
        ThresholdDesign design = ThresholdDesign.of(scenes, scene.hardware(), goal, seed, progress);
        return new DesignReport(design, goal, count, seed, warnings(design, scene.hardware()));
    }

    public Fields json() {
        return new Fields()
                .with("goal", goal)
                .with("levels", design.levels())
                .with("shares", design.shares())
                .with("loss_db", design.lossDb())
                .with("floor_db", design.floorDb())
                .with("uniform_loss_db", design.uniformDb())
                .with("zero_loss_db", design.zeroDb())
                .with("draws", draws)
                .with("seed", seed)
                .with("warnings", warnings);
    }

    public List<Fields> rows() {
        return IntStream.range(0, design.levels().size())
                .mapToObj(j -> new Fields()
                        .with("level", design.levels().get(j))
                        .with("share", design.shares().get(j)))
                .toList();
    }

    private static List<String> warnings(ThresholdDesign design, ThresholdHardware dac) {
        List<String> warnings = new ArrayList<>();
        if (dac.span().isEmpty() && dac.bits() > 0 && dac.bits() <= COARSE) {
            warnings.add(
                    "This DAC spreads its few levels over the signal's peak. Try threshold-span, from 0.6 for one bit to 1.5 for two.");
        }
        if (design.levels().stream().allMatch(level -> level == 0)) {
            warnings.add("Zero thresholds tell amplitudes only in units of the noise level.");
        }
        return List.copyOf(warnings);
    }

    /** The losses in one line. */
    public String losses() {
        return String.format(
                Locale.ROOT,
                "Loss %.2f dB, floor %.2f; uniform %.2f, zero %s",
                design.lossDb(),
                design.floorDb(),
                design.uniformDb(),
                Double.isFinite(design.zeroDb())
                        ? String.format(Locale.ROOT, "%.2f", design.zeroDb())
                        : "tells no amplitudes");
    }

    public String text() {
        return String.format(
                Locale.ROOT,
                "The best shares for %s, over %d draws. Levels are in rms of one part of the signal.%n%s%n%s.%nLosses are against unquantized samples, with the noise level unknown. No shares lose less than the floor.",
                goal.equals(ThresholdDesign.ALL) ? "all parameters" : goal,
                draws,
                new Table()
                        .column("level", "level", "%.3f")
                        .column("share", "share", "%.3f")
                        .of(rows()),
                losses());
    }

    public void save(Path file) {
        FileAccess.writeText(file, Json.of(json()) + "\n");
    }
}
