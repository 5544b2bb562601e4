package org.onebitradar.likelihood.faults;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.numerics.Floats;

/**
 * Tests whether what a fit leaves is white noise. These are score tests on the samples, for the flaws that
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

    private int receiver(int row) {
        return fit.receiver().branch(2 * row) / 2;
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
        if (!(Evidence.eachOrAll(cause, sums).nats() > Evidence.CONVINCING)) {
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
        return Evidence.eachOrAll(cause, sums);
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
}
