package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * Sums the weighted samples of each row of a pulse into a 2T x 2T block, over the two parts of each of its cells. The
 * rows share their waveforms, and so the products of those. It is a workspace for one thread.
 */
public final class PulseBlocks {
    private final Cells cells;
    private final double[][] unrounded;
    // The waveforms, split, and after them a constant one if offsets are wanted.
    private final float[][] waveforms;
    private final double unit;
    private final boolean constant;
    // For each pair of transmitters s and u, the products of their parts that the block takes; see sum.
    private final float[][][] products;
    private final double[] sums = new double[2];
    private final float[] room = new float[Floats.ROOM];
    private final int receivers;

    // For each row of a pulse: the sum of the weights of its two parts, and their difference.
    private final float[][] paired;

    private final boolean keepProducts;

    PulseBlocks(Bin bin, boolean constant) {
        cells = bin.cells;
        unit = bin.unit;
        unrounded = bin.waveforms;
        this.constant = constant;
        CodedRadar radar = cells.radar();
        waveforms = Arrays.copyOf(bin.floats, bin.floats.length + (constant ? 2 : 0));
        for (int row = bin.floats.length; row < waveforms.length; row++) {
            waveforms[row] = new float[waveforms[0].length];
            Arrays.fill(waveforms[row], 0, row % 2 == 0 ? radar.samples() : 0, 1);
        }
        receivers = radar.activeReceivers();
        paired = new float[2 * receivers][waveforms[0].length];
        int pairs = waveforms.length / 2 * (waveforms.length / 2 + 1) / 2;
        // They serve every pulse, and are kept unless they would take more room than the weights do.
        keepProducts = 2 * pairs <= radar.rows();
        products = new float[keepProducts ? pairs : 1][0][];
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

        int first = cells.first(firstRow);
        int count = cells.first(firstRow + 1) - first;
        int last = waveforms.length / 2 - 1;
        for (int r = 0; r < receivers; r++) {
            float[] re = weights[2 * (firstRow + r)];
            float[] im = weights[2 * (firstRow + r) + 1];
            Floats.mix(paired[2 * r], 1, re, 1, im, re.length);
            Floats.mix(paired[2 * r + 1], 1, re, -1, im, re.length);
        }
        for (int t = 0; t < count + (constant ? 1 : 0); t++) {
            for (int u = 0; u <= t; u++) {
                float[][] product = product(
                        t < count ? cells.transmitter(first + t) : last,
                        u < count ? cells.transmitter(first + u) : last);
                for (int r = 0; r < receivers; r++) {
                    sum(
                            paired[2 * r],
                            paired[2 * r + 1],
                            product,
                            (t < count ? unit : 1) * (u < count ? unit : 1),
                            2 * t,
                            2 * u,
                            blocks[r]);
                }
            }
        }
    }

    private void fillExactly(int row, float[][] weights, double[][] block) {
        int count = cells.first(row + 1) - cells.first(row);
        int length = unrounded[0].length;
        // For each part of each cell: what it brings to the samples' real parts, and then to their imaginary parts.
        double[][] slopes = new double[2 * count + (constant ? 2 : 0)][2 * length];
        double[] weighted = new double[2 * length];
        for (int i = 0; i < slopes.length; i++) {
            int m = i / 2 < count ? cells.transmitter(cells.first(row) + i / 2) : -1;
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

    private float[][] product(int m, int other) {
        int at = keepProducts ? m * (m + 1) / 2 + other : 0;
        float[][] product = products[at];
        if (product.length == 0) {
            product = new float[4][waveforms[0].length];
            products[at] = product;
        } else if (keepProducts) {
            return product;
        }
        multiply(m, other, product);
        return product;
    }

    private void multiply(int m, int other, float[][] products) {
        float[] sRe = waveforms[2 * m];
        float[] sIm = waveforms[2 * m + 1];
        float[] uRe = waveforms[2 * other];
        float[] uIm = waveforms[2 * other + 1];
        for (int l = 0; l < sRe.length; l++) {
            products[0][l] = (sRe[l] * uRe[l] + sIm[l] * uIm[l]) / 2;
            products[1][l] = (sRe[l] * uRe[l] - sIm[l] * uIm[l]) / 2;
            products[2][l] = (sIm[l] * uRe[l] - sRe[l] * uIm[l]) / 2;
            products[3][l] = (sIm[l] * uRe[l] + sRe[l] * uIm[l]) / 2;
        }
    }

    // By a cell's real part, a sample's two parts change by (Re s, Im s), and by its imaginary part by (-Im s, Re s).
    // So the weights' sum goes with s conj(u) / 2, and their difference with s u / 2.
    private void sum(
            float[] both, float[] difference, float[][] product, double scale, int i, int j, double[][] block) {
        Floats.dots(both, difference, product[0], product[1], product[0], product[1], room, sums);
        setPair(block, i, j, scale * sums[0]);
        setPair(block, i + 1, j + 1, scale * sums[1]);
        Floats.dots(both, difference, product[2], product[3], product[2], product[3], room, sums);
        setPair(block, i, j + 1, scale * sums[1]);
        setPair(block, i + 1, j, -scale * sums[0]);
    }

    private static void setPair(double[][] block, int i, int j, double value) {
        block[i][j] = value;
        block[j][i] = value;
    }
}
