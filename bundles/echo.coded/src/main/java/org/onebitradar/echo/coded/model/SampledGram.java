package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.model.Window;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Vectors;
import org.onebitradar.numerics.Weights;

/**
 * J^T diag(weights) J, bordered by the scale, from a draw of the samples. Each is taken with a chance in proportion to its weight,
 * and counts for those that it stands for.
 */
final class SampledGram {
    /** At least this many draws must fall within any one echo. */
    private static final int PER_ECHO = 1200;

    /** The multiples of these are spread evenly, and are in step neither with each other nor with any period of the data. */
    private static final double GOLDEN = 0.6180339887498949;

    private static final double SILVER = 0.41421356237309515;

    /** Rows of J are added so many at a time. */
    private static final int BATCH = 32;

    /** The draws are summed in so many parts, whatever the threads. */
    private static final int PARTS = 4;

    private final RadarModel model;
    private final Slopes slopes;
    private final int atoms;
    private final Weights weights;
    private final int width;
    private final boolean steering;

    /** A sample with at least this weight is always taken. */
    private final double level;

    /** The share of the samples that are looked at. */
    private final double share;

    SampledGram(RadarModel model, Separable echoes, List<Wavefront> fronts, Weights weights, Weights.Detail detail) {
        this.model = model;
        this.weights = weights;
        slopes = new Slopes(model, echoes, fronts);
        atoms = fronts.size();
        steering = detail == Weights.Detail.STEERING;
        width = model.parameters() * atoms + model.extras() + 1;
        Window window = model.paths().radar().window();
        double draws = detail.draws
                * Math.max(
                        width,
                        (double) PER_ECHO / Weights.Detail.STEERING.draws * window.samples() / window.codeLength());
        // No weight is over 2. Where even that would be taken only by chance, looking at fewer samples comes to the
        // same.
        level = isExact(model, width - 1, detail) ? 0 : weights.sum() / draws;
        share = Math.min(1, 2 / level);
    }

    /** Whether there is time to take all samples, for so many parameters. */
    static boolean isExact(RadarModel model, int parameters, Weights.Detail detail) {
        return (double) model.sensor().extent().size() * parameters * parameters < detail.budget;
    }

    /** Only its lower triangle counts. */
    double[][] matrix() {
        int[] rows = Arrays.stream(slopes.rowsOf).flatMapToInt(Arrays::stream).toArray();
        double work = Math.min(weights.sum() / level, 2.0 * rows.length * model.codes().length)
                * (width * width + 400.0 * atoms);
        double[][][] parts = new double[work < 4e6 ? 1 : PARTS][][];
        Cores.divide(parts.length, Cores.worth(work), (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                parts[i] = sum(
                        Arrays.copyOfRange(rows, rows.length * i / parts.length, rows.length * (i + 1) / parts.length),
                        i);
            }
        });
        for (int i = 1; i < parts.length; i++) {
            for (int row = 0; row < width; row++) {
                Vectors.mix(parts[0][row], 1, parts[0][row], 1, parts[i][row]);
            }
        }
        // A combination of the leakage that few samples bound may be in no draw. A step along it must still be short.
        for (int i = width - 1 - model.leakage().parameters(); i < width - 1 && steering; i++) {
            parts[0][i][i] += level * model.gain() / model.antennas().txGains().size();
        }
        return parts[0];
    }

    // Rows come by receiver, so that a batch is mostly zeros among the leakage.
    private double[][] sum(int[] rows, int seed) {
        double[][] sums = new double[width][width];
        double[][] waiting = new double[BATCH][width];
        int samples = model.codes().length;
        int drawn = 0;
        double draw = seed * SILVER;
        double place = 0;
        for (int pair : rows) {
            for (int row = 2 * pair; row < 2 * pair + 2; row++, place -= samples) {
                float[] weight = weights.rows()[row];
                for (; place < samples; place += share == 1 ? 1 : (0.5 + fraction(draw * 7 + drawn * SILVER)) / share) {
                    draw = fraction(draw + GOLDEN);
                    double own = weight[(int) place];
                    if (own > draw * level * share) {
                        write(row, (int) place, Math.sqrt(Math.max(own / share, level)), waiting[drawn++ % BATCH]);
                        if (drawn % BATCH == 0) {
                            Vectors.addOuter(sums, waiting, waiting, BATCH);
                        }
                    }
                }
            }
        }
        // The product takes rows in pairs.
        Arrays.fill(waiting[drawn % BATCH], 0);
        Vectors.addOuter(sums, waiting, waiting, (drawn % BATCH + 1) & -2);
        return sums;
    }

    private void write(int row, int sample, double root, double[] line) {
        int extras = model.parameters() * atoms;
        slopes.byExtras(row, sample, root, line, extras);
        line[width - 1] = root * weights.scaleSlopes()[row][sample];
        for (int k = 0; k < atoms; k++) {
            slopes.byAtom(
                    k,
                    row,
                    sample,
                    root,
                    line,
                    model.parameters() * k,
                    model.calibration().isPresent() ? extras : -1);
        }
    }

    private static double fraction(double value) {
        return value - (int) value;
    }
}
