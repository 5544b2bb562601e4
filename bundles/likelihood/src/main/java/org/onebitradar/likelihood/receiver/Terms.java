package org.onebitradar.likelihood.receiver;

import java.util.Arrays;

/** The log-likelihood of some margins, and its derivatives, in padded rows. It is a workspace that a {@link Receiver} fills. */
public final class Terms {
    /** The signal less the levels, in units of the noise. */
    public final float[][] margins;

    /** The derivative by each margin. */
    public final float[][] score;

    /** Minus the second derivative by each margin, or what stands in for it. It is never negative. */
    public final float[][] weights;

    /** The curvature between each margin and the scale, over the weight. The scale is a factor on signal and precision together. */
    public final float[][] scaleSlopes;

    private final double[][] sums;

    /** The weights of all rows that are left out, and of all that are exact. */
    private final float[] zeros;

    private final float[] twos;

    Terms(Receiver receiver) {
        margins = receiver.newRows();
        score = receiver.newRows();
        scaleSlopes = receiver.hasPlainScaleSlopes() ? margins : receiver.newRows();
        sums = new double[margins.length][RowTerms.SUMS];
        zeros = new float[margins[0].length];
        twos = zeros.clone();
        Arrays.fill(twos, 0, receiver.extent().samples(), 2);
        weights = new float[margins.length][];
        Arrays.fill(weights, zeros);
    }

    private Terms(Terms like) {
        margins = like.margins;
        score = new float[0][];
        weights = score;
        scaleSlopes = score;
        sums = new double[margins.length][RowTerms.SUMS];
        zeros = like.zeros;
        twos = like.twos;
    }

    /** Terms of the same margins that keep nothing but their sums. */
    public Terms sumsOnly() {
        return new Terms(this);
    }

    /** Points a workspace at a row, whose sums start from 0. */
    void open(int row, RowTerms samples) {
        if (score.length > 0) {
            weights[row] = weights[row] == zeros || weights[row] == twos ? zeros.clone() : weights[row];
            samples.aim(score[row], weights[row], scaleSlopes[row]);
        } else {
            samples.aimAtItsOwn();
        }
        samples.sums = sums[row];
        Arrays.fill(sums[row], 0);
    }

    /** The same for a row whose weights are those of exact samples, and are not written. */
    void openExact(int row, RowTerms samples) {
        weights[row] = twos;
        samples.aim(score[row], twos, scaleSlopes[row]);
        samples.sums = sums[row];
        Arrays.fill(sums[row], 0);
    }

    void clear(int row) {
        if (score.length > 0) {
            Arrays.fill(score[row], 0);
            weights[row] = zeros;
        }
        Arrays.fill(sums[row], 0);
    }

    /** What each row has a sum of. */
    public enum Sum {
        /** The log-likelihood. */
        LOG(RowTerms.LOG),
        SCORE(RowTerms.SCORE),
        WEIGHT(RowTerms.WEIGHT),
        /** The derivative by the scale. */
        SCALE_SCORE(RowTerms.SCALE_SCORE),
        /** Minus the second derivative by the scale. */
        SCALE_CURVATURE(RowTerms.SCALE_CURVATURE),
        /** The part of that which is weight times scale slope squared. */
        MOMENT(RowTerms.MOMENT),
        /** The derivative by the share of random outputs. */
        FLIP_SLOPE(RowTerms.FLIP_SLOPE),
        FLIP_CURVATURE(RowTerms.FLIP_CURVATURE),
        /** The curvature between that share and the scale. */
        FLIP_CROSS(RowTerms.FLIP_CROSS);

        private final int place;

        Sum(int place) {
            this.place = place;
        }
    }

    public double of(int row, Sum sum) {
        return sums[row][sum.place];
    }

    public double total(Sum sum) {
        double total = 0;
        for (double[] row : sums) {
            total += row[sum.place];
        }
        return total;
    }
}
