package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;

/** The derivatives of one part of one sample by a model's parameters: a row of J. Threads may share it. */
final class Slopes {
    private final RadarModel model;
    private final Paths paths;
    private final Sending sending;
    private final Wavefront[] fronts;
    private final List<Separable.Tap> leaks;
    private final int transmitters;

    /** Each row's pulse and receiver. */
    private final int[] pulses;

    private final int[] receivers;

    /** For each branch, the two parts of each atom's factor that no pulse changes. The imaginary part is the real part of -j times the sample. */
    private final double[][] steady;

    private final double[] amplitudes;

    /** For each receiver, its phase for each cycle of each axis. */
    private final double[][] rates;

    /** For each receiver, the rows of samples that it has. */
    final int[][] rowsOf;

    Slopes(RadarModel model, Separable echoes, List<Wavefront> fronts) {
        this.model = model;
        this.fronts = fronts.toArray(Wavefront[]::new);
        paths = model.paths();
        sending = echoes.sending(model);
        leaks = echoes.taps(model);
        rowsOf = echoes.rowsOf;
        CodedRadar radar = paths.radar();
        transmitters = radar.transmitters();
        pulses = IntStream.range(0, radar.rows())
                .map(row -> paths.pulse(paths.first(row)))
                .toArray();
        receivers = IntStream.range(0, radar.rows())
                .map(row -> paths.receiver(paths.first(row)))
                .toArray();
        amplitudes = fronts.stream()
                .flatMapToDouble(front -> DoubleStream.of(
                        front.atom.amplitude().re(), front.atom.amplitude().im()))
                .toArray();
        steady = new double[2 * radar.receivers()][amplitudes.length];
        rates = new double[radar.receivers()][model.axes().size()];
        for (int r = 0; r < radar.receivers(); r++) {
            int antenna = transmitters + r;
            Arrays.setAll(rates[r], axis -> model.rate(axis, antenna));
            for (int k = 0; k < fronts.size(); k++) {
                Complex own = Paths.at(fronts.get(k).across, r).times(model.factor(antenna));
                steady[2 * r][2 * k] = own.re();
                steady[2 * r][2 * k + 1] = own.im();
                steady[2 * r + 1][2 * k] = own.im();
                steady[2 * r + 1][2 * k + 1] = -own.re();
            }
        }
    }

    /**
     * Writes those by one atom, times a factor, and adds those by the gains if they have a place.
     *
     * @param row among split rows
     */
    void byAtom(int atom, int row, int sample, double factor, double[] slopes, int at, int gains) {
        Wavefront front = fronts[atom];
        int pulse = pulses[row / 2];
        int receiver = receivers[row / 2];
        double steadyRe = factor * steady[2 * receiver + row % 2][2 * atom];
        double steadyIm = factor * steady[2 * receiver + row % 2][2 * atom + 1];
        double sizeRe = amplitudes[2 * atom];
        double sizeIm = amplitudes[2 * atom + 1];
        double scaledRe = steadyRe * sizeRe - steadyIm * sizeIm;
        double scaledIm = steadyRe * sizeIm + steadyIm * sizeRe;
        double[] rate = rates[receiver];
        for (int i = 0; i < rate.length + 2; i++) {
            slopes[at + i] = 0;
        }

        for (int g = 0; g < front.slow.length; g += 2) {
            double slowRe = front.slow[g][pulse];
            double slowIm = front.slow[g + 1][pulse];
            double fastRe = front.fast[g][sample];
            double fastIm = front.fast[g + 1][sample];
            double bothRe = slowRe * fastRe - slowIm * fastIm;
            double bothIm = slowRe * fastIm + slowIm * fastRe;
            double echoRe = scaledRe * bothRe - scaledIm * bothIm;
            double echoIm = scaledRe * bothIm + scaledIm * bothRe;
            double outerRe = scaledRe * slowRe - scaledIm * slowIm;
            double outerIm = scaledRe * slowIm + scaledIm * slowRe;

            slopes[at] += steadyRe * bothRe - steadyIm * bothIm;
            slopes[at + 1] -= steadyRe * bothIm + steadyIm * bothRe;
            for (int axis = 0; axis < rate.length; axis++) {
                float[][] slope = front.fastSlopes[axis];
                slopes[at + 2 + axis] +=
                        outerRe * slope[g][sample] - outerIm * slope[g + 1][sample] - rate[axis] * echoIm;
            }
            slopes[at + 2 + Operator.NDF] += (scaledRe * fastRe - scaledIm * fastIm) * front.slowSlope[g][pulse]
                    - (scaledRe * fastIm + scaledIm * fastRe) * front.slowSlope[g + 1][pulse];
            if (gains >= 0) {
                addByGain(g / 2 % front.groups, echoRe, echoIm, slopes, gains);
                addByGain(transmitters + receiver, echoRe, echoIm, slopes, gains);
            }
        }
    }

    private void addByGain(int antenna, double re, double im, double[] slopes, int from) {
        Complex slope = new Complex(re, im).times(model.inverseFactor(antenna));
        slopes[from + model.factorAt(antenna)] += slope.re();
        slopes[from + model.factorAt(antenna) + 1] -= slope.im();
    }

    /** Writes those by the model's own parameters, which begin at an index, with 0 for the gains. */
    void byExtras(int row, int sample, double factor, double[] slopes, int from) {
        Arrays.fill(slopes, from, from + model.extras(), 0);
        int offset = model.offsetAt(row / 2);
        if (offset >= 0) {
            slopes[from + offset + row % 2] = factor;
        }
        int first = from + model.extras() - model.leakage().parameters();
        int path = paths.first(row / 2);
        Complex turn = new Complex(1 - row % 2, -(row % 2)).times(factor * model.codes().unit);
        for (int tap = 0; tap < leaks.size(); tap++) {
            float[][] waveforms = leaks.get(tap).floats();
            for (int m = 0; m < transmitters; m++) {
                Complex value = turn.times(sending.weight(m))
                        .times(sending.factor(sending.group(m), paths.pulse(path)))
                        .times(new Complex(waveforms[2 * m][sample], waveforms[2 * m + 1][sample]));
                int at = first + model.leakage().place(tap, paths.receiver(path), m);
                slopes[at] = value.re();
                slopes[at + 1] = -value.im();
            }
        }
    }
}
