package org.onebitradar.study;

import java.util.Arrays;
import java.util.Locale;
import org.onebitradar.api.Spelling;
import org.onebitradar.model.Quantity;

/** What a trial measures. Bounds and errors are means over the targets. */
public enum Metric {
    BITS("Bits used", Scale.POSITIVE),
    DATA_SHARE("Share of a full 16-bit radar's data", Scale.POSITIVE),
    SIGN_ERRORS("Share of samples with a sign error", Scale.LINEAR),
    BIT_ERRORS("Share of bits that noise flipped", Scale.LINEAR),
    SUCCESS("Probability of successful detection", Scale.CHANCE),
    COUNT_RIGHT("Probability of the right number of targets", Scale.CHANCE),
    FALSE_ALARMS("False alarms in a trial", Scale.LINEAR),
    NSF_MSE("MSE of NSF", Scale.POSITIVE),
    NDF_MSE("MSE of NDF", Scale.POSITIVE),
    MAGNITUDE_MSE("MSE of magnitude", Scale.POSITIVE),
    PHASE_MSE("MSE of phase", Scale.POSITIVE),
    MATRIX_ERROR("Matrix recovery error", Scale.POSITIVE),
    SOLVER_MATRIX_ERROR("Error of the solver's X", Scale.POSITIVE),
    COVERAGE("Coverage of 95% intervals", Scale.LINEAR),
    NSF_BOUND("Bound on NSF", Scale.POSITIVE),
    NDF_BOUND("Bound on NDF", Scale.POSITIVE),
    MAGNITUDE_BOUND("Bound on magnitude", Scale.POSITIVE),
    PHASE_BOUND("Bound on phase", Scale.POSITIVE),
    NSF_BOUND_UNKNOWN_NOISE("Bound with unknown noise", Scale.POSITIVE),
    NSF_BOUND_APPROXIMATION("Closed-form approximation", Scale.POSITIVE),
    NSF_BOUND_UNQUANTIZED("Unquantized bound", Scale.POSITIVE),
    LOSS_DB("Loss against unquantized (dB)", Scale.LINEAR),
    NSF_LOSS_DB("Loss in NSF (dB)", Scale.LINEAR),
    NDF_LOSS_DB("Loss in NDF (dB)", Scale.LINEAR),
    WEIGHT("Share of information that a bit keeps", Scale.LINEAR),
    WEIGHT_APPROXIMATION("(2/pi) exp(-x^2)", Scale.LINEAR),
    CAPTURE_SECONDS("Time to capture (s)", Scale.POSITIVE),
    SECONDS("Time to estimate (s)", Scale.POSITIVE),
    // Newer ones come last, so that the columns of earlier releases stay where they are.
    EXACT("Probability of exactly the true targets", Scale.CHANCE),
    FAULT_NAMED("Probability that a fault is named", Scale.CHANCE),
    EXACT_OR_NAMED("Probability of the true targets or a named fault", Scale.CHANCE),
    // Of FMCW frames, whose bounds are those at full precision.
    FOUND("Share of the points found", Scale.LINEAR),
    MSE_OVER_BOUND("MSE over the unquantized bound", Scale.POSITIVE),
    RANGE_MSE("MSE of range (m^2)", Scale.POSITIVE),
    VELOCITY_MSE("MSE of velocity (m^2/s^2)", Scale.POSITIVE),
    ANGLE_MSE("MSE of azimuth (square degrees)", Scale.POSITIVE),
    ELEVATION_MSE("MSE of elevation (square degrees)", Scale.POSITIVE),
    RANGE_BOUND("Unquantized bound on range", Scale.POSITIVE),
    VELOCITY_BOUND("Unquantized bound on velocity", Scale.POSITIVE),
    ANGLE_BOUND("Unquantized bound on azimuth", Scale.POSITIVE),
    ELEVATION_BOUND("Unquantized bound on elevation", Scale.POSITIVE),
    // Of captures with range.
    DELAY_MSE("MSE of delay (samples^2)", Scale.POSITIVE),
    DELAY_BOUND("Bound on delay", Scale.POSITIVE),
    // Of antennas with heights.
    NEF_MSE("MSE of NEF", Scale.POSITIVE),
    NEF_BOUND("Bound on NEF", Scale.POSITIVE),
    STORED_SHARE("Share of the 16-bit radar's data, with the thresholds", Scale.POSITIVE),
    WEAKEST_DB("Weakest target seen (dB over the noise in a sample)", Scale.LINEAR),
    ROUGH_START("Share of the solver's answers that are only a rough start", Scale.LINEAR),
    TARGET_SNR_DB("Stated SNR of the faintest true target (dB)", Scale.LINEAR),
    GHOST_SNR_DB("Stated SNR of the clearest false alarm (dB)", Scale.LINEAR),
    // No trial has these two. They come from the two above, over all trials.
    DETECTION("Probability of detection, at 1% measured false alarms", Scale.CHANCE),
    ROC("Probability of detection", Scale.CHANCE),
    // Of the object that is looked for in a world.
    REACH_M("Range at which it is found nine times in ten (m)", Scale.LINEAR),
    OBJECT_FOUND("Probability of finding the object", Scale.CHANCE);

    /** How values spread, which sets the axis and the confidence interval. */
    public enum Scale {
        LINEAR,
        POSITIVE,
        CHANCE
    }

    final String label;
    final Scale scale;

    Metric(String label, Scale scale) {
        this.label = label;
        this.scale = scale;
    }

    /** As files spell it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Timings differ from run to run, so they stay out of the summary. */
    boolean isTiming() {
        return this == SECONDS || this == CAPTURE_SECONDS;
    }

    /** A quantity's "mse" or "bound". */
    static Metric of(Quantity quantity, String what) {
        return valueOf((quantity.key() + "_" + what).toUpperCase(Locale.ROOT));
    }

    static Metric parse(String word) {
        return Arrays.stream(values())
                .filter(metric -> metric.key().equalsIgnoreCase(word.replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> Spelling.unknown(
                        "quantity",
                        word,
                        Arrays.stream(values()).map(Metric::key).toList()));
    }
}
