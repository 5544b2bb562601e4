package org.onebitradar.numerics;

import java.util.Arrays;
import org.onebitradar.model.Complex;

/**
 * One target's complex amplitude at each step of an axis, measured from the atoms in line with it. A few atoms mimic a smooth
 * or periodic modulation so well that no other test sees it. But independent targets change the magnitude and the phase of
 * their sum alike, and a modulation changes only one of the two.
 */
public final class Modulation {
    /** The quiet one of magnitude and phase has at most this share of the departure from a steady target. */
    private static final double QUIET = 0.06;

    /** A ramp has three parameters fewer than two atoms, which would seldom gain more nats than this from noise. */
    private static final double RAMP_SLACK = 7;

    private final double[] places;
    private final double[][] amplitudes;
    private final double[] magnitudes;
    private final double[] weights;

    /** The amplitudes are split, and each costs {@code weight * |error|^2} nats. Steps that were not observed have no weight. */
    public Modulation(double[][] amplitudes, double[] weights, double[] places) {
        this.amplitudes = amplitudes;
        this.weights = weights;
        this.places = places;
        magnitudes = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            magnitudes[i] = Math.sqrt(amplitudes[0][i] * amplitudes[0][i] + amplitudes[1][i] * amplitudes[1][i]);
        }
    }

    /** Whether the amplitude varies in magnitude alone or in phase alone. */
    public boolean isOneSided() {
        double[][] turned = steadied();
        double meanMagnitude = Vectors.dot(weights, magnitudes) / Vectors.sum(weights);
        double inMagnitude = 0;
        double inPhase = 0;
        double noise = 0;
        for (int i = 0; i < weights.length; i++) {
            inMagnitude += weights[i] * Math.pow(magnitudes[i] - meanMagnitude, 2);
            inPhase += weights[i] * (Math.pow(turned[1][i], 2) + Math.pow(Math.min(0, turned[0][i]), 2));
            // Noise gives each side half a nat for each step, which bounds how quiet a side can be known to be.
            noise += weights[i] > 0 ? 0.5 : 0;
        }
        return Math.max(noise, Math.min(inMagnitude, inPhase)) < QUIET * (inMagnitude + inPhase);
    }

    /** Whether a magnitude that rises or falls evenly, and stays positive, fits nearly as well as what left {@code nats}. */
    public boolean isRamp(double nats) {
        double[][] turned = steadied();
        double[] ones = new double[weights.length];
        Arrays.fill(ones, 1);
        double[] line = line(turned[0], ones);
        double left = 0;
        for (int i = 0; i < weights.length; i++) {
            double ramp = Math.max(0, line[0] + line[1] * places[i]);
            left += weights[i] * (Math.pow(turned[0][i] - ramp, 2) + Math.pow(turned[1][i], 2));
        }
        return left < nats + RAMP_SLACK;
    }

    // Without the phase and the frequency of the steady target that fits best.
    private double[][] steadied() {
        double[][] turned = {amplitudes[0].clone(), amplitudes[1].clone()};
        turnBack(turned, Math.atan2(Vectors.dot(weights, turned[1]), Vectors.dot(weights, turned[0])), 0);
        for (int round = 0; round < 6; round++) {
            double[] phase = line(turned[1], magnitudes);
            turnBack(turned, phase[0], phase[1]);
        }
        return turned;
    }

    private void turnBack(double[][] values, double phase, double slope) {
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                Complex value =
                        new Complex(values[0][i], values[1][i]).times(Complex.polar(1, -phase - slope * places[i]));
                values[0][i] = value.re();
                values[1][i] = value.im();
            }
        }
    }

    // The weighted least-squares fit of factor * (a + b * place) to the values.
    private double[] line(double[] values, double[] factors) {
        double[] weighted = new double[weights.length];
        Vectors.multiply(weighted, weights, factors);
        double total = Vectors.dot(weighted, factors) + 1e-300;
        double centre = 0;
        for (int i = 0; i < weights.length; i++) {
            centre += weighted[i] * factors[i] * places[i] / total;
        }
        double moment = 0;
        double spread = 1e-300;
        for (int i = 0; i < weights.length; i++) {
            moment += weighted[i] * values[i] * (places[i] - centre);
            spread += weighted[i] * factors[i] * Math.pow(places[i] - centre, 2);
        }
        return new double[] {Vectors.dot(weighted, values) / total - moment / spread * centre, moment / spread};
    }
}
