package org.onebitradar.likelihood.model;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.numerics.Vectors;

/**
 * Sums the weighted samples of each row of a pulse into a 2T x 2T block, over the two parts of each of its cells. The
 * rows share their waveforms, and so the products of those. It is a workspace for one thread.
 */
public final class PulseBlocks {
    private final Cells cells;
    // The waveforms, split, and after them a constant one if offsets are wanted.
    private final double[][] waveforms;
    private final boolean constant;
    // For each pair of transmitters s and u, the products of their parts that the block takes; see sum.
    private final double[][][] products;
    private final double[] sums = new double[Vectors.DOTS];
    private final int receivers;

    // For each row of a pulse: the sum of the weights of its two parts, and their difference.
    private final double[][] paired;

    private final boolean keepProducts;

    PulseBlocks(Cells cells, boolean constant) {
        CodedRadar radar = cells.radar();
        this.cells = cells;
        this.constant = constant;
        waveforms = Vectors.split(ComplexMatrix.stack(List.of(
                cells.waveforms, ComplexMatrix.of(constant ? 1 : 0, radar.samples(), (m, l) -> new Complex(1, 0)))));
        receivers = radar.activeReceivers();
        paired = new double[2 * receivers][radar.samples()];
        int pairs = waveforms.length / 2 * (waveforms.length / 2 + 1) / 2;
        // They serve every pulse, and are kept unless they would take more room than the weights do.
        keepProducts = 2 * pairs <= radar.rows();
        products = new double[keepProducts ? pairs : 1][0][];
    }

    /** Hands over each row's block with the row's number. The block is overwritten afterwards. */
    public void forEach(double[][] weights, ObjIntConsumer<double[][]> use) {
        double[][][] blocks = new double[receivers][waveforms.length][waveforms.length];
        for (int row = 0; row < weights.length / 2; row++) {
            if (row % receivers == 0) {
                fill(row, weights, blocks);
            }
            use.accept(blocks[row % receivers], row);
        }
    }

    private void fill(int firstRow, double[][] weights, double[][][] blocks) {

        int first = cells.first(firstRow);
        int count = cells.first(firstRow + 1) - first;
        int last = waveforms.length / 2 - 1;
        for (int r = 0; r < receivers; r++) {
            double[] re = weights[2 * (firstRow + r)];
            double[] im = weights[2 * (firstRow + r) + 1];
            Vectors.mix(paired[2 * r], 1, re, 1, im);
            Vectors.mix(paired[2 * r + 1], 1, re, -1, im);
        }
        for (int t = 0; t < count + (constant ? 1 : 0); t++) {
            for (int u = 0; u <= t; u++) {
                double[][] product = product(
                        t < count ? cells.transmitter(first + t) : last,
                        u < count ? cells.transmitter(first + u) : last);
                for (int r = 0; r < receivers; r++) {
                    sum(paired[2 * r], paired[2 * r + 1], product, 2 * t, 2 * u, blocks[r]);
                }
            }
        }
    }

    private double[][] product(int m, int other) {
        int at = keepProducts ? m * (m + 1) / 2 + other : 0;
        double[][] product = products[at];
        if (product.length == 0) {
            product = new double[4][waveforms[0].length];
            products[at] = product;
        } else if (keepProducts) {
            return product;
        }
        multiply(m, other, product);
        return product;
    }

    private void multiply(int m, int other, double[][] products) {
        double[] sRe = waveforms[2 * m];
        double[] sIm = waveforms[2 * m + 1];
        double[] uRe = waveforms[2 * other];
        double[] uIm = waveforms[2 * other + 1];
        for (int l = 0; l < sRe.length; l++) {
            products[0][l] = (sRe[l] * uRe[l] + sIm[l] * uIm[l]) / 2;
            products[1][l] = (sRe[l] * uRe[l] - sIm[l] * uIm[l]) / 2;
            products[2][l] = (sIm[l] * uRe[l] - sRe[l] * uIm[l]) / 2;
            products[3][l] = (sIm[l] * uRe[l] + sRe[l] * uIm[l]) / 2;
        }
    }

    // By a cell's real part, a sample's two parts change by (Re s, Im s), and by its imaginary part by (-Im s, Re s).
    // So the weights' sum goes with s conj(u) / 2, and their difference with s u / 2.
    private void sum(double[] both, double[] difference, double[][] product, int i, int j, double[][] block) {
        Vectors.dots(both, difference, product[0], product[1], product[2], product[3], sums);
        setPair(block, i, j, sums[0] + sums[1]);
        setPair(block, i + 1, j + 1, sums[0] - sums[1]);
        setPair(block, i, j + 1, sums[2] - sums[3]);
        setPair(block, i + 1, j, -sums[2] - sums[3]);
    }

    private static void setPair(double[][] block, int i, int j, double value) {
        block[i][j] = value;
        block[j][i] = value;
    }
}
