package org.onebitradar.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A converter of a few bits, which acts on the real and the imaginary part apart. Its cells meet half-way between its
 * levels, and the outer two are open.
 */
public final class Converter {
    /** The most levels. With more, rounding is as good as noise. */
    public static final int MOST_LEVELS = 256;

    /** A value may miss its level by this share of the gap to the next, as one saved in single precision does. */
    private static final double SLACK = 0.01;

    private final double[] levels;
    private final Optional<ComplexMatrix> thresholds;

    /**
     * Takes the outputs, ascending, and what was subtracted from each sample before the converter.
     *
     * @throws InputException if there are not 2 to 256 ascending levels
     */
    public Converter(List<Double> levels, Optional<ComplexMatrix> thresholds) {
        this.levels = levels.stream().mapToDouble(level -> level).toArray();
        this.thresholds = thresholds;
        if (levels.size() < 2 || levels.size() > MOST_LEVELS) {
            throw new InputException("levels: expected 2 to " + MOST_LEVELS + ", found " + levels.size());
        }
        for (int i = 1; i < this.levels.length; i++) {
            double gap = this.levels[i] - this.levels[i - 1];
            if (!(gap > 0 && Double.isFinite(gap))) {
                throw new InputException("levels: must be finite and ascending, but " + this.levels[i] + " follows "
                        + this.levels[i - 1]);
            }
        }
        if (!thresholds.map(ComplexMatrix::isFinite).orElse(true)) {
            throw new InputException("thresholds: holds NaN or infinity");
        }
    }

    /** The converter that samples came from, if their parts take at most 256 evenly spaced values, most of them often. */
    public static Optional<Converter> inferredFrom(ComplexMatrix samples) {
        TreeSet<Double> values = new TreeSet<>();
        for (int row = 0; row < samples.rows(); row++) {
            for (int l = 0; l < samples.columns(); l++) {
                values.add(samples.re(row, l) + 0.0);
                values.add(samples.im(row, l) + 0.0);
                if (values.size() > MOST_LEVELS) {
                    return Optional.empty();
                }
            }
        }
        double[] taken = values.stream().mapToDouble(value -> value).toArray();
        // Any few numbers lie on some grid.
        if (taken.length < 2 || (long) samples.rows() * samples.columns() < Math.max(8, taken.length)) {
            return Optional.empty();
        }
        double span = taken[taken.length - 1] - taken[0];
        double steps = Math.rint(span
                / IntStream.range(1, taken.length)
                        .mapToDouble(i -> taken[i] - taken[i - 1])
                        .min()
                        .orElseThrow());
        if (!(steps < MOST_LEVELS)
                || Arrays.stream(taken)
                        .anyMatch(value -> Math.abs(Cycles.wrap((value - taken[0]) / span * steps)) > SLACK / 2)) {
            return Optional.empty();
        }
        return Optional.of(new Converter(
                IntStream.rangeClosed(0, (int) steps)
                        .mapToObj(i -> taken[0] + span * i / steps)
                        .toList(),
                Optional.empty()));
    }

    public List<Double> levels() {
        return Arrays.stream(levels).boxed().toList();
    }

    /** P*R x L: what was subtracted from each sample before the converter. */
    public Optional<ComplexMatrix> thresholds() {
        return thresholds;
    }

    /** The number of the level nearest to a value, from 0. A tie goes up. */
    public int cell(double value) {
        int found = Arrays.binarySearch(levels, value);
        int above = Math.max(1, Math.min(levels.length - 1, found < 0 ? -found - 1 : found));
        return value < (levels[above - 1] + levels[above]) / 2 ? above - 1 : above;
    }

    /** What the converter puts out for a signal: the levels nearest to the parts of {@code signal - thresholds}. */
    public ComplexMatrix convert(ComplexMatrix signal) {
        ComplexMatrix input = thresholds.map(signal::minus).orElse(signal);
        return ComplexMatrix.of(
                input.rows(),
                input.columns(),
                (row, l) -> new Complex(levels[cell(input.re(row, l))], levels[cell(input.im(row, l))]));
    }

    /** Whether a value is one of the levels. */
    boolean gives(double value) {
        int cell = cell(value);
        return Math.abs(value - levels[cell]) <= SLACK * Math.abs(levels[cell == 0 ? 1 : cell - 1] - levels[cell]);
    }

    /** Whether a value lies between the lowest level and the highest. */
    boolean spans(double value) {
        return (value > levels[0] && value < levels[levels.length - 1]) || gives(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Converter that
                && Arrays.equals(levels, that.levels)
                && thresholds.equals(that.thresholds);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(levels), thresholds);
    }

    @Override
    public String toString() {
        return levels.length + " levels from " + levels[0] + " to " + levels[levels.length - 1];
    }
}
