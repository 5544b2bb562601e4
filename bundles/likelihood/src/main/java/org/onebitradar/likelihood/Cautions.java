package org.onebitradar.likelihood;

import java.util.List;

/** Warnings about bits that cannot tell what the user may expect of them. */
final class Cautions {
    private Cautions() {}

    static List<String> of(Likelihood likelihood, Fit fit, boolean noiseKnown, Covariance covariance) {
        Observations data = likelihood.data();
        if (!data.oneBit()) {
            return List.of();
        }
        if (data.rms() == 0) {
            return noiseKnown
                    ? List.of()
                    : List.of(
                            "The thresholds are all zero, so amplitudes cannot be known: magnitudes are in units of the noise level. Only a capture with noise_sigma has them in the signal's units.");
        }
        int crossings = data.crossings();
        if (crossings < Math.max(1, 1e-3 * data.count())) {
            return List.of("The thresholds "
                    + (crossings == 0
                            ? "never cross the signal"
                            : "cross the signal in only " + crossings + " of " + data.count() + " bits")
                    + ", so the bits tell next to nothing. Match the thresholds to the signal's range.");
        }
        double relativeError = Math.sqrt(covariance.noiseSigma()) * fit.precision();
        if (fit.precision() * data.rms() < 0.1 && !(relativeError < 0.2) && !noiseKnown) {
            return List.of(
                    crossings > 0.6 * data.count()
                            ? "Most bits are +1 just where the threshold is high, so the signs look inverted: they must be those of sample - threshold."
                            : "The thresholds are too near zero to fix the scale, so the amplitudes and the noise level cannot be trusted. Their ratio can.");
        }
        if (!noiseKnown && likelihood.signErrors(fit) < 3) {
            return List.of(
                    "The targets explain nearly every bit, so the noise level is only an upper limit and the standard errors err on the large side.");
        }
        return List.of();
    }
}
