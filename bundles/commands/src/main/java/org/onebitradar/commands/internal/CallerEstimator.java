package org.onebitradar.commands.internal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.formats.Workspace;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;
import org.onebitradar.report.Fields;

/** A function of the caller's that is given a capture's arrays, without its truth, and returns the targets. */
record CallerEstimator(String name, Caller caller) implements TargetEstimator {
    /** An answer has a row for each target: these, and then their standard errors. NaN is for what it leaves out. */
    private static final List<Quantity> COLUMNS =
            List.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY, Quantity.NEF, Quantity.MAGNITUDE, Quantity.PHASE);

    @Override
    public Set<Class<? extends Sensor>> sensors() {
        return Set.of(CodedRadar.class);
    }

    @Override
    public Findings estimate(Observation observation, OptionalInt targets, Settings settings, Progress progress) {
        Workspace memory = new Workspace(Path.of(""));
        Path file = memory.resolve("capture.npz");
        memory.hold("capture.npz", new byte[0]);
        byte[] capture = memory.run(() -> {
            CaptureFiles.save(file, Recorded.of(Convert.plain(observation), Optional.empty()), "");
            return memory.held(file).orElseThrow();
        });
        Fields question = new Fields().with("name", name);
        targets.ifPresent(count -> question.with("targets", count));
        ByteBuffer answer = caller.ask("estimate", question, Map.of("capture", capture));
        List<Scatterer> found = new ArrayList<>();
        while (answer.hasRemaining()) {
            found.add(target(stated(answer), stated(answer)));
        }
        return Findings.of(found);
    }

    private static Map<Quantity, Double> stated(ByteBuffer answer) {
        Map<Quantity, Double> row = new HashMap<>();
        COLUMNS.forEach(quantity -> row.put(quantity, answer.getDouble()));
        row.values().removeIf(value -> value.isNaN());
        return row;
    }

    private static Scatterer target(Map<Quantity, Double> values, Map<Quantity, Double> errors) {
        Scatterer target = Scatterer.of(
                0,
                0,
                Complex.polar(values.getOrDefault(Quantity.MAGNITUDE, 1.0), values.getOrDefault(Quantity.PHASE, 0.0)));
        for (Quantity quantity : COLUMNS) {
            Double value = values.get(quantity);
            if (Quantity.COORDINATES.contains(quantity)) {
                target = value == null ? target : target.with(quantity, value);
            } else if (value == null) {
                target = target.without(quantity);
            }
        }
        return errors.isEmpty() ? target : target.withCovariance(Covariance.ofErrors(errors));
    }
}
