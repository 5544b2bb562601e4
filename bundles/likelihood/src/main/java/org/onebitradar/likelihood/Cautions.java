package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onebitradar.api.Fault;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.Probit;

/** What the data cannot tell, though the user may expect it of them. */
public final class Cautions {
    /** An atom that paid its price by less than this may well be noise. */
    private static final double MARGINAL = 3;

    /** End-fire is this many standard errors away, or the side is in doubt. */
    private static final double END_FIRE = 4;

    /** The found targets' chances to have been missed may add up to this. */
    private static final double LIKELY_MISSED = 0.25;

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
        if ((fit.precision() * data.rms() < 0.1
                        || fit.model().allowances().findAny().isPresent())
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
    public static Optional<String> levels(Fit fit, boolean noiseKnown, boolean explainsAll) {
        Receiver data = fit.receiver();
        if (data.clipped() > 0) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%.2g%% of the samples' parts are clipped. They were taken as lying at or beyond their value.",
                    100 * data.clipped()));
        }
        if (noiseKnown || data.coarseness() == 0) {
            return Optional.empty();
        }
        if (data.rms() == 0) {
            return Optional.of(
                    "The thresholds are all zero, so amplitudes cannot be known: magnitudes are in units of the noise level. Only a capture with noise_sigma has them in the signal's units.");
        }
        return explainsAll
                ? Optional.of(
                        "The targets explain nearly every bit, so the noise level is only an upper limit and the standard errors err on the large side.")
                : Optional.empty();
    }

    /** Of a radar's single targets. */
    static List<String> targets(
            Fit fit, InverseFisher covariance, double threshold, List<Double> floors, double measurements) {
        RadarModel model = fit.coded();
        List<String> warnings = new ArrayList<>();
        Aperture across = model.axes().get(Cells.ACROSS);
        double missed = 0;
        for (int k = 0; k < fit.atoms().size(); k++) {
            Atom atom = fit.atoms().get(k);
            double dispersion = floors.get(k);
            double atomPrice = threshold * dispersion;
            double error = Math.sqrt(dispersion * covariance.frequency(k, Cells.ACROSS));
            if (across.periodic()
                    && across.size() > 1
                    && 0.5 - Math.abs(Cycles.wrap(atom.frequency(Cells.ACROSS))) < END_FIRE * error
                    && Double.isFinite(error)) {
                warnings.add(name(model, atom)
                        + " is at end-fire, where +90 and -90 degrees look alike, so its side cannot be told.");
            }
            if (covariance.strength(k) < atomPrice + MARGINAL * dispersion + 1) {
                warnings.add(name(model, atom) + " barely stands out, and may be noise.");
            }
            // The root of a strength scatters about its true value as a margin does.
            missed += Math.exp(
                    Probit.log((Math.sqrt(atomPrice) - Math.sqrt(covariance.strength(k))) / Math.sqrt(dispersion)));
        }
        if (missed > LIKELY_MISSED) {
            warnings.add(
                    "The weakest targets are near the limit of detection, so others like them may have been missed.");
        }
        if (fit.atoms().size() > 1 && fit.parameters() > 1.2 * measurements) {
            warnings.add("There are only " + Math.round(measurements) + " independent measurements for "
                    + fit.atoms().size() + " targets, so quite other targets may explain them as well.");
        }
        return warnings;
    }

    /** That a target could as well be at other places. */
    static String ambiguous(RadarModel model, Atom atom, List<Atom> others) {
        return name(model, atom) + " is ambiguous: these antennas" + (model.hasRange() ? ", codes" : "")
                + " and pulses cannot tell it from one at "
                + others.stream().map(other -> place(model, other)).distinct().collect(Collectors.joining(", or at "))
                + ".";
    }

    private static String name(RadarModel model, Atom atom) {
        return "The target at " + place(model, atom);
    }

    private static String place(RadarModel model, Atom atom) {
        Scatterer one = model.scatterer(atom, 1);
        return (model.hasRange() ? String.format(Locale.ROOT, "delay %.2f, ", one.get(Quantity.DELAY)) : "")
                + String.format(Locale.ROOT, "%.1f degrees", one.get(Quantity.AZIMUTH))
                + (one.has(Quantity.NEF)
                        ? String.format(Locale.ROOT, ", %.1f degrees up", one.get(Quantity.ELEVATION))
                        : "")
                + String.format(Locale.ROOT, " and NDF %.3f", one.ndf());
    }
}
