package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

    /** For each product of two terms: the two parameters, and the places of its sums across the channels and over the time. */
    private static final int[][] PAIRS = IntStream.range(0, COUNT * COUNT)
            .boxed()
            .flatMap(i -> Arrays.stream(TERMS[i / COUNT])
                    .flatMap(left -> Arrays.stream(TERMS[i % COUNT]).map(right -> new int[] {
                        i / COUNT,
                        i % COUNT,
                        2 * (4 * left[0] + right[0]),
                        2 * (8 * left[1] + 4 * right[1] + 2 * left[2] + right[2])
                    })))
            .toArray(int[][]::new);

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

    // Against the other for the sign 1, and against its conjugate for -1. Arrays have the two parts of each value in
    // turn.
    private void add(double[][] block, Derivatives other, int sign, double factor) {
        double[] time = overTime(other, sign);
        double[] across = new double[32];
        int rows = model.frame.tells(FrameAxes.UP) ? 4 : 3;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < rows; column++) {
                inner(channels, row, other.channels, column, sign, across, 2 * (4 * row + column));
            }
        }
        for (int[] pair : PAIRS) {
            double re = across[pair[2]] * time[pair[3]] - across[pair[2] + 1] * time[pair[3] + 1];
            double im = across[pair[2]] * time[pair[3] + 1] + across[pair[2] + 1] * time[pair[3]];
            Complex one = slopes[pair[0]];
            Complex second = other.slopes[pair[1]];
            block[pair[0]][pair[1]] += factor
                    * ((one.re() * re + one.im() * im) * second.re()
                            - sign * (one.re() * im - one.im() * re) * second.im());
        }
    }

    // By the two powers of the loop, and then the two of the sample.
    private double[] overTime(Derivatives other, int sign) {
        Complex[] fast = FrameWeights.moments(Dirichlet.of(
                model.frame.samples, sign * other.atom.frequency(FrameAxes.BEAT) - atom.frequency(FrameAxes.BEAT)));
        Complex[] slow = overLoops(sign * other.atom.frequency(Operator.NDF) - atom.frequency(Operator.NDF));
        double[] shared = new double[8];
        for (int i = 0; i < 4 && (near || other.near); i++) {
            inner(smooth, i / 2, other.smooth, i % 2, sign, shared, 2 * i);
        }
        double[] time = new double[32];
        for (int loops = 0; loops < 4; loops++) {
            Complex whole = slow[loops / 2 + loops % 2];
            Complex taken = still[loops / 2]
                    .conjugate()
                    .times(signed(other.still[loops % 2], sign))
                    .times(1 - KEPT);
            for (int samples = 0, at = 8 * loops; samples < 4; samples++, at += 2) {
                Complex value = whole.times(fast[samples / 2 + samples % 2])
                        .minus(taken.times(new Complex(shared[2 * samples], shared[2 * samples + 1])));
                time[at] = value.re();
                time[at + 1] = value.im();
            }
        }
        return time;
    }

    private static Complex signed(Complex value, int sign) {
        return new Complex(value.re(), sign * value.im());
    }

    private static void inner(double[][] rows, int row, double[][] others, int other, int sign, double[] sums, int at) {
        double[] re = rows[2 * row];
        double[] im = rows[2 * row + 1];
        double[] otherRe = others[2 * other];
        double[] otherIm = others[2 * other + 1];
        double real = 0;
        double imaginary = 0;
        for (int c = 0; c < re.length; c++) {
            real += re[c] * otherRe[c] + sign * im[c] * otherIm[c];
            imaginary += sign * re[c] * otherIm[c] - im[c] * otherRe[c];
        }
        sums[at] = real;
        sums[at + 1] = imaginary;
    }

    /** For each parameter, the baseline's share of its derivative, on the scale at which the baseline's own curvature is 1. There are none unless it is near. */
    double[][] shareOfBaseline() {
        int terms = model.baseline.terms;
        double[][] shares = new double[near ? COUNT : 0][model.baseline.parameters()];
        for (int i = 0; i < shares.length; i++) {
            for (int[] term : TERMS[i]) {
                for (int c = 0; c < model.frame.channels; c++) {
                    Complex factor = slopes[i]
                            .times(still[term[1]])
                            .times(new Complex(channels[2 * term[0]][c], channels[2 * term[0] + 1][c]));
                    for (int d = 0, at = Baseline.place(c, 0, terms); d < terms; d++, at += 2) {
                        Complex value = factor.times(new Complex(smooth[2 * term[2]][d], smooth[2 * term[2] + 1][d]));
                        shares[i][at] += value.re();
                        shares[i][at + 1] += model.frame.shape.real() ? 0 : value.im();
                    }
                }
            }
        }
        return shares;
    }
}
