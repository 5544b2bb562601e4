package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Lanes;

/**
 * Sums the channels of many points of a {@link RadarCube} toward every direction of a grid, as products of matrices. The channels at one height are summed first, so a
 * second angle costs a term for each height and not for each channel. Threads may share it.
 */
public final class Beams {
    /** Points are beamformed so many at a time, which makes it one matrix product that stays in the cache. */
    private static final int BATCH = 32;

    /** The multiplications that take as long as a pass takes for one sample. */
    private static final int PER_SAMPLE = 200;

    private final Grid grid;
    private final int channels;
    private final int width;
    private final List<Level> levels = new ArrayList<>();

    /** What each part of each level's line brings to the two parts of each line of the grid. */
    private final float[][] upward;

    /**
     * The channels at one height.
     *
     * @param parts the places of their real and imaginary parts in a snapshot
     * @param weights what each of those brings to the real part of each beam across, and to the imaginary part
     */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Level(int[] parts, float[][][] weights) {}

    /** Takes one point's powers and its snapshot, which are overwritten afterwards. */
    @FunctionalInterface
    public interface User {
        void accept(int delay, float[] powers, float[] snapshot);
    }

    /** On a grid of NSF, or of NSF and NEF. */
    public Beams(List<Channel> channels, Grid grid) {
        this.grid = grid;
        this.channels = channels.size();
        width = grid.points(0);
        Map<Double, List<Integer>> heights = IntStream.range(0, channels.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        c -> grid.size() > width ? channels.get(c).up() : 0, TreeMap::new, Collectors.toList()));
        upward = new float[2 * grid.size() / width][2 * heights.size()];
        heights.forEach((height, own) -> {
            for (int row = 0; row < upward.length; row += 2) {
                Floats.setFactor(
                        upward, row, 2 * levels.size(), Cycles.turn(-grid.frequency(row / 2 * width, 1) * height));
            }
            levels.add(level(channels, own));
        });
    }

    private Level level(List<Channel> all, List<Integer> own) {
        int[] parts = new int[2 * own.size()];
        Arrays.setAll(parts, i -> own.get(i / 2) + i % 2 * channels);
        float[][][] weights = new float[2][parts.length][Floats.padded(width)];
        for (int i = 0; i < parts.length; i += 2) {
            for (int beam = 0; beam < width; beam++) {
                Complex turn =
                        Cycles.turn(-grid.frequency(beam, 0) * all.get(parts[i]).across());
                weights[0][i][beam] = (float) turn.re();
                weights[1][i][beam] = (float) turn.im();
                weights[0][i + 1][beam] = (float) -turn.im();
            }
            weights[1][i + 1] = weights[0][i];
        }
        return new Level(parts, weights);
    }

    public Grid grid() {
        return grid;
    }

    /** The multiplications that one point takes. */
    public double cost() {
        return 4.0 * ((double) channels * width + (grid.size() > width ? (double) levels.size() * grid.size() : 0));
    }

    // What each part of a snapshot brings to the two parts of one beam.
    private float[][] weights(int beam) {
        float[][] own = new float[2][2 * channels];
        float[] re = upward[beam / width * 2];
        float[] im = upward[beam / width * 2 + 1];
        for (int h = 0, at = beam % width; h < levels.size(); h++) {
            Level level = levels.get(h);
            for (int i = 0; i < level.parts.length; i++) {
                own[0][level.parts[i]] = re[2 * h] * level.weights[0][i][at] + re[2 * h + 1] * level.weights[1][i][at];
                own[1][level.parts[i]] = im[2 * h] * level.weights[0][i][at] + im[2 * h + 1] * level.weights[1][i][at];
            }
        }
        return own;
    }

    /** The powers in one beam of some snapshots, which are the columns of a matrix. */
    public float[] powers(float[][] snapshots, int beam) {
        float[][] sums = new float[3][snapshots[0].length];
        Floats.addProduct(sums, 2, weights(beam), snapshots, 2 * channels, sums[0].length);
        Floats.addPower(sums[2], sums[0], sums[1], sums[0].length);
        return sums[2];
    }

    /** One beam of one snapshot. */
    public Complex sum(float[] snapshot, int beam) {
        double re = 0;
        double im = 0;
        for (int h = 0, at = beam % width, row = beam / width * 2; h < levels.size(); h++) {
            Level level = levels.get(h);
            double lineRe = 0;
            double lineIm = 0;
            for (int i = 0; i < level.parts.length; i++) {
                lineRe += snapshot[level.parts[i]] * level.weights[0][i][at];
                lineIm += snapshot[level.parts[i]] * level.weights[1][i][at];
            }
            re += upward[row][2 * h] * lineRe + upward[row][2 * h + 1] * lineIm;
            im += upward[row + 1][2 * h] * lineRe + upward[row + 1][2 * h + 1] * lineIm;
        }
        return new Complex(re, im);
    }

    /** The room for one thread's products. */
    public final class Former {
        private final float[][] snapshots = new float[BATCH][2 * channels];
        private final float[][] ofLevel = new float[BATCH][2 * channels];

        /** For each part of each level, and for each point, its beams across. */
        private final float[][][] lines = new float[2 * levels.size()][BATCH][Floats.padded(width)];

        private final float[][] plane = new float[upward.length][Floats.padded(width)];
        private final float[] line = new float[width];
        private final float[] powers = new float[grid.size()];
        private final float[][] factors = new float[grid.size() / width][];

        /** With a factor on each beam's power. */
        public Former(float[] all) {
            Arrays.setAll(factors, row -> Arrays.copyOfRange(all, row * width, (row + 1) * width));
        }

        public void forEach(RadarCube.Row row, int[] delays, User user) {
            for (int first = 0; first < delays.length; first += BATCH) {
                int count = Math.min(BATCH, delays.length - first);
                Lanes.count((long) (count * cost() / PER_SAMPLE));
                for (int i = 0; i < count; i++) {
                    row.copy(delays[first + i], snapshots[i]);
                }
                formLines(count);
                for (int i = 0; i < count; i++) {
                    setPowers(i);
                    user.accept(delays[first + i], powers, snapshots[i]);
                }
            }
        }

        private void formLines(int count) {
            for (int h = 0; h < levels.size(); h++) {
                int[] parts = levels.get(h).parts;
                for (int i = 0; i < count; i++) {
                    for (int k = 0; k < parts.length; k++) {
                        ofLevel[i][k] = snapshots[i][parts[k]];
                    }
                    Arrays.fill(lines[2 * h][i], 0);
                    Arrays.fill(lines[2 * h + 1][i], 0);
                }
                for (int part = 0; part < 2; part++) {
                    Floats.addProduct(
                            lines[2 * h + part],
                            count,
                            ofLevel,
                            levels.get(h).weights[part],
                            parts.length,
                            plane[0].length);
                }
            }
        }

        private void setPowers(int point) {
            if (factors.length == 1) {
                Floats.weightedPower(powers, factors[0], lines[0][point], lines[1][point], width);
                return;
            }
            float[][] own = new float[lines.length][];
            Arrays.setAll(own, i -> lines[i][point]);
            for (float[] row : plane) {
                Arrays.fill(row, 0);
            }
            Floats.addProduct(plane, plane.length, upward, own, own.length, plane[0].length);
            for (int row = 0; row < factors.length; row++) {
                Floats.weightedPower(line, factors[row], plane[2 * row], plane[2 * row + 1], width);
                System.arraycopy(line, 0, powers, row * width, width);
            }
        }
    }
}
