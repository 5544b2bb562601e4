package org.onebitradar.solver.admm.internal;

import org.onebitradar.model.Capture;
import org.onebitradar.numerics.Vectors;

/** The published algorithm's updates of the errors p and the signed margins b. */
final class SoftSigns {
    /** thresholds + b - p: what the X step aims F(X) at. */
    final double[][] wanted;
    /** F(X). */
    final double[][] echo;

    private final double[][] signs;
    private final double[][] thresholds;
    private final double[][] margins;
    private final double[][] errors;

    SoftSigns(Capture.OneBit capture) {
        signs = Vectors.split(capture.signs());
        thresholds = Vectors.split(capture.thresholds());
        margins = Vectors.split(capture.signs());
        wanted = Vectors.split(capture.thresholds().plus(capture.signs()));
        echo = new double[signs.length][signs[0].length];
        errors = new double[signs.length][signs[0].length];
    }

    /** p is the soft threshold of {@code b + thresholds - F(X)}, with the X of the step before. */
    void shrinkErrors(double amount) {
        for (int row = 0; row < signs.length; row += 2) {
            for (int l = 0; l < signs[row].length; l++) {
                double re = margins[row][l] + thresholds[row][l] - echo[row][l];
                double im = margins[row + 1][l] + thresholds[row + 1][l] - echo[row + 1][l];
                double squared = re * re + im * im;
                double share = squared > amount * amount ? 1 - amount / Math.sqrt(squared) : 0;
                errors[row][l] = share * re;
                errors[row + 1][l] = share * im;
            }
        }
    }

    /** b is {@code sign * |F(X) - thresholds + p|} in each part. */
    void reflectMargins() {
        for (int row = 0; row < signs.length; row++) {
            for (int l = 0; l < signs[row].length; l++) {
                margins[row][l] = signs[row][l] * Math.abs(echo[row][l] - thresholds[row][l] + errors[row][l]);
                wanted[row][l] = thresholds[row][l] + margins[row][l] - errors[row][l];
            }
        }
    }
}
