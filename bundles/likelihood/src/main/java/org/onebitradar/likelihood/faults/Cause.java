package org.onebitradar.likelihood.faults;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.onebitradar.api.Fault;

/** Why a model may not fit, with what a user can do about it. */
public enum Cause {
    GAINS(
            "antennas whose gains or phases differ from those that the capture states. Give tx_gains and rx_gains, or set calibrate=true"),
    COUPLING("coupling between the antennas, wrong antenna positions, or an object that is near or wide"),
    FLUCTUATION("a fluctuating target, whose amplitude or speed changes from pulse to pulse"),
    PHASE_NOISE(
            "phase noise, a gain that drifts, lost pulses or fluctuating targets: the whole echo changes from pulse to pulse"),
    CLUTTER("clutter, interference or noise in the scene itself, which is stronger than the receivers' noise"),
    MODULATION(
            "a target that fades, accelerates or vibrates, or a gain or phase that drifts, which shows as several targets at one angle"),
    SPREAD("an object that is not a point, or one whose amplitude or speed drifts"),
    IQ_IMBALANCE("I/Q imbalance, which mirrors the echo, or I and Q that are swapped"),
    COMPRESSION("a receiver that compresses or clips strong signals"),
    DELAY("an echo that is early or late against the waveforms, or a filter in the receivers"),
    FREQUENCY_OFFSET(
            "a frequency offset within the pulse, as moving targets have unless the capture states samples_per_slot"),
    CHIP_SHAPE(
            "chips whose shape is not the stated one, which splits a target into a group at neighbouring delays. Give the waveforms as they reach the comparators, with waveform_oversampling. Comparators with hysteresis do the same"),
    RANGE_WALK(
            "a walk through range: fast targets change their delay during the capture. State range_walk, with carrier_hz and sample_rate_hz"),
    LATE_CODES("outer codes that are one pulse early or late against the samples. Shift the rows of tx_codes by one"),
    TURNING(
            "a strong echo that turns so far during a pulse that the sum of its repeats is blurred. Add up fewer repeats, or use more bits"),
    DROOP(
            "a servo whose accumulators droop, or leakage that drifts. Either gives false targets that nearly stand still"),
    SETTLING("a DAC that settles slowly, so that the comparators meet a part of the threshold before"),
    STILL_CLUTTER(
            "still clutter at many ranges, in which no single target that stands still can be told. --moving-only allows for it"),
    LINE(
            "a narrow line of interference, or a target that is faster than max-ndf: one Doppler is raised at every range, and only strong targets are reported there"),
    COLOURED_NOISE("coloured noise, hysteresis or an interfering tone: neighbouring samples err together"),
    INTERFERENCE(
            "interference, an echo from another range, swapped I and Q, or waveforms other than those sent: the receivers share a signal that is no target's"),
    NOISY_RECEIVER("receivers whose noise levels differ"),
    NOISY_PULSES("bursts of interference, or a noise level that changes from pulse to pulse"),
    FRAME_GAINS(
            "antennas whose gains or phases differ from the stated ones, alike for all points. Give --calibration, or set calibrate=true"),
    GEOMETRY(
            "a wrong geometry, order of transmitters or calibration, or a wide object: most strong echoes have several directions at one range and speed"),
    SWEEP(
            "a sweep that is not linear, or a gain that changes along each chirp: a moving echo has weak copies on both sides in range"),
    DOPPLER_DIVISION(
            "Doppler-division MIMO, as the strong points each come at several speeds with one range, angle and magnitude. State it with tx_phase_steps"),
    THRESHOLDS("thresholds or signs that are not those of the comparators");

    private final String words;

    Cause(String words) {
        this.words = words;
    }

    /** As a fault, in the usual words. */
    public Fault fault() {
        return fault(
                "The model does not fit the data, so some targets may be false or missing and the standard errors too small. The likely cause is "
                        + words + ".");
    }

    public Fault fault(String message) {
        return new Fault(
                this == GAINS || this == FRAME_GAINS ? Fault.GAINS : Fault.MISFIT,
                message,
                OptionalInt.empty(),
                OptionalDouble.empty(),
                Map.of("cause", (this == FRAME_GAINS ? GAINS : this).name().toLowerCase(Locale.ROOT)));
    }
}
