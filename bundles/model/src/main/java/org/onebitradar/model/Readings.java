package org.onebitradar.model;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/** What a receiver put out: signs, a converter's levels, or floating-point samples. A sign takes one bit, and a level one byte. */
public final class Readings implements Series {
    private static final Converter COMPARATOR = new Converter(List.of(-1.0, 1.0), Optional.empty());

    private final Series values;
    private final Optional<Converter> converter;
    private final BitSet lost;

    Readings(Series values, Optional<Converter> converter, BitSet lost) {
        this.values = values;
        this.converter = converter;
        this.lost = lost;
    }

    /** At full precision, with a row for each receiver in each pulse. They must be finite. */
    public static Readings ofSamples(ComplexMatrix samples) {
        if (!samples.isFinite()) {
            throw new InputException("samples: holds NaN or infinity");
        }
        return new Readings(samples.entries(), Optional.empty(), new BitSet());
    }

    /** At full precision, as floats. */
    public static Readings ofSamples(Samples samples) {
        return new Readings(samples, Optional.empty(), new BitSet());
    }

    /**
     * The signs of the parts of {@code sample - threshold}, for a sensor. One with real samples has no imaginary parts.
     *
     * @throws InputException if a part is not +1 or -1
     */
    public static Readings ofSigns(Sensor sensor, Series signs) {
        requireSize("signs", signs, sensor);
        if (sensor.repeats() > 1) {
            throw new InputException(
                    "signs: with repeats = " + sensor.repeats() + ", give their sums over the repeats, as counts");
        }
        return ofSigns(sensor, part -> {
            int index = (int) (part / 2);
            double sign = part % 2 == 0 ? signs.re(index) : signs.im(index);
            if (Math.abs(sign) != 1) {
                throw new InputException(
                        "signs: " + (sensor.real() ? "each must be" : "the real and the imaginary part must each be")
                                + " +1 or -1, but " + sensor.extent().place(index) + " they are " + signs.re(index)
                                + " and " + signs.im(index));
            }
            return sign > 0;
        });
    }

    /** The same from a test for +1, which gets 2i for the real part of the entry i, and 2i + 1 for any imaginary part. */
    public static Readings ofSigns(Sensor sensor, LongPredicate positive) {
        return of(
                sensor.repeats() > 1
                        ? Counts.of(sensor, part -> positive.test(part) ? sensor.repeats() : -sensor.repeats())
                        : Bits.of(sensor.extent().size(), sensor.real(), positive));
    }

    /**
     * The sums of those signs over a sensor's {@link Sensor#repeats repeats}.
     *
     * @throws InputException if a part is out of range or of the wrong parity
     */
    public static Readings ofCounts(Sensor sensor, Series counts) {
        requireSize("counts", counts, sensor);
        LongToIntFunction parts = part -> {
            int index = (int) (part / 2);
            double count = part % 2 == 0 ? counts.re(index) : counts.im(index);
            if (!Counts.isSum(count, sensor.repeats())) {
                throw Counts.complaint(sensor, counts, index);
            }
            return (int) count;
        };
        return sensor.repeats() > 1
                ? of(Counts.of(sensor, parts))
                : ofSigns(sensor, part -> parts.applyAsInt(part) > 0);
    }

    static Readings of(Series signs) {
        return new Readings(signs, Optional.of(COMPARATOR), new BitSet());
    }

    /**
     * What a {@link Converter} with these levels put out, for a sensor. With repeats, the outputs are means over them.
     *
     * @throws InputException if a part is not one of the levels
     */
    public static Readings ofLevels(Sensor sensor, Series outputs, List<Double> levels) {
        requireSize("samples", outputs, sensor);
        Converter converter = new Converter(levels, Optional.empty());
        if (sensor.repeats() > 1) {
            return ofMeans(sensor, outputs, converter);
        }
        byte[] re = new byte[outputs.size()];
        byte[] im = new byte[sensor.real() ? 0 : re.length];
        for (int i = 0; i < re.length; i++) {
            if (!converter.gives(outputs.re(i)) || !(sensor.real() || converter.gives(outputs.im(i)))) {
                throw new InputException("samples: each part must be one of the " + converter + ", but "
                        + sensor.extent().place(i) + " they are " + outputs.re(i) + " and " + outputs.im(i));
            }
            re[i] = (byte) converter.cell(outputs.re(i));
            if (!sensor.real()) {
                im[i] = (byte) converter.cell(outputs.im(i));
            }
        }
        return new Readings(new Levels(re, im, levels), Optional.of(converter), new BitSet());
    }

    private static Readings ofMeans(Sensor sensor, Series means, Converter converter) {
        ComplexMatrix kept = means.toMatrix(sensor.extent().samples());
        for (int i = 0; i < means.size(); i++) {
            if (!converter.spans(means.re(i)) || !(sensor.real() || converter.spans(means.im(i)))) {
                throw new InputException("samples: each part must be a mean over the repeats of the " + converter
                        + ", but " + sensor.extent().place(i) + " they are " + means.re(i) + " and " + means.im(i));
            }
        }
        return new Readings(kept.entries(), Optional.of(converter), new BitSet());
    }

    static void requireSize(String name, Series values, Sensor sensor) {
        if (values.size() != sensor.extent().size()) {
            throw new InputException(name + ": expected " + sensor.extent() + ", found " + values.size() + " entries");
        }
    }

    /** The same without the entries at these indices, which a recording lost. */
    public Readings without(BitSet indices) {
        BitSet all = lost();
        all.or(indices);
        if (all.length() > size() || all.cardinality() == size()) {
            throw new InputException("the lost samples must be some of the " + size() + ", and not all");
        }
        return new Readings(values, converter, all);
    }

    /** The indices of the entries whose values mean nothing. */
    public BitSet lost() {
        return (BitSet) lost.clone();
    }

    /** The share of the entries that were lost. */
    public double lostShare() {
        return (double) lost.cardinality() / size();
    }

    void clearLost(int from, int count, float[] re, float[] im) {
        if (!lost.isEmpty()) {
            lost.get(from, from + count).stream().forEach(i -> {
                re[i] = 0;
                im[i] = 0;
            });
        }
    }

    /** The levels; empty at full precision. Signs are those of a converter with the levels -1 and 1. */
    public Optional<Converter> converter() {
        return converter;
    }

    /** Whether they are signs or counts of signs, and not a converter's levels or samples. */
    public boolean areSigns() {
        return values instanceof Bits || values instanceof Counts;
    }

    /** How many signs each count adds up; 1 for readings of any other kind. */
    public int repeats() {
        return values instanceof Counts counts ? counts.repeats : 1;
    }

    /** Whether they are signs, or levels of which there are two. */
    public boolean oneBit() {
        return areSigns()
                || converter.filter(found -> found.levels().size() == 2).isPresent();
    }

    Series values() {
        return values;
    }

    @Override
    public int size() {
        return values.size();
    }

    @Override
    public double re(int index) {
        return values.re(index);
    }

    @Override
    public double im(int index) {
        return values.im(index);
    }

    @Override
    public void copy(int from, int count, float[] toRe, float[] toIm) {
        values.copy(from, count, toRe, toIm);
    }

    @Override
    public void copy(int from, int count, double[] toRe, double[] toIm) {
        values.copy(from, count, toRe, toIm);
    }

    @Override
    public SignalRange range() {
        return values.range();
    }

    @Override
    public ComplexMatrix toMatrix(int columns) {
        return values.toMatrix(columns);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Readings that
                && converter.equals(that.converter)
                && lost.equals(that.lost)
                && values.matches(that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(size(), converter, lost);
    }

    @Override
    public String toString() {
        return size() + (areSigns() ? " signs" : " samples");
    }

    private static final class Levels implements Series {
        private final byte[] re;
        private final byte[] im;
        private final double[] levels;

        Levels(byte[] re, byte[] im, List<Double> levels) {
            this.re = re;
            this.im = im;
            this.levels = levels.stream().mapToDouble(level -> level).toArray();
        }

        @Override
        public int size() {
            return re.length;
        }

        @Override
        public double re(int index) {
            return levels[re[index] & 0xFF];
        }

        @Override
        public double im(int index) {
            return im.length == 0 ? 0 : levels[im[index] & 0xFF];
        }
    }
}
