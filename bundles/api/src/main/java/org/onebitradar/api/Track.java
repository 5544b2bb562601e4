package org.onebitradar.api;

import java.util.Objects;
import java.util.stream.Stream;

/**
 * One moving object at one time, in metres and m/s. Its place is from the radar, with x across and y ahead.
 *
 * @param id its number, from 1, which no other object of the stream ever has
 * @param age the seconds since it was first seen
 * @param velocity the rate at which its range grows
 * @param vx its velocity across, over the ground; and {@code vy} ahead
 */
public record Track(
        int id, double age, Measured range, Measured velocity, Measured x, Measured y, Measured vx, Measured vy) {
    public Track {
        Stream.of(range, velocity, x, y, vx, vy)
                .forEach(part -> Objects.requireNonNull(part, "null in place of Measured.UNKNOWN"));
    }

    /** A true object. Its range rate depends on the radar's own velocity, and is left unknown. */
    public static Track exactly(int id, double x, double y, double vx, double vy) {
        return new Track(
                id,
                0,
                Measured.exactly(Math.hypot(x, y)),
                Measured.UNKNOWN,
                Measured.exactly(x),
                Measured.exactly(y),
                Measured.exactly(vx),
                Measured.exactly(vy));
    }

    /** Whether it has a place, and not just a range. */
    public boolean isPlaced() {
        return x.isKnown() && y.isKnown();
    }
}
