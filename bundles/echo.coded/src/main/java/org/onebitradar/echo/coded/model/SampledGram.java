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

    /** Weights are looked at so many at a time. */
    private static final int LOOKS = 256;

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
        double[][] lines = new double[BATCH][width];
        Places looked = new Places(LOOKS);
        Places taken = new Places(BATCH);
        int samples = model.codes().length;
        double draw = seed * SILVER;
        double stride = seed * GOLDEN;
        for (double place = 0, end = 2.0 * rows.length * samples; place < end; ) {
            for (looked.count = 0;
                    looked.count < LOOKS && place < end;
                    place += share == 1 ? 1 : (0.5 + stride) / share) {
                int line = (int) (place / samples);
                looked.add(2 * rows[line / 2] + line % 2, (int) (place - (double) line * samples), 0);
                stride = fraction(stride + SILVER);
            }
            looked.read(weights.rows());
            for (int i = 0; i < looked.count; i++) {
                draw = fraction(draw + GOLDEN);
                if (looked.values[i] > draw * level * share) {
                    taken.add(looked.rows[i], looked.samples[i], Math.sqrt(Math.max(looked.values[i] / share, level)));
                    if (taken.count == BATCH) {
                        addBatch(taken, lines, sums);
                    }
                }
            }
        }
        addBatch(taken, lines, sums);
        return sums;
    }

    /** Some samples, each with a value. They lie all over the memory, and a loop that does nothing but read them waits for many at once. */
    private static final class Places {
        final int[] rows;
        final int[] samples;
        final double[] values;
        int count;

        Places(int room) {
            rows = new int[room];
            samples = new int[room];
            values = new double[room];
        }

        void add(int row, int sample, double value) {
            rows[count] = row;
            samples[count] = sample;
            values[count++] = value;
        }

        void read(float[][] from) {
            for (int i = 0; i < count; i++) {
                values[i] = from[rows[i]][samples[i]];
            }
        }
    }

    // Each sample's value is the root of the weight that it stands for.
    private void addBatch(Places taken, double[][] lines, double[][] sums) {
        int extras = model.parameters() * atoms;
        for (int i = 0; i < taken.count; i++) {
            lines[i][width - 1] = taken.values[i] * weights.scaleSlopes()[taken.rows[i]][taken.samples[i]];
        }
        for (int i = 0; i < taken.count; i++) {
            slopes.byExtras(taken.rows[i], taken.samples[i], taken.values[i], lines[i], extras);
        }
        int gains = model.calibration().isPresent() ? extras : -1;
        for (int k = 0, each = model.parameters(); k < atoms; k++) {
            for (int i = 0; i < taken.count; i++) {
                slopes.byAtom(k, taken.rows[i], taken.samples[i], taken.values[i], lines[i], each * k, gains);
            }
        }
        // The product takes rows in pairs.
        if (taken.count % 2 == 1) {
            Arrays.fill(lines[taken.count++], 0);
        }
        Vectors.addOuter(sums, lines, lines, taken.count);
        taken.count = 0;
    }

    private static double fraction(double value) {
        return value - (int) value;
    }
}
