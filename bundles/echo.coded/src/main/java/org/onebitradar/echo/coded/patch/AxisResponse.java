package org.onebitradar.echo.coded.patch;

import java.util.Arrays;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Vectors;

/**
 * The correlation of two echoes along one axis: the sum over its places x of {@code share * exp(j 2 pi x difference)}. It is a Taylor
 * series about the nearest of a table's points, which are made when they are first needed. It is a workspace for one thread.
 */
final class AxisResponse {
    /** Beyond so many bins it counts as 0. */
    private static final int REACH = 32;

    /** With these, the series is good to 1e-9. */
    private static final int POINTS_PER_BIN = 8;

    private static final int TERMS = 9;

    private final Aperture axis;

    /** Split rows: the turn of each place from one point of the table to the next, and its turn at the first point that is not made yet. */
    private final double[][] steps;

    private double[][] turns;

    /** For each term n, each place's share times its phase for a bin to the power n, over n!. */
    private final double[][] moments;

    private final double[][] table = new double[REACH * POINTS_PER_BIN + 1][];
    private int made;

    /** From the places, counted from 0 as the axis counts them, and their powers. */
    AxisResponse(Aperture axis, double[] places, double[] powers) {
        this.axis = axis;
        double sum = Vectors.sum(powers);
        steps = new double[2][places.length];
        turns = new double[2][places.length];
        moments = new double[TERMS][places.length];
        for (int i = 0; i < places.length; i++) {
            double rate = 2 * Math.PI * (places[i] - axis.middle()) / axis.size();
            steps[0][i] = Math.cos(rate / POINTS_PER_BIN);
            steps[1][i] = Math.sin(rate / POINTS_PER_BIN);
            turns[0][i] = 1;
            for (int term = 0; term < TERMS; term++) {
                moments[term][i] = term == 0 ? powers[i] / sum : moments[term - 1][i] * rate / term;
            }
        }
    }

    /** Writes the two parts of the correlation and of its first two derivatives by a bin, at a difference of frequencies. */
    void at(double difference, double[] values) {
        double cycles = axis.periodic() ? Math.rint(difference) : 0;
        double bins = (difference - cycles) * axis.size();
        int point = (int) (Math.abs(bins) * POINTS_PER_BIN + 0.5);
        if (point >= table.length) {
            Arrays.fill(values, 0);
            return;
        }
        while (made <= point) {
            table[made++] = nextSeries();
        }
        double[] series = table[point];
        double rest = Math.abs(bins) - (double) point / POINTS_PER_BIN;
        for (int part = 0; part < 2; part++) {
            double value = 0;
            double slope = 0;
            double bend = 0;
            for (int at = 2 * TERMS - 2 + part; at >= 0; at -= 2) {
                bend = bend * rest + slope;
                slope = slope * rest + value;
                value = value * rest + series[at];
            }
            // The real part is even, and the imaginary part odd.
            int sign = bins < 0 && part == 1 ? -1 : 1;
            values[part] = sign * value;
            values[2 + part] = (bins < 0 ? -sign : sign) * slope;
            values[4 + part] = sign * 2 * bend;
        }
        if (cycles != 0) {
            Complex turn = Cycles.turn(-cycles * axis.middle());
            for (int at = 0; at < values.length; at += 2) {
                Complex turned = turn.times(new Complex(values[at], values[at + 1]));
                values[at] = turned.re();
                values[at + 1] = turned.im();
            }
        }
    }

    private double[] nextSeries() {
        double[] series = new double[2 * TERMS];
        double[] sums = new double[Vectors.DOTS];
        Complex power = new Complex(1, 0);
        for (int term = 0; term < TERMS; term++, power = power.times(new Complex(0, 1))) {
            Vectors.dots(turns[0], turns[1], moments[term], moments[term], sums);
            Complex sum = power.times(new Complex(sums[0], sums[1]));
            series[2 * term] = sum.re();
            series[2 * term + 1] = sum.im();
        }
        turns = Vectors.times(turns, steps, 1);
        return series;
    }
}
