package org.onebitradar.track.internal;

import java.util.OptionalDouble;

/**
 * How an object's points scatter about its centre, as variances. A radar sees no size at a glance, so it follows from the speed: what is slow is taken for a person, and what is fast for a vehicle.
 *
 * @param lengthwise of the place along its heading; and {@code sideways} across that
 * @param speed of the speeds, which limbs spread
 */
record Shape(double lengthwise, double sideways, double speed) {
    /** In metres. */
    private static final double SHORTEST = 0.7;

    private static final double LONGEST = 6;
    private static final double WIDEST = 2.4;

    /** An object is as long as the way that it makes in so many seconds. */
    private static final double SECONDS = 0.45;

    /** Up to this speed in m/s, an object has limbs. */
    private static final double WALKING = 3.5;

    static Shape at(double speed, OptionalDouble size) {
        double length = size.orElse(Math.max(SHORTEST, Math.min(LONGEST, SECONDS * speed)));
        double spread = speed < WALKING ? 0.1 + 0.45 * speed : 0.3;
        return new Shape(Math.pow(length / 3, 2), Math.pow(Math.min(length, WIDEST) / 3, 2), spread * spread);
    }

    /** The variance of the place in a direction, given the cosine between that and the heading. */
    double toward(double cosine) {
        return sideways + (lengthwise - sideways) * cosine * cosine;
    }
}
