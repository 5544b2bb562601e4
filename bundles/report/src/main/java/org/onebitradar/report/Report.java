package org.onebitradar.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Solution;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.Provenance;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;

/**
 * The result for one capture or frame, under the keys that JSON, CSV and tables share.
 *
 * @param precision "full", "few-bit" or "one-bit"
 * @param place where a frame stands in its recording
 */
public record Report(
        String file,
        Sensor sensor,
        String precision,
        Optional<List<Scatterer>> truth,
        Answer answer,
        Place place,
        OptionalDouble time) {
    /** At the tolerance of 0.1 that anm begins with, the objective is about 12% over the optimum. The usual one is 0.01. */
    private static final double ROUGH = 0.05;

    /**
     * A frame's number, with how its recording was read.
     *
     * @param notes warnings that hold for the whole recording
     */
    public record Place(int frame, List<String> assumed, List<String> notes) {}

    public static Report of(String file, Recorded recorded, Answer answer) {
        Observation observation = recorded.observation();
        return new Report(
                file,
                observation.sensor(),
                precisionOf(observation),
                recorded.truth(),
                answer,
                new Place(0, List.of(), List.of()),
                observation.time());
    }

    public Report at(Place other) {
        return new Report(file, sensor, precision, truth, answer, other, time);
    }

    public Report withWarnings(List<String> lines) {
        return new Report(file, sensor, precision, truth, answer.withWarnings(lines), place, time);
    }

    public Report madeBy(List<Provenance> more) {
        return new Report(file, sensor, precision, truth, answer.madeBy(more), place, time);
    }

    public static String precisionOf(Observation observation) {
        return observation.readings().oneBit()
                ? "one-bit"
                : observation.readings().converter().isPresent() ? "few-bit" : "full";
    }

    public boolean oneBit() {
        return precision.equals("one-bit");
    }

    /** The precision, for headings and legends. */
    public String label() {
        return oneBit() ? "One bit" : precision.equals("full") ? "Full precision" : "A few bits";
    }

    public Findings findings() {
        return answer.findings();
    }

    public String estimator() {
        return answer.provenance().get(0).name();
    }

    /** One row for each target, strongest first. What the radar cannot tell is NaN. */
    public List<Fields> targets() {
        return findings().scatterers().stream()
                .map(found -> TargetRow.of(sensor, found))
                .toList();
    }

    public Optional<Scorecard> score() {
        return truth.map(targets -> Scorecard.of(targets, findings().scatterers(), sensor));
    }

    public Fields json() {
        boolean frame = sensor instanceof FrameShape;
        Fields fields = new Fields().with("file", file);
        if (frame) {
            fields.with("frame", place.frame).with("precision", precision);
        }
        fields.with("estimator", estimator())
                .with("seconds", answer.seconds())
                .with("complete", findings().complete())
                .with("time_s", time.orElse(Double.NaN))
                .with("noise_sigma", findings().noiseSigma().orElse(Double.NaN))
                .with("loss_db", findings().lossDb().orElse(Double.NaN))
                .with("weakest_magnitude", findings().weakestMagnitude().orElse(Double.NaN))
                .with(
                        "warnings",
                        Stream.concat(place.notes.stream(), findings().warnings().stream())
                                .toList())
                .with("faults", findings().faults().stream().map(Report::fault).toList())
                .with(frame ? Map.of("assumed", place.assumed) : Map.of())
                .with("targets", targets());
        findings()
                .solution()
                .ifPresent(solution -> fields.with(
                        "solver",
                        new Fields()
                                .with(solution.figures())
                                .with("name", answer.nameOf("solver").orElse(""))
                                .with("status", solution.status().label())
                                .with("rough_start", isRoughStart(solution))
                                .with("objective", solution.objective())
                                .with("iterations", solution.iterations())));
        score().ifPresent(score -> fields.with("score", fields(score)));
        return fields.with("services", services(answer.provenance()));
    }

    /** Whether the solver was asked for so little that its X and its objective are not those of the optimum. */
    public static boolean isRoughStart(Solution solution) {
        return solution.status() == Solution.Status.SOLVED
                && solution.figures().getOrDefault("tolerance", 0.0) >= ROUGH;
    }

    /** The quantities in which a sensor's results are scored: physical ones for a frame, and for a capture the paper's. */
    public static List<Quantity> scored(Sensor sensor) {
        return sensor instanceof FrameShape
                ? List.of(Quantity.RANGE, Quantity.VELOCITY, Quantity.AZIMUTH, Quantity.ELEVATION)
                : Stream.of(
                                Quantity.NSF,
                                Quantity.NDF,
                                Quantity.MAGNITUDE,
                                Quantity.PHASE,
                                Quantity.DELAY,
                                Quantity.NEF)
                        .filter(sensor::has)
                        .toList();
    }

    private Fields fields(Scorecard score) {
        Fields fields = new Fields()
                .with("success", score.success())
                .with("detected", score.detected())
                .with("missed", score.missed())
                .with("false_alarms", score.falseAlarms());
        Stream.concat(
                        scored(sensor).stream(),
                        Stream.of(Quantity.RANGE, Quantity.VELOCITY, Quantity.AZIMUTH)
                                .filter(any -> sensor.has(Quantity.RANGE) && sensor.has(Quantity.VELOCITY)))
                .distinct()
                .forEach(quantity -> fields.with(
                        quantity.key() + "_mse",
                        sensor.tells(quantity) ? score.mse(quantity).orElse(Double.NaN) : Double.NaN));
        return sensor instanceof CodedRadar
                ? fields.with("matrix_error", score.matrixError().orElse(Double.NaN))
                : fields;
    }

    private static Fields fault(Fault fault) {
        Fields fields = new Fields().with("kind", fault.kind());
        fault.receiver().ifPresent(receiver -> fields.with("receiver", receiver));
        fault.value().ifPresent(value -> fields.with("value", value));
        fields.with("message", fault.message());
        fault.details().forEach((key, detail) -> fields.with(key, fields.getOrDefault(key, detail)));
        return fields;
    }

    /** What made a simulated capture or frame, for JSON. */
    public static Fields origin(long seed, Description description, Binding<ThresholdStrategy> strategy) {
        return new Fields()
                .with("seed", seed)
                .with(description instanceof FrameDescription ? Map.of("scene", description.texts()) : Map.of())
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
                        .with(part.hash().isEmpty() ? Map.of() : Map.of("hash", part.hash()))
                        .with("settings", part.settings()))
                .toList();
    }

    /** For reading: a headline, the targets beside any truth, and the score. Warnings are left to the host. */
    public String text() {
        return ReportText.of(this);
    }

    /** That without the targets. */
    public String summary() {
        return ReportText.summary(this);
    }

    /** How many true targets were detected, and the false alarms; "" with no truth. */
    public String counts() {
        return score().map(ReportText::counts).orElse("");
    }

    /** Reports of one frame as tables, side by side. */
    public static String text(String title, List<Report> reports) {
        return ReportText.sideBySide(title, reports);
    }
}
