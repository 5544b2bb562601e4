package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import java.util.BitSet;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Probit;

/** One bit for each sample, with {@code p = Phi(sign * margin)}. A sign of 0 stands where there is no bit. */
final class Comparators implements Quantization {
    private final float[][] signs;
    private final Levels thresholds;

    Comparators(float[][] signs, Levels thresholds) {
        this.signs = signs;
        this.thresholds = thresholds;
    }

    @Override
    public Levels levels() {
        return thresholds;
    }

    @Override
    public void evaluate(int row, float[] margins, double relativePrecision, double random, RowTerms terms) {
        write(row, margins, random, terms.ones, terms);
        sum(margins, random > 0 ? margins.length * Math.log1p(-random / 2) : 0, terms);
    }

    /** Writes each bit's terms, and adds to the sums of the flips as if each came so many times. */
    void write(int row, float[] margins, double random, float[] times, RowTerms terms) {
        Floats.probit(signs[row], margins, terms.chances, terms.logs, terms.score, terms.weight);
        if (random > 0) {
            mix(margins, random, times, terms);
        }
    }

    // A bit knows the scale only through its margin.
    static void sum(float[] margins, double constant, RowTerms terms) {
        Floats.moments(terms.logs, terms.score, terms.weight, margins, terms.room, terms.sums);
        terms.sums[RowTerms.LOG] += constant;
        terms.sums[RowTerms.SCALE_CURVATURE] = terms.sums[RowTerms.MOMENT];
    }

    // p becomes (1 - random) p + random/2, which is not log-concave. Each bit's terms are weighted by the chance that
    // it is sound, which keeps
    // every curvature positive. The factor 1 - random/2 is left to the caller, so that a certain bit brings no
    // rounding.
    private static void mix(float[] margins, double random, float[] times, RowTerms terms) {
        float odds = (float) (random / (2 - random));
        float[] chances = terms.chances;
        float[] mixed = terms.spare;
        for (int l = 0; l < mixed.length; l++) {
            mixed[l] = chances[l] + odds * (1 - chances[l]);
        }
        Arrays.fill(terms.logs, 0);
        Floats.addLog(terms.logs, mixed, mixed.length);
        for (int l = 0; l < mixed.length; l++) {
            float over = (1 + odds) / mixed[l];
            mixed[l] = (0.5f - chances[l]) * over;
            chances[l] *= over;
        }
        Floats.multiply(terms.score, (float) (1 - random), chances, mixed.length);
        Floats.multiply(terms.weight, (float) (1 - random), chances, mixed.length);
        Floats.product(chances, terms.score, margins);
        float[] counted = terms.scaleScore;
        Floats.product(counted, mixed, times);
        terms.sums[RowTerms.FLIP_SLOPE] += Floats.dot(mixed, times, terms.room);
        terms.sums[RowTerms.FLIP_CURVATURE] += Floats.dot(mixed, counted, terms.room);
        terms.sums[RowTerms.FLIP_CROSS] += Floats.dot(chances, counted, terms.room);
    }

    @Override
    public void expect(int row, float[] margins, double relativePrecision, double random, RowTerms terms) {
        double sum = 0;
        double moment = 0;
        for (int l = 0; l < margins.length; l++) {
            double margin = margins[l];
            double weight;
            if (random == 0 || signs[row][l] == 0) {
                weight = 2 * Probit.fastWeight(margin) * Math.abs(signs[row][l]);
            } else {
                double p = random / 2 + (1 - random) * Math.exp(Probit.fastLog(-Math.abs(margin)));
                weight = Math.abs(margin) > Probit.WEIGHTLESS
                        ? 0
                        : Math.pow((1 - random) * Probit.density(margin), 2) / (p * (1 - p));
            }
            terms.weight[l] = (float) weight;
            sum += weight;
            moment += weight * margin * margin;
        }
        terms.sums[RowTerms.WEIGHT] = sum;
        terms.sums[RowTerms.MOMENT] = moment;
        terms.sums[RowTerms.SCALE_CURVATURE] = moment;
    }

    @Override
    public Comparators without(BitSet indices) {
        return new Comparators(thresholds.without(signs, indices), thresholds);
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
    public int contradictions(int row, float[] margins, double relativePrecision) {
        float[] bits = signs[row];
        int count = 0;
        for (int l = 0; l < margins.length; l++) {
            // Adding 0 turns -0 into 0, so that the sign bit counts only what is below.
            count += Float.floatToRawIntBits(bits[l] * margins[l] + 0f) >>> 31;
        }
        return count;
    }
}
