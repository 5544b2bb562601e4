package org.onebitradar.echo.coded.patch;

import org.onebitradar.model.Complex;

/**
 * An atom on a {@link ScoreMap}.
 *
 * @param place its frequencies
 * @param size its amplitude, whose power is in nats
 * @param ridge one over the variance of a prior on that; 0 for none
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Spot(double[] place, Complex size, double ridge) {
    double power() {
        return size.re() * size.re() + size.im() * size.im();
    }

    Spot negated() {
        return new Spot(place, size.times(-1), ridge);
    }
}
