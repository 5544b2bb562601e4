package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.onebitradar.model.Converter;
import org.onebitradar.model.Series;
import org.onebitradar.numerics.Probit;

/**
 * The intervals into which a converter sorts a value. The outer two are open.
 *
 * @param edges where the intervals meet, ascending
 * @param exact whether values between the two edges pass unchanged, as in a fine converter that can clip
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
record Ladder(double[] edges, boolean exact) {
    /** Exact at every value. */
    static final Ladder OPEN = new Ladder(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}, true);

    /** A rail has this many times the samples of each of so many values next to it. */
    private static final int PILED = 3;

    private static final int NEIGHBOURS = 8;

    /** No interval farther than this from the signal, in units of the noise, adds to the information. */
    private static final double REACH = 6;

    static Ladder of(Converter converter) {
        List<Double> levels = converter.levels();
        return new Ladder(
                IntStream.range(1, levels.size())
                        .mapToDouble(i -> (levels.get(i - 1) + levels.get(i)) / 2)
                        .toArray(),
                false);
    }

    /** For the real parts (0) or the imaginary ones (1) of some samples, with a rail at either end where they pile up, as they do where they are clipped. */
    static Ladder clipping(Series samples, Levels levels, int part) {
        IntToDoubleFunction values = part == 0 ? samples::re : samples::im;
        double[] rails = Arrays.copyOf(OPEN.edges, 2);
        float[] ends = {Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY};
        int[] counts = new int[2];
        for (int row = part; row < levels.rows.length; row += 2) {
            float[] line = levels.rows[row];
            for (int l = 0; l < levels.samples; l++) {
                if (line[l] <= ends[0]) {
                    counts[0] = line[l] < ends[0] ? 1 : counts[0] + 1;
                    ends[0] = line[l];
                }
                if (line[l] >= ends[1]) {
                    counts[1] = line[l] > ends[1] ? 1 : counts[1] + 1;
                    ends[1] = line[l];
                }
            }
        }
        for (int end = 0; end < 2 && ends[0] < ends[1]; end++) {
            int side = 2 * end - 1;
            rails[end] = counts[end] < PILED ? rails[end] : side * rail(values, samples.size(), side);
        }
        return new Ladder(rails, true);
    }

    // The extreme value must be far more common than each of the next few. Those of a noise-free echo all repeat.
    private static double rail(IntToDoubleFunction part, int size, int side) {
        TreeMap<Float, Integer> highest = new TreeMap<>();
        double extreme = Double.NEGATIVE_INFINITY;
        float least = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double value = part.applyAsDouble(i);
            if ((float) (side * value) >= least) {
                extreme = Math.max(extreme, side * value);
                highest.merge((float) (side * value), 1, Integer::sum);
                if (highest.size() > NEIGHBOURS + 1) {
                    highest.pollFirstEntry();
                    least = highest.firstKey();
                }
            }
        }
        int count = highest.pollLastEntry().getValue();
        return highest.size() == NEIGHBOURS && count >= PILED * Collections.max(highest.values())
                ? extreme
                : Double.POSITIVE_INFINITY;
    }

    /** The interval of a value, from 0 for the open one below. */
    int interval(double value) {
        if (exact) {
            return value <= edges[0] ? 0 : value >= edges[1] ? 2 : 1;
        }
        // Most converters are uniform.
        int guess = (int) ((value - edges[0]) * (edges.length - 1) / (edges[edges.length - 1] - edges[0]) + 1);
        if (guess > 0 && guess < edges.length && edges[guess - 1] <= value && value < edges[guess]) {
            return guess;
        }
        int found = Arrays.binarySearch(edges, value);
        return found < 0 ? -found - 1 : found + 1;
    }

    /** That of a closed interval, or the edge of an open one. */
    double middle(int interval) {
        return (edges[Math.max(0, interval - 1)] + edges[Math.min(interval, edges.length - 1)]) / 2;
    }

    /** Writes the Fisher information of one sample: the sum over the intervals of {@code p' p' / p}. */
    void expect(double signal, double precision, double random, RowTerms terms, int at) {
        double[] sums = new double[3];
        int last = exact ? 2 : interval((signal + REACH) / precision);
        for (int interval = exact ? 0 : interval((signal - REACH) / precision); interval <= last; interval++) {
            double upper = interval == 0 ? 2 * REACH : bounded(signal - precision * edges[interval - 1]);
            double lower = interval == edges.length ? -2 * REACH : bounded(signal - precision * edges[interval]);
            double p = Math.exp(Probit.logBetween(lower, upper));
            double byMargin = moment(0, lower, upper);
            double byScale = moment(1, lower, upper);
            if (exact && interval == 1) {
                // The means of 4v^2, 2v(2v^2 - 1) and (1 - 2v^2)^2 over the residuals v that are not clipped.
                double second = (p - byScale) / 2;
                sums[0] += (1 - random) * 4 * second;
                sums[1] -= (1 - random) * (byMargin + 2 * moment(2, lower, upper));
                sums[2] += (1 - random) * (p + 2 * second - 2 * moment(3, lower, upper));
            } else if (p > 0) {
                double factor = (1 - random) * (1 - random) / ((1 - random) * p + random / (edges.length + 1));
                sums[0] += factor * byMargin * byMargin;
                sums[1] += factor * byMargin * byScale;
                sums[2] += factor * byScale * byScale;
            }
        }
        terms.addCurvatures(at, sums[0], sums[1], sums[2]);
    }

    private static double bounded(double margin) {
        return Math.max(-2 * REACH, Math.min(2 * REACH, margin));
    }

    // The rise of z^power phi(z) from one margin to the other.
    private static double moment(int power, double lower, double upper) {
        return Math.pow(upper, power) * Probit.density(upper) - Math.pow(lower, power) * Probit.density(lower);
    }
}
