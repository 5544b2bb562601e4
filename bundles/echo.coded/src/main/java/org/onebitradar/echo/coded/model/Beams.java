package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Lanes;

/** Sums the channels of many points of a {@link RadarCube} toward every direction of a grid, as one product of matrices. Threads may share it. */
public final class Beams {

    /** Points are beamformed so many at a time, which makes it one matrix product that stays in the cache. */
    private static final int BATCH = 32;

    /** The multiplications that take as long as a pass takes for one sample. */
    private static final int PER_SAMPLE = 200;

    private final Grid grid;
    private final int channels;

    /** What each part of each channel brings to the real part of each beam, and to the imaginary part. */
    private final float[][][] weights;

    /** Takes one point's beams, which are overwritten afterwards. */
    @FunctionalInterface
    public interface User {
        void accept(int delay, float[] powers, float[] re, float[] im);
    }

    /** On a grid of NSF, or of NSF and NEF. */
    public Beams(List<Channel> channels, Grid grid) {
        this.grid = grid;
        this.channels = channels.size();
        weights = new float[2][2 * this.channels][Floats.padded(grid.size())];
        for (int c = 0; c < this.channels; c++) {
            for (int beam = 0; beam < grid.size(); beam++) {
                Complex turn =
                        Cycles.turn(-grid.frequency(beam, 0) * channels.get(c).across()
                                - grid.frequency(beam, 1) * channels.get(c).up());
                weights[0][c][beam] = (float) turn.re();
                weights[1][c][beam] = (float) turn.im();
                weights[0][this.channels + c][beam] = (float) -turn.im();
            }
            weights[1][this.channels + c] = weights[0][c];
        }
    }

    public Grid grid() {
        return grid;
    }

    /** The multiplications that one point takes. */
    public double cost() {
        return 4.0 * channels * grid.size();
    }

    /** The powers in one beam of some snapshots, which are the columns of a matrix. */
    public float[] powers(float[][] snapshots, int beam) {
        float[][] own = new float[2][2 * channels];
        for (int i = 0; i < 2 * channels; i++) {
            own[0][i] = weights[0][i][beam];
            own[1][i] = weights[1][i][beam];
        }
        float[][] sums = new float[3][snapshots[0].length];
        Floats.addProduct(sums, 2, own, snapshots, 2 * channels, sums[0].length);
        Floats.addPower(sums[2], sums[0], sums[1], sums[0].length);
        return sums[2];
    }

    /** That of one snapshot. */
    public double power(float[] snapshot, int beam) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < snapshot.length; i++) {
            re += snapshot[i] * weights[0][i][beam];
            im += snapshot[i] * weights[1][i][beam];
        }
        return re * re + im * im;
    }

    /** The room for one thread's products. */
    public final class Former {
        private final float[][] snapshots = new float[BATCH][2 * channels];
        private final float[][][] beams = new float[2][BATCH][weights[0][0].length];
        private final float[] powers = new float[grid.size()];
        private final float[] factors;

        /** With a factor on each beam's power. */
        public Former(float[] factors) {
            this.factors = factors;
        }

        public void forEach(RadarCube.Row row, int[] delays, User user) {
            for (int first = 0; first < delays.length; first += BATCH) {
                int count = Math.min(BATCH, delays.length - first);
                Lanes.count((long) (count * cost() / PER_SAMPLE));
                for (int i = 0; i < count; i++) {
                    row.copy(delays[first + i], snapshots[i]);
                    Arrays.fill(beams[0][i], 0);
                    Arrays.fill(beams[1][i], 0);
                }
                for (int part = 0; part < 2; part++) {
                    Floats.addProduct(beams[part], count, snapshots, weights[part], 2 * channels, beams[0][0].length);
                }
                for (int i = 0; i < count; i++) {
                    Floats.weightedPower(powers, factors, beams[0][i], beams[1][i], powers.length);
                    user.accept(delays[first + i], powers, beams[0][i], beams[1][i]);
                }
            }
        }
    }
}
