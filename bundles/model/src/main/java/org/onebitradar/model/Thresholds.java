package org.onebitradar.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What was subtracted from each sample before its comparator or converter. They are stored as the hardware made them: one value may serve all
 * pulses, all receivers or several samples, and a servo's follow from its own signs. As a {@link Series} they have an entry for every sample.
 */
public final class Thresholds implements Series {
    /** A servo's sums of signs are kept for one pulse in so many. */
    private static final int KEPT_EVERY = 16;

    private final Extent extent;
    private final Extent stored;
    private final int hold;
    private final Series values;
    private final Optional<Servo> servo;

    @SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
    private record Servo(double step, Readings signs, int[][] sums) {}

    Thresholds(Extent extent, Extent stored, int hold, Series values) {
        this(extent, stored, hold, values, Optional.empty());
    }

    private Thresholds(Extent extent, Extent stored, int hold, Series values, Optional<Servo> servo) {
        if (hold < 1) {
            throw new InputException("threshold_hold: must be a whole number from 1, not " + hold);
        }
        int changes = (extent.samples() - 1) / hold + 1;
        if ((stored.pulses() != 1 && stored.pulses() != extent.pulses())
                || (stored.receivers() != 1 && stored.receivers() != extent.receivers())
                || (stored.samples() != 1 && stored.samples() != changes)
                || values.size() != stored.size()) {
            throw new InputException("thresholds: expected " + new Extent(extent.pulses(), extent.receivers(), changes)
                    + ", or 1 along any of these axes, found "
                    + (values.size() == stored.size() ? stored : values.size() + " entries"));
        }
        this.extent = extent;
        this.stored = stored;
        this.hold = stored.samples() == 1 ? extent.samples() : hold;
        this.values = values;
        this.servo = servo;
    }

    /** One for every sample. */
    public static Thresholds of(Extent extent, Series values) {
        return of(extent, extent, 1, values);
    }

    /** The same for all. */
    public static Thresholds constant(Extent extent, Complex level) {
        return of(
                extent,
                new Extent(1, 1, 1),
                1,
                ComplexMatrix.of(1, 1, (row, column) -> level).entries());
    }

    /**
     * In a short form.
     *
     * @param stored that of the values. An axis of length 1 serves every index, as in NumPy
     * @param hold the samples that each lasts, so that the last axis has {@code ceil(samples / hold)} entries
     * @throws InputException if the shapes do not fit, or a value is not finite
     */
    public static Thresholds of(Extent extent, Extent stored, int hold, Series values) {
        for (int i = 0; i < values.size() && !(values instanceof Samples); i++) {
            if (!Double.isFinite(values.re(i)) || !Double.isFinite(values.im(i))) {
                throw new InputException("thresholds: NaN or infinity " + stored.place(i));
            }
        }
        return new Thresholds(extent, stored, hold, values);
    }

    /** These as the first pulse's, with {@code thresholds[p+1] = thresholds[p] + step * signs[p]} from there on. Counts are divided by their repeats. */
    public Thresholds following(Readings signs, double step) {
        if (stored.pulses() != 1
                || servo.isPresent()
                || !signs.areSigns()
                || signs.size() != size()
                || !Double.isFinite(step)) {
            throw new InputException(
                    "servo_step: it needs a finite step, signs, and the thresholds of the first pulse alone; these are "
                            + stored);
        }
        int length = extent.receivers() * extent.samples();
        int[][] sums = new int[(extent.pulses() - 1) / KEPT_EVERY + 1][2 * length];
        for (int kept = 1; kept < sums.length; kept++) {
            sums[kept] = sums[kept - 1].clone();
            for (int i = (kept - 1) * KEPT_EVERY * length; i < kept * KEPT_EVERY * length; i++) {
                sums[kept][2 * (i % length)] += (int) signs.re(i);
                sums[kept][2 * (i % length) + 1] += (int) signs.im(i);
            }
        }
        return new Thresholds(extent, stored, hold, values, Optional.of(new Servo(step, signs, sums)));
    }

    /** That of the samples. Where a strategy ran on a frame, each chirp is a pulse. */
    public Extent extent() {
        return extent;
    }

    /** That of {@link #storedValues}. */
    public Extent stored() {
        return stored;
    }

    public Series storedValues() {
        return values;
    }

    /** The samples that each stored value lasts. */
    public int hold() {
        return hold;
    }

    /** Empty unless they follow the signs. */
    public OptionalDouble servoStep() {
        return servo.stream().mapToDouble(Servo::step).findFirst();
    }

    /** The same thresholds in the form that stores the fewest values. They may prove to be a servo's on these signs. */
    public Thresholds shortest(Readings signs) {
        if (servo.isPresent()) {
            return this;
        }
        int length = stored.receivers() * stored.samples();
        int run = stored.samples();
        int longer = 0;
        boolean steady = true;
        boolean shared = true;
        for (int i = 0; i < stored.size(); i++) {
            steady = steady && isStoredTwice(i, i % length);
            shared = shared && isStoredTwice(i, i - i % length + i % run);
            longer = longer != 1 && i % run > 0 && !isStoredTwice(i, i - 1) ? gcd(longer, i % run) : longer;
        }
        Thresholds held = taken(
                steady ? 1 : stored.pulses(),
                shared ? 1 : stored.receivers(),
                longer == 0 ? extent.samples() : longer * hold);
        return held.stored.size() > extent.receivers() * extent.samples() && signs.areSigns()
                ? asServo(signs).orElse(held)
                : held;
    }

    private boolean isStoredTwice(int one, int other) {
        return values.re(one) == values.re(other) && values.im(one) == values.im(other);
    }

    private static int gcd(int a, int b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    private Thresholds taken(int pulses, int receivers, int lasting) {
        Extent kept = new Extent(pulses, receivers, (extent.samples() - 1) / lasting + 1);
        return kept.equals(stored) && lasting == hold
                ? this
                : new Thresholds(
                        extent,
                        kept,
                        lasting,
                        ComplexMatrix.of(
                                        kept.rows(),
                                        kept.samples(),
                                        (row, l) -> get((row / receivers * extent.receivers() + row % receivers)
                                                        * extent.samples()
                                                + l * lasting))
                                .entries());
    }

    private Optional<Thresholds> asServo(Readings signs) {
        int length = extent.receivers() * extent.samples();
        int first = IntStream.range(0, size() - length)
                .filter(i -> signs.re(i) != 0)
                .findFirst()
                .orElse(0);
        double step = (re(first + length) - re(first)) / signs.re(first);
        double slack = 1e-9 * Math.abs(step);
        return IntStream.range(length, size())
                        .allMatch(i -> Math.abs(re(i) - re(i - length) - step * signs.re(i - length)) <= slack
                                && Math.abs(im(i) - im(i - length) - step * signs.im(i - length)) <= slack)
                ? Optional.of(taken(1, extent.receivers(), 1).following(signs, step * signs.repeats()))
                : Optional.empty();
    }

    private boolean isDense() {
        return values.size() == size() && servo.isEmpty();
    }

    @Override
    public int size() {
        return extent.size();
    }

    @Override
    public double re(int index) {
        return values.re(storedAt(index)) + followed(index, 0);
    }

    @Override
    public double im(int index) {
        return values.im(storedAt(index)) + followed(index, 1);
    }

    private int storedAt(int index) {
        if (isDense()) {
            return index;
        }
        int row = Objects.checkIndex(index, size()) / extent.samples();
        return (row / extent.receivers() % stored.pulses() * stored.receivers() + row % stored.receivers())
                        * stored.samples()
                + index % extent.samples() / hold;
    }

    private double followed(int index, int part) {
        if (servo.isEmpty()) {
            return 0;
        }
        int length = extent.receivers() * extent.samples();
        int kept = index / length / KEPT_EVERY;
        Series signs = servo.get().signs();
        double sum = servo.get().sums()[kept][2 * (index % length) + part];
        for (int i = kept * KEPT_EVERY * length + index % length; i < index; i += length) {
            sum += part == 0 ? signs.re(i) : signs.im(i);
        }
        return servo.get().step() * sum / servo.get().signs().repeats();
    }

    @Override
    public void copy(int from, int count, float[] toRe, float[] toIm) {
        if (isDense()) {
            values.copy(from, count, toRe, toIm);
            return;
        }
        for (int done = 0, end; done < count; done = end) {
            end = Math.min(count, done + lasting(from + done));
            Arrays.fill(toRe, done, end, (float) re(from + done));
            Arrays.fill(toIm, done, end, (float) im(from + done));
        }
    }

    @Override
    public void copy(int from, int count, double[] toRe, double[] toIm) {
        if (isDense()) {
            values.copy(from, count, toRe, toIm);
            return;
        }
        for (int done = 0, end; done < count; done = end) {
            end = Math.min(count, done + lasting(from + done));
            Arrays.fill(toRe, done, end, re(from + done));
            Arrays.fill(toIm, done, end, im(from + done));
        }
    }

    // The entries from this one on that have its value.
    private int lasting(int index) {
        int sample = index % extent.samples();
        return servo.isPresent() ? 1 : Math.min(hold - sample % hold, extent.samples() - sample);
    }

    @Override
    public SignalRange range() {
        return servo.isEmpty() ? values.range() : Series.super.range();
    }

    @Override
    public double rms() {
        return servo.isEmpty() && extent.samples() % hold == 0 ? values.rms() : Series.super.rms();
    }

    @Override
    public ComplexMatrix toMatrix(int columns) {
        return isDense() ? values.toMatrix(columns) : Series.super.toMatrix(columns);
    }

    /** Two are equal if their entries are, whatever their forms. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Thresholds that && matches(that);
    }

    @Override
    public int hashCode() {
        return size();
    }

    @Override
    public String toString() {
        return stored + " thresholds for " + extent + " samples";
    }
}
