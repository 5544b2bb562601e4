package org.onebitradar.simulate;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Extent;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Samples;
import org.onebitradar.model.Sensor;

/**
 * Which receiver each sample is from. A frame's chirps are its pulses, and a receiver has a channel in each of them.
 *
 * @param positions across, in half-wavelengths, for each receiver
 * @param active those that are on in a pulse
 * @param ofSample the receiver of the sample at each index
 */
record Receivers(Sensor sensor, List<Double> positions, int active, IntUnaryOperator ofSample) {
    static Receivers of(Sensor sensor) {
        if (sensor instanceof FrameShape shape) {
            int count = shape.receivers();
            List<ArrayGeometry.Channel> first = shape.array().channels().subList(0, count);
            return new Receivers(
                    shape,
                    first.stream()
                            .map(channel -> channel.across() - first.get(0).across())
                            .toList(),
                    count,
                    index -> index / shape.samples() % count);
        }
        CodedRadar radar = (CodedRadar) sensor;
        return new Receivers(
                radar,
                radar.antennas().rxPositions(),
                radar.activeReceivers(),
                index -> radar.receiver(index / radar.samples() / radar.repeats()));
    }

    /** That of the samples before the repeats are added up, which is what an index counts in. */
    Extent extent() {
        Extent kept = sensor.extent();
        return new Extent(kept.pulses(), kept.receivers(), kept.samples() * sensor.repeats());
    }

    /** That of a value in each repeat, asked for in order. */
    static Complex sum(Sensor sensor, IntFunction<Complex> inRepeat) {
        Complex sum = inRepeat.apply(0);
        for (int repeat = 1; repeat < sensor.repeats(); repeat++) {
            sum = sum.plus(inRepeat.apply(repeat));
        }
        return sum;
    }

    int count() {
        return positions.size();
    }

    int at(int index) {
        return ofSample.applyAsInt(index);
    }

    /** Asks for each sample once, in order. A frame is kept in single precision, as recordings are. */
    Readings store(Extent extent, IntFunction<Complex> samples) {
        return sensor instanceof FrameShape
                ? Readings.ofSamples(Samples.of(extent.size(), samples))
                : Readings.ofSamples(ComplexMatrix.of(
                        extent.rows(), extent.samples(), (row, l) -> samples.apply(row * extent.samples() + l)));
    }

    /** The root mean square of the samples' moduli. It asks for each once, in order. */
    double rms(IntFunction<Complex> samples) {
        int size = extent().size();
        double sum = 0;
        for (int i = 0; i < size; i++) {
            Complex sample = samples.apply(i);
            sum += sample.re() * sample.re() + sample.im() * sample.im();
        }
        return Math.sqrt(sum) / Math.sqrt(size);
    }
}
