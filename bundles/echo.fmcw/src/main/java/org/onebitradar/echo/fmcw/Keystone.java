package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.RowFourier;

/** One channel's spectrum over range and Doppler, for the {@link PowerMaps}.  */
final class Keystone {
    /** Smoothing over three bins with this weight beside the middle nearly undoes the kernel's correction. */
    private static final float SIDE = 0.7f;

    /** A transform takes at most so many columns at a time, so that they stay in the cache. */
    private static final int STRIP = 128;

    final int width;

    /** For each worker. */
    private final float[][][][] spectra;

    private final FrameAxes frame;
    private final DopplerGrid grid;
    private final int rows;
    private final int columns;
    private final RowFourier[] fouriers;
    private final float[][][] turned;
    private final float[][] tile;

    private final double evenness;
    private float unit;

    Keystone(FrameAxes frame, DopplerGrid grid, int rows) {
        this.frame = frame;
        this.grid = grid;
        this.rows = rows;
        columns = grid.size;
        width = Math.min(STRIP, columns);
        fouriers = new RowFourier[grid.workers];
        Arrays.setAll(fouriers, worker -> new RowFourier(rows, width));
        turned = new float[2][frame.samples][columns];
        spectra = new float[grid.workers][2][rows][width];
        tile = new float[16][grid.length];

        double noise = IntStream.range(0, frame.loops)
                .mapToDouble(loop -> Math.pow(
                        grid.correction(loop) * (1 + 2 * SIDE * Math.cos(2 * Math.PI * grid.offset(loop) / columns)),
                        2))
                .sum();
        evenness = Math.sqrt(frame.loops / noise);
    }

    /** Takes a channel of the grid, times a factor. */
    void load(int channel, double factor) {
        unit = (float) (factor * evenness);
        turn(grid.rows(0, channel), turned[0]);
        turn(grid.rows(1, channel), turned[1]);
    }

    // One channel, with a row for each sample.
    private void turn(float[][] bins, float[][] to) {
        for (int first = 0; first < columns; first += tile.length) {
            int count = Math.min(tile.length, columns - first);
            for (int i = 0; i < count; i++) {
                int bin = first + i;
                Floats.mix(tile[i], 1, bins[(bin + columns - 1) % columns], 1, bins[(bin + 1) % columns], grid.length);
                Floats.mix(tile[i], unit * SIDE, tile[i], unit, bins[bin], grid.length);
            }
            Floats.transpose(tile, count, to, 0, to.length, first);
        }
    }

    /** Adds the loaded channel's power in one fold, in the columns from the first on. */
    void addPower(int worker, int fold, int first, float[][] power) {
        float[][][] spectrum = spectra[worker];
        for (int n = 0; n < rows; n++) {
            if (n < frame.samples) {
                stretch(n, fold * columns - columns / 2 + first, spectrum);
            } else {
                Arrays.fill(spectrum[0][n], 0);
                Arrays.fill(spectrum[1][n], 0);
            }
        }
        fouriers[worker].transform(spectrum[0], spectrum[1]);
        for (int row = 0; row < rows; row++) {
            Floats.addPower(power[row], spectrum[0][row], spectrum[1][row], width);
        }
    }

    // Bin k moves to k * (1 + rate) at this sample. To the nearest bin, that is a few runs with one shift each.
    private void stretch(int sample, int first, float[][][] spectrum) {
        double rate = frame.shape.chirp().stretch() * (sample - (frame.samples - 1) / 2.0);
        for (int column = 0; column < width; ) {
            int shift = (int) Math.rint((first + column) * rate);
            int from = Math.floorMod(first + column + shift, columns);
            double left = rate == 0 ? columns : (shift + Math.copySign(0.5, rate)) / rate - first - column;
            int run = (int) Math.min(Math.max(0, left) + 1, Math.min(columns - from, width - column));
            System.arraycopy(turned[0][sample], from, spectrum[0][sample], column, run);
            System.arraycopy(turned[1][sample], from, spectrum[1][sample], column, run);
            column += run;
        }
    }
}
