package org.onebitradar.likelihood;

import java.util.Locale;
import java.util.Optional;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.receiver.Receiver;

/** What the data cannot tell, though the user may expect it of them. */
public final class Cautions {
    private Cautions() {}

    /** Bits that do not go with their thresholds. Nothing else can be judged then. */
    public static Optional<Fault> thresholds(Fit fit, boolean noiseKnown, InverseFisher covariance) {
        Receiver data = fit.receiver();
        if (!data.oneBit() || data.rms() == 0) {
            return Optional.empty();
        }
        int crossings = data.crossings();
        if (crossings < Math.max(1, 1e-3 * data.count())) {
            return Optional.of(Cause.THRESHOLDS.fault("The thresholds "
                    + (crossings == 0
                            ? "never cross the signal"
                            : "cross the signal in only " + crossings + " of " + data.count() + " bits")
                    + ", so the bits tell next to nothing. Match the thresholds to the signal's range."));
        }
        double relativeError = Math.sqrt(covariance.noiseSigma()) * fit.precision();
        if ((fit.precision() * data.rms() < 0.1 || fit.model().stillPower() > 0)
                && !(relativeError < 0.2)
                && !noiseKnown) {
            return Optional.of(
                    Cause.THRESHOLDS.fault(
                            crossings > 0.6 * data.count()
                                    ? "Most bits are +1 just where the threshold is high, so the signs look inverted: they must be those of sample - threshold."
                                    : "The thresholds are too near zero to fix the scale, or are not those that the comparators used, so the amplitudes and the noise level cannot be trusted. Their ratio can."));
        }
        return Optional.empty();
    }

    /** Of the signal's and the noise's level. */
    public static Optional<String> levels(Diagnosis diagnosis) {
        Receiver data = diagnosis.settled().fit().receiver();
        if (data.clipped() > 0) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%.2g%% of the samples' parts are clipped. They were taken as lying at or beyond their value.",
                    100 * data.clipped()));
        }
        if (diagnosis.settled().noiseKnown() || data.coarseness() == 0) {
            return Optional.empty();
        }
        if (diagnosis.onlyALimit()) {
            return Optional.of(
                    "The signal so seldom comes near a threshold that the bits leave the noise level open, and magnitudes are only upper limits. State noise_sigma, or use thresholds that follow the signal, such as servo.");
        }
        if (data.rms() == 0) {
            return Optional.of(
                    "The thresholds are all zero, so amplitudes cannot be known: magnitudes are in units of the noise level. Only a capture with noise_sigma has them in the signal's units.");
        }
        return diagnosis.explainsAll()
                ? Optional.of(
                        "The targets explain nearly every bit, so the noise level is only an upper limit and the standard errors err on the large side.")
                : Optional.empty();
    }
}
