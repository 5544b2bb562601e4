package org.onebitradar.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;

/** A scatterer as one row of a result. */
public final class TargetRow {
    /** The keys of a frame's rows, in order. Each row has them all, but for {@code group}. */
    public static final List<String> FRAME_KEYS = List.of(
            "range_m",
            "angle_deg",
            "velocity_mps",
            "magnitude",
            "range_std",
            "angle_std",
            "velocity_std",
            "group",
            "elevation_deg",
            "elevation_std",
            "x_m",
            "y_m",
            "z_m",
            "snr_db",
            "velocity_step_mps",
            "other_angle_deg",
            "in_cell");

    /** Those of a capture's. A row has those that apply. */
    private static final List<String> CAPTURE_KEYS = List.of(
            "nsf",
            "ndf",
            "magnitude",
            "phase",
            "angle_deg",
            "velocity_mps",
            "delay",
            "range_m",
            "nsf_std",
            "ndf_std",
            "magnitude_std",
            "phase_std",
            "angle_std",
            "delay_std",
            "range_std",
            "group",
            "nef",
            "nef_std",
            "elevation_deg",
            "elevation_std",
            "velocity_std",
            "snr_db",
            "x_m",
            "y_m",
            "z_m");

    private static final Map<Quantity, String> UNITS = Map.of(
            Quantity.AZIMUTH, "_deg", Quantity.ELEVATION, "_deg", Quantity.RANGE, "_m", Quantity.VELOCITY, "_mps");

    private TargetRow() {}

    static Fields of(Sensor sensor, Scatterer found) {
        Fields known = new Fields();
        Stream.concat(Quantity.PARAMETERS.stream(), UNITS.keySet().stream())
                .filter(quantity -> sensor.has(quantity) && found.has(quantity))
                .forEach(quantity -> {
                    boolean told = isTold(sensor, found, quantity);
                    known.with(
                            quantity.key() + UNITS.getOrDefault(quantity, ""),
                            told ? sensor.value(quantity, found) : Double.NaN);
                    if (found.covariance().parameters().contains(quantity.parameter())) {
                        known.with(quantity.key() + "_std", told ? sensor.error(quantity, found) : Double.NaN);
                    }
                });
        // With no angle there is no place. A line of antennas sees all in its own plane.
        if (sensor.has(Quantity.RANGE)
                && isTold(sensor, found, Quantity.AZIMUTH)
                && (isTold(sensor, found, Quantity.ELEVATION) || !sensor.tells(Quantity.ELEVATION))) {
            List<Double> place = sensor.position(found);
            known.with("x_m", place.get(0)).with("y_m", place.get(1)).with("z_m", place.get(2));
        }
        found.group().ifPresent(group -> known.with("group", group));
        found.snrDb().ifPresent(level -> known.with("snr_db", level));
        found.ndfStep()
                .ifPresent(step ->
                        sensor.velocityOf(step).ifPresent(speed -> known.with("velocity_step_mps", Math.abs(speed))));

        found.otherAzimuth().ifPresent(angle -> known.with("other_angle_deg", angle));
        found.inCell().ifPresent(count -> known.with("in_cell", count));
        boolean frame = sensor instanceof FrameShape;
        Fields row = new Fields();
        (frame ? FRAME_KEYS : CAPTURE_KEYS)
                .stream()
                        .filter(key -> known.containsKey(key) || (frame && !key.equals("group")))
                        .forEachOrdered(key -> row.with(key, known.getOrDefault(key, Double.NaN)));
        return row;
    }

    /** Whether a row has this quantity. A frame of one loop has always given the speed 0. */
    public static boolean isTold(Sensor sensor, Scatterer found, Quantity quantity) {
        boolean angle = quantity == Quantity.AZIMUTH || quantity == Quantity.ELEVATION;
        return sensor.tells(quantity)
                ? !((angle || quantity.parameter() == Quantity.NDF || quantity == Quantity.PHASE)
                        && found.isUnbounded(quantity.parameter()))
                : sensor instanceof FrameShape && !angle;
    }
}
