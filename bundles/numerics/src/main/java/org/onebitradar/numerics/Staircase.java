package org.onebitradar.numerics;

import java.util.Arrays;

/** The mean and the variance of a converter's output, for an input with Gaussian noise. Inputs are in units of that noise, as {@link Probit} has them. It is immutable. */
public final class Staircase {
    /** The places of the derivatives, after the value: by the input, by a factor on input and precision together, and by the share of random outputs. */
    public static final int BY_INPUT = 1;

    public static final int BY_SCALE = 2;
    public static final int BY_RANDOM = 3;

    /** An edge farther than this from the input is passed always or never. */
    private static final double REACH = 5;

    private static final double STEP = 1.0 / 16;

    /** One over the noise level, in the levels' unit. */
    public final double precision;

    /** The edges between the levels; and their places in the table, which leaves out what lies beyond the reach of all. */
    private final double[] edges;

    private final double[] places;

    /** For each point, the first two moments, each with its first two derivatives. */
    private final double[][] table;

    /** Those moments of an output that is drawn at random. */
    private final double[] ofRandom;

    /** For ascending levels, whose cells meet half-way. */
    public Staircase(double[] levels, double precision) {
        this.precision = precision;
        edges = new double[levels.length - 1];
        places = new double[edges.length];
        Arrays.setAll(edges, i -> precision * (levels[i] + levels[i + 1]) / 2);
        Arrays.setAll(places, i -> i == 0 ? REACH : places[i - 1] + Math.min(2 * REACH, edges[i] - edges[i - 1]));
        table = new double[(int) ((places[edges.length - 1] + REACH) / STEP) + 2][6];
        for (int point = 0, passed = 0; point < table.length; point++) {
            while (passed < edges.length && point * STEP - places[passed] > REACH) {
                passed++;
            }
            double[] row = table[point];
            row[0] = levels[passed];
            row[3] = levels[passed] * levels[passed];
            for (int i = passed; i < edges.length && places[i] - point * STEP < REACH; i++) {
                double margin = point * STEP - places[i];
                double[] terms = {Math.exp(Probit.log(margin)), Probit.density(margin), margin * Probit.density(margin)
                };
                for (int by = 0; by < terms.length; by++) {
                    row[by] += (levels[i + 1] - levels[i]) * terms[by];
                    row[3 + by] += (levels[i + 1] * levels[i + 1] - levels[i] * levels[i]) * terms[by];
                }
            }
        }
        ofRandom = new double[] {Vectors.sum(levels) / levels.length, Vectors.dot(levels, levels) / levels.length};
    }

    /** Writes the mean and the variance, each with its three derivatives. */
    public void at(double input, double random, double[] mean, double[] variance) {
        int above = Arrays.binarySearch(edges, input);
        above = Math.min(edges.length - 1, above < 0 ? -above - 1 : above);
        int edge = above > 0 && input - edges[above - 1] < edges[above] - input ? above - 1 : above;
        double place = (places[edge] + Math.max(-REACH, Math.min(REACH, input - edges[edge]))) / STEP;
        int point = Math.min(table.length - 2, (int) place);
        interpolate(point, place - point, 0, random, mean);
        interpolate(point, place - point, 1, random, variance);
        for (int by = 0; by < variance.length; by++) {
            variance[by] -= (by == 0 ? 1 : 2) * mean[0] * mean[by];
        }
    }

    private void interpolate(int point, double share, int moment, double random, double[] values) {
        double[] before = table[point];
        double[] after = table[point + 1];
        int at = 3 * moment;
        for (int by = 0; by < BY_RANDOM; by++) {
            values[by] = before[at + by] + share * (after[at + by] - before[at + by]);
        }
        values[0] += share * (1 - share) * STEP / 2 * (before[at + BY_INPUT] - after[at + BY_INPUT]);
        values[BY_RANDOM] = ofRandom[moment] - values[0];
        values[0] += random * values[BY_RANDOM];
        values[BY_INPUT] *= 1 - random;
        values[BY_SCALE] *= 1 - random;
    }
}
