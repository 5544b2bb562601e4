package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.RowFourier;

/** One channel's spectrum over range and Doppler, for the {@link PowerMaps}. It is a workspace for one thread. */
final class Keystone {
    /** Smoothing over three bins with this weight beside the middle nearly undoes the kernel's correction. */
    private static final float SIDE = 0.7f;

    /** The two parts of the last {@link #transform}. */
    final float[][][] spectrum;

    private final EchoModel model;
    private final DopplerGrid grid;
    private final int rows;
    private final int columns;
    private final RowFourier fourier;
    private final float[][][] turned;
    private final float[][] tile;
    private final float[] line;
    private final float unit;

    Keystone(EchoModel model, DopplerGrid grid, int rows) {
        this.model = model;
        this.grid = grid;
        this.rows = rows;
        columns = grid.size;
        fourier = new RowFourier(rows, columns);
        turned = new float[2][model.samples][columns];
        spectrum = new float[2][rows][columns];
        tile = new float[16][model.samples];
        line = new float[model.samples];
        double noise = IntStream.range(0, model.loops)
                .mapToDouble(loop -> Math.pow(
                        grid.correction(loop) * (1 + 2 * SIDE * Math.cos(2 * Math.PI * grid.offset(loop) / columns)),
                        2))
                .sum();
        unit = (float) (1 / (model.samples * Math.sqrt(noise * model.loops)));
    }

    void load(int channel) {
        int block = channel / grid.perBlock;
        int at = channel % grid.perBlock * model.samples;
        turn(grid.rows(0, block), at, turned[0]);
        turn(grid.rows(1, block), at, turned[1]);
    }

    // One channel, with a row for each sample.
    private void turn(float[][] bins, int at, float[][] to) {
        for (int first = 0; first < columns; first += tile.length) {
            int count = Math.min(tile.length, columns - first);
            for (int i = 0; i < count; i++) {
                int bin = first + i;
                System.arraycopy(bins[(bin + columns - 1) % columns], at, tile[i], 0, to.length);
                System.arraycopy(bins[(bin + 1) % columns], at, line, 0, to.length);
                Floats.mix(tile[i], 1, tile[i], 1, line, to.length);
                System.arraycopy(bins[bin], at, line, 0, to.length);
                Floats.mix(tile[i], unit * SIDE, tile[i], unit, line, to.length);
            }
            Floats.transpose(tile, count, to, 0, to.length, first);
        }
    }

    /** The spectrum of the loaded channel in one fold. */
    void transform(int fold) {
        for (int n = 0; n < rows; n++) {
            if (n < model.samples) {
                stretch(n, fold * columns - columns / 2);
            } else {
                Arrays.fill(spectrum[0][n], 0);
                Arrays.fill(spectrum[1][n], 0);
            }
        }
        fourier.transform(spectrum[0], spectrum[1]);
    }

    // Bin k moves to k * (1 + rate) at this sample. To the nearest bin, that is a few runs with one shift each.
    private void stretch(int sample, int first) {
        double rate = model.shape.chirp().stretch() * (sample - (model.samples - 1) / 2.0);
        for (int column = 0; column < columns; ) {
            int shift = (int) Math.rint((first + column) * rate);
            int from = Math.floorMod(first + column + shift, columns);
            double left = rate == 0 ? columns : (shift + Math.copySign(0.5, rate)) / rate - first - column;
            int run = (int) Math.min(Math.max(0, left) + 1, columns - Math.max(from, column));
            System.arraycopy(turned[0][sample], from, spectrum[0][sample], column, run);
            System.arraycopy(turned[1][sample], from, spectrum[1][sample], column, run);
            column += run;
        }
    }
}
