package org.onebitradar.api;

import java.util.List;
import java.util.function.Predicate;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Sensor;

/**
 * Something that a radar may have and the paper's has not. A service that does not {@linkplain Service#handles handle} it
 * would misread the capture, so the engine refuses the run. This is no enum, since later releases add more.
 */
public final class Trait {
    /** Antennas elsewhere than at {@code m*N} and {@code r}. Row n of X then stands at {@code antennas.position(n)}. */
    public static final Trait POSITIONS = new Trait(
            "POSITIONS",
            "tx_positions, rx_positions",
            "antennas at other positions",
            radar -> !radar.antennas().standardPositions());

    /** Antennas with known gains other than 1. {@code Radar.forward} applies them, and X is without them. */
    public static final Trait GAINS = new Trait(
            "GAINS",
            "tx_gains, rx_gains",
            "antennas with gains",
            radar -> !radar.antennas().unitGains());

    /** Targets with delays, in a {@code Window} that has range. The estimator must then give each its delay. */
    public static final Trait RANGE = new Trait(
            "RANGE",
            "waveforms or periodic",
            "targets in several range bins (a window longer than the waveforms, or codes that repeat)",
            radar -> radar.window().hasRange());

    /** Antennas with heights. The estimator must then give each target its NEF. */
    public static final Trait HEIGHTS = new Trait(
            "HEIGHTS",
            "tx_heights, rx_heights",
            "antennas with heights",
            radar -> radar.antennas().hasHeights());

    /** Outer codes, which multiply each transmitter's waveform in each pulse. */
    public static final Trait TX_CODES = new Trait(
            "TX_CODES",
            "tx_codes",
            "outer codes on the transmitters",
            radar -> radar.txCodes().isPresent());

    /** A Doppler phase that runs on within each pulse. */
    public static final Trait DOPPLER_IN_PULSE = new Trait(
            "DOPPLER_IN_PULSE",
            "samples_per_slot",
            "Doppler within the pulse",
            radar -> radar.samplesPerSlot().isPresent());

    /** Codes with several points to a sample. */
    public static final Trait CHIP_SHAPE =
            new Trait("CHIP_SHAPE", "waveform_oversampling", "a stated chip shape", radar -> radar.oversampling() > 1);

    /** Receivers with no Q. */
    public static final Trait REAL_SAMPLES =
            new Trait("REAL_SAMPLES", "real_samples", "receivers with no Q", CodedRadar::real);

    /** Pulses whose repeats are added up. The readings are then counts of signs, or means. */
    public static final Trait REPEATS =
            new Trait("REPEATS", "repeats", "repeats that are added up", radar -> radar.repeats() > 1);

    /** A longest delay. Beyond it, one transmitter's code may pass for another's. */
    public static final Trait MAX_DELAY = new Trait(
            "MAX_DELAY",
            "max_delay",
            "a longest delay",
            radar -> radar.maxDelay().isPresent());

    /** Delays that follow the speed from slot to slot. */
    public static final Trait RANGE_WALK =
            new Trait("RANGE_WALK", "range_walk", "a walk through range", radar -> radar.rangeWalk() != 0);

    /** An FMCW frame with {@link FrameShape#phaseSteps}. Its speeds are unambiguous over {@link FrameShape#span} folds, and must be unmixed in the right one. */
    public static final Trait DOPPLER_DIVISION =
            new Trait("DOPPLER_DIVISION", "tx_phase_steps", "Doppler division", radar -> false);

    private static final List<Trait> ALL = List.of(
            RANGE,
            POSITIONS,
            GAINS,
            HEIGHTS,
            TX_CODES,
            DOPPLER_IN_PULSE,
            CHIP_SHAPE,
            REAL_SAMPLES,
            REPEATS,
            MAX_DELAY,
            RANGE_WALK);

    private final String name;
    private final String arrays;
    private final String meaning;
    private final Predicate<CodedRadar> test;

    private Trait(String name, String arrays, String meaning, Predicate<CodedRadar> test) {
        this.name = name;
        this.arrays = arrays;
        this.meaning = meaning;
        this.test = test;
    }

    /** Those that a capture has. */
    public static List<Trait> of(Capture capture) {
        return of(Legacy.coded(capture.radar()));
    }

    /** Those that a sensor has. */
    public static List<Trait> of(Sensor sensor) {
        if (sensor instanceof FrameShape frame) {
            return frame.phaseSteps().isEmpty() ? List.of() : List.of(DOPPLER_DIVISION);
        }

        return ALL.stream()
                .filter(trait -> sensor instanceof CodedRadar radar && trait.test.test(radar))
                .toList();
    }

    /** The arrays of a capture file that give it. */
    public String arrays() {
        return arrays;
    }

    /** In a few words, for messages. */
    public String meaning() {
        return meaning;
    }

    @Override
    public String toString() {
        return "Trait." + name;
    }
}
