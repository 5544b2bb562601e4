package org.onebitradar.likelihood.faults;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * Tests whether what a fit leaves is white noise of one level. These are score tests on the samples, for the flaws that
 * atoms cannot cover. It is a workspace for one thread.
 */
public final class NoiseTests {
    /** A test is first made with this share of the curvature that the rows' mean weights give. Nearly always it then finds nothing. */
    private static final double SCREEN = 0.5;

    private final Fit fit;

    private final Terms terms;
    private final int rows;
    private final int length;
    private final int active;
    private final int sides;
    private final float[] room = new float[Floats.ROOM];
    private final double[] parts = new double[2];

    /** Room for rows of products. */
    private final float[][] spare;

    public NoiseTests(Fit fit, Terms terms) {
        this.fit = fit;

        this.terms = terms;
        rows = fit.receiver().extent().rows();
        length = fit.receiver().extent().samples();
        active = fit.receiver().extent().receivers();
        sides = fit.receiver().real() ? 1 : 2;
        spare = new float[4][terms.score[0].length];
    }

    /** Noise that neighbouring samples share. */
    public Evidence ofColour() {
        return shared(Cause.COLOURED_NOISE, row -> row, 1, row -> 0);
    }

    /** Noise that neighbouring receivers share. */
    public Evidence ofInterference() {
        return shared(
                Cause.INTERFERENCE,
                row -> (row + 1) % active == 0 ? -1 : row + 1,
                0,
                row -> receiver(row + 1) - receiver(row) == 1 ? receiver(row) : -1);
    }

    /** Noise that each row shares with the same receiver's in the next pulse, or with none for -1. */
    public Evidence ofClutter(IntUnaryOperator next) {
        return shared(Cause.CLUTTER, next, 0, row -> 0);
    }

    /** Noise levels that differ between receivers, or between pulses. */
    public Stream<Evidence> ofLevels() {
        return Stream.of(levels(Cause.NOISY_RECEIVER, this::receiver), levels(Cause.NOISY_PULSES, row -> row / active));
    }

    private int receiver(int row) {
        return fit.receiver().branch(2 * row) / 2;
    }

    /** Whether the score holds a distorted copy of the echo, which is overwritten, with a complex factor for each receiver or one for all. */
    public List<Evidence> ofDistortions(float[][] echo, List<Cause> causes) {
        float unit = (float) (1 / Math.sqrt(fit.snr() + 1e-30));
        double[][][] sums = new double[causes.size()][fit.receiver().receivers()][4];
        int padded = echo[0].length;
        float[][] copy = new float[2][padded];
        float[] excess = new float[padded];
        float[] minusWeights = new float[padded];
        float[] ramp = new float[padded];
        for (int l = 0; l < length; l++) {
            ramp[l] = (2f * l + 1 - length) / length;
        }
        for (int row = 0; row < rows; row++) {
            float[][] own = {echo[2 * row], echo[2 * row + 1]};
            Floats.scale(own[0], unit, padded);
            Floats.scale(own[1], unit, padded);
            Floats.mix(minusWeights, -1, terms.weights[2 * row], 0, terms.weights[2 * row], padded);
            Arrays.fill(excess, -2);
            Floats.addPower(excess, own[0], own[1], padded);
            for (int kind = 0; kind < causes.size(); kind++) {
                for (int part = 0; part < 2; part++) {
                    switch (causes.get(kind)) {
                        case IQ_IMBALANCE -> Floats.mix(copy[part], 1f - 2 * part, own[part], 0, own[part], padded);
                        case COMPRESSION -> Floats.product(copy[part], own[part], excess);
                        case DELAY -> slope(own[part], copy[part]);
                        default -> Floats.product(copy[part], own[part], ramp);
                    }
                }
                match(row, copy, minusWeights, sums[kind][receiver(row)]);
            }
        }
        return IntStream.range(0, causes.size())
                .mapToObj(kind -> eachOrAll(causes.get(kind), sums[kind]))
                .toList();
    }

    // The difference of each sample's two neighbours, where it has both.
    private void slope(float[] row, float[] slope) {
        Arrays.fill(slope, 0);
        if (length > 2) {
            System.arraycopy(row, 2, slope, 1, length - 2);
            Arrays.fill(spare[0], 0);
            System.arraycopy(row, 0, spare[0], 1, length - 2);
            Floats.mix(slope, 1, slope, -1, spare[0], slope.length);
        }
    }

    // Adds the slopes by the two parts of a factor on a copy, and their curvatures, given minus the weights of I.
    private void match(int row, float[][] copy, float[] minusWeights, double[] sums) {
        Floats.inner(copy, 0, terms.score, row, room, parts);
        sums[0] += parts[0];
        sums[1] += parts[1];
        Floats.product(spare[0], copy[0], copy[0]);
        Floats.product(spare[1], copy[1], copy[1]);
        Floats.dots(
                spare[0],
                spare[1],
                terms.weights[2 * row],
                terms.weights[2 * row + 1],
                terms.weights[2 * row + 1],
                minusWeights,
                room,
                parts);
        sums[2] += parts[0];
        sums[3] += parts[1];
    }

    // Whether each row's score goes with that of a partner row, some samples later. A group of -1 is left out.
    private Evidence shared(Cause cause, IntUnaryOperator partner, int lag, IntUnaryOperator group) {
        double[][] sums = new double[fit.receiver().receivers()][4];
        float[][] shifts = new float[2][spare[0].length];
        int[] partners = new int[rows];
        int[] groups = new int[rows];
        for (int row = 0; row < rows; row++) {
            partners[row] = partner.applyAsInt(row);
            groups[row] = partners[row] < 0 ? -1 : group.applyAsInt(row);
            if (groups[row] >= 0) {
                double[] sum = sums[groups[row]];
                Floats.inner(terms.score, row, score(partners[row], lag, shifts), 0, room, parts);
                sum[0] += parts[0];
                sum[1] += parts[1];
                sum[2] += SCREEN * weight(row) * weight(partners[row]) / length / sides;
                sum[3] = sum[2];
            }
        }
        if (!(eachOrAll(cause, sums).nats() > Evidence.CONVINCING)) {
            return new Evidence(cause, 0);
        }
        for (double[] sum : sums) {
            Arrays.fill(sum, 2, 4, 0);
        }
        for (int row = 0; row < rows; row++) {
            if (groups[row] >= 0) {
                addCurvatures(row, partners[row], lag, shifts, sums[groups[row]]);
            }
        }
        // Where few bits are in doubt, one large product would pass for a trend unless the observed scatter counted
        // too.
        for (double[] sum : sums) {
            Arrays.fill(sum, 2, 4, Math.max(sum[2], sum[3]));
        }
        return eachOrAll(cause, sums);
    }

    // Of the product of two rows' scores: its observed scatter, and then the one that the weights give.
    private void addCurvatures(int row, int other, int lag, float[][] shifts, double[] sum) {
        float[][] later = score(other, lag, shifts);
        Arrays.fill(spare[0], 0);
        Arrays.fill(spare[1], 0);
        Floats.addPower(spare[0], terms.score[2 * row], terms.score[2 * row + 1], spare[0].length);
        Floats.addPower(spare[1], later[0], later[1], spare[1].length);
        Floats.mix(spare[2], 1, terms.weights[2 * row], 1, terms.weights[2 * row + 1], spare[2].length);
        Floats.mix(spare[3], 1, terms.weights[2 * other], 1, terms.weights[2 * other + 1], spare[3].length);
        sum[2] += Floats.dot(spare[0], spare[1], room) / sides;
        sum[3] += Floats.dot(spare[2], shifted(spare[3], lag, shifts[0]), room) / sides;
    }

    private double weight(int row) {
        return terms.of(2 * row, Terms.Sum.WEIGHT) + terms.of(2 * row + 1, Terms.Sum.WEIGHT);
    }

    private float[][] score(int row, int lag, float[][] shifts) {
        return new float[][] {
            shifted(terms.score[2 * row], lag, shifts[0]), shifted(terms.score[2 * row + 1], lag, shifts[1])
        };
    }

    private static float[] shifted(float[] row, int lag, float[] shifted) {
        if (lag == 0) {
            return row;
        }
        System.arraycopy(row, lag, shifted, 0, row.length - lag);
        return shifted;
    }

    // From two slopes and two curvatures for each group: the better of a factor for each and one for all.
    private static Evidence eachOrAll(Cause cause, double[][] sums) {
        double[] total = new double[4];
        Arrays.setAll(total, i -> Arrays.stream(sums).mapToDouble(sum -> sum[i]).sum());
        Evidence each = Evidence.of(
                cause, Arrays.stream(sums).mapToDouble(NoiseTests::rise).sum(), (double)
                        Arrays.stream(sums).filter(sum -> sum[2] + sum[3] > 0).count());
        Evidence all = Evidence.of(cause, rise(total), 1);
        return each.nats() > all.nats() ? each : all;
    }

    private static double rise(double[] sum) {
        return (sum[2] > 0 ? sum[0] * sum[0] / sum[2] : 0) / 2 + (sum[3] > 0 ? sum[1] * sum[1] / sum[3] : 0) / 2;
    }

    // Whether groups of rows want noise levels of their own.
    private Evidence levels(Cause cause, IntUnaryOperator group) {
        double[][] sums = new double[2][Math.max(rows, fit.receiver().receivers())];
        for (int row = 0; row < 2 * rows; row++) {
            sums[0][group.applyAsInt(row / 2)] += terms.of(row, Terms.Sum.SCALE_SCORE);
            sums[1][group.applyAsInt(row / 2)] += terms.of(row, Terms.Sum.SCALE_CURVATURE);
        }
        double common = Vectors.sum(sums[0]) / Vectors.sum(sums[1]);
        int[] telling =
                IntStream.range(0, sums[0].length).filter(g -> sums[1][g] > 0).toArray();
        double rise = Arrays.stream(telling)
                .mapToDouble(g -> Math.pow(sums[0][g] - common * sums[1][g], 2) / (2 * sums[1][g]))
                .sum();
        return Evidence.of(cause, telling.length > 1 ? rise : 0, Math.max(1, telling.length - 1) / 2.0);
    }
}
