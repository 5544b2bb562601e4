package org.onebitradar.simulate;

import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Series;

/**
 * What is in front of the receivers. It comes a pulse or a loop at a time, so that a frame is never held in double precision.
 *
 * @param sensor as the observation will state it, which is without the errors of its gains
 * @param pulses for each index on the first axis of the sensor's extent, the echo on the other two, with any repeats side by side
 * @param noiseSigma the level of the noise that the receivers add; empty for a measured signal, which holds its own
 */
public record Signal(Sensor sensor, IntFunction<ComplexMatrix> pulses, OptionalDouble noiseSigma) {
    /** All of the echo, with a row for each receiver in each pulse. It is the mean over the repeats. */
    public ComplexMatrix echo() {
        ComplexMatrix all = ComplexMatrix.stack(
                IntStream.range(0, sensor.extent().pulses()).mapToObj(pulses).toList());
        int length = sensor.extent().samples();
        return ComplexMatrix.of(
                all.rows(),
                length,
                (row, l) -> Receivers.sum(sensor, repeat -> all.get(row, repeat * length + l))
                        .times(1.0 / sensor.repeats()));
    }

    /** The echo's samples by index, for one thread that reads them in order. */
    IntFunction<Complex> samples() {
        int length = sensor.extent().receivers() * sensor.extent().samples() * sensor.repeats();
        return new IntFunction<>() {
            private @Nullable Series pulse;

            @Override
            public Complex apply(int index) {
                if (pulse == null || index % length == 0) {
                    // The last one may be collected before the next is made.
                    pulse = null;
                    pulse = pulses.apply(index / length).entries();
                }
                return pulse.get(index % length);
            }
        };
    }
}
