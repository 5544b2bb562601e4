package org.onebitradar.likelihood.receiver;

import java.util.BitSet;
import java.util.List;
import org.onebitradar.numerics.Floats;

/**
 * Signs that are added up over A repeats, so that a count is binomial. Margins are in units of the noise of the repeats' mean,
 * and one repeat's is {@code margin / sqrt(A)}.
 */
final class Counters implements Quantization {
    private final int repeats;

    /** A comparator that says +1 and one that says -1. */
    private final List<Comparators> sides;

    /** For each sample, how often it was +1, and how often it was compared at all. */
    private final float[][] highs;

    private final float[][] totals;

    private Counters(int repeats, List<Comparators> sides, float[][] highs, float[][] totals) {
        this.repeats = repeats;
        this.sides = sides;
        this.highs = highs;
        this.totals = totals;
    }

    /** From padded rows of counts, which it takes over. */
    static Counters of(float[][] counts, int repeats, Levels thresholds) {
        float[][] ones = thresholds.filled(1);
        for (int row = 0; row < counts.length; row += thresholds.real ? 2 : 1) {
            Floats.mix(counts[row], repeats / 2f, ones[row], 0.5f, counts[row], ones[row].length);
        }
        Comparators low = new Comparators(thresholds.filled(-1), thresholds);
        return new Counters(
                repeats, List.of(new Comparators(ones, thresholds), low), counts, thresholds.filled(repeats));
    }

    @Override
    public Levels levels() {
        return sides.get(0).levels();
    }

    private float[] ofOneRepeat(float[] margins, RowTerms terms) {
        Floats.mix(terms.work[0], (float) (1 / Math.sqrt(repeats)), margins, 0, margins, margins.length);
        return terms.work[0];
    }

    @Override
    public void evaluate(int row, float[] margins, double relativePrecision, double random, RowTerms terms) {
        float[][] own = {terms.logs, terms.score, terms.weight, terms.work[1], terms.work[2], terms.work[3]};
        if (random == 0) {
            Floats.binomial(margins, (float) (1 / Math.sqrt(repeats)), highs[row], totals[row], own);
            Comparators.sum(margins, 0, terms);
            return;
        }
        float[] lows = terms.work[4];
        Floats.mix(lows, 1, totals[row], -1, highs[row], lows.length);
        float[] single = ofOneRepeat(margins, terms);
        sides.get(0).write(row, single, random, highs[row], terms);
        for (int order = 0; order < 3; order++) {
            Floats.product(own[3 + order], own[order], highs[row]);
        }
        sides.get(1).write(row, single, random, lows, terms);
        float factor = 1;
        for (int order = 0; order < 3; order++, factor /= (float) Math.sqrt(repeats)) {
            Floats.product(own[order], own[order], lows);
            Floats.mix(own[order], factor, own[order], factor, own[3 + order], margins.length);
        }
        Comparators.sum(margins, Floats.dot(totals[row], terms.ones, terms.room) * Math.log1p(-random / 2), terms);
    }

    @Override
    public void expect(int row, float[] margins, double relativePrecision, double random, RowTerms terms) {
        sides.get(0).expect(row, ofOneRepeat(margins, terms), relativePrecision, random, terms);
        terms.sums[RowTerms.MOMENT] *= repeats;
        terms.sums[RowTerms.SCALE_CURVATURE] *= repeats;
    }

    @Override
    public Quantization without(BitSet indices) {
        return new Counters(
                repeats,
                sides.stream().map(side -> side.without(indices)).toList(),
                levels().without(highs, indices),
                levels().without(totals, indices));
    }

    @Override
    public double coarseness() {
        return 1;
    }

    @Override
    public double output(int row, int sample) {
        return highs[row][sample];
    }

    // Each repeat counts for its share of a sample.
    @Override
    public int contradictions(int row, float[] margins, double relativePrecision) {
        double count = 0;
        for (int l = 0; l < margins.length; l++) {
            count += margins[l] < 0 ? highs[row][l] : margins[l] > 0 ? totals[row][l] - highs[row][l] : 0;
        }
        return (int) Math.ceil(count / repeats);
    }
}
