package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Dirichlet;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/**
 * An atom's derivatives. But for the motion through range, each is a product over samples, loops and channels, so those of two atoms can be
 * multiplied with no pass over the data. Close atoms move alike, and the motion then cancels.
 */
final class Derivatives {
    /** For each of an atom's parameters, its terms: the row of the channels, and the powers of the loop and of the sample. A chirp's time is its loop's plus its channel's delay. */
    private static final int[][][] TERMS = {
        {{0, 0, 0}}, {{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}, {2, 0, 0}}, {{0, 0, 1}}, {{3, 0, 0}}
    };

    static final int COUNT = TERMS.length;

    /** An atom is near the baseline if that has more than this share of its energy. */
    private static final double NEAR = 1e-3;

    /** An atom that the baseline could stand in for keeps this share of its curvature. */
    private static final double KEPT = 0.01;

    final Atom atom;

    private final FrameModel model;
    private final FrameWeights weights;
    private final Complex[] slopes = new Complex[COUNT];

    /** Split rows over the samples' channels, each times the root of its weight: plain, and times the place across, the delay and the place up. */
    private final double[][] channels;

    /** Its means over the loops, and against each polynomial of the baseline, both plain and times the place */
    private final Complex[] still;

    private final double[][] smooth;
    private final boolean near;

    Derivatives(FrameModel model, FrameWeights weights, Atom atom) {
        this.model = model;
        this.weights = weights;
        this.atom = atom;
        FrameAxes frame = model.frame;
        double doppler = atom.frequency(Operator.NDF);
        Arrays.setAll(
                slopes,
                i -> i < 2
                        ? new Complex(1 - i, i)
                        : frame.tells(i - 2) ? atom.amplitude().times(new Complex(0, 2 * Math.PI)) : Complex.ZERO);
        double[][] direction = model.direction(atom);
        channels = new double[8][];
        for (int row : List.of(0, 1, 3)) {
            double[][] own = {direction[0].clone(), direction[1].clone()};
            for (int part = 0; part < 2 && row > 0; part++) {
                Vectors.multiply(own[part], own[part], frame.places[row / 2]);
            }
            frame.shape.mix(own, doppler);
            for (int i = 0; i < 2 * frame.channels; i++) {
                own[i % 2][i / 2] *= Math.sqrt(weights.channels[i / 2]);
            }
            System.arraycopy(own, 0, channels, 2 * row, 2);
        }
        for (int part = 0; part < 2; part++) {
            double[] plain = channels[part];
            channels[4 + part] = new double[frame.channels];
            Arrays.setAll(channels[4 + part], c -> plain[c] * frame.shape.delay(frame.turn(c)));
        }
        int terms = model.baseline.terms;
        still = overLoops(doppler);
        smooth = new double[4][terms];
        if (terms > 0) {
            float[][] tone = Floats.of(
                    frame.all.get(FrameAxes.BEAT).steering(atom.frequency(FrameAxes.BEAT)), 1.0 / frame.samples);
            float[] room = new float[Floats.ROOM];
            for (int row = 0; row < 4; row++) {
                float[] part = tone[row % 2];
                Arrays.setAll(smooth[row], term -> Floats.dot(model.baseline.polynomials[term], part, room));
                for (int n = 0; n < frame.samples; n++) {
                    part[n] *= n - (frame.samples - 1) / 2f;
                }
            }
        }
        near = (Vectors.dot(smooth[0], smooth[0]) + Vectors.dot(smooth[1], smooth[1]))
                        * Math.pow(still[0].abs() + 3 * still[1].abs() / frame.loops, 2)
                > NEAR;
    }

    // Echoes whose Doppler frequencies differ also drift apart in range.
    private Complex[] overLoops(double doppler) {
        double blur = Math.PI / 6 * model.frame.shape.migration() * doppler;
        Complex[] means = weights.overLoops(doppler);
        Arrays.setAll(means, k -> means[k].times(Math.exp(-blur * blur / 2)));
        return means;
    }

    boolean nearBaseline() {
        return near;
    }

    /** The weighted products of its derivatives with another's, less what the baseline could take over. In real samples an atom meets the other's mirror image too. */
    double[][] against(Derivatives other) {
        double[][] block = new double[COUNT][COUNT];
        boolean real = model.frame.shape.real();
        add(block, other, 1, real ? 0.5 : 1);
        if (real) {
            add(block, other, -1, 0.5);
        }
        return block;
    }

    // Against the other for the sign 1, and against its conjugate for -1.
    private void add(double[][] block, Derivatives other, int sign, double factor) {
        Complex[] fast = FrameWeights.moments(Dirichlet.of(
                model.frame.samples, sign * other.atom.frequency(FrameAxes.BEAT) - atom.frequency(FrameAxes.BEAT)));
        Complex[] slow = overLoops(sign * other.atom.frequency(Operator.NDF) - atom.frequency(Operator.NDF));
        // By the two powers of the loop, and then the two of the sample.
        Complex[] time = new Complex[16];
        Arrays.setAll(time, i -> slow[i / 8 + i / 4 % 2].times(fast[i / 2 % 2 + i % 2]));
        if (near || other.near) {
            Complex[] shared = new Complex[4];
            Arrays.setAll(shared, i -> inner(smooth, i / 2, other.smooth, i % 2, sign));
            Arrays.setAll(
                    time,
                    i -> time[i].minus(still[i / 8]
                            .conjugate()
                            .times(signed(other.still[i / 4 % 2], sign))
                            .times(shared[i % 4])
                            .times(1 - KEPT)));
        }
        Complex[] across = new Complex[16];
        Arrays.setAll(
                across,
                i -> (i / 4 == 3 || i % 4 == 3) && !model.frame.tells(FrameAxes.UP)
                        ? Complex.ZERO
                        : inner(channels, i / 4, other.channels, i % 4, sign));
        for (int i = 0; i < COUNT; i++) {
            for (int j = 0; j < COUNT; j++) {
                Complex both = slopes[i].conjugate().times(signed(other.slopes[j], sign));
                for (int[] left : TERMS[i]) {
                    for (int[] right : TERMS[j]) {
                        block[i][j] += factor
                                * both.times(across[4 * left[0] + right[0]])
                                        .times(time[8 * left[1] + 4 * right[1] + 2 * left[2] + right[2]])
                                        .re();
                    }
                }
            }
        }
    }

    private static Complex signed(Complex value, int sign) {
        return new Complex(value.re(), sign * value.im());
    }

    private static Complex inner(double[][] rows, int row, double[][] others, int other, int sign) {
        double re = 0;
        double im = 0;
        for (int c = 0; c < rows[2 * row].length; c++) {
            re += rows[2 * row][c] * others[2 * other][c] + sign * rows[2 * row + 1][c] * others[2 * other + 1][c];
            im += sign * rows[2 * row][c] * others[2 * other + 1][c] - rows[2 * row + 1][c] * others[2 * other][c];
        }
        return new Complex(re, im);
    }

    /** Takes each entry of the baseline's share of its derivatives, on the scale at which the baseline's own curvature is 1. */
    interface Share {
        void accept(int parameter, int place, double value);
    }

    void shareOfBaseline(Share share) {
        int terms = model.baseline.terms;
        for (int i = 0; i < COUNT && nearBaseline(); i++) {
            for (int[] term : TERMS[i]) {
                for (int c = 0; c < model.frame.channels; c++) {
                    Complex factor = slopes[i]
                            .times(still[term[1]])
                            .times(new Complex(channels[2 * term[0]][c], channels[2 * term[0] + 1][c]));
                    for (int d = 0; d < terms; d++) {
                        Complex value = factor.times(new Complex(smooth[2 * term[2]][d], smooth[2 * term[2] + 1][d]));
                        share.accept(i, Baseline.place(c, d, terms), value.re());
                        share.accept(i, Baseline.place(c, d, terms) + 1, model.frame.shape.real() ? 0 : value.im());
                    }
                }
            }
        }
    }
}
