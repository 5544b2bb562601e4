package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.onebitradar.model.Series;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;
import org.onebitradar.numerics.Probit;

/**
 * Samples of a few bits or of many. Each is exact, or lies in a cell with {@code p = Phi(upper margin) - Phi(lower margin)}, or is beyond the
 * last edge as a bit is.
 */
final class Converters implements Quantization {
    /**
     * Exact samples are never trusted beyond this share of their level, so that noise-free data have a best fit and single-precision rounding
     * gives no targets.
     */
    static final double NOISE_FLOOR = 1e-6;

    private static final double LOG_ROOT_PI = Math.log(Math.PI) / 2;

    /** In place of the cell of a sample that is left out. */
    private static final short GONE = -1;

    /** For the real parts, then for the imaginary ones. */
    private final List<Ladder> ladders;

    private final Levels levels;

    /** Each sample's cell. A row whose samples are all exact is empty. */
    private final short[][] cells;

    /** The probability, or the density, of any one output that is drawn at random. */
    private final double chance;

    private final double coarseness;

    private Converters(List<Ladder> ladders, Levels levels, short[][] cells, double chance) {
        this.ladders = ladders;
        this.levels = levels;
        this.cells = cells;
        this.chance = chance;
        double[] edges = ladders.get(0).edges();
        coarseness = ladders.get(0).exact()
                ? 0
                : Math.min(1, (edges[edges.length - 1] - edges[0]) / (edges.length - 1) / levels.unit);
    }

    /** Exact samples, but for those at the ladders' rails. */
    static Converters ofSamples(Series samples, int length, boolean real, List<Ladder> ladders) {
        Levels levels = Levels.of(samples, length, real);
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

    /** A converter's outputs. A closed cell's level is its middle, and an open one's its edge, with any threshold added again. */
    static Converters ofLevels(
            Series outputs, Optional<Thresholds> thresholds, int length, boolean real, Ladder ladder) {
        short[][] cells = sort(outputs, length, List.of(ladder, ladder));
        Levels.Source source = (row, re, im) -> {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            thresholds.ifPresent(all -> all.copy(row * length, length, re, im));
            for (int l = 0; l < length; l++) {
                re[l] += ladder.middle(cells[2 * row][l]);
                im[l] += ladder.middle(cells[2 * row + 1][l]);
            }
        };
        return new Converters(
                List.of(ladder, ladder),
                new Levels(source, cells.length / 2, length, real),
                cells,
                1.0 / (ladder.edges().length + 1));
    }

    private static short[][] sort(Series outputs, int length, List<Ladder> ladders) {
        short[][] sorted = new short[2 * (outputs.size() / length)][length];
        for (int i = 0; i < outputs.size(); i++) {
            sorted[i / length * 2][i % length] = (short) ladders.get(0).cell(outputs.re(i));
            sorted[i / length * 2 + 1][i % length] = (short) ladders.get(1).cell(outputs.im(i));
        }
        return sorted;
    }

    /** Whether every sample is exact, so that the noise is plainly Gaussian. */
    boolean exact() {
        return Arrays.stream(cells).allMatch(row -> row.length == 0);
    }

    /** The share of the samples of a fine converter that are at its rails. */
    double clipped() {
        long count = 0;
        for (int row = 0; row < cells.length && ladders.get(0).exact(); row += levels.real ? 2 : 1) {
            for (short cell : cells[row]) {
                count += cell == 0 || cell == 2 ? 1 : 0;
            }
        }
        return (double) count / levels.samples / cells.length * (levels.real ? 2 : 1);
    }

    @Override
    public Levels levels() {
        return levels;
    }

    private int cell(int row, int sample) {
        return cells[row].length == 0 ? 1 : cells[row][sample];
    }

    @Override
    public void evaluate(int row, float[] margins, double sharpness, double random, RowTerms terms) {
        Ladder ladder = ladders.get(row % 2);
        double[] edges = ladder.edges();
        double logPrecision = ladder.exact() ? Math.log(sharpness) - LOG_ROOT_PI : 0;
        double extra = Math.pow(NOISE_FLOOR * sharpness, 2);
        Sample sample = new Sample();
        for (int l = 0; l < levels.samples; l++) {
            double margin = margins[l];
            int cell = cell(row, l);
            if (cell == GONE) {
                sample.set(Math.log(chance), 0, 0, 0, 0, 0);
            } else if (cell == 0 || cell == edges.length) {
                sample.beyond(cell == 0 ? -1 : 1, margin);
            } else if (ladder.exact()) {
                double square = margin * margin + extra;
                sample.set(logPrecision - square, -2 * margin, 1 - 2 * square, 2, 2 * margin, 1 + 2 * square);
            } else {
                sample.between(margin, sharpness / levels.unit * (edges[cell] - edges[cell - 1]) / 2);
            }
            double sound = random > 0 ? sample.mix(random, chance, terms.sums) : 1;
            terms.logs[l] = (float) sample.log;
            terms.score[l] = (float) (sound * sample.score);
            terms.sums[RowTerms.LOG] += sample.log;
            terms.sums[RowTerms.SCORE] += sound * sample.score;
            terms.sums[RowTerms.STRETCH] += sound * sample.stretch;
            terms.addCurvatures(l, sound * sample.weight, sound * sample.cross, sound * sample.bend);
        }
    }

    /** One sample's log-likelihood, its derivatives by the margin and the scale, and its three curvatures. */
    private static final class Sample {
        double log;
        double score;
        double stretch;
        double weight;
        double cross;
        double bend;

        void set(double log, double score, double stretch, double weight, double cross, double bend) {
            this.log = log;
            this.score = score;
            this.stretch = stretch;
            this.weight = weight;
            this.cross = cross;
            this.bend = bend;
        }

        void beyond(int side, double margin) {
            double z = side * margin;
            double slope = Probit.fastSlope(z);
            double curvature = Probit.curvature(z, slope);
            set(Probit.fastLog(z), side * slope, slope * z, curvature, curvature * margin, curvature * margin * margin);
        }

        // The cell is mirrored into the lower tail, where both probabilities are small. With r the ratio of the two,
        // log p = log Phi(near) + log(1 - r), and every term below is a sum of like signs.
        void between(double margin, double halfWidth) {
            double side = margin > 0 ? -1 : 1;
            double near = side * margin + halfWidth;
            double far = side * margin - halfWidth;
            double nearLog = Probit.fastLog(near);
            double gap = Math.min(Probit.fastLog(far) - nearLog, -1e-12);
            if (gap < -30) {
                beyond(1, near);
                score *= side;
                cross *= side;
                return;
            }
            double ratio = Math.exp(gap);
            double odds = ratio / (1 - ratio);
            double nearSlope = Probit.fastSlope(near);
            double farSlope = Probit.fastSlope(far);
            double nearBend = (1 + odds) * Probit.curvature(near, nearSlope);
            double farBend = odds * Probit.curvature(far, farSlope);
            double byMargin = nearSlope - farSlope;
            double byScale = near * nearSlope - far * farSlope;
            double spread = odds * (1 + odds);
            set(
                    nearLog + Math.log(1 - ratio),
                    side * (nearSlope + odds * byMargin),
                    near * nearSlope + odds * byScale,
                    Math.max(0, nearBend - farBend + spread * byMargin * byMargin),
                    side * (near * nearBend - far * farBend + spread * byMargin * byScale),
                    Math.max(0, near * near * nearBend - far * far * farBend + spread * byScale * byScale));
        }

        // p becomes (1 - random) p + random * chance. It returns the chance that the sample is sound, by which its
        // terms are to be weighted.
        double mix(double random, double chance, double[] sums) {
            double p = log == 0 ? 1 : Math.exp(log);
            double mixed = (1 - random) * p + random * chance;
            double sound = (1 - random) * p / mixed;
            double slope = (chance - p) / mixed;
            log = Math.log(mixed);
            sums[RowTerms.FLIP_SLOPE] += slope;
            sums[RowTerms.FLIP_CURVATURE] += slope * slope;
            sums[RowTerms.FLIP_CROSS] += slope * sound * stretch;
            return sound;
        }
    }

    @Override
    public void expect(int row, float[] margins, double sharpness, double random, RowTerms terms) {
        Ladder ladder = ladders.get(row % 2);
        double precision = sharpness / levels.unit;
        for (int l = 0; l < levels.samples; l++) {
            int cell = cell(row, l);
            if (cell == GONE || cells[row].length == 0) {
                double sound = cell == GONE ? 0 : 2 * (1 - random);
                terms.addCurvatures(l, sound, 0, sound);
            } else {
                double level = ladder.exact() ? levels.rows[row][l] * levels.unit : ladder.middle(cell);
                ladder.expect(margins[l] + precision * level, precision, random, terms, l);
            }
        }
    }

    @Override
    public Quantization without(BitSet indices) {
        short[][] rest = cells.clone();
        indices.stream().forEach(index -> {
            for (int row = index / levels.samples * 2, end = row + 2; row < end; row++) {
                if (rest[row] == cells[row]) {
                    rest[row] = Arrays.copyOf(cells[row], levels.samples);
                    Arrays.fill(rest[row], cells[row].length, levels.samples, (short) 1);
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
        return ladders.get(0).exact() ? levels.rows[row][sample] : cells[row][sample];
    }

    @Override
    public int contradictions(int row, float[] margins, double sharpness) {
        double[] edges = ladders.get(0).edges();
        int count = 0;
        for (int l = 0; l < levels.samples; l++) {
            int cell = cell(row, l);
            if (cell == GONE || ladders.get(0).exact()) {
                count += cell == GONE ? 0 : 1;
            } else if (cell == 0 || cell == edges.length) {
                count += (cell == 0 ? margins[l] > 0 : margins[l] < 0) ? 1 : 0;
            } else {
                count += 2 * Math.abs(margins[l]) > sharpness / levels.unit * (edges[cell] - edges[cell - 1]) ? 1 : 0;
            }
        }
        return count;
    }
}
