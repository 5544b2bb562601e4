package org.onebitradar.likelihood;

import org.onebitradar.numerics.Measurement;

/**
 * Sums the weighted samples of each row of a pulse into a 2T x 2T block, over the two parts of each of its cells. The
 * rows share their waveforms, and so the products of those. It is a workspace for one thread.
 */
final class PulseBlocks {
    private final Measurement operator;
    // For each row: the samples with any weight, and the half sum and half difference of their parts' weights.
    private final int[][] telling;
    private final int[] counts;
    private final double[][] halves;
    // For each pair of transmitters, and each sample: the parts of conj(s) u, then those of s u.
    private final double[][] products;
    private final boolean keepProducts;

    PulseBlocks(Measurement operator, int transmitters, int receivers) {
        this.operator = operator;
        telling = new int[receivers][operator.samples()];
        counts = new int[receivers];
        halves = new double[receivers][2 * operator.samples()];
        int pairs = transmitters * (transmitters + 1) / 2;
        // They serve every pulse, and are kept unless they would take more room than the weights do.
        keepProducts = 2 * pairs <= operator.rows();
        products = new double[keepProducts ? pairs : 1][0];
    }

    void fill(int firstRow, double[][] weights, double[][][] blocks) {
        for (int r = 0; r < counts.length; r++) {
            gather(r, weights[2 * (firstRow + r)], weights[2 * (firstRow + r) + 1]);
        }
        int first = operator.firstCell(firstRow);
        for (int t = 0; t < operator.firstCell(firstRow + 1) - first; t++) {
            for (int u = 0; u <= t; u++) {
                double[] product = product(first + t, first + u);
                for (int r = 0; r < counts.length; r++) {
                    sum(r, product, 2 * t, 2 * u, blocks[r]);
                }
            }
        }
    }

    // At high SNR nearly every bit is certain, and has no weight.
    private void gather(int row, double[] weightRe, double[] weightIm) {
        int[] places = telling[row];
        double[] half = halves[row];
        int count = 0;
        for (int l = 0; l < weightRe.length; l++) {
            places[count] = 4 * l;
            half[2 * count] = (weightRe[l] + weightIm[l]) / 2;
            half[2 * count + 1] = (weightRe[l] - weightIm[l]) / 2;
            count += weightRe[l] + weightIm[l] > 0 ? 1 : 0;
        }
        counts[row] = count;
    }

    private double[] product(int cell, int other) {
        int m = operator.transmitter(cell);
        int at = keepProducts ? m * (m + 1) / 2 + operator.transmitter(other) : 0;
        double[] product = products[at];
        if (product.length == 0) {
            product = new double[4 * operator.samples()];
            products[at] = product;
        } else if (keepProducts) {
            return product;
        }
        multiply(cell, other, product);
        return product;
    }

    private void multiply(int cell, int other, double[] products) {
        double[] sRe = operator.waveformRe(cell);
        double[] sIm = operator.waveformIm(cell);
        double[] uRe = operator.waveformRe(other);
        double[] uIm = operator.waveformIm(other);
        for (int l = 0; l < sRe.length; l++) {
            products[4 * l] = sRe[l] * uRe[l] + sIm[l] * uIm[l];
            products[4 * l + 1] = sRe[l] * uIm[l] - sIm[l] * uRe[l];
            products[4 * l + 2] = sRe[l] * uRe[l] - sIm[l] * uIm[l];
            products[4 * l + 3] = sRe[l] * uIm[l] + sIm[l] * uRe[l];
        }
    }

    private void sum(int row, double[] products, int i, int j, double[][] block) {
        int[] places = telling[row];
        double[] half = halves[row];
        double evenRe = 0;
        double evenIm = 0;
        double oddRe = 0;
        double oddIm = 0;
        for (int k = 0; k < counts[row]; k++) {
            int at = places[k];
            evenRe += half[2 * k] * products[at];
            evenIm += half[2 * k] * products[at + 1];
            oddRe += half[2 * k + 1] * products[at + 2];
            oddIm += half[2 * k + 1] * products[at + 3];
        }
        setPair(block, i, j, evenRe + oddRe);
        setPair(block, i, j + 1, -evenIm - oddIm);
        setPair(block, i + 1, j, evenIm - oddIm);
        setPair(block, i + 1, j + 1, evenRe - oddRe);
    }

    private static void setPair(double[][] block, int i, int j, double value) {
        block[i][j] = value;
        block[j][i] = value;
    }
}
