package org.onebitradar.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.Ambiguity;
import org.onebitradar.likelihood.Atom;
import org.onebitradar.likelihood.Covariance;
import org.onebitradar.likelihood.Likelihood;
import org.onebitradar.likelihood.Observations;
import org.onebitradar.likelihood.RadarModel;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Target;
import org.onebitradar.numerics.Probit;
import org.onebitradar.numerics.Vectors;

/**
 * The bounds of a scene. Each method throws {@link InputException}, with the cause, if the Fisher matrix is singular.
 *
 * <p>A part of a sample carries the information {@code (2/sigma^2) * weight}: 1 unquantized, {@link #weight} for a bit.
 */
public final class CramerRao {
    private CramerRao() {}

    /** With converters of unlimited depth, on the same antennas and pulses. */
    public static Bound unquantized(Scene scene, boolean unknownNoise) {
        Likelihood likelihood = likelihood(
                scene,
                Observations.ofSamples(
                        ComplexMatrix.zeros(scene.radar().rows(), scene.radar().samples())));
        return bound(scene, likelihood, likelihood.information(atoms(scene), 1 / scene.noiseSigma()), unknownNoise);
    }

    /** With one bit against the given thresholds, P*R x L. */
    public static Bound oneBit(Scene scene, ComplexMatrix thresholds, boolean unknownNoise) {
        if (unknownNoise && thresholds.norm() == 0) {
            throw singular(
                    "the thresholds are all zero, so only amplitude/sigma can be known when the noise level is unknown");
        }
        Capture bits = new Capture.OneBit(
                scene.radar(), Quantizer.signs(thresholds, thresholds), thresholds, OptionalDouble.empty());
        Likelihood likelihood = likelihood(scene, Observations.of(bits));
        return bound(scene, likelihood, likelihood.information(atoms(scene), 1 / scene.noiseSigma()), unknownNoise);
    }

    /** The paper's approximation for thresholds drawn uniformly from a range: {@code (2/pi) exp(-x^2)}, averaged, as the weight. */
    public static Bound uniformApproximation(Scene scene, SignalRange range) {
        double sigma = scene.noiseSigma();
        double[][] weights = Vectors.split(scene.radar().echo(scene.targets()));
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
    public static Bound gaussianApproximation(Scene scene, double kappa) {
        double[][] weights = new double[2 * scene.radar().rows()][scene.radar().samples()];
        for (double[] row : weights) {
            Arrays.fill(row, 2 / (Math.PI * Math.sqrt(2 * kappa + 1)));
        }
        return weighted(scene, weights);
    }

    /** The share of the information that a bit keeps, at {@code x = (echo - threshold)/sigma}. At most 2/pi, or -1.96 dB. */
    public static double weight(double x) {
        return Probit.weight(x);
    }

    private static Bound weighted(Scene scene, double[][] weights) {
        Likelihood likelihood = likelihood(scene, Observations.ofSamples(ComplexMatrix.zeros(1, 1)));
        for (double[] row : weights) {
            Arrays.setAll(row, l -> 2 * row[l]);
        }
        double[][] gram = likelihood.model().gram(atoms(scene), weights);
        return bound(scene, likelihood, Arrays.copyOf(gram, gram.length + 1), false);
    }

    private static Likelihood likelihood(Scene scene, Observations data) {
        if (!(scene.noiseSigma() > 0)) {
            throw new InputException("noise_sigma: a bound needs noise, but the level is " + scene.noiseSigma());
        }
        return new Likelihood(new RadarModel(scene.radar()), data);
    }

    private static List<Atom> atoms(Scene scene) {
        RadarModel model = new RadarModel(scene.radar());
        return scene.targets().stream()
                .map(target -> model.atom(target, scene.noiseSigma()))
                .toList();
    }

    private static Bound bound(Scene scene, Likelihood likelihood, double[][] information, boolean unknownNoise) {
        Covariance covariance =
                new Covariance(likelihood.model(), information, atoms(scene), 1 / scene.noiseSigma(), unknownNoise);
        List<Bound.Variances> targets = IntStream.range(0, scene.targets().size())
                .mapToObj(k -> new Bound.Variances(
                        covariance.frequency(k, 0),
                        covariance.frequency(k, 1),
                        covariance.magnitude(k),
                        covariance.phase(k)))
                .toList();
        if (!Double.isFinite(covariance.noiseSigma())
                || targets.stream().anyMatch(v -> !Double.isFinite(v.nsf() + v.ndf() + v.magnitude() + v.phase()))) {
            throw singular(cause(scene, likelihood.data().oneBit()));
        }
        return new Bound(targets, unknownNoise ? OptionalDouble.of(covariance.noiseSigma()) : OptionalDouble.empty());
    }

    private static String cause(Scene scene, boolean oneBit) {
        List<Target> targets = scene.targets();
        Schedule schedule = scene.radar().schedule();
        for (int k = 0; k < targets.size(); k++) {
            if (targets.get(k).magnitude() == 0) {
                return "target " + (k + 1) + " has zero amplitude";
            }
            for (int other = 0; other < k; other++) {
                if (Math.hypot(
                                Target.wrap(targets.get(k).nsf()
                                                - targets.get(other).nsf())
                                        * schedule.elements(),
                                Target.wrap(targets.get(k).ndf()
                                                - targets.get(other).ndf())
                                        * schedule.slots())
                        < 0.02) {
                    return "targets " + (other + 1) + " and " + (k + 1)
                            + " are at the same place, or too close to tell apart";
                }
            }
        }
        if (oneBit) {
            // Throws with its own cause if quantization is not to blame.
            unquantized(scene, false);
            return "too few thresholds come within a few sigma of the echo, so nearly every bit is certain";
        }
        return Ambiguity.of(schedule)
                .orElse("the antennas, pulses and waveforms in use are too few for " + targets.size() + " targets");
    }

    private static InputException singular(String cause) {
        return new InputException("the Fisher matrix is singular: " + cause);
    }
}
