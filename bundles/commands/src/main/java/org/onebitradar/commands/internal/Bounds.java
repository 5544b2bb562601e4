package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.LowerBound;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.MatrixLayout;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.Converter;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.SignalRange;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import org.onebitradar.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bound",
        description =
                "Print the Cramer-Rao bounds at the truth of a capture or a frame, as variances, with the loss against unquantized samples.",
        footer = {"", "Example: onebit bound a.npz --unknown-noise"})
final class Bounds extends Action {
    /** A file's truth may leave out the leakage, and that decides which bits are in doubt. */
    private static final Fault ANY_LEAKAGE =
            new Fault(Fault.LEAKAGE, "", OptionalInt.empty(), OptionalDouble.empty(), Map.of());

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Captures with true_nsf, true_ndf, true_amplitude and noise_sigma, or frames as simulate writes them.")
    private List<Path> files;

    @Option(names = "--unquantized", description = "For converters of unlimited depth on the same antennas and pulses.")
    private boolean unquantized;

    @Option(
            names = "--unknown-noise",
            description = "With the noise level among the unknowns; adds the bound on sigma.")
    private boolean unknownNoise;

    @Option(
            names = "--approximation",
            paramLabel = "KIND",
            description =
                    "The paper's closed form for uniform or for gaussian thresholds, in place of the file's own thresholds.")
    private @Nullable String approximation;

    @Option(
            names = "--kappa",
            paramLabel = "K",
            description = "For the gaussian approximation: the thresholds' variance over sigma^2 (default: 5).")
    private String kappa = "5";

    @Override
    int run(Engine engine, Terminal terminal) {
        if (approximation != null && (unquantized || unknownNoise)) {
            throw new InputException(
                    "--approximation: it is for one bit and known noise, so it goes with neither --unquantized nor --unknown-noise");
        }
        return Batch.run(
                files, 1, terminal, (index, progress) -> report(files.get(index), terminal), terminal.out()::println);
    }

    private String report(Path file, Terminal terminal) {
        Remarks remarks = new Remarks();
        boolean frame = FrameFiles.isFrame(file);
        Recorded recording =
                frame ? FrameFiles.load(file, remarks) : CaptureFiles.load(file, MatrixLayout.USUAL, remarks);
        terminal.say(file, remarks);
        Observation capture = recording.observation();
        List<Scatterer> truth = recording
                .truth()
                .filter(targets -> targets.stream().anyMatch(target -> !frame || target.magnitude() > 0))
                .orElseThrow(() -> new InputException((frame ? "true_range_m" : "true_nsf, true_ndf")
                        + ", true_amplitude: missing or empty, and a bound is taken at the truth"));
        Scenario scene = Scenario.of(
                        capture.sensor(),
                        truth,
                        capture.noiseSigma()
                                .orElseThrow(() -> new InputException(
                                        "noise_sigma: missing, and a bound is taken at the true noise level")))
                .with(recording.background());
        LowerBound reference = CramerRao.unquantized(scene, unknownNoise);
        String kind = "unquantized";
        LowerBound bound = reference;
        if (approximation != null && frame) {
            throw new InputException("--approximation: the closed forms are for a coded radar, and this is a frame");
        } else if (approximation != null) {
            kind = Setting.choice("approximation", List.of("uniform", "gaussian"), "")
                    .parse(approximation);
            bound = kind.equals("gaussian")
                    ? CramerRao.gaussianApproximation(
                            scene, Setting.number("kappa", 5, 0, 1e12, "").parse(kappa))
                    : CramerRao.uniformApproximation(scene, range(capture));
            kind += " approximation";
        } else if (!unquantized) {
            bound = CramerRao.of(
                    scene,
                    capture,
                    unknownNoise,
                    frame || !scene.background().leakage().isEmpty() ? List.of() : List.of(ANY_LEAKAGE));
            kind = kind(capture, bound.lossDb(reference, frame ? Quantity.RANGE : Quantity.MAGNITUDE));
        }
        List<Quantity> quantities = Report.scored(scene.sensor()).stream()
                .filter(each -> !frame || scene.sensor().tells(each))
                .toList();
        return json
                ? Json.of(fields(file, kind, quantities, bound, reference))
                : text(file, kind, scene.sensor(), quantities, bound, reference);
    }

    private static String kind(Observation capture, double lossDb) {
        Readings readings = capture.readings();
        if (readings.areSigns()) {
            return "one-bit";
        }
        // Samples that state no converter may still show one, or rails. Only the loss tells whether the bound saw any.
        if (readings.converter().isEmpty() && Math.abs(lossDb) < 1e-9) {
            return "unquantized";
        }
        return readings.converter()
                        .or(() -> Converter.inferredFrom(readings.toMatrix(readings.size())))
                        .isPresent()
                ? "converter"
                : "clipped";
    }

    private static SignalRange range(Observation capture) {
        SignalRange range = capture.readings().areSigns()
                ? capture.thresholds().orElseThrow().range()
                : capture.readings().range();
        if (range.maxRe() == range.minRe() || range.maxIm() == range.minIm()) {
            throw new InputException("thresholds: they are constant, so they have no range to be uniform on");
        }
        return range;
    }

    private Fields fields(Path file, String kind, List<Quantity> quantities, LowerBound bound, LowerBound reference) {
        Fields fields =
                new Fields().with("file", file.toString()).with("kind", kind).with("unknown_noise", unknownNoise);
        Fields losses = new Fields();
        for (Quantity quantity : quantities) {
            fields.with(quantity.key(), bound.variances(quantity));
            losses.with(quantity.key(), bound.lossDb(reference, quantity));
        }
        bound.noiseSigma().ifPresent(variance -> fields.with("sigma", variance));
        return fields.with("loss_db", losses);
    }

    private String text(
            Path file, String kind, Sensor sensor, List<Quantity> quantities, LowerBound bound, LowerBound reference) {
        List<Quantity> shown = quantities.stream()
                .sorted(Comparator.comparingInt(Quantity.PARAMETERS::indexOf))
                .toList();
        List<Fields> rows = new ArrayList<>();
        for (Scatterer target : bound.scatterers()) {
            Fields row = new Fields();
            shown.forEach(each -> row.with("true_" + each.key(), sensor.value(each, target))
                    .with(each.key(), Math.pow(sensor.error(each, target), 2)));
            rows.add(row);
        }
        Table table = new Table();
        shown.stream()
                .filter(each -> Quantity.COORDINATES.contains(each.parameter()))
                .forEachOrdered(each -> table.column(
                        "true " + heading(each), "true_" + each.key(), each == Quantity.DELAY ? "%.3f" : "%.4f"));
        shown.forEach(each -> table.column(heading(each), each.key(), "%.4e"));
        return String.format(
                Locale.ROOT,
                "%s: %s bound, %s noise, as variances%n%s%n  loss against unquantized: %s%s",
                Table.printable(file.toString()),
                kind,
                unknownNoise ? "unknown" : "known",
                table.of(rows),
                shown.stream()
                        .map(each ->
                                String.format(Locale.ROOT, "%s %.2f dB", heading(each), bound.lossDb(reference, each)))
                        .collect(Collectors.joining(", ")),
                bound.noiseSigma().isPresent()
                        ? String.format(
                                Locale.ROOT,
                                "%n  sigma: %.4e",
                                bound.noiseSigma().getAsDouble())
                        : "");
    }

    private static String heading(Quantity quantity) {
        return quantity.key().matches("n.f") ? quantity.key().toUpperCase(Locale.ROOT) : quantity.key();
    }
}
