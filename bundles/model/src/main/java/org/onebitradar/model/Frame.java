package org.onebitradar.model;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One frame of an FMCW radar at full precision, in a few bits or in one: all that an estimator may know. Its entries run over
 * loops, channels and samples, the last fastest.
 *
 * @deprecated use {@link Observation}
 */
@Deprecated
public final class Frame {
    private final FrameShape shape;
    private final Samples values;
    private final Optional<Samples> thresholds;

    /** The same data. */
    final Observation observation;

    Frame(Observation observation, Samples values, Optional<Samples> thresholds) {
        shape = observation.sensor(FrameShape.class);
        this.observation = observation;
        this.values = values;
        this.thresholds = thresholds;
    }

    /** At full precision. */
    public static Frame of(FrameShape shape, Samples samples) {
        return new Frame(Observation.of(shape, Readings.ofSamples(samples)), samples, Optional.empty());
    }

    /** The signs of the parts of {@code sample - threshold}, each +1 or -1. */
    public static Frame ofSigns(FrameShape shape, Samples signs, Samples thresholds) {
        return ofLevels(shape, signs, List.of(-1.0, 1.0), Optional.of(thresholds));
    }

    /**
     * What a {@link Converter} with these levels put out.
     *
     * @param thresholds what was subtracted from each sample before the converter
     */
    public static Frame ofLevels(FrameShape shape, Samples outputs, List<Double> levels, Optional<Samples> thresholds) {
        return new Frame(
                Observation.ofLevels(
                        shape, outputs, levels, thresholds.map(given -> Thresholds.of(shape.extent(), given))),
                outputs,
                thresholds);
    }

    /** The same frame without the entries at these indices, which a recording lost. */
    public Frame without(BitSet indices) {
        return new Frame(observation.with(observation.readings().without(indices)), values, thresholds);
    }

    /** The indices of the entries whose values mean nothing. */
    public BitSet lost() {
        return observation.readings().lost();
    }

    /** The share of the entries that were lost. */
    public double lostShare() {
        return observation.readings().lostShare();
    }

    /** The share of the real and imaginary parts that were observed. */
    public double observedShare() {
        return observation.observedShare();
    }

    /** Zeroes the parts that were not observed, in two arrays that start with {@code count} entries from the index {@code from} on. */
    public void clearUnobserved(int from, int count, float[] re, float[] im) {
        observation.clearUnobserved(from, count, re, im);
    }

    public FrameShape shape() {
        return shape;
    }

    /** The samples, or the converter's outputs, or the signs. */
    public Samples values() {
        return values;
    }

    /** Empty at full precision. One bit is a converter of two levels. */
    public Optional<Converter> converter() {
        return observation.readings().converter();
    }

    /** What was subtracted from each sample before the converter. */
    public Optional<Samples> thresholds() {
        return thresholds;
    }

    public boolean oneBit() {
        return observation.readings().oneBit();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Frame that && observation.equals(that.observation);
    }

    @Override
    public int hashCode() {
        return observation.hashCode();
    }

    @Override
    public String toString() {
        return "a frame of " + shape;
    }
}
