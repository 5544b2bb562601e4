package org.onebitradar.echo.coded.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * Sums the weighted samples of each row of a pulse into a 2T x 2T block, over the two parts of each of its paths. The
 * rows share their waveforms, so all of a pulse's sums are one matrix product: the weights, times a table of the products of those. It
 * is a workspace for one thread.
 */
public final class PulseBlocks {
    /** Tables serve every pulse with the same transmitters. They are kept up to the size of the weights, or up to this many floats. */
    private static final int KEPT = 1 << 20;

    private final Paths paths;
    private final double[][] unrounded;
    // The waveforms, split, and after them a constant one if offsets are wanted.
    private final float[][] waveforms;
    private final double unit;
    private final boolean constant;
    private final int receivers;
    private final Map<List<Integer>, float[][]> tables = new HashMap<>();

    // A pulse's rows of weights, filled up to whole tiles of four, and their sums.
    private final float[][] left;
    private float[][] sums = {{}};

    PulseBlocks(Bin bin, boolean constant) {
        paths = bin.paths;
        unit = bin.unit;
        unrounded = bin.waveforms;
        this.constant = constant;
        CodedRadar radar = paths.radar();
        waveforms = Arrays.copyOf(bin.floats, bin.floats.length + (constant ? 2 : 0));
        for (int row = bin.floats.length; row < waveforms.length; row++) {
            waveforms[row] = new float[waveforms[0].length];
            Arrays.fill(waveforms[row], 0, row % 2 == 0 ? radar.samples() : 0, 1);
        }
        receivers = radar.activeReceivers();
        left = new float[(2 * receivers + 3) & -4][];
    }

    /** Hands over each row's block with the row's number. The block is overwritten afterwards. An {@code exact} one is summed in double precision. */
    public void forEach(float[][] weights, boolean exact, ObjIntConsumer<double[][]> use) {
        double[][][] blocks = new double[receivers][waveforms.length][waveforms.length];
        for (int row = 0; row < weights.length / 2; row++) {
            if (exact) {
                fillExactly(row, weights, blocks[row % receivers]);
            } else if (row % receivers == 0) {
                fill(row, weights, blocks);
            }
            use.accept(blocks[row % receivers], row);
        }
    }

    private void fill(int firstRow, float[][] weights, double[][][] blocks) {
        int count = paths.first(firstRow + 1) - paths.first(firstRow);
        int all = count + (constant ? 1 : 0);
        float[][] table = table(firstRow, count);
        sums = sums[0].length == table[0].length ? sums : new float[left.length][table[0].length];
        for (int i = 0; i < left.length; i++) {
            left[i] = weights[2 * firstRow + Math.min(i, 2 * receivers - 1)];
            Arrays.fill(sums[i], 0);
        }
        Floats.addProduct(sums, left.length, left, table, table.length, table[0].length);
        for (int r = 0; r < receivers; r++) {
            unpack(sums[2 * r], sums[2 * r + 1], count, all, blocks[r]);
        }
    }

    // By a path's real part, a sample's two parts change by (Re s, Im s), and by its imaginary part by (-Im s, Re s).
    private void unpack(float[] re, float[] im, int count, int all, double[][] block) {
        for (int t = 0, at = 0; t < all; t++) {
            for (int u = 0; u <= t; u++, at += 4) {
                double scale = (t < count ? unit : 1) * (u < count ? unit : 1);
                setPair(block, 2 * t, 2 * u, scale * ((double) re[at] + im[at + 3]));
                setPair(block, 2 * t + 1, 2 * u + 1, scale * ((double) re[at + 3] + im[at]));
                setPair(block, 2 * t, 2 * u + 1, scale * ((double) im[at + 2] - re[at + 1]));
                setPair(block, 2 * t + 1, 2 * u, scale * ((double) im[at + 1] - re[at + 2]));
            }
        }
    }

    private void fillExactly(int row, float[][] weights, double[][] block) {
        int count = paths.first(row + 1) - paths.first(row);
        int length = unrounded[0].length;
        // For each part of each path: what it brings to the samples' real parts, and then to their imaginary parts.
        double[][] slopes = new double[2 * count + (constant ? 2 : 0)][2 * length];
        double[] weighted = new double[2 * length];
        for (int i = 0; i < slopes.length; i++) {
            int m = i / 2 < count ? paths.transmitter(paths.first(row) + i / 2) : -1;
            for (int l = 0; l < length; l++) {
                double re = m < 0 ? 1 : unrounded[2 * m][l];
                double im = m < 0 ? 0 : unrounded[2 * m + 1][l];
                slopes[i][l] = i % 2 == 0 ? re : -im;
                slopes[i][length + l] = i % 2 == 0 ? im : re;
                weighted[l] = weights[2 * row][l] * slopes[i][l];
                weighted[length + l] = weights[2 * row + 1][l] * slopes[i][length + l];
            }
            for (int j = 0; j <= i; j++) {
                setPair(block, i, j, Vectors.dot(weighted, slopes[j]));
            }
        }
    }

    // For each sample and each pair of waveforms s and u: Re s Re u, Re s Im u, Im s Re u and Im s Im u.
    private float[][] table(int row, int count) {
        List<Integer> sent = new ArrayList<>();
        for (int t = 0; t < count + (constant ? 1 : 0); t++) {
            sent.add(t < count ? paths.transmitter(paths.first(row) + t) : waveforms.length / 2 - 1);
        }
        float[][] table = tables.get(sent);
        if (table != null) {
            return table;
        }
        int samples = paths.radar().samples();
        table = new float[samples][Floats.padded(Math.max(samples > 1 ? 16 : 0, 2 * sent.size() * (sent.size() + 1)))];
        if ((tables.size() + 1.0) * table[0].length > Math.max(2 * paths.radar().rows(), KEPT / samples)) {
            tables.clear();
        }
        tables.put(sent, table);
        float[] parts = new float[2 * sent.size()];
        for (int l = 0; l < samples; l++) {
            for (int i = 0; i < parts.length; i++) {
                parts[i] = waveforms[2 * sent.get(i / 2) + i % 2][l];
            }
            float[] products = table[l];
            for (int t = 0, at = 0; t < parts.length; t += 2) {
                for (int u = 0; u <= t; u += 2, at += 4) {
                    products[at] = parts[t] * parts[u];
                    products[at + 1] = parts[t] * parts[u + 1];
                    products[at + 2] = parts[t + 1] * parts[u];
                    products[at + 3] = parts[t + 1] * parts[u + 1];
                }
            }
        }
        return table;
    }

    private static void setPair(double[][] block, int i, int j, double value) {
        block[i][j] = value;
        block[j][i] = value;
    }
}
