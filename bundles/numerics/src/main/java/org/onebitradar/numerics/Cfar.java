package org.onebitradar.numerics;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.numbers.gamma.Trigamma;

/** A cell-averaging detector with a constant false-alarm rate. It averages logarithms, so that a neighbour hardly masks a peak. */
public final class Cfar {
    private final float[][] power;
    private final int rows;
    private final int columns;
    private final float[][] sums;
    private final int[] outer;
    private final int[] guard;
    private final double bias;
    private final int channels;

    /** Averages a square of {@code guardCells + trainingCells} each way, less the guard, as far as the map has room. Both axes wrap. */
    public Cfar(float[][] power, int channels, int guardCells, int trainingCells) {
        this.power = power;
        this.channels = channels;
        rows = power.length;
        columns = power[0].length;
        outer = new int[] {
            Math.min(guardCells + trainingCells, (rows - 1) / 2),
            Math.min(guardCells + trainingCells, (columns - 1) / 2)
        };
        guard = new int[] {Math.min(guardCells, outer[0]), Math.min(guardCells, outer[1])};
        // The mean logarithm of a sum of C exponential variables is digamma(C).
        bias = Digamma.value(channels) - Math.log(channels);
        sums = new float[rows][columns + 1];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                sums[row][column + 1] = sums[row][column] + Floats.roughLog(power[row][column]);
            }
        }
    }

    /** The cells in an average. */
    public int cells() {
        return (2 * outer[0] + 1) * (2 * outer[1] + 1) - (2 * guard[0] + 1) * (2 * guard[1] + 1);
    }

    /** How many times its floor a cell of noise is with some chance. It is a gamma variable, and the average's own scatter, over cells that windows correlate, widens its tail. */
    public double factor(double chance) {
        double scatter = Math.sqrt(3 * Trigamma.value(channels) / cells());
        double low = 1;
        double high = 1e6;
        for (int step = 0; step < 24; step++) {
            double middle = Math.sqrt(low * high);
            double tail = 0;
            for (int z = -6; z <= 3; z++) {
                tail += Math.exp(-z * z / 2.0)
                        * RegularizedGamma.Q.value(channels, channels * middle * Math.exp(z * scatter));
            }
            boolean often = tail / Math.sqrt(2 * Math.PI) > chance;
            low = often ? middle : low;
            high = often ? high : middle;
        }
        return high;
    }

    /** Whether no neighbour is higher. Of two equal cells, the first counts. */
    public boolean isPeak(int row, int column) {
        float value = power[row][column];
        for (int i = -1; i <= 1; i++) {
            int r = wrapped(row + i, rows);
            for (int j = -1; j <= 1; j++) {
                int c = wrapped(column + j, columns);
                if (power[r][c] > value || (power[r][c] == value && r * columns + c < row * columns + column)) {
                    return false;
                }
            }
        }
        return value > 0;
    }

    /** The mean power of the noise around a cell. */
    public double floor(int row, int column) {
        return Math.exp((box(row, column, outer) - box(row, column, guard)) / cells() - bias);
    }

    private double box(int row, int column, int[] half) {
        int from = wrapped(column - half[1], columns);
        int to = from + 2 * half[1] + 1;
        double sum = 0;
        for (int i = -half[0]; i <= half[0]; i++) {
            float[] line = sums[wrapped(row + i, rows)];
            sum += (to > columns ? line[columns] + line[to - columns] : line[to]) - line[from];
        }
        return sum;
    }

    /** Where the top of a peak is, in rows and in columns from its cell. */
    public double[] offset(int row, int column) {
        return new double[] {
            Floats.vertex(
                    power[wrapped(row - 1, rows)][column], power[row][column], power[wrapped(row + 1, rows)][column]),
            Floats.vertex(
                    power[row][wrapped(column - 1, columns)],
                    power[row][column],
                    power[row][wrapped(column + 1, columns)])
        };
    }

    private static int wrapped(int index, int count) {
        return index < 0 ? index + count : index >= count ? index - count : index;
    }
}
