package org.onebitradar.report;

import java.util.OptionalDouble;
import org.onebitradar.engine.Description;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;

/** A coded radar's data, over those of a radar that has 16 bits, every receiver and every slot. Both are empty for samples that are not quantized. */
public final class DataShare {
    private static final int CLASSIC_BITS = 16;

    /** Thresholds that no DAC has rounded count as floats. */
    private static final int EXACT_BITS = 32;

    private DataShare() {}

    /** The bits that one part of a reading takes, once the outputs of a converter of some depth are added up over the repeats. */
    public static int bits(int depth, Sensor sensor) {
        return Long.SIZE - Long.numberOfLeadingZeros(((1L << depth) - 1) * sensor.repeats());
    }

    /** What the receivers put out, as the paper counts it. */
    public static OptionalDouble outputs(Observation capture, Description front) {
        return share(capture, front, 0);
    }

    /** That and the thresholds, in their shortest form and at the DAC's depth. */
    public static OptionalDouble stored(Observation capture, Description front) {
        int depth = front.hardware().bits() > 0 ? front.hardware().bits() : EXACT_BITS;
        return share(
                capture,
                front,
                (double) depth
                        * capture.thresholds()
                                .map(all -> all.shortest(capture.readings())
                                        .stored()
                                        .size())
                                .orElse(0));
    }

    private static OptionalDouble share(Observation capture, Description front, double more) {
        return front.bits() > 0 && capture.sensor() instanceof CodedRadar radar
                ? OptionalDouble.of(((double) radar.extent().size() * bits(front.bits(), radar) + more)
                        / ((double) bits(CLASSIC_BITS, radar) * radar.receivers() * radar.slots() * radar.samples()))
                : OptionalDouble.empty();
    }
}
