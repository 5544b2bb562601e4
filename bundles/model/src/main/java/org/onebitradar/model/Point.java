package org.onebitradar.model;

/**
 * A reflector as an FMCW radar sees it, in the middle of a frame. The x axis runs across, y ahead and z up.
 *
 * @param range in metres
 * @param velocity in m/s, positive away from the radar
 * @param azimuth in degrees, positive toward x
 * @param elevation in degrees, positive toward z
 * @param amplitude its echo in the middle of the frame, on a channel at (0, 0) with a gain of 1
 * @deprecated use {@link Scatterer}
 */
@Deprecated
public record Point(double range, double velocity, double azimuth, double elevation, Complex amplitude) {
    /** Standard deviations, in the units of the point. One is infinite where the data say nothing. */
    public record Errors(double range, double velocity, double azimuth, double elevation) {}

    public Point {
        FrameShape.requirePoint(range, velocity, azimuth, elevation, amplitude);
    }

    public double magnitude() {
        return amplitude.abs();
    }

    /** The direction's cosine along x: {@code sin(azimuth) * cos(elevation)}. */
    public double across() {
        return Math.sin(Math.toRadians(azimuth)) * Math.cos(Math.toRadians(elevation));
    }

    /** The direction's cosine along z: {@code sin(elevation)}. */
    public double up() {
        return Math.sin(Math.toRadians(elevation));
    }

    public double x() {
        return range * across();
    }

    public double y() {
        return range * Math.cos(Math.toRadians(azimuth)) * Math.cos(Math.toRadians(elevation));
    }

    public double z() {
        return range * up();
    }

    /** The same point at another range. */
    public Point at(double newRange) {
        return new Point(newRange, velocity, azimuth, elevation, amplitude);
    }
}
