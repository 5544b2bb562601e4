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

    /** The phase of each place for a bin of difference. */
    private final double[] rates;

    private final double[] shares;
    private final double[][] table = new double[REACH * POINTS_PER_BIN + 1][];

    /** From the places, counted from 0 as the axis counts them, and their powers. */
    AxisResponse(Aperture axis, double[] places, double[] powers) {
        this.axis = axis;
        double sum = Vectors.sum(powers);
        rates = Arrays.stream(places)
                .map(place -> 2 * Math.PI * (place - axis.middle()) / axis.size())
                .toArray();
        shares = Arrays.stream(powers).map(power -> power / sum).toArray();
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
        double[] series = table[point] == null ? fill(point) : table[point];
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

    private double[] fill(int point) {
        double[] series = new double[2 * TERMS];
        for (int i = 0; i < rates.length; i++) {
            double re = shares[i] * Math.cos(rates[i] * point / POINTS_PER_BIN);
            double im = shares[i] * Math.sin(rates[i] * point / POINTS_PER_BIN);
            for (int term = 0; term < TERMS; term++) {
                series[2 * term] += re;
                series[2 * term + 1] += im;
                double next = -im * rates[i] / (term + 1);
                im = re * rates[i] / (term + 1);
                re = next;
            }
        }
        table[point] = series;
        return series;
    }
}
