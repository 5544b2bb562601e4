package org.onebitradar.likelihood.receiver;

import java.util.Arrays;

/** The log-likelihood of some margins, and its derivatives. It is a workspace that a {@link Receiver} fills. */
public final class Terms {
    /** The derivative by each margin. */
    public final double[][] score;

    /** Minus the second derivative by each margin, or what stands in for it. It is never negative. */
    public final double[][] weights;

    /** The curvature between each margin and the scale, which is a factor on signal and precision together. */
    public final double[][] cross;

    /** For each row: its log-likelihood, the derivative of that by the scale, and minus the second derivative. */
    public final double[] logs;

    public final double[] stretches;
    public final double[] bends;

    /** By the share of random outputs: the derivative, the curvature, and the curvature between that and the scale. */
    public double flipSlope;

    public double flipCurvature;
    public double flipCross;

    private final RowTerms row;

    Terms(int rows, int length) {
        score = new double[rows][length];
        weights = new double[rows][length];
        cross = new double[rows][length];
        logs = new double[rows];
        stretches = new double[rows];
        bends = new double[rows];
        row = new RowTerms(length);
    }

    RowTerms row(int index) {
        row.score = score[index];
        row.weight = weights[index];
        row.cross = cross[index];
        return row;
    }

    void keepSums(int index) {
        logs[index] = row.sums[0];
        stretches[index] = row.sums[1];
        bends[index] = row.sums[2];
    }

    void clear(int index) {
        Arrays.fill(score[index], 0);
        Arrays.fill(weights[index], 0);
        Arrays.fill(cross[index], 0);
        logs[index] = 0;
        stretches[index] = 0;
        bends[index] = 0;
    }
}
