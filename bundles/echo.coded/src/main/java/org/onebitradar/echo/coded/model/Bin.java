package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.PathCurvature;
import org.onebitradar.numerics.Vectors;

/** One range bin: the paths, with the waveforms as they arrive from there. It is a workspace for one thread. */
public final class Bin {
    final Paths paths;

    /** Split rows, in the capture's units. */
    final double[][] waveforms;

    /** The same as floats, over a unit that keeps their products within a float's range. */
    final float[][] floats;

    final double unit;

    /** That of each transmitter's waveform. */
    final double[] energies;

    /** Up to this length, adding up the lanes of a dot product costs more than its multiplications. */
    private static final int SHORT = 128;

    /** For short rows and few transmitters: for each sample, the waveforms' parts in one vector. Otherwise it is empty. */
    private final float[][] bySample;

    private final float[][] products;
    private final Map<Boolean, PulseBlocks> blocks = new HashMap<>();
    private final float[] room = new float[Floats.ROOM];

    Bin(Paths paths, double[][] waveforms) {
        this.paths = paths;
        this.waveforms = waveforms;
        energies = IntStream.range(0, waveforms.length / 2)
                .mapToDouble(m -> Vectors.inner(waveforms, m, waveforms, m).re())
                .toArray();
        unit = Math.sqrt(Vectors.sum(energies) / energies.length / waveforms[0].length);
        floats = Floats.of(waveforms, 1 / unit);
        int samples = waveforms[0].length;
        int wide = Floats.padded(12);
        bySample = new float[samples >= wide && samples <= SHORT && floats.length <= wide ? samples : 0][wide];
        Floats.transpose(floats, floats.length, bySample, 0, bySample.length, 0);
        products = new float[bySample.length > 0 ? 2 * Superposition.BLOCK : 0][wide];
    }

    /** With {@code constant}, each block has two more parts, for a constant that is added to the row. */
    PulseBlocks blocks(boolean constant) {
        return blocks.computeIfAbsent(constant, wanted -> new PulseBlocks(this, wanted));
    }

    /** That by the paths' values, given the weights of the samples. */
    public PathCurvature curvature(float[][] weights) {
        return new PathCurvature(
                weights.length / 2, paths::first, use -> blocks(false).forEach(weights, false, use));
    }

    /** The samples against each path's waveform. */
    public double[][] matched(float[][] samples) {
        double[][] sums = new double[2][paths.count()];
        if (bySample.length > 0) {
            for (int row = 0; row < samples.length / 2; row += Superposition.BLOCK) {
                matchBlock(
                        Arrays.copyOfRange(samples, 2 * row, Math.min(samples.length, 2 * (row + Superposition.BLOCK))),
                        row,
                        sums);
            }
            return sums;
        }
        double[] sum = new double[2];
        for (int c = 0; c < paths.count(); c++) {
            Floats.inner(floats, paths.transmitter(c), samples, paths.row(c), room, sum);
            sums[0][c] = unit * sum[0];
            sums[1][c] = unit * sum[1];
        }
        return sums;
    }

    private void matchBlock(float[][] rows, int first, double[][] sums) {
        for (float[] row : products) {
            Arrays.fill(row, 0);
        }
        Floats.addProduct(products, rows.length, rows, bySample, bySample.length, bySample[0].length);
        for (int c = paths.first(first), end = paths.first(first + rows.length / 2); c < end; c++) {
            float[] re = products[2 * (paths.row(c) - first)];
            float[] im = products[2 * (paths.row(c) - first) + 1];
            int at = 2 * paths.transmitter(c);
            sums[0][c] = unit * ((double) re[at] + im[at + 1]);
            sums[1][c] = unit * ((double) im[at] - re[at + 1]);
        }
    }
}
