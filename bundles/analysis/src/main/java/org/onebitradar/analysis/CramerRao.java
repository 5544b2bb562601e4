package org.onebitradar.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.echo.coded.ConverterInference;
import org.onebitradar.echo.coded.model.Ambiguity;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.echo.fmcw.FrameKind;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Probit;
import org.onebitradar.numerics.Vectors;
import org.onebitradar.numerics.Weights;

/**
 * The bounds of a scene. Each method throws {@link InputException}, with the cause, if the Fisher matrix is singular.
 *
 * <p> A part of a sample carries the information {@code (2/sigma^2) * weight}: 1 unquantized, {@link #weight} for a bit.
 */
public final class CramerRao {
    /** Those of a frame. The Fisher matrix is dense, so its cost grows with the cube of this. */
    static final int MOST_POINTS = 256;

    private CramerRao() {}

    /** With converters of unlimited depth, on the same antennas and pulses. */
    public static LowerBound unquantized(Scenario scene, boolean unknownNoise) {
        return bound(scene, truth(scene, exact(scene)), unknownNoise);
    }

    /** With one bit against the given thresholds. */
    public static LowerBound oneBit(Scenario scene, Thresholds thresholds, boolean unknownNoise) {
        return of(
                scene,
                Observation.of(scene.sensor(), Readings.ofSigns(scene.sensor(), part -> true), thresholds),
                unknownNoise,
                List.of());
    }

    /**
     * With the front end that made a capture: its comparators, its converter, or the rails at which its samples are clipped.
     *
     * @param faults the true ones. Flips take their value, offsets their details {@code re} and {@code im}, and a stuck
     *     receiver is left out. Offsets are unknowns, and with a fault of the kind {@code gains} so are the antennas' gains. With one of the kind {@code leakage}, any that the capture shows is fitted, and its amplitudes are unknowns */
    public static LowerBound of(Scenario scene, Observation capture, boolean unknownNoise, List<Fault> faults) {
        Observation stated = stated(scene, capture);
        Receiver receiver = Receiver.of(besideClutter(scene, stated));
        if (unknownNoise
                && receiver.oneBit()
                && (stated.readings().areSigns()
                                ? stated.thresholds().orElseThrow().rms()
                                : receiver.rms())
                        == 0) {
            throw singular(
                    "the thresholds are all zero, so only amplitude/sigma can be known when the noise level is unknown");
        }
        Fit fit = truth(scene, receiver);
        Offsets offsets = Offsets.none(receiver.receivers());
        for (Fault fault : faults) {
            if (fault.kind().equals(Fault.OFFSET)) {
                offsets = offsets.with(
                        fault.receiver().orElseThrow(),
                        new Complex(detail(fault, "re"), detail(fault, "im")).times(fit.precision()));
                fit = fit.with(offsets);
            }
            fit = with(fit, fault);
        }
        return bound(scene, fit, unknownNoise);
    }

    static Observation stated(Scenario scene, Observation capture) {
        Observation seen = capture.with(scene.sensor());
        return scene.sensor() instanceof CodedRadar
                ? ConverterInference.inferred(seen, Progress.NONE).orElse(seen)
                : seen;
    }

    // Clutter is taken as known, which is the same as thresholds that are lower by it.
    static Observation besideClutter(Scenario scene, Observation capture) {
        if (scene.background().clutter().isEmpty()
                || capture.readings().converter().isEmpty()) {
            return capture;
        }
        CodedRadar radar = radar(scene);
        ComplexMatrix lowered = capture.thresholds()
                .orElse(Thresholds.constant(radar.extent(), Complex.ZERO))
                .toMatrix(radar.samples())
                .times(-1);
        return Observation.of(
                radar,
                capture.readings(),
                Thresholds.of(
                        radar.extent(),
                        scene.background()
                                .withLeakage(List.of())
                                .addedTo(lowered, radar)
                                .times(-1)
                                .entries()));
    }

    private static Fit with(Fit fit, Fault fault) {
        Operator model = fit.model();
        Receiver receiver = fit.receiver();
        return switch (fault.kind()) {
            case Fault.FLIPS -> fit.with(receiver.withRandom(fault.value().orElse(0) * (receiver.oneBit() ? 2 : 1)));
            case Fault.GAINS -> fit.with(model.calibrating());
            case Fault.LEAKAGE -> model instanceof RadarModel ? CodedKind.withLeakage(fit) : fit;

            case Fault.STUCK -> {
                Map<Integer, Double> branches = new HashMap<>(receiver.leftOut());
                IntStream.range(0, 2)
                        .forEach(part -> branches.put(2 * fault.receiver().orElseThrow() + part, 0.0));
                yield fit.with(receiver.withLeftOut(branches));
            }
            default -> fit;
        };
    }

    private static double detail(Fault fault, String key) {
        return fault.details().get(key) instanceof Number number ? number.doubleValue() : 0;
    }

    /** The paper's approximation for thresholds drawn uniformly from a range: {@code (2/pi) exp(-x^2)}, averaged, as the weight. */
    public static LowerBound uniformApproximation(Scenario scene, SignalRange range) {
        double sigma = sigma(scene) * Math.sqrt(scene.sensor().repeats());
        double[][] weights = Vectors.split(radar(scene).echo(scene.scatterers()));
        for (int row = 0; row < weights.length; row++) {
            double low = row % 2 == 0 ? range.minRe() : range.minIm();
            double high = row % 2 == 0 ? range.maxRe() : range.maxIm();
            double[] echo = weights[row];
            for (int l = 0; l < echo.length; l++) {
                double inside =
                        Math.exp(Probit.log((echo[l] - low) / sigma)) - Math.exp(Probit.log((echo[l] - high) / sigma));
                echo[l] = 2 * sigma / (Math.sqrt(Math.PI) * (high - low)) * inside;
            }
        }
        return weighted(scene, weights);
    }

    /** The same for thresholds that are Gaussian about the echo, with variance {@code kappa * sigma^2} in each part. */
    public static LowerBound gaussianApproximation(Scenario scene, double kappa) {
        double[][] weights = new double[2 * radar(scene).rows()][radar(scene).samples()];
        for (double[] row : weights) {
            Arrays.fill(row, 2 / (Math.PI * Math.sqrt(2 * kappa + 1)));
        }
        return weighted(scene, weights);
    }

    /** The share of the information that a bit keeps, at {@code x = (echo - threshold)/sigma}. At most 2/pi, or -1.96 dB. */
    public static double weight(double x) {
        return Probit.weight(x);
    }

    private static LowerBound weighted(Scenario scene, double[][] weights) {
        Fit fit = truth(scene, exact(scene));
        IntStream.range(0, weights.length)
                .filter(row -> !fit.receiver().inUse(row))
                .forEach(row -> Arrays.fill(weights[row], 0));
        float[][] rows = Floats.of(weights, 2);

        return bound(
                scene,
                fit,
                fit.model()
                        .curvature(
                                fit.atoms(),
                                new Weights(rows, rows, 2 * Vectors.sum(weights), 0),
                                Weights.Detail.BOUND),
                false);
    }

    static Receiver exact(Scenario scene) {
        return Receiver.ofSamples(
                scene.sensor(), Thresholds.constant(scene.sensor().extent(), Complex.ZERO));
    }

    static Fit truth(Scenario scene, Receiver receiver) {
        if (!(scene.noiseSigma() > 0)) {
            throw new InputException("noise_sigma: a bound needs noise, but the level is " + scene.noiseSigma());
        }
        for (Quantity coordinate : List.of(Quantity.DELAY, Quantity.NEF)) {
            if (scene.sensor() instanceof CodedRadar
                    && scene.sensor().has(coordinate)
                    && !scene.scatterers().stream().allMatch(each -> each.has(coordinate))) {
                throw new InputException("true_" + coordinate.key() + ": missing, and a bound is taken at the truth");
            }
        }
        Operator model = operator(scene);
        return new Fit(model, receiver, model.atoms(scene.scatterers(), sigma(scene)), 1 / sigma(scene));
    }

    private static Operator operator(Scenario scene) {
        double fastest = scene.scatterers().stream()
                .mapToDouble(each -> Math.abs(each.ndf()))
                .max()
                .orElse(0);
        if (scene.sensor() instanceof FrameShape shape) {

            return FrameKind.operator(shape, fastest);
        }
        RadarModel model = new RadarModel(radar(scene), fastest);
        return model.with(model.leakage().of(scene.background().leakage(), sigma(scene)));
    }

    static double sigma(Scenario scene) {
        return scene.noiseSigma()
                / Math.sqrt(scene.sensor().repeats() * (scene.sensor().real() ? 0.5 : 1));
    }

    private static LowerBound bound(Scenario scene, Fit fit, boolean unknownNoise) {
        if (scene.sensor() instanceof FrameShape && scene.scatterers().size() > MOST_POINTS) {
            throw new InputException("a bound takes at most " + MOST_POINTS + " points");
        }
        return bound(scene, fit, Fisher.expected(fit, Weights.Detail.BOUND), unknownNoise);
    }

    private static LowerBound bound(Scenario scene, Fit fit, Curvature information, boolean unknownNoise) {
        InverseFisher covariance = new InverseFisher(fit, information, unknownNoise);
        List<Scatterer> targets = IntStream.range(0, scene.scatterers().size())
                .mapToObj(k -> scene.scatterers().get(k).withCovariance(covariance.covariance(k, 1)))
                .toList();
        if (!Double.isFinite(covariance.noiseSigma())
                || !targets.stream()
                        .allMatch(each -> each.covariance().parameters().stream()
                                .allMatch(known -> Double.isFinite(each.error(known))
                                        || ((known == Quantity.NEF || scene.sensor() instanceof FrameShape)
                                                && !scene.sensor().tells(known))))) {
            throw singular(cause(scene, fit.receiver().coarseness() > 0));
        }
        return new LowerBound(
                scene.sensor(),
                targets,
                unknownNoise
                        ? OptionalDouble.of(
                                covariance.noiseSigma() * Math.pow(fit.model().noiseUnit(), 2))
                        : OptionalDouble.empty());
    }

    private static String cause(Scenario scene, boolean quantized) {
        List<Scatterer> targets = scene.scatterers();
        Sensor radar = scene.sensor();
        for (int k = 0; k < targets.size(); k++) {
            if (targets.get(k).magnitude() == 0) {
                return "target " + (k + 1) + " has zero amplitude";
            }
            for (int other = 0; other < k; other++) {
                if (areTogether(targets.get(k), targets.get(other), radar)) {
                    return "targets " + (other + 1) + " and " + (k + 1)
                            + " are at the same place, or too close to tell apart";
                }
            }
        }
        if (quantized) {
            // Throws with its own cause if quantization is not to blame.
            unquantized(scene, false);
            return "too few thresholds come within a few sigma of the echo, so nearly every bit is certain";
        }
        return (radar instanceof CodedRadar coded ? Ambiguity.of(coded) : Optional.<String>empty())
                .orElse("the antennas, pulses and waveforms in use are too few for " + targets.size() + " targets");
    }

    private static InputException singular(String cause) {
        return new InputException("the Fisher matrix is singular: " + cause);
    }

    private static boolean areTogether(Scatterer one, Scatterer other, Sensor radar) {
        return Quantity.COORDINATES.stream()
                .allMatch(axis ->
                        Math.abs(radar.difference(axis, one.get(axis), other.get(axis))) < 0.02 * radar.bin(axis));
    }

    private static CodedRadar radar(Scenario scene) {
        if (scene.sensor() instanceof CodedRadar radar) {
            return radar;
        }
        throw new InputException(
                "approximation: the paper's closed forms are for a coded radar, and this is an FMCW frame");
    }

    /** @deprecated use {@link #unquantized(Scenario, boolean)} */
    @Deprecated
    public static Bound unquantized(Scene scene, boolean unknownNoise) {
        return Bound.of(unquantized(Legacy.scenario(scene), unknownNoise));
    }

    /** @deprecated use {@link #oneBit(Scenario, Thresholds, boolean)} */
    @Deprecated
    public static Bound oneBit(Scene scene, ComplexMatrix thresholds, boolean unknownNoise) {
        return of(
                scene,
                new Capture.OneBit(
                        scene.radar(), Quantizer.signs(thresholds, thresholds), thresholds, OptionalDouble.empty()),
                unknownNoise,
                List.of());
    }

    /** @deprecated use {@link #of(Scenario, Observation, boolean, List)} */
    @Deprecated
    public static Bound of(Scene scene, Capture capture, boolean unknownNoise, List<Fault> faults) {
        return Bound.of(of(Legacy.scenario(scene), Legacy.observation(capture), unknownNoise, faults));
    }

    /** @deprecated use {@link #uniformApproximation(Scenario, SignalRange)} */
    @Deprecated
    public static Bound uniformApproximation(Scene scene, SignalRange range) {
        return Bound.of(uniformApproximation(Legacy.scenario(scene), range));
    }

    /** @deprecated use {@link #gaussianApproximation(Scenario, double)} */
    @Deprecated
    public static Bound gaussianApproximation(Scene scene, double kappa) {
        return Bound.of(gaussianApproximation(Legacy.scenario(scene), kappa));
    }
}
