package org.onebitradar.likelihood.receiver;

import org.onebitradar.numerics.Probit;
import org.onebitradar.numerics.Vectors;

/** One bit for each sample, with {@code p = Phi(sign * margin)}. */
final class Comparators implements Quantization {
    /** A weight falls as exp(-margin^2). Beyond this it cannot be told from 0. */
    private static final double CERTAIN = 8;

    /** Up to this margin, the table of slopes gives a weight to six digits. */
    private static final double TABULATED = 4.5;

    private final double[][] signs;
    private final double[][] thresholds;

    Comparators(double[][] signs, double[][] thresholds) {
        this.signs = signs;
        this.thresholds = thresholds;
    }

    @Override
    public double[][] levels() {
        return thresholds;
    }

    @Override
    public void evaluate(int row, double[] margins, double precision, RowTerms terms) {
        evaluateSums(row, margins, precision, terms);
        Vectors.multiply(terms.stretch, terms.score, margins);
        Vectors.multiply(terms.bend, terms.cross, margins);
    }

    @Override
    public void evaluateSums(int row, double[] margins, double precision, RowTerms terms) {
        Probit.terms(signs[row], margins, terms.logs, terms.score, terms.weight, terms.cross, terms.sums);
    }

    @Override
    public void expect(int row, double[] margins, double precision, double random, RowTerms terms) {
        for (int l = 0; l < margins.length; l++) {
            double margin = margins[l];
            if (Math.abs(margin) > CERTAIN) {
                terms.weight[l] = 0;
            } else if (random == 0) {
                terms.weight[l] = Math.abs(margin) < TABULATED
                        ? Probit.fastSlope(margin) * Probit.fastSlope(-margin)
                        : 2 * Probit.weight(margin);
            } else {
                double p = random / 2 + (1 - random) * Math.exp(Probit.log(-Math.abs(margin)));
                terms.weight[l] = Math.pow((1 - random) * Probit.density(margin), 2) / (p * (1 - p));
            }
        }
        scale(margins, terms);
    }

    // A bit knows the scale only through its margin.
    private static void scale(double[] margins, RowTerms terms) {
        Vectors.multiply(terms.cross, terms.weight, margins);
        Vectors.multiply(terms.bend, terms.cross, margins);
    }

    @Override
    public double chance() {
        return 0.5;
    }

    @Override
    public double coarseness() {
        return 1;
    }

    @Override
    public double output(int row, int sample) {
        return signs[row][sample];
    }

    @Override
    public boolean contradicts(int row, int sample, double margin, double precision) {
        return signs[row][sample] * margin < 0;
    }
}
