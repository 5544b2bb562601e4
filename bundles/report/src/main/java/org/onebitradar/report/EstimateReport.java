package org.onebitradar.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.onebitradar.analysis.Score;
import org.onebitradar.api.Detection;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Fault;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Result;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Target;

/** One file's result, under the keys that JSON, CSV and tables share. */
public record EstimateReport(String file, Radar radar, Optional<List<Target>> truth, Result result) {
    public static EstimateReport of(String file, Recording recording, Result result) {
        return new EstimateReport(file, recording.capture().radar(), recording.truth(), result);
    }

    /** One row for each target, strongest first. */
    public List<Fields> targets() {
        Estimate estimate = result.estimate();
        return IntStream.range(0, estimate.detections().size())
                .mapToObj(k -> {
                    Detection detection = estimate.detections().get(k);
                    Target target = detection.target();
                    Fields row = new Fields()
                            .with("nsf", target.nsf())
                            .with("ndf", target.ndf())
                            .with("magnitude", target.magnitude())
                            .with("phase", target.phase())
                            .with("angle_deg", target.angleDegrees());
                    radar.timing().ifPresent(timing -> row.with("velocity_mps", timing.velocity(target.ndf())));
                    if (!estimate.delays().isEmpty()) {
                        row.with("delay", estimate.delays().get(k));
                        radar.window().range(estimate.delays().get(k)).ifPresent(range -> row.with("range_m", range));
                    }
                    detection
                            .errors()
                            .ifPresent(errors -> row.with("nsf_std", errors.nsf())
                                    .with("ndf_std", errors.ndf())
                                    .with("magnitude_std", errors.magnitude())
                                    .with("phase_std", errors.phase()));
                    detection.angleErrorDegrees().ifPresent(error -> row.with("angle_std", error));
                    if (!estimate.delayErrors().isEmpty()) {
                        row.with("delay_std", estimate.delayErrors().get(k));
                        radar.window()
                                .range(estimate.delayErrors().get(k))
                                .ifPresent(error -> row.with("range_std", error));
                    }
                    detection.group().ifPresent(group -> row.with("group", group));
                    return row;
                })
                .toList();
    }

    public Optional<Score> score() {
        return truth.map(targets -> Score.of(targets, result.estimate().targets(), radar));
    }

    public Fields json() {
        Estimate estimate = result.estimate();
        Fields fields = new Fields()
                .with("file", file)
                .with("estimator", result.provenance().get(0).name())
                .with("seconds", result.seconds())
                .with("noise_sigma", estimate.noiseSigma().orElse(Double.NaN))
                .with("warnings", estimate.warnings())
                .with(
                        "faults",
                        estimate.faults().stream().map(EstimateReport::fault).toList())
                .with("targets", targets());
        estimate.solution()
                .ifPresent(solution -> fields.with(
                        "solver",
                        new Fields()
                                .with(solution.figures())
                                .with("name", result.nameOf("solver").orElse(""))
                                .with("status", solution.status().label())
                                .with("objective", solution.objective())
                                .with("iterations", solution.iterations())));
        score().ifPresent(score -> fields.with(
                "score",
                new Fields()
                        .with("success", score.success())
                        .with("detected", score.detected())
                        .with("missed", score.matches().size() - score.detected())
                        .with("false_alarms", score.falseAlarms())
                        .with("nsf_mse", score.mse(Score.Match::nsf).orElse(Double.NaN))
                        .with("ndf_mse", score.mse(Score.Match::ndf).orElse(Double.NaN))
                        .with("magnitude_mse", score.mse(Score.Match::magnitude).orElse(Double.NaN))
                        .with("phase_mse", score.mse(Score.Match::phase).orElse(Double.NaN))
                        .with(
                                radar.window().hasRange()
                                        ? Map.of("delay_mse", score.delayMse().orElse(Double.NaN))
                                        : Map.of())
                        .with("matrix_error", score.matrixError().orElse(Double.NaN))));
        return fields.with("services", services(result.provenance()));
    }

    private static Fields fault(Fault fault) {
        Fields fields = new Fields().with("kind", fault.kind());
        fault.receiver().ifPresent(receiver -> fields.with("receiver", receiver));
        fault.value().ifPresent(value -> fields.with("value", value));
        fields.with("message", fault.message());
        fault.details().forEach((key, detail) -> fields.with(key, fields.getOrDefault(key, detail)));
        return fields;
    }

    /** What made a capture, for JSON. */
    public static Fields origin(long seed, SceneDescription description, Binding<ThresholdStrategy> strategy) {
        return new Fields()
                .with("seed", seed)
                .with("services", services(description.usesThresholds() ? strategy.provenance() : List.of()));
    }

    /** What made a result, for JSON. */
    public static List<Fields> services(List<Provenance> provenance) {
        return provenance.stream()
                .map(part -> new Fields()
                        .with("kind", part.kind())
                        .with("name", part.name())
                        .with("bundle", part.bundle())
                        .with("version", part.version())
                        .with("settings", part.settings()))
                .toList();
    }

    /** For reading: a headline, the targets beside the truth, and the score. Warnings are left to the host. */
    public String text() {
        Estimate estimate = result.estimate();
        List<String> lines = new ArrayList<>();
        int count = estimate.detections().size();
        lines.add(String.format(
                Locale.ROOT,
                "%s: %d target%s by %s in %.2f s%s",
                Table.printable(file),
                count,
                count == 1 ? "" : "s",
                result.provenance().get(0).name(),
                result.seconds(),
                estimate.noiseSigma().isPresent()
                        ? String.format(
                                Locale.ROOT,
                                ", noise sigma %.3g",
                                estimate.noiseSigma().getAsDouble())
                        : ""));
        estimate.solution()
                .ifPresent(solution -> lines.add(String.format(
                        Locale.ROOT,
                        "  solver %s: %s after %d iterations, objective %.6g%s",
                        result.nameOf("solver").orElse(""),
                        solution.status().label(),
                        solution.iterations(),
                        solution.objective(),
                        Optional.ofNullable(solution.figures().get("tolerance"))
                                .map(tolerance -> String.format(Locale.ROOT, " at a tolerance of %.2g", tolerance))
                                .orElse(""))));
        List<Fields> rows = besideTruth();
        if (!rows.isEmpty()) {
            lines.add(new Table()
                    .column("NSF", "nsf", "%.5f")
                    .column("+-", "nsf_std", "%.1e")
                    .column("NDF", "ndf", "%.5f")
                    .column("+-", "ndf_std", "%.1e")
                    .column("delay", "delay", "%.3f")
                    .column("+-", "delay_std", "%.1e")
                    .column("m", "range_m", "%.3f")
                    .column("angle", "angle_deg", "%.2f")
                    .column("+-", "angle_std", "%.2g")
                    .column("m/s", "velocity_mps", "%.3f")
                    .column("magnitude", "magnitude", "%.4g")
                    .column("+-", "magnitude_std", "%.2g")
                    .column("phase", "phase", "%.3f")
                    .column("group", "group", "%d")
                    .column("true NSF", "true_nsf", "%.5f")
                    .column("true NDF", "true_ndf", "%.5f")
                    .column("true delay", "true_delay", "%.3f")
                    .column("true mag.", "true_magnitude", "%.4g")
                    .of(rows));
        }
        score().ifPresent(score -> lines.add(String.format(
                        Locale.ROOT,
                        "  score: %d of %d detected, %d false alarm%s",
                        score.detected(),
                        score.matches().size(),
                        score.falseAlarms(),
                        score.falseAlarms() == 1 ? "" : "s")
                + (score.detected() == 0
                        ? ""
                        : String.format(
                                        Locale.ROOT,
                                        ", MSE %.2e in NSF and %.2e in NDF",
                                        score.mse(Score.Match::nsf).orElseThrow(),
                                        score.mse(Score.Match::ndf).orElseThrow())
                                + optional(", %.2e in delay", score.delayMse())
                                + optional(", matrix error %.3g", score.matrixError()))));
        return String.join(System.lineSeparator(), lines);
    }

    // A missed target gets a row of its own.
    private List<Fields> besideTruth() {
        List<Fields> rows = new ArrayList<>(targets());
        score().ifPresent(score -> {
            for (int k = 0; k < score.matches().size(); k++) {
                Target target = truth.orElseThrow().get(k);
                if (score.matches().get(k).isEmpty()) {
                    rows.add(new Fields());
                }
                rows.get(score.matches().get(k).map(Score.Match::estimate).orElse(rows.size() - 1))
                        .with("true_nsf", target.nsf())
                        .with("true_ndf", target.ndf())
                        .with("true_magnitude", target.magnitude())
                        .with(
                                Delayed.delays(truth.get()).isEmpty()
                                        ? Map.of()
                                        : Map.of("true_delay", Delayed.delay(truth.get(), k)));
            }
        });
        return rows;
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not a dependency
    private static String optional(String format, OptionalDouble value) {
        return value.isPresent() ? String.format(Locale.ROOT, format, value.getAsDouble()) : "";
    }
}
