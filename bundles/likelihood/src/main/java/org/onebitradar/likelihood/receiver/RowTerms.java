package org.onebitradar.likelihood.receiver;

import org.onebitradar.numerics.Vectors;

/**
 * What each sample of one row brings to the log-likelihood. The scale is a factor on signal and precision together, which
 * changes sigma alone; derivatives by it are taken at 1.
 */
final class RowTerms {
    final double[] logs;

    /** The derivative by the scale. */
    final double[] stretch;

    /** Minus the second derivative by the scale. */
    final double[] bend;

    /** The derivative by the margin. This and the next two are rows of a {@link Terms}. */
    double[] score = {};

    /** Minus the second derivative by the margin. */
    double[] weight = {};

    /** The curvature between the margin and the scale. */
    double[] cross = {};

    /** Those of the logarithms, of {@link #stretch} and of {@link #bend}. */
    final double[] sums = new double[3];

    RowTerms(int length) {
        logs = new double[length];
        stretch = new double[length];
        bend = new double[length];
    }

    void addUp() {
        sums[0] = Vectors.sum(logs);
        sums[1] = Vectors.sum(stretch);
        sums[2] = Vectors.sum(bend);
    }

    void set(int at, double byMargin, double between, double byScale) {
        weight[at] = byMargin;
        cross[at] = between;
        bend[at] = byScale;
    }
}
