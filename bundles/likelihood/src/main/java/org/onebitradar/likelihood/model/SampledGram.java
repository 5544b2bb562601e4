package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Window;
import org.onebitradar.numerics.Vectors;

/**
 * J^T diag(weights) J for atoms with delays, sample by sample. To steer a step, a draw of the samples is enough: each is
 * taken with a chance in proportion to its weight, and counts for those that it stands for.
 */
final class SampledGram {
    /** With so many samples for each parameter, a step leaves about a sixteenth of the rise. */
    private static final int PER_PARAMETER = 60;

    /** And at least this many must fall within any one echo. */
    private static final int PER_ECHO = 300;

    /** Its multiples are spread evenly, and are in step with no period of the data. */
    private static final double GOLDEN = 0.6180339887498949;

    private static final int BATCH = 32;

    private final RadarModel model;
    private final List<Wavefront> paths;
    private final double[][] gram;
    private final int transmitters;
    /** For each atom, three split rows: its beam, and that weighted by position and derived by the delay. */
    private final double[][][] beams;
    /** For each atom, what the present receiver multiplies the beam by. */
    private final Complex[] factors;

    private final double[][] slopes;
    private int filled;

    SampledGram(RadarModel model, List<Wavefront> paths, double[][] gram) {
        this.model = model;
        this.paths = paths;
        this.gram = gram;
        transmitters = model.cells().radar().transmitters();
        beams = new double[paths.size()][6][model.cells().radar().samples()];
        factors = new Complex[paths.size()];
        slopes = new double[BATCH][gram.length];
    }

    void add(double[][] weights, boolean exact) {
        Window window = model.cells().radar().window();
        double level = exact
                ? 0
                : Vectors.sum(weights)
                        / Math.max(
                                PER_PARAMETER * gram.length,
                                (double) PER_ECHO * window.samples() / window.codeLength());
        double draw = 0;
        int row = 0;
        for (Pulse pulse : model.cells().radar().pulses()) {
            Complex[] dopplers = new Complex[paths.size()];
            for (int k = 0; k < beams.length; k++) {
                Wavefront path = paths.get(k);
                dopplers[k] = path.doppler(pulse);
                path.beam(model, pulse, path.waveforms, m -> 1, beams[k], 0);
                path.beam(model, pulse, path.waveforms, m -> path.rates[m], beams[k], 1);
                path.beam(model, pulse, path.slopes(), m -> 1, beams[k], 2);
            }
            for (int r : pulse.receivers()) {
                for (int part = 0; part < 2; part++, row++) {
                    // The imaginary part is the real part of -j times the sample.
                    Complex turn = new Complex(1 - part, -part);
                    Arrays.setAll(factors, k -> dopplers[k].times(turn).times(paths.get(k).units[transmitters + r]));
                    int offset = model.offsetAt(row / 2);
                    double[] weight = weights[row];
                    for (int l = 0; l < weight.length; l++) {
                        draw += GOLDEN;
                        draw -= (int) draw;
                        if (weight[l] > draw * level) {
                            derive(
                                    pulse,
                                    transmitters + r,
                                    l,
                                    offset < 0 ? -1 : offset + part,
                                    Math.sqrt(Math.max(weight[l], level)));
                        }
                    }
                }
            }
        }
        Arrays.fill(slopes[filled], 0);
        Vectors.addOuter(gram, slopes, slopes, filled + filled % 2);
    }

    // One row of J, times a root of its weight.
    private void derive(Pulse pulse, int receiver, int sample, int offset, double root) {
        double[] slope = slopes[filled];
        Complex gain = model.factor(receiver).times(root);
        for (int k = 0; k < beams.length; k++) {
            Wavefront path = paths.get(k);
            double[][] beam = beams[k];
            Complex unit = factors[k].times(gain);
            Complex echo = unit.times(path.atom.amplitude());
            double re = beam[0][sample];
            double im = beam[1][sample];
            double turned = -echo.re() * im - echo.im() * re;
            slope[5 * k] = unit.re() * re - unit.im() * im;
            slope[5 * k + 1] = -unit.re() * im - unit.im() * re;
            slope[5 * k + 2] =
                    path.rates[receiver] * turned - echo.re() * beam[3][sample] - echo.im() * beam[2][sample];
            slope[5 * k + 3] = path.rate(pulse) * turned;
            slope[5 * k + 4] = echo.re() * beam[4][sample] - echo.im() * beam[5][sample];
        }
        Arrays.fill(slope, 5 * beams.length, slope.length, 0);
        if (offset >= 0) {
            slope[5 * beams.length + offset] = root;
        }
        for (int k = 0; k < beams.length && model.calibration().isPresent(); k++) {
            Wavefront path = paths.get(k);
            Complex echo = factors[k].times(path.atom.amplitude());
            addByGain(slope, receiver, echo.times(root).times(new Complex(beams[k][0][sample], beams[k][1][sample])));
            for (int m : pulse.transmitters()) {
                addByGain(
                        slope,
                        m,
                        echo.times(gain)
                                .times(path.units[m])
                                .times(new Complex(path.waveforms[2 * m][sample], path.waveforms[2 * m + 1][sample])));
            }
        }
        if (++filled == BATCH) {
            Vectors.addOuter(gram, slopes, slopes, BATCH);
            filled = 0;
        }
    }

    private void addByGain(double[] slope, int antenna, Complex value) {
        slope[5 * beams.length + model.factorAt(antenna)] += value.re();
        slope[5 * beams.length + model.factorAt(antenna) + 1] -= value.im();
    }
}
