package org.onebitradar.simulate;

import java.util.List;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/** The keys of a scene that make its radar less than ideal. An observation states none of them. */
final class FaultKeys {
    static final Setting<Double> FLIPS = Setting.number(
            "flips", 0, 0, 0.5, "The share of bits that are flipped, or of a converter's outputs that are random.");
    static final Setting<Double> OFFSET =
            Setting.number("offset", 0, 0, 1000, "The rms of the receivers' offsets, as a share of the signal's.");
    static final Setting<String> STUCK =
            Setting.text("stuck", "none", "Receivers, from 0, that always give their highest output.");
    static final Setting<String> DEAD = Setting.text("dead", "none", "Receivers, from 0, that get only noise.");
    static final Setting<String> INVERTED =
            Setting.text("inverted", "none", "Receivers, from 0, that are 180 degrees off.");
    static final Setting<Double> GAIN_ERROR =
            Setting.number("gain-error", 0, 0, 1, "The spread of the antennas' unknown gains, as a share.");
    static final Setting<Double> PHASE_ERROR =
            Setting.number("phase-error", 0, 0, 180, "The spread of the antennas' unknown phases, in degrees.");
    static final Setting<Double> IQ_GAIN = Setting.number("iq-gain", 0, -40, 40, "The gain of Q over I, in dB.");
    static final Setting<Double> IQ_PHASE =
            Setting.number("iq-phase", 0, -90, 90, "How far Q is from a right angle to I, in degrees.");
    static final Setting<Double> FLUCTUATION = Setting.number(
            "fluctuation", 0, 0, 1000, "The rms change of each target's amplitude from pulse to pulse, as a share.");
    static final Setting<Double> NOISE_CORRELATION =
            Setting.number("noise-correlation", 0, -1, 1, "The correlation of the noise in neighbouring samples.");
    static final Setting<Double> CLIP = Setting.number(
            "clip", 1, 0.001, 1, "The level at which the receivers saturate, as a share of the signal's peak.");
    static final Setting<Double> HYSTERESIS = Setting.number(
            "hysteresis", 0, 0, 1000, "The comparators' hysteresis, in standard deviations of the noise.");
    static final Setting<Double> DAC_SETTLING = Setting.number(
            "dac-settling", 0, 0, 1e9, "The time constant with which the thresholds' DAC settles, in samples.");
    static final Setting<Double> SERVO_DROOP = Setting.number(
            "servo-droop",
            0,
            0,
            1,
            "The share of each threshold that its accumulator loses in a pulse, such as 0.001.");
    static final Setting<String> INTERFERER = Setting.text(
            "interferer",
            "none",
            "Another radar: fmcw or pmcw, and its level in dB over the noise, such as 'fmcw 20'.");

    /** Those of the hardware and the targets, which are all but the interferer. */
    static final List<Setting<?>> KEYS = List.of(
            FLIPS,
            OFFSET,
            STUCK,
            DEAD,
            INVERTED,
            GAIN_ERROR,
            PHASE_ERROR,
            IQ_GAIN,
            IQ_PHASE,
            FLUCTUATION,
            NOISE_CORRELATION,
            CLIP,
            PhaseNoise.LEVEL,
            HYSTERESIS,
            DAC_SETTLING,
            SERVO_DROOP);

    private FaultKeys() {}

    /** The receivers that a key lists, among {@code count}. */
    static List<Integer> receivers(Settings settings, Setting<String> key, int count) {
        if (settings.get(key).equalsIgnoreCase("none")) {
            return List.of();
        }
        try {
            return TextFiles.words(settings.get(key)).stream()
                    .map(Setting.integer("receiver", 0, 0, count - 1, "")::parse)
                    .distinct()
                    .toList();
        } catch (InputException e) {
            throw e.in(key.key());
        }
    }
}
