package org.onebitradar.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;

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

    /**
     * That input's findings, with each scatterer where it should be at a later time. It keeps its measured speed along the line of sight. Across that it moves
     * as its track or the ground does, and not at all if neither is known. Amplitudes stay as they were.
     */
    public Findings forecast(Sensor sensor, Findings findings, double later) {
        return findings.withScatterers(IntStream.range(0, marks.size())
                .mapToObj(k -> movedOn(sensor, findings.scatterers().get(k), marks.get(k), later - seconds))
                .toList());
    }

    private Scatterer movedOn(Sensor sensor, Scatterer point, Mark mark, double elapsed) {
        double azimuth = Math.toRadians(point.get(Quantity.AZIMUTH));
        double range = sensor.value(Quantity.RANGE, point);
        double along = sensor.value(Quantity.VELOCITY, point);
        double across = across(mark, azimuth);
        double ahead = range + along * elapsed;
        double turn = Math.atan2(across * elapsed, Math.abs(ahead));
        double faster = along * (Math.cos(turn) - 1) + across * Math.sin(turn);
        return point.withDelay(point.get(Quantity.DELAY)
                        + (Math.hypot(ahead, across * elapsed) - range)
                                / sensor.rangeOf(1).orElseThrow())
                .with(Quantity.NDF, point.ndf() + faster / sensor.velocityOf(1).orElseThrow())
                .with(Quantity.NSF, point.nsf() + (Math.sin(azimuth + turn) - Math.sin(azimuth)) / 2);
    }

    // In m/s from the radar, toward a larger azimuth.
    private double across(Mark mark, double azimuth) {
        DoubleBinaryOperator part = (vx, vy) -> vx * Math.cos(azimuth) - vy * Math.sin(azimuth);
        double own = tracks.stream()
                .filter(track -> mark.track().equals(OptionalInt.of(track.id())))
                .mapToDouble(track ->
                        part.applyAsDouble(track.vx().value(), track.vy().value()))
                .findFirst()
                .orElse(mark.moving() ? Double.NaN : 0);
        double speed = own
                - ego.map(radar -> part.applyAsDouble(
                                radar.vx().value(), radar.vy().value()))
                        .orElse(0.0);
        return Double.isFinite(speed) ? speed : 0;
    }
}
