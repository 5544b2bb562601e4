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

    /** A comparator that says +1 and one that says -1, and for each sample how often each did. */
    private final List<Comparators> sides;

    private final List<float[][]> times;

    private Counters(int repeats, List<Comparators> sides, List<float[][]> times) {
        this.repeats = repeats;
        this.sides = sides;
        this.times = times;
    }

    /** From padded rows of counts, which it takes over. */
    static Counters of(float[][] counts, int repeats, Levels thresholds) {
        float[][] ones = thresholds.filled(1);
        float[][] lows = new float[counts.length][counts[0].length];
        for (int row = 0; row < counts.length; row += thresholds.real ? 2 : 1) {
            Floats.mix(lows[row], repeats / 2f, ones[row], -0.5f, counts[row], ones[row].length);
            Floats.mix(counts[row], 1, counts[row], 1, lows[row], ones[row].length);
        }
        return new Counters(
                repeats,
                List.of(new Comparators(ones, thresholds), new Comparators(thresholds.filled(-1), thresholds)),
                List.of(counts, lows));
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
        float[] highs = times.get(0)[row];
        float[] lows = times.get(1)[row];
        float[][] own = {terms.logs, terms.score, terms.weight, terms.work[1], terms.work[2], terms.work[3]};
        if (random == 0) {
            Floats.binomial(margins, (float) (1 / Math.sqrt(repeats)), highs, lows, own);
            Comparators.sum(margins, 0, terms);
            return;
        }
        float[] single = ofOneRepeat(margins, terms);
        sides.get(0).write(row, single, random, highs, terms);
        for (int order = 0; order < 3; order++) {
            Floats.product(own[3 + order], own[order], highs);
        }
        sides.get(1).write(row, single, random, lows, terms);
        float factor = 1;
        for (int order = 0; order < 3; order++, factor /= (float) Math.sqrt(repeats)) {
            Floats.product(own[order], own[order], lows);
            Floats.mix(own[order], factor, own[order], factor, own[3 + order], margins.length);
        }
        Comparators.sum(
                margins,
                (Floats.dot(highs, terms.ones, terms.room) + Floats.dot(lows, terms.ones, terms.room))
                        * Math.log1p(-random / 2),
                terms);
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
                times.stream().map(rows -> levels().without(rows, indices)).toList());
    }

    @Override
    public double coarseness() {
        return 1;
    }

    @Override
    public double output(int row, int sample) {
        return times.get(0)[row][sample];
    }

    // Each repeat counts for its share of a sample.
    @Override
    public int contradictions(int row, float[] margins, double relativePrecision) {
        float[] highs = times.get(0)[row];
        float[] lows = times.get(1)[row];
        double count = 0;
        for (int l = 0; l < margins.length; l++) {
            count += margins[l] < 0 ? highs[l] : margins[l] > 0 ? lows[l] : 0;
        }
        return (int) Math.ceil(count / repeats);
    }
}
