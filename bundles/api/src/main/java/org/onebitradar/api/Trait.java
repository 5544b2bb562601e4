package org.onebitradar.api;

import java.util.List;
import java.util.function.Predicate;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Radar;

/**
 * Something that a radar may have and the paper's has not. A service that does not {@linkplain Service#handles handle} it
 * would misread the capture, so the engine refuses the run. This is no enum, since later releases add more.
 */
public final class Trait {
    /** Antennas elsewhere than at {@code m*N} and {@code r}. Row n of X then stands at {@code schedule.position(n)}. */
    public static final Trait POSITIONS = new Trait(
            "POSITIONS",
            "tx_positions, rx_positions",
            "antennas at other positions",
            radar -> !radar.schedule().antennas().standardPositions());

    /** Antennas with known gains other than 1. {@code Radar.forward} applies them, and X is without them. */
    public static final Trait GAINS = new Trait(
            "GAINS",
            "tx_gains, rx_gains",
            "antennas with gains",
            radar -> !radar.schedule().antennas().unitGains());

    /** Targets with delays, in a {@code Window} that has range. The estimate must then give them {@code withDelays}. */
    public static final Trait RANGE = new Trait(
            "RANGE",
            "waveforms or periodic",
            "targets in several range bins (a window longer than the waveforms, or codes that repeat)",
            radar -> radar.window().hasRange());

    private static final List<Trait> ALL = List.of(RANGE, POSITIONS, GAINS);

    private final String name;
    private final String arrays;
    private final String meaning;
    private final Predicate<Radar> test;

    private Trait(String name, String arrays, String meaning, Predicate<Radar> test) {
        this.name = name;
        this.arrays = arrays;
        this.meaning = meaning;
        this.test = test;
    }

    /** Those that a capture has. */
    public static List<Trait> of(Capture capture) {
        return ALL.stream().filter(trait -> trait.test.test(capture.radar())).toList();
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
