package org.onebitradar.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a {@link Tracker} knows after one input.
 *
 * @param seconds that input's time
 * @param ego the radar's own velocity; empty if the input does not show it
 * @param tracks the confirmed ones
 * @param marks one for each of the input's scatterers, in their order
 * @param nextId the least number that no track of the stream has had
 */
public record Tracking(double seconds, Optional<Ego> ego, List<Track> tracks, List<Mark> marks, int nextId) {
    /** That before the first input. */
    public static final Tracking NONE =
            new Tracking(Double.NEGATIVE_INFINITY, Optional.empty(), List.of(), List.of(), 1);

    public Tracking {
        Objects.requireNonNull(ego, "null in place of an empty Optional");
        tracks = List.copyOf(tracks);
        marks = List.copyOf(marks);
    }

    /** The radar's velocity over the ground in m/s, across and ahead. */
    public record Ego(Measured vx, Measured vy) {}

    /** Whether a scatterer moves over the ground, and the number of any track that it belongs to. */
    public record Mark(boolean moving, OptionalInt track) {
        public Mark {
            Objects.requireNonNull(track, "null in place of an empty Optional");
        }
    }
}
