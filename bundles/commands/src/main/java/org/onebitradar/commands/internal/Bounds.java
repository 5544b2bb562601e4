package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.analysis.Bound;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.MatrixLayout;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Converter;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Scene;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Target;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bound",
        description =
                "Print the Cramer-Rao bounds at a capture's truth, as variances, with the loss against unquantized samples.",
        footer = {"", "Example: onebit bound a.npz --unknown-noise"})
final class Bounds extends Action {
    private static final Map<String, ToDoubleFunction<Bound.Variances>> PARAMETERS = Map.of(
            "nsf",
            Bound.Variances::nsf,
            "ndf",
            Bound.Variances::ndf,
            "magnitude",
            Bound.Variances::magnitude,
            "phase",
            Bound.Variances::phase);
    private static final List<String> ORDER = List.of("nsf", "ndf", "magnitude", "phase");

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Captures with true_nsf, true_ndf, true_amplitude and noise_sigma.")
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
        Recording recording = CaptureFiles.read(file, MatrixLayout.USUAL, remarks);
        terminal.say(file, remarks);
        Capture capture = recording.capture();
        List<Target> truth = recording
                .truth()
                .filter(targets -> !targets.isEmpty())
                .orElseThrow(() -> new InputException(
                        "true_nsf, true_ndf, true_amplitude: missing or empty, and a bound is taken at the truth"));
        Scene scene = new Scene(
                capture.radar(),
                truth,
                capture.noiseSigma()
                        .orElseThrow(() -> new InputException(
                                "noise_sigma: missing, and a bound is taken at the true noise level")));
        Bound reference = CramerRao.unquantized(scene, unknownNoise);
        String kind = "unquantized";
        Bound bound = reference;
        if (approximation != null) {
            kind = Setting.choice("approximation", List.of("uniform", "gaussian"), "")
                    .parse(approximation);
            bound = kind.equals("gaussian")
                    ? CramerRao.gaussianApproximation(
                            scene, Setting.number("kappa", 5, 0, 1e12, "").parse(kappa))
                    : CramerRao.uniformApproximation(scene, range(capture));
            kind += " approximation";
        } else if (!unquantized) {
            bound = CramerRao.of(scene, capture, unknownNoise, List.of());
            kind = kind(capture, bound.lossDb(reference, Bound.Variances::magnitude));
        }
        return json ? Json.of(fields(file, kind, bound, reference)) : text(file, kind, truth, bound, reference);
    }

    private static String kind(Capture capture, double lossDb) {
        if (!(capture instanceof Capture.HighBit high)) {
            return "one-bit";
        }
        // Samples that state no converter may still show one, or rails. Only the loss tells whether the bound saw any.
        if (high.converter().isEmpty() && Math.abs(lossDb) < 1e-9) {
            return "unquantized";
        }
        return high.converter().or(() -> Converter.inferredFrom(high.samples())).isPresent() ? "converter" : "clipped";
    }

    private static SignalRange range(Capture capture) {
        SignalRange range = SignalRange.of(
                capture instanceof Capture.OneBit bits ? bits.thresholds() : ((Capture.HighBit) capture).samples());
        if (range.maxRe() == range.minRe() || range.maxIm() == range.minIm()) {
            throw new InputException("thresholds: they are constant, so they have no range to be uniform on");
        }
        return range;
    }

    private Fields fields(Path file, String kind, Bound bound, Bound reference) {
        Fields fields =
                new Fields().with("file", file.toString()).with("kind", kind).with("unknown_noise", unknownNoise);
        ORDER.forEach(key -> fields.with(
                key, bound.targets().stream().map(parameter(key)::applyAsDouble).toList()));
        if (!bound.delays().isEmpty()) {
            fields.with("delay", bound.delays());
        }
        bound.noiseSigma().ifPresent(variance -> fields.with("sigma", variance));
        return fields.with("loss_db", losses(bound, reference));
    }

    private String text(Path file, String kind, List<Target> truth, Bound bound, Bound reference) {
        List<Fields> rows = IntStream.range(0, truth.size())
                .mapToObj(k -> {
                    Fields row = new Fields()
                            .with("true_nsf", truth.get(k).nsf())
                            .with("true_ndf", truth.get(k).ndf());
                    ORDER.forEach(key -> row.with(
                            key, parameter(key).applyAsDouble(bound.targets().get(k))));
                    return bound.delays().isEmpty()
                            ? row
                            : row.with("true_delay", Delayed.delay(truth, k))
                                    .with("delay", bound.delays().get(k));
                })
                .toList();
        Fields loss = losses(bound, reference);
        return String.format(
                Locale.ROOT,
                "%s: %s bound, %s noise, as variances%n%s%n  loss against unquantized: NSF %.2f dB, NDF %.2f dB%s, magnitude %.2f dB, phase %.2f dB%s",
                Table.printable(file.toString()),
                kind,
                unknownNoise ? "unknown" : "known",
                new Table()
                        .column("true NSF", "true_nsf", "%.4f")
                        .column("true NDF", "true_ndf", "%.4f")
                        .column("true delay", "true_delay", "%.3f")
                        .column("NSF", "nsf", "%.4e")
                        .column("NDF", "ndf", "%.4e")
                        .column("delay", "delay", "%.4e")
                        .column("magnitude", "magnitude", "%.4e")
                        .column("phase", "phase", "%.4e")
                        .of(rows),
                loss.number("nsf"),
                loss.number("ndf"),
                bound.delays().isEmpty() ? "" : String.format(Locale.ROOT, ", delay %.2f dB", loss.number("delay")),
                loss.number("magnitude"),
                loss.number("phase"),
                bound.noiseSigma().isPresent()
                        ? String.format(
                                Locale.ROOT,
                                "%n  sigma: %.4e",
                                bound.noiseSigma().getAsDouble())
                        : "");
    }

    private static Fields losses(Bound bound, Bound reference) {
        Fields losses = new Fields();
        ORDER.forEach(key -> losses.with(key, bound.lossDb(reference, parameter(key))));
        return bound.delays().isEmpty()
                ? losses
                : losses.with("delay", 10 * Math.log10(bound.meanDelay() / reference.meanDelay()));
    }

    private static ToDoubleFunction<Bound.Variances> parameter(String key) {
        return Objects.requireNonNull(PARAMETERS.get(key));
    }
}
