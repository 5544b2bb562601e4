package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.onebitradar.model.Series;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Probit;
import org.onebitradar.numerics.Vectors;

/**
 * Samples of a few bits or of many. Each is exact, or lies in an interval with {@code p = Phi(upper margin) - Phi(lower margin)}, or is beyond the
 * last edge as a bit is.
 */
final class Converters implements Quantization {
    /**
     * Exact samples are never trusted beyond this share of their level, so that noise-free data have a best fit and single-precision rounding
     * gives no targets.
     */
    static final double NOISE_FLOOR = 1e-6;

    /** An interval whose half is narrower than this, in units of the noise, only adds its own variance to the noise's. Floats could not take its difference. */
    private static final double NARROW = 0.1;

    /** Stands for the far edge of an open interval. */
    private static final float ENDLESS = 1e9f;

    private static final double LOG_ROOT_PI = Math.log(Math.PI) / 2;

    /** In place of the interval of a sample that is left out. */
    private static final short GONE = -1;

    /** For the real parts, then for the imaginary ones. */
    private final List<Ladder> ladders;

    private final Levels levels;

    /** Each sample's interval. A row whose samples are all exact is empty. */
    private final short[][] intervals;

    /** The probability, or the density, of any one output that is drawn at random. */
    private final double chance;

    private final double coarseness;

    /** Half of each interval's width in the levels' unit, and the greatest and the mean of those. Open intervals have none. */
    private final double[] halves;

    private final double widest;
    private final double usual;

    /** For each interval: how far its lower edge is below its level, and its upper edge above. */
    private final float[][] reaches;

    private final float logChance;

    private Converters(List<Ladder> ladders, Levels levels, short[][] intervals, double chance) {
        this.ladders = ladders;
        this.levels = levels;
        this.intervals = intervals;
        this.chance = chance;
        double[] edges = ladders.get(0).edges();
        coarseness = ladders.get(0).exact()
                ? 0
                : Math.min(1, (edges[edges.length - 1] - edges[0]) / (edges.length - 1) / levels.unit);
        halves = new double[edges.length + 1];
        for (int interval = 1; interval < edges.length && !ladders.get(0).exact(); interval++) {
            halves[interval] = (edges[interval] - edges[interval - 1]) / 2 / levels.unit;
        }
        widest = Arrays.stream(halves).max().orElseThrow();
        usual = Vectors.sum(halves) / (edges.length - 1);
        reaches = new float[][] {new float[halves.length], new float[halves.length]};
        Floats.set(reaches[0], 1, halves);
        Floats.set(reaches[1], 1, halves);
        reaches[0][0] = ENDLESS;
        reaches[1][edges.length] = ENDLESS;
        logChance = (float) Math.log(chance);
    }

    /** Exact samples, but for those at rails, if they may have any. */
    static Converters ofSamples(Series samples, int length, boolean real, boolean mayClip) {
        Levels levels = Levels.of(samples, length, real);
        List<Ladder> ladders = Stream.of(0, 1)
                .map(part -> mayClip ? Ladder.clipping(samples, levels, part) : Ladder.OPEN)
                .toList();
        SignalRange range = samples.range();
        double span = Math.max(range.maxRe(), real ? range.maxRe() : range.maxIm())
                - Math.min(range.minRe(), real ? range.minRe() : range.minIm());
        boolean open = ladders.stream()
                .flatMapToDouble(ladder -> Arrays.stream(ladder.edges()))
                .allMatch(Double::isInfinite);
        return new Converters(
                ladders,
                levels,
                open ? new short[levels.rows.length][0] : sort(samples, length, ladders),
                1 / Math.max(span / levels.unit, 1));
    }

    /** A converter's outputs. A closed interval's level is its middle, and an open one's its edge, with any threshold added again. */
    static Converters ofLevels(
            Series outputs, Optional<Thresholds> thresholds, int length, boolean real, Ladder ladder) {
        short[][] intervals = sort(outputs, length, List.of(ladder, ladder));
        Levels.Source source = (row, re, im) -> {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            thresholds.ifPresent(all -> all.copy(row * length, length, re, im));
            for (int l = 0; l < length; l++) {
                re[l] += ladder.middle(intervals[2 * row][l]);
                im[l] += ladder.middle(intervals[2 * row + 1][l]);
            }
        };
        return new Converters(
                List.of(ladder, ladder),
                new Levels(source, intervals.length / 2, length, real),
                intervals,
                1.0 / (ladder.edges().length + 1));
    }

    private static short[][] sort(Series outputs, int length, List<Ladder> ladders) {
        short[][] sorted = new short[2 * (outputs.size() / length)][length];
        double[][] parts = new double[2][length];
        for (int row = 0; row < sorted.length; row++) {
            if (row % 2 == 0) {
                outputs.copy(row / 2 * length, length, parts[0], parts[1]);
            }
            Ladder ladder = ladders.get(row % 2);
            boolean inner = ladder.exact();
            for (int l = 0; l < length; l++) {
                sorted[row][l] = (short) ladder.interval(parts[row % 2][l]);
                inner &= sorted[row][l] == 1;
            }
            sorted[row] = inner ? new short[0] : sorted[row];
        }
        return sorted;
    }

    /** Whether every sample is exact, so that the noise is plainly Gaussian. */
    boolean exact() {
        return Arrays.stream(intervals).allMatch(row -> row.length == 0);
    }

    /** The share of the samples of a fine converter that are at its rails. */
    double clipped() {
        long count = 0;
        for (int row = 0; row < intervals.length && ladders.get(0).exact(); row += levels.real ? 2 : 1) {
            for (short interval : intervals[row]) {
                count += interval == 0 || interval == 2 ? 1 : 0;
            }
        }
        return (double) count / levels.samples / intervals.length * (levels.real ? 2 : 1);
    }

    @Override
    public Levels levels() {
        return levels;
    }

    private int interval(int row, int sample) {
        return intervals[row].length == 0 ? 1 : intervals[row][sample];
    }

    @Override
    public void evaluate(int row, float[] margins, double relativePrecision, double random, RowTerms terms) {
        boolean smooth = relativePrecision * widest < NARROW;
        if (smooth) {
            gaussian(margins, relativePrecision, terms);
        } else {
            between(row, margins, relativePrecision, terms);
        }
        short[] own = intervals[row];
        for (int l = 0, top = halves.length - 1; l < own.length; l++) {
            if (own[l] == GONE) {
                pass(l, terms);
            } else if (smooth && (own[l] == 0 || own[l] == top)) {
                beyond(l, own[l] == 0 ? -1 : 1, margins[l], terms);
            }
        }
        for (int l = levels.samples; l < margins.length; l++) {
            pass(l, terms);
        }
        if (random > 0) {
            mix((float) random, terms);
        }
        Arrays.fill(terms.logs, levels.samples, margins.length, 0);
        Floats.moments(terms.logs, terms.score, terms.weight, terms.scaleSlope, terms.room, terms.sums);
        terms.sums[RowTerms.SCALE_SCORE] = Floats.dot(terms.scaleScore, terms.ones, terms.room);
        terms.sums[RowTerms.SCALE_CURVATURE] =
                Math.max(terms.sums[RowTerms.MOMENT], Floats.dot(terms.scaleCurvature, terms.ones, terms.room));
    }

    /** Whether a row has exact samples alone. */
    boolean isExact(int row) {
        return intervals[row].length == 0;
    }

    /** The same as {@link #evaluate} for such a row with no random outputs, but it writes only the score and the sums. */
    void evaluateExact(float[] margins, double relativePrecision, RowTerms terms) {
        Floats.mix(terms.score, -2, margins, 0, margins, margins.length);
        Floats.moments(margins, terms.score, terms.weight, margins, terms.room, terms.sums);
        double squares =
                terms.sums[RowTerms.MOMENT] / 2 + levels.samples * Math.pow(NOISE_FLOOR * relativePrecision, 2);
        terms.sums[RowTerms.LOG] = levels.samples * (Math.log(relativePrecision) - LOG_ROOT_PI) - squares;
        terms.sums[RowTerms.SCALE_SCORE] = levels.samples - 2 * squares;
        terms.sums[RowTerms.SCALE_CURVATURE] = levels.samples + 2 * squares;
    }

    // With k = 1 / (1 + 2 half^2 / 3), the density is sqrt(k / pi) exp(-k margin^2).
    private void gaussian(float[] margins, double relativePrecision, RowTerms terms) {
        float k = (float) (1 / (1 + 2 * Math.pow(relativePrecision * usual, 2) / 3));
        float peak = (float) (Math.log(relativePrecision * Math.sqrt(k) * (usual > 0 ? 2 * usual : 1)) - LOG_ROOT_PI);
        int length = margins.length;
        float[] squares = terms.spare;
        Floats.product(squares, margins, margins);
        Floats.mix(squares, k, squares, (float) Math.pow(NOISE_FLOOR * relativePrecision, 2), terms.ones, length);
        Floats.mix(terms.logs, -1, squares, peak, terms.ones, length);
        Floats.mix(terms.scaleScore, -2 * k, squares, k, terms.ones, length);
        Floats.mix(terms.scaleCurvature, 2, squares, k, terms.ones, length);
        Floats.mix(terms.score, -2 * k, margins, 0, margins, length);
        Arrays.fill(terms.weight, 2 * k);
        System.arraycopy(margins, 0, terms.scaleSlope, 0, length);
    }

    private static void beyond(int at, int side, double margin, RowTerms terms) {
        double z = side * margin;
        double slope = Probit.fastSlope(z);
        double curvature = Probit.curvature(z, slope);
        terms.logs[at] = (float) Probit.fastLog(z);
        terms.score[at] = (float) (side * slope);
        terms.weight[at] = (float) curvature;
        terms.scaleScore[at] = (float) (slope * z);
        terms.scaleCurvature[at] = (float) (curvature * margin * margin);
    }

    // A sample that tells nothing is as likely as a random one.
    private void pass(int at, RowTerms terms) {
        terms.logs[at] = logChance;
        terms.score[at] = 0;
        terms.weight[at] = 0;
        terms.scaleScore[at] = 0;
        terms.scaleCurvature[at] = 0;
    }

    private void between(int row, float[] margins, double relativePrecision, RowTerms terms) {
        float[] upper = terms.work[0];
        float[] lower = terms.work[1];
        short[] own = intervals[row];
        for (int l = 0; l < own.length; l++) {
            int interval = Math.max(0, own[l]);
            upper[l] = reaches[0][interval];
            lower[l] = reaches[1][interval];
        }
        Arrays.fill(upper, own.length, upper.length, 1);
        Arrays.fill(lower, own.length, upper.length, 1);
        Floats.mix(upper, (float) relativePrecision, upper, 1, margins, margins.length);
        Floats.mix(lower, (float) -relativePrecision, lower, 1, margins, margins.length);
        IntervalTerms.write(upper, lower, terms);
    }

    // p becomes (1 - random) p + random * chance. Each sample's terms are weighted by the chance that it is sound,
    // which keeps every curvature positive.
    private void mix(float random, RowTerms terms) {
        float[] p = terms.chances;
        float[] mixed = terms.spare;
        float[] slope = terms.work[0];
        float any = (float) chance;
        Floats.exp(p, terms.logs);
        Floats.mix(mixed, 1 - random, p, random * any, terms.ones, p.length);
        Arrays.fill(terms.logs, 0);
        Floats.addLog(terms.logs, mixed, p.length);
        for (int l = 0; l < p.length; l++) {
            float over = 1 / mixed[l];
            slope[l] = (any - p[l]) * over;
            p[l] *= over;
        }
        for (float[] term : List.of(terms.score, terms.weight, terms.scaleScore, terms.scaleCurvature)) {
            Floats.multiply(term, 1 - random, p, p.length);
        }
        terms.sums[RowTerms.FLIP_SLOPE] = Floats.dot(slope, terms.ones, terms.room);
        terms.sums[RowTerms.FLIP_CURVATURE] = Floats.dot(slope, slope, terms.room);
        terms.sums[RowTerms.FLIP_CROSS] = Floats.dot(slope, terms.scaleScore, terms.room);
    }

    @Override
    public void expect(int row, float[] margins, double relativePrecision, double random, RowTerms terms) {
        Ladder ladder = ladders.get(row % 2);
        double precision = relativePrecision / levels.unit;
        for (int l = 0; l < levels.samples; l++) {
            int interval = interval(row, l);
            if (interval == GONE || intervals[row].length == 0) {
                double sound = interval == GONE ? 0 : 2 * (1 - random);
                terms.addCurvatures(l, sound, 0, sound);
            } else {
                double level = ladder.exact() ? levels.rows[row][l] * levels.unit : ladder.middle(interval);
                ladder.expect(margins[l] + precision * level, precision, random, terms, l);
            }
        }
    }

    @Override
    public Quantization without(BitSet indices) {
        short[][] rest = intervals.clone();
        indices.stream().forEach(index -> {
            for (int row = index / levels.samples * 2, end = row + 2; row < end; row++) {
                if (rest[row] == intervals[row]) {
                    rest[row] = Arrays.copyOf(intervals[row], levels.samples);
                    Arrays.fill(rest[row], intervals[row].length, levels.samples, (short) 1);
                }
                rest[row][index % levels.samples] = GONE;
            }
        });
        return new Converters(ladders, levels, rest, chance);
    }

    @Override
    public double coarseness() {
        return coarseness;
    }

    @Override
    public double output(int row, int sample) {
        return ladders.get(0).exact() ? levels.rows[row][sample] : intervals[row][sample];
    }

    @Override
    public int contradictions(int row, float[] margins, double relativePrecision) {
        double[] edges = ladders.get(0).edges();
        int count = 0;
        for (int l = 0; l < levels.samples; l++) {
            int interval = interval(row, l);
            if (interval == GONE || ladders.get(0).exact()) {
                count += interval == GONE ? 0 : 1;
            } else if (interval == 0 || interval == edges.length) {
                count += (interval == 0 ? margins[l] > 0 : margins[l] < 0) ? 1 : 0;
            } else {
                count += 2 * Math.abs(margins[l])
                                > relativePrecision / levels.unit * (edges[interval] - edges[interval - 1])
                        ? 1
                        : 0;
            }
        }
        return count;
    }
}
