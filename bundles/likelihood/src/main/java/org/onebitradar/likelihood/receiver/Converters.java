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
 * Samples of a few bits or of many. Each is exact, or lies in a cell with {@code p = Phi(upper margin) - Phi(lower margin)}, or is beyond the
 * last edge as a bit is.
 */
final class Converters implements Quantization {
    /**
     * Exact samples are never trusted beyond this share of their level, so that noise-free data have a best fit and single-precision rounding
     * gives no targets.
     */
    static final double NOISE_FLOOR = 1e-6;

    /** A cell whose half is narrower than this, in units of the noise, only adds its own variance to the noise's. Floats could not take its difference. */
    private static final double NARROW = 0.1;

    /** Stands for the far edge of an open cell. */
    private static final float ENDLESS = 1e9f;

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

    /** Half of each cell's width in the levels' unit, and the greatest and the mean of those. Open cells have none. */
    private final double[] halves;

    private final double widest;
    private final double usual;

    /** For each cell: how far its lower edge is below its level, and its upper edge above. */
    private final float[][] reaches;

    private final float logChance;

    private Converters(List<Ladder> ladders, Levels levels, short[][] cells, double chance) {
        this.ladders = ladders;
        this.levels = levels;
        this.cells = cells;
        this.chance = chance;
        double[] edges = ladders.get(0).edges();
        coarseness = ladders.get(0).exact()
                ? 0
                : Math.min(1, (edges[edges.length - 1] - edges[0]) / (edges.length - 1) / levels.unit);
        halves = new double[edges.length + 1];
        for (int cell = 1; cell < edges.length && !ladders.get(0).exact(); cell++) {
            halves[cell] = (edges[cell] - edges[cell - 1]) / 2 / levels.unit;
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
        double[][] parts = new double[2][length];
        for (int row = 0; row < sorted.length; row++) {
            if (row % 2 == 0) {
                outputs.copy(row / 2 * length, length, parts[0], parts[1]);
            }
            Ladder ladder = ladders.get(row % 2);
            boolean inner = ladder.exact();
            for (int l = 0; l < length; l++) {
                sorted[row][l] = (short) ladder.cell(parts[row % 2][l]);
                inner &= sorted[row][l] == 1;
            }
            sorted[row] = inner ? new short[0] : sorted[row];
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
        boolean smooth = sharpness * widest < NARROW;
        if (smooth) {
            gaussian(margins, sharpness, terms);
        } else {
            between(row, margins, sharpness, terms);
        }
        short[] own = cells[row];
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
        Floats.moments(terms.logs, terms.score, terms.weight, terms.lever, terms.room, terms.sums);
        terms.sums[RowTerms.STRETCH] = Floats.dot(terms.stretch, terms.ones, terms.room);
        terms.sums[RowTerms.BEND] =
                Math.max(terms.sums[RowTerms.MOMENT], Floats.dot(terms.bend, terms.ones, terms.room));
    }

    /** Whether a row has exact samples alone. */
    boolean isExact(int row) {
        return cells[row].length == 0;
    }

    /** The same as {@link #evaluate} for such a row with no random outputs, but it writes only the score and the sums. */
    void evaluateExact(float[] margins, double sharpness, RowTerms terms) {
        Floats.mix(terms.score, -2, margins, 0, margins, margins.length);
        Floats.moments(margins, terms.score, terms.weight, margins, terms.room, terms.sums);
        double squares = terms.sums[RowTerms.MOMENT] / 2 + levels.samples * Math.pow(NOISE_FLOOR * sharpness, 2);
        terms.sums[RowTerms.LOG] = levels.samples * (Math.log(sharpness) - LOG_ROOT_PI) - squares;
        terms.sums[RowTerms.STRETCH] = levels.samples - 2 * squares;
        terms.sums[RowTerms.BEND] = levels.samples + 2 * squares;
    }

    // With k = 1 / (1 + 2 half^2 / 3), the density is sqrt(k / pi) exp(-k margin^2).
    private void gaussian(float[] margins, double sharpness, RowTerms terms) {
        float k = (float) (1 / (1 + 2 * Math.pow(sharpness * usual, 2) / 3));
        float peak = (float) (Math.log(sharpness * Math.sqrt(k) * (usual > 0 ? 2 * usual : 1)) - LOG_ROOT_PI);
        int length = margins.length;
        float[] squares = terms.spare;
        Floats.product(squares, margins, margins);
        Floats.mix(squares, k, squares, (float) Math.pow(NOISE_FLOOR * sharpness, 2), terms.ones, length);
        Floats.mix(terms.logs, -1, squares, peak, terms.ones, length);
        Floats.mix(terms.stretch, -2 * k, squares, k, terms.ones, length);
        Floats.mix(terms.bend, 2, squares, k, terms.ones, length);
        Floats.mix(terms.score, -2 * k, margins, 0, margins, length);
        Arrays.fill(terms.weight, 2 * k);
        System.arraycopy(margins, 0, terms.lever, 0, length);
    }

    private static void beyond(int at, int side, double margin, RowTerms terms) {
        double z = side * margin;
        double slope = Probit.fastSlope(z);
        double curvature = Probit.curvature(z, slope);
        terms.logs[at] = (float) Probit.fastLog(z);
        terms.score[at] = (float) (side * slope);
        terms.weight[at] = (float) curvature;
        terms.stretch[at] = (float) (slope * z);
        terms.bend[at] = (float) (curvature * margin * margin);
    }

    // A sample that tells nothing is as likely as a random one.
    private void pass(int at, RowTerms terms) {
        terms.logs[at] = logChance;
        terms.score[at] = 0;
        terms.weight[at] = 0;
        terms.stretch[at] = 0;
        terms.bend[at] = 0;
    }

    private void between(int row, float[] margins, double sharpness, RowTerms terms) {
        float[] upper = terms.work[0];
        float[] lower = terms.work[1];
        short[] own = cells[row];
        for (int l = 0; l < own.length; l++) {
            int cell = Math.max(0, own[l]);
            upper[l] = reaches[0][cell];
            lower[l] = reaches[1][cell];
        }
        Arrays.fill(upper, own.length, upper.length, 1);
        Arrays.fill(lower, own.length, upper.length, 1);
        Floats.mix(upper, (float) sharpness, upper, 1, margins, margins.length);
        Floats.mix(lower, (float) -sharpness, lower, 1, margins, margins.length);
        CellTerms.write(upper, lower, terms);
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
        for (float[] term : List.of(terms.score, terms.weight, terms.stretch, terms.bend)) {
            Floats.multiply(term, 1 - random, p, p.length);
        }
        terms.sums[RowTerms.FLIP_SLOPE] = Floats.dot(slope, terms.ones, terms.room);
        terms.sums[RowTerms.FLIP_CURVATURE] = Floats.dot(slope, slope, terms.room);
        terms.sums[RowTerms.FLIP_CROSS] = Floats.dot(slope, terms.stretch, terms.room);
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
