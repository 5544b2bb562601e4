package org.onebitradar.track.internal;

import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;

/**
 * A point on the ground plane. With no angle it is taken as straight ahead.
 *
 * @param index its place among the findings
 * @param bearing in radians
 * @param speed the rate at which its range grows
 * @param fold the change of that which the radar could not tell; infinite if there is none
 * @param acrossVariance that of its place across the line of sight, in square metres
 */
record Spot(
        int index,
        double range,
        double bearing,
        double speed,
        double fold,
        double power,
        boolean aimed,
        double rangeVariance,
        double acrossVariance,
        double speedVariance) {
    /** An error that the estimator does not state is taken as this share of a resolution bin. */
    private static final double UNSTATED = 0.3;

    /** Scatterers that are too close to be told apart pull a point by about this share of a bin, whatever its own errors. */
    private static final double PULLED = 0.04;

    static Spot of(Sensor sensor, Scatterer found, int index) {
        boolean aimed = sensor.tells(Quantity.AZIMUTH) && !found.isUnbounded(Quantity.NSF);
        double level = sensor.tells(Quantity.ELEVATION) && !found.isUnbounded(Quantity.NEF)
                ? Math.max(0.1, Math.cos(Math.toRadians(found.get(Quantity.ELEVATION))))
                : 1;
        double metres = sensor.rangeOf(1).orElseThrow();
        double speed = sensor.velocityOf(1).orElseThrow();
        double range = sensor.value(Quantity.RANGE, found) * level;
        double bearing = aimed ? Math.toRadians(found.get(Quantity.AZIMUTH)) : 0;
        double fold = found.ndfStep().orElse(sensor.difference(Quantity.NDF, 1, 0) == 0 ? 1 : Double.POSITIVE_INFINITY);
        return new Spot(
                index,
                range,
                bearing,
                sensor.value(Quantity.VELOCITY, found) / level,
                Math.abs(fold * speed),
                Math.pow(found.magnitude(), 2) + Double.MIN_NORMAL,
                aimed,
                metres * metres * variance(sensor, found, Quantity.DELAY),
                aimed
                        ? Math.pow(2 * range / Math.max(0.2, Math.cos(bearing)), 2)
                                * variance(sensor, found, Quantity.NSF)
                        : 0,
                speed * speed * variance(sensor, found, Quantity.NDF));
    }

    private static double variance(Sensor sensor, Scatterer found, Quantity coordinate) {
        double bin = Math.min(sensor.bin(coordinate), coordinate == Quantity.DELAY ? Double.MAX_VALUE : 1);
        double own = found.covariance().variance(coordinate);
        return Double.isFinite(own)
                ? Math.min(own, bin * bin) + Math.pow(PULLED * bin, 2)
                : Math.pow(UNSTATED * bin, 2);
    }

    /** The parts of the unit vector toward it. */
    double across() {
        return Math.sin(bearing);
    }

    double ahead() {
        return Math.cos(bearing);
    }

    double x() {
        return range * across();
    }

    double y() {
        return range * ahead();
    }

    Spot moved(double across, double ahead) {
        return new Spot(
                index,
                Math.hypot(x() + across, y() + ahead),
                aimed ? Math.atan2(x() + across, y() + ahead) : 0,
                speed,
                fold,
                power,
                aimed,
                rangeVariance,
                acrossVariance,
                speedVariance);
    }

    /** Whether another is at its place, within three standard errors. */
    boolean isAt(Spot other) {
        return Math.pow(range - other.range, 2) < 9 * (rangeVariance + other.rangeVariance)
                && Math.pow(range * (bearing - other.bearing), 2) <= 9 * (acrossVariance + other.acrossVariance);
    }

    /** How much faster it recedes than something with a velocity relative to the radar, in the nearest fold. */
    double beyond(double vx, double vy) {
        return Math.IEEEremainder(speed - vx * across() - vy * ahead(), fold);
    }

    /** The variance of that. An error of the angle turns a part of the velocity into the line of sight. */
    double beyondVariance(double vx, double vy) {
        return speedVariance + acrossVariance / (range * range) * Math.pow(vx * ahead() - vy * across(), 2);
    }
}
