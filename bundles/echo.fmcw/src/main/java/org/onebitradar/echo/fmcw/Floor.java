package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * The power of the noise and clutter that a peak must stand out from, in one channel of a snapshot. It comes from means of the
 * map's logarithm, which peaks hardly move. A local mean counts only by what it has over its own scatter.
 */
final class Floor {
    /** The side of the local mean, in bins. */
    private static final int SIDE = 9;

    /** With fewer loops, a mean along Doppler would be the target's own. */
    private static final int LEAST_LOOPS = 16;

    /** The mean power of the map, over that of the noise. */
    final double excess;

    /** The same over that of the usual row or column. Unlike the excess, it is 1 for noise that the channels share. */
    final double unevenness;

    /** The noise at the usual range. */
    final double overall;

    private final int channels;
    private final int rows;
    private final int columns;
    private final double[] byRange;
    private final float[][] local;

    /** Takes every other cell of the map of the fold 0. Nothing is put below {@code least}. */
    Floor(FrameAxes frame, int channels, float[][] map, double least) {
        this.channels = channels;
        rows = (map.length + 1) / 2;
        columns = (map[0].length + 1) / 2;
        float[][] logs = new float[rows][columns];
        double[] means = new double[rows];
        double[][] powers = {new double[rows], new double[columns]};
        // Zero speed holds the clutter, or nothing at all once the mean is taken off.
        int still = frame.loops < 4 ? -1 : (map[0].length + 2) / 4;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                logs[row][column] = Floats.roughLog(map[2 * row][2 * column]);
                means[row] += column == still ? 0 : logs[row][column] / (still < 0 ? columns : columns - 1);
                powers[0][row] += map[2 * row][2 * column];
                powers[1][column] += map[2 * row][2 * column];
            }
        }
        // The logarithm of a sum of C exponential variables has the mean digamma(C) and the variance trigamma(C).
        double bias = Digamma.value(channels);
        double scatter = 3 * Math.sqrt(Trigamma.value(channels));
        overall = Math.max(least, Math.exp(median(means) - bias));
        byRange = Arrays.stream(means)
                .map(mean -> frame.loops < LEAST_LOOPS
                        ? overall
                        : Math.max(overall, Math.exp(mean - bias - scatter / Math.sqrt(frame.loops))))
                .toArray();
        double power = Vectors.sum(powers[0]);
        unevenness = power / Math.min(rows * median(powers[0]), columns * median(powers[1]));
        excess = power / columns / channels / Vectors.sum(byRange);
        local = means(logs);
        double discount = bias + scatter / Math.sqrt(Math.min(SIDE, frame.samples) * Math.min(SIDE, frame.loops));
        for (int row = 0; row < rows; row++) {
            double noise = Math.log(byRange[row]) + discount;
            for (int column = 0; column < columns; column++) {
                local[row][column] =
                        (float) (local[row][column] > noise ? Math.exp(local[row][column] - discount) : byRange[row]);
            }
        }
    }

    private float[][] means(float[][] logs) {
        int high = Math.min(rows, SIDE);
        int wide = Math.min(columns, SIDE);
        float[][] means = new float[rows][columns];
        float[] band = new float[columns];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(band, 0);
            for (int i = 0; i < high; i++) {
                Floats.mix(band, 1, band, 1f / (high * wide), logs[Math.floorMod(row + i - high / 2, rows)], columns);
            }
            double sum = 0;
            for (int j = 0; j < wide; j++) {
                sum += band[j];
            }
            for (int j = 0; j < columns; j++) {
                means[row][wrapped(j + wide / 2)] = (float) sum;
                sum += band[wrapped(j + wide)] - band[j];
            }
        }
        return means;
    }

    private int wrapped(int column) {
        return column < columns ? column : column - columns;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** Whether the residual holds much more than noise. */
    boolean isCluttered() {
        return excess > Refit.MISFIT;
    }

    /** The noise at a beat frequency. */
    double noise(double beat) {
        return byRange[Math.floorMod(Math.round(beat * rows), rows)];
    }

    /** The noise and the clutter near a place. */
    double near(double beat, double doppler) {
        return local[Math.floorMod(Math.round(beat * rows), rows)][
                Math.floorMod(Math.round((doppler + 0.5) * columns), columns)];
    }

    /** The same if all that clutter comes from the direction in question, as what is left of a spread object does. */
    double beside(double beat, double doppler) {
        return noise(beat) + channels * Math.max(0, near(beat, doppler) - noise(beat));
    }

    /** The first cell of a map's row, from {@code from} on, that is some times the noise and the clutter near it. */
    int next(float[] cells, int row, int from, double times) {
        float[] line = local[row / 2];
        float factor = (float) times;
        int at = from;
        while (at < cells.length && cells[at] <= factor * line[at >> 1]) {
            at++;
        }
        return at;
    }
}
