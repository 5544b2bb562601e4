package org.onebitradar.estimator.ml.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Quadratic;
import org.onebitradar.numerics.Vectors;

/**
 * The least-squares fit of some directions to snapshots of a line of receivers, with each direction's amplitude free in each snapshot. A list of
 * complex vectors is kept as split rows: the real parts of vector i in row 2i, and its imaginary parts in the next.
 */
final class Bearings {
    private static final int MOST_STEPS = 50;

    /** A refit ends when a step promises fewer nats than this. */
    private static final double SETTLED = 1e-4;

    /** Exact samples are not trusted beyond this share of their energy, so that rounding gives no direction. */
    private static final double ROUNDING = 1e-12;

    /** A direction with less than this share outside those that are fitted could only cancel against them. */
    private static final double DISTINCT = 1e-3;

    final double[] nsf;

    /** The energy that the fit leaves. */
    final double left;

    private final Antennas antennas;
    private final double[][] snapshots;
    private final double[][] steering;

    /** The inner product of one of these with a snapshot is that direction's amplitude. */
    private final double[][] duals;

    private final double[][] amplitudes;
    private final double[][] residual;

    Bearings(Antennas antennas, double[][] snapshots, double... nsf) {
        this.antennas = antennas;
        this.snapshots = snapshots;
        this.nsf = nsf;
        steering = steering(nsf, false);
        duals = duals(steering);
        amplitudes = new double[2 * nsf.length][snapshots.length / 2];
        residual = without(snapshots, amplitudes);
        left = Vectors.dot(residual, residual) + ROUNDING * Vectors.dot(snapshots, snapshots);
    }

    private double[][] steering(double[] directions, boolean derivative) {
        double[][] rows = new double[2 * directions.length][snapshots[0].length];
        for (int k = 0; k < directions.length; k++) {
            for (int r = 0; r < rows[0].length; r++) {
                double place = antennas.position(0, r);
                Complex value = antennas.gain(0, r)
                        .times(Cycles.turn(directions[k] * place))
                        .times(derivative ? new Complex(0, 2 * Math.PI * place) : new Complex(1, 0));
                rows[2 * k][r] = value.re();
                rows[2 * k + 1][r] = value.im();
            }
        }
        return rows;
    }

    // The vectors times the inverse of their Gram matrix, which is solved in real numbers.
    private static double[][] duals(double[][] vectors) {
        int size = vectors.length;
        double[][] gram = new double[size][size];
        for (int j = 0; j < size; j += 2) {
            for (int k = 0; k < size; k += 2) {
                Complex entry = Vectors.inner(vectors, j / 2, vectors, k / 2);
                gram[j][k] = entry.re();
                gram[j + 1][k + 1] = entry.re();
                gram[j + 1][k] = entry.im();
                gram[j][k + 1] = -entry.im();
            }
        }
        Quadratic inverse = new Quadratic(gram, i -> true, i -> 0);
        double[][] duals = new double[size][size == 0 ? 0 : vectors[0].length];
        for (int k = 0; k < size; k += 2) {
            double[] column = inverse.step(unit(size, k));
            for (int j = 0; j < size; j += 2) {
                Vectors.add(duals, k / 2, new Complex(column[j], column[j + 1]), vectors, j / 2);
            }
        }
        return duals;
    }

    private static double[] unit(int size, int at) {
        double[] unit = new double[size];
        unit[at] = 1;
        return unit;
    }

    // What the directions leave of each vector. It also writes what each takes.
    private double[][] without(double[][] vectors, double[][] taken) {
        double[][] rest = Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new);
        for (int t = 0; t < vectors.length / 2; t++) {
            for (int k = 0; k < nsf.length; k++) {
                Complex amplitude = Vectors.inner(duals, k, vectors, t);
                taken[2 * k][t] = amplitude.re();
                taken[2 * k + 1][t] = amplitude.im();
                Vectors.add(rest, t, amplitude.times(-1), steering, k);
            }
        }
        return rest;
    }

    /** The complex values that the amplitudes leave free. */
    int freedom() {
        return (snapshots[0].length - nsf.length) * snapshots.length / 2;
    }

    double noiseVariance() {
        return left / Math.max(1, freedom() - nsf.length / 2.0);
    }

    /** The same with the best one of some evenly spaced directions too. */
    Bearings grown(int points) {
        double best = 0;
        double most = -1;
        for (int i = 0; i < points; i++) {
            double direction = Cycles.wrap((double) i / points);
            double[][] whole = steering(new double[] {direction}, false);
            double[][] own = without(whole, new double[2 * nsf.length][1]);
            double size = Vectors.dot(own, own);
            double energy = IntStream.range(0, residual.length / 2)
                            .mapToDouble(t ->
                                    Math.pow(Vectors.inner(own, 0, residual, t).abs(), 2))
                            .sum()
                    / size;
            if (size > DISTINCT * Vectors.dot(whole, whole) && energy > most) {
                most = energy;
                best = direction;
            }
        }
        double[] more = Arrays.copyOf(nsf, nsf.length + 1);
        more[nsf.length] = best;
        return new Bearings(antennas, snapshots, more);
    }

    Bearings minus(int direction) {
        return new Bearings(
                antennas,
                snapshots,
                IntStream.range(0, nsf.length)
                        .filter(k -> k != direction)
                        .mapToDouble(k -> nsf[k])
                        .toArray());
    }

    /** By Gauss-Newton steps on all directions together. */
    Bearings refitted(Runnable eachStep) {
        Bearings fit = this;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            eachStep.run();
            double[] gradient = fit.gradient();
            double[] step = fit.curvature().step(gradient);
            Bearings next = fit;
            for (double length = 1;
                    !(next.left < fit.left)
                            && length * Quadratic.promise(gradient, step) > SETTLED * fit.noiseVariance();
                    length /= 2) {
                double[] moved = new double[nsf.length];
                Vectors.mix(moved, 1, fit.nsf, length, step);
                next = new Bearings(antennas, snapshots, moved);
            }
            if (!(next.left < fit.left)) {
                break;
            }
            fit = next;
        }
        return fit;
    }

    // Of the energy explained: 2 Re sum_t conj(s_kt) d_k' e_t, for the steering vectors' derivatives d.
    private double[] gradient() {
        double[][] slopes = steering(nsf, true);
        double[] gradient = new double[nsf.length];
        for (int k = 0; k < nsf.length; k++) {
            for (int t = 0; t < residual.length / 2; t++) {
                Complex match = Vectors.inner(slopes, k, residual, t);
                gradient[k] += 2 * (amplitudes[2 * k][t] * match.re() + amplitudes[2 * k + 1][t] * match.im());
            }
        }
        return gradient;
    }

    // 2 Re (d_j' P d_k)(s_j' s_k), where P takes out the fitted directions.
    private Quadratic curvature() {
        double[][] slopes = without(steering(nsf, true), new double[2 * nsf.length][nsf.length]);
        double[][] matrix = new double[nsf.length][nsf.length];
        for (int j = 0; j < nsf.length; j++) {
            for (int k = 0; k <= j; k++) {
                matrix[j][k] = 2
                        * Vectors.inner(slopes, j, slopes, k)
                                .times(Vectors.inner(amplitudes, j, amplitudes, k))
                                .re();
            }
        }
        return new Quadratic(matrix, i -> true, i -> 0);
    }

    /** The variance of a direction's amplitude in one snapshot. */
    double amplitudeVariance(int direction) {
        return noiseVariance()
                * Vectors.inner(duals, direction, duals, direction).re();
    }

    /** The mean square of its amplitudes, without the noise in them. */
    double power(int direction) {
        double raw = Vectors.inner(amplitudes, direction, amplitudes, direction).re() / amplitudes[0].length;
        return Math.max(ROUNDING * raw, raw - amplitudeVariance(direction));
    }

    /** That of its NSF. The noise in the amplitudes makes the curvature look higher, and the gradient noisier. */
    double variance(int direction) {
        return noiseVariance()
                * curvature().step(unit(nsf.length, direction))[direction]
                * Math.pow(1 + amplitudeVariance(direction) / power(direction), 2);
    }
}
