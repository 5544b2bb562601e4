package org.onebitradar.simulate;

import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Timing;

/**
 * What either kind of radar states of time and distance.
 *
 * @param seconds that one capture takes
 * @param topRange in metres, beyond which it has no echo
 */
public record Rates(double sampleRateHz, double carrierHz, double seconds, double topRange) {
    /** For a sensor that has ranges and velocities. */
    public static Rates of(Sensor sensor) {
        if (sensor instanceof FrameShape shape) {
            return new Rates(
                    shape.chirp().sampleRateHz(),
                    shape.chirp().carrierHz(),
                    shape.loops() * shape.loopPeriod(),
                    shape.chirp().topRange());
        }
        CodedRadar radar = (CodedRadar) sensor;
        Timing timing = radar.timing().orElseThrow();
        return new Rates(
                radar.window().sampleRateHz().orElseThrow(),
                timing.carrierHz(),
                radar.slots() * timing.priSeconds(),
                radar.rangeOf(radar.longestDelay()).orElseThrow());
    }
}
