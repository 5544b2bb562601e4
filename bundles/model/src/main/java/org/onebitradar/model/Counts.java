package org.onebitradar.model;

import java.util.Objects;
import java.util.function.LongToIntFunction;

/** Signs that were added up over the repeats of each pulse. */
final class Counts implements Series {
    final int repeats;
    private final int size;
    private final short[] re;

    /** Empty for real ones. */
    private final short[] im;

    // Takes the arrays over. They may go on beyond the entries.
    Counts(int repeats, int size, short[] re, short[] im) {
        this.repeats = repeats;
        this.size = size;
        this.re = re;
        this.im = im;
    }

    /** Asks for each part once, in the order of {@link Bits#of}. */
    static Counts of(Sensor sensor, LongToIntFunction parts) {
        short[] re = new short[sensor.extent().size()];
        short[] im = new short[sensor.real() ? 0 : re.length];
        for (int i = 0; i < re.length; i++) {
            re[i] = (short) parts.applyAsInt(2L * i);
            if (im.length > 0) {
                im[i] = (short) parts.applyAsInt(2L * i + 1);
            }
        }
        return new Counts(sensor.repeats(), re.length, re, im);
    }

    /** Whether so many signs can add up to a value. */
    static boolean isSum(double value, int repeats) {
        return Math.abs(value) <= repeats && (value + repeats) / 2 == Math.rint((value + repeats) / 2);
    }

    /** What is wrong with values of which one is no such sum, and what they look like instead. */
    static InputException complaint(Sensor sensor, Series values, int index) {
        int repeats = sensor.repeats();
        SignalRange range = values.range();
        String hint = Math.min(range.minRe(), range.minIm()) >= 0
                        && range.fullScale() <= repeats
                        && range.fullScale() % 1 == 0
                ? ". They look like numbers of ones, from which the counts are 2*ones - repeats"
                : repeats == 1
                        ? ". If each pulse adds up several repeats, state repeats"
                        : range.fullScale() <= 1 ? ". They look like means, which must be multiplied by repeats" : "";
        return new InputException("counts: with repeats = " + repeats + ", each part must be one of " + -repeats
                + " to " + repeats + " in steps of 2, but " + sensor.extent().place(index) + " they are "
                + values.re(index) + " and " + values.im(index) + hint);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double re(int index) {
        return re[Objects.checkIndex(index, size)];
    }

    @Override
    public double im(int index) {
        return im.length == 0 ? 0 : im[Objects.checkIndex(index, size)];
    }
}
