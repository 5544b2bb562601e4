package org.onebitradar.fmcw;

import java.util.List;
import java.util.OptionalInt;
import org.onebitradar.report.Fields;

/**
 * A target in metres, m/s and the converter's counts. The {@code Std} values are standard errors.
 *
 * @param velocity positive away from the radar
 * @param nsf {@code sin(angle)/2}; positive where later elements of the line lead in phase
 * @param group shared by the components of one spread object, from 1
 */
public record FmcwTarget(
        double range,
        double nsf,
        double velocity,
        double magnitude,
        double rangeStd,
        double nsfStd,
        double velocityStd,
        OptionalInt group) {
    /** The keys that every row has. */
    public static final List<String> KEYS = List.of("range_m", "angle_deg", "velocity_mps", "magnitude");

    public Fields fields() {
        double angle = Math.asin(2 * nsf);
        Fields row = new Fields()
                .with("range_m", range)
                .with("angle_deg", Math.toDegrees(angle))
                .with("velocity_mps", velocity)
                .with("magnitude", magnitude)
                .with("range_std", rangeStd)
                .with("angle_std", Math.toDegrees(2 * nsfStd / Math.cos(angle)))
                .with("velocity_std", velocityStd);
        group.ifPresent(number -> row.with("group", number));
        return row;
    }
}
