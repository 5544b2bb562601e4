package org.onebitradar.numerics;

import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;

/** The curvature of the log-likelihood by the paths' values. Only paths of one row of samples are coupled. */
public final class PathCurvature {
    /** For each path: the curvature by its real part, that between its parts, and that by its imaginary part. */
    private final double[] own;

    /** Each two paths of a row, once. */
    private final int[] ones;

    private final int[] others;

    /** For each of those pairs, a 2 x 2 block by rows, with a row for each part of the one. */
    private final double[] between;

    /**
     * From a block for each row of samples.
     *
     * @param first gives a row's first path
     * @param blocks hands over each row's block, over the two parts of its paths, with the row's number
     */
    public PathCurvature(int rows, IntUnaryOperator first, Consumer<ObjIntConsumer<double[][]>> blocks) {
        int[] starts = new int[rows + 1];
        for (int row = 0; row + 1 < starts.length; row++) {
            int count = first.applyAsInt(row + 1) - first.applyAsInt(row);
            starts[row + 1] = Math.addExact(starts[row], count * (count - 1) / 2);
        }
        own = new double[3 * first.applyAsInt(rows)];
        ones = new int[starts[starts.length - 1]];
        others = new int[ones.length];
        between = new double[Math.multiplyExact(4, ones.length)];
        blocks.accept((block, row) -> keep(block, first.applyAsInt(row), first.applyAsInt(row + 1), starts[row]));
    }

    private void keep(double[][] block, int first, int end, int firstPair) {
        for (int c = first, pair = firstPair; c < end; c++) {
            int at = 2 * (c - first);
            double[] re = block[at];
            double[] im = block[at + 1];
            own[3 * c] = re[at];
            own[3 * c + 1] = im[at];
            own[3 * c + 2] = im[at + 1];
            for (int column = 0; column < at; column += 2, pair++) {
                ones[pair] = c;
                others[pair] = first + column / 2;
                between[4 * pair] = re[column];
                between[4 * pair + 1] = re[column + 1];
                between[4 * pair + 2] = im[column];
                between[4 * pair + 3] = im[column + 1];
            }
        }
    }

    /** The greatest and the least curvature along one path's value. */
    public double[] principal(int path) {
        double mean = (own[3 * path] + own[3 * path + 2]) / 2;
        double apart = Math.hypot(own[3 * path] - mean, own[3 * path + 1]);
        return new double[] {mean + apart, mean - apart};
    }

    public double[][] times(double[][] values) {
        double[] re = values[0];
        double[] im = values[1];
        double[] toRe = new double[re.length];
        double[] toIm = new double[re.length];
        for (int c = 0; c < re.length; c++) {
            toRe[c] = own[3 * c] * re[c] + own[3 * c + 1] * im[c];
            toIm[c] = own[3 * c + 1] * re[c] + own[3 * c + 2] * im[c];
        }
        for (int pair = 0, at = 0; pair < ones.length; pair++, at += 4) {
            int c = ones[pair];
            int d = others[pair];
            toRe[c] += between[at] * re[d] + between[at + 1] * im[d];
            toIm[c] += between[at + 2] * re[d] + between[at + 3] * im[d];
            toRe[d] += between[at] * re[c] + between[at + 2] * im[c];
            toIm[d] += between[at + 1] * re[c] + between[at + 3] * im[c];
        }
        return new double[][] {toRe, toIm};
    }

    /** Adds, for each group of paths, the curvature along a factor on their values: the mean over its two parts. */
    public void addAlong(double[][] values, int[] groups, double[] sums) {
        double[] re = values[0];
        double[] im = values[1];
        for (int c = 0; c < re.length; c++) {
            sums[groups[c]] += (own[3 * c] + own[3 * c + 2]) / 2 * (re[c] * re[c] + im[c] * im[c]);
        }
        for (int pair = 0, at = 0; pair < ones.length; pair++, at += 4) {
            int c = ones[pair];
            int d = others[pair];
            if (groups[c] == groups[d]) {
                sums[groups[c]] += (between[at] + between[at + 3]) * (re[c] * re[d] + im[c] * im[d])
                        + (between[at + 1] - between[at + 2]) * (re[c] * im[d] - im[c] * re[d]);
            }
        }
    }
}
