package org.onebitradar.likelihood.faults;

import org.onebitradar.likelihood.model.Bin;
import org.onebitradar.likelihood.model.Cells;

/** The curvature of the log-likelihood by the cells' values. Only cells of one row of samples are coupled. */
final class CellCurvature {
    private final Cells cells;
    private final int[] starts;
    private final double[] blocks;

    CellCurvature(Cells cells, Bin bin, float[][] weights) {
        this.cells = cells;
        starts = new int[weights.length / 2 + 1];
        for (int row = 0; row + 1 < starts.length; row++) {
            starts[row + 1] = Math.addExact(starts[row], parts(row) * parts(row));
        }
        blocks = new double[starts[starts.length - 1]];
        bin.blocks(false).forEach(weights, false, (block, row) -> {
            for (int i = 0; i < parts(row); i++) {
                System.arraycopy(block[i], 0, blocks, starts[row] + i * parts(row), parts(row));
            }
        });
    }

    private int parts(int row) {
        return 2 * (cells.first(row + 1) - cells.first(row));
    }

    /** The greatest and the least curvature along one cell's value. */
    double[] principal(int cell) {
        int row = cells.row(cell);
        int at = starts[row] + 2 * (cell - cells.first(row)) * (parts(row) + 1);
        double mean = (blocks[at] + blocks[at + parts(row) + 1]) / 2;
        double apart = Math.hypot(blocks[at] - mean, blocks[at + 1]);
        return new double[] {mean + apart, mean - apart};
    }

    double[][] times(double[][] values) {
        double[][] product = new double[2][cells.count()];
        double[] re = values[0];
        double[] im = values[1];
        for (int row = 0; row + 1 < starts.length; row++) {
            int first = cells.first(row);
            int end = cells.first(row + 1);
            int parts = 2 * (end - first);
            for (int i = first, at = starts[row]; i < end; i++, at += parts) {
                double sumRe = 0;
                double sumIm = 0;
                for (int c = first; c < end; c++, at += 2) {
                    sumRe += blocks[at] * re[c] + blocks[at + 1] * im[c];
                    sumIm += blocks[at + parts] * re[c] + blocks[at + parts + 1] * im[c];
                }
                product[0][i] = sumRe;
                product[1][i] = sumIm;
            }
        }
        return product;
    }

    /** Adds, for each group of cells, the curvature along a factor on their values: the mean over its two parts. */
    void addAlong(double[][] values, int[] groups, double[] sums) {
        for (int row = 0; row + 1 < starts.length; row++) {
            int first = cells.first(row);
            int end = cells.first(row + 1);
            int parts = 2 * (end - first);
            for (int c = first; c < end; c++) {
                for (int d = first; d < end; d++) {
                    if (groups[c] == groups[d]) {
                        int at = starts[row] + 2 * (c - first) * parts + 2 * (d - first);
                        sums[groups[c]] += ((blocks[at] + blocks[at + parts + 1])
                                                * (values[0][c] * values[0][d] + values[1][c] * values[1][d])
                                        + (blocks[at + 1] - blocks[at + parts])
                                                * (values[0][c] * values[1][d] - values[1][c] * values[0][d]))
                                / 2;
                    }
                }
            }
        }
    }
}
