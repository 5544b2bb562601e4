package org.onebitradar.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The echo of a {@link CodedRadar}, straight from its definition. The estimators have their own, which this one tests. */
final class CodedEcho {
    /** The share by which the echo of a delay that walks may err. */
    private static final double WALK_ERROR = 1e-8;

    private CodedEcho() {}

    /** With the repeats side by side in each row, or with 1 their mean. */
    static ComplexMatrix of(CodedRadar radar, List<Scatterer> scatterers, int repeats) {
        double[][][] sum = new double[radar.rows() * repeats][2][radar.samples()];
        for (Scatterer scatterer : scatterers) {
            add(radar, scatterer, overRepeats(radar, scatterer.ndf(), repeats), sum);
        }
        return joined(radar, sum);
    }

    private static Complex[] overRepeats(CodedRadar radar, double ndf, int kept) {
        Complex[] factors = new Complex[kept];
        Arrays.fill(factors, Complex.ZERO);
        for (int repeat = 0; repeat < radar.repeats(); repeat++) {
            factors[repeat % kept] = factors[repeat % kept].plus(
                    Cycles.turn(ndf * repeat * radar.repeatInterval()).times((double) kept / radar.repeats()));
        }
        return factors;
    }

    // Each pair hears the same in every pulse, but for the outer code.
    static ComplexMatrix still(CodedRadar radar, List<Background.Path> paths) {
        double[][][][] heard = new double[radar.receivers()][radar.transmitters()][2][radar.samples()];
        for (Background.Path path : paths) {
            double[][][] sent = sent(radar, path.delay(), 0);
            for (int pair = 0; pair < heard.length * sent.length; pair++) {
                add(
                        heard[pair / sent.length][pair % sent.length],
                        path.amplitudes().get(pair / sent.length, pair % sent.length),
                        sent[pair % sent.length]);
            }
        }
        double[][][] sum = new double[radar.rows()][2][radar.samples()];
        for (int row = 0; row < sum.length; row++) {
            int pulse = row / radar.activeReceivers();
            for (int m : radar.pulses().get(pulse).transmitters()) {
                add(sum[row], radar.txCode(pulse, m), heard[radar.receiver(row)][m]);
            }
        }
        return joined(radar, sum);
    }

    private static ComplexMatrix joined(CodedRadar radar, double[][][] sum) {
        int length = radar.samples();
        double[] re = new double[sum.length * length];
        double[] im = new double[re.length];
        for (int row = 0; row < sum.length; row++) {
            System.arraycopy(sum[row][0], 0, re, row * length, length);
            System.arraycopy(sum[row][1], 0, im, row * length, radar.real() ? 0 : length);
        }
        return new ComplexMatrix(radar.rows(), re.length / radar.rows(), re, im);
    }

    // In a pulse the transmitters' waveforms add up to one beam, and each receiver gets that times a number.
    private static void add(CodedRadar radar, Scatterer scatterer, Complex[] repeats, double[][][] sum) {
        Antennas antennas = radar.antennas();
        RangeWalk walk = RangeWalk.overSlots(radar, scatterer.ndf(), WALK_ERROR);
        double[][][][] sent = new double[walk.nodes()][][][];
        Arrays.setAll(
                sent,
                node -> sent(
                        radar,
                        scatterer.get(Quantity.DELAY) + radar.walk() * scatterer.ndf() * walk.offset(node),
                        scatterer.ndf()));
        Complex[] tx = steering(scatterer, antennas.txPositions(), antennas.txHeights(), antennas.txGains());
        Complex[] rx = steering(scatterer, antennas.rxPositions(), antennas.rxHeights(), antennas.rxGains());
        double[][] beam = new double[2][radar.samples()];
        for (int p = 0, row = 0; p < radar.pulses().size(); p++) {
            Pulse pulse = radar.pulses().get(p);
            Arrays.fill(beam[0], 0);
            Arrays.fill(beam[1], 0);
            for (int node = 0; node < sent.length; node++) {
                double weight = walk.weight(node, pulse.slot());
                for (int m : pulse.transmitters()) {
                    add(beam, tx[m].times(radar.txCode(p, m)).times(weight), sent[node][m]);
                }
            }
            Complex amplitude = scatterer.amplitude().times(Cycles.turn(pulse.slot() * scatterer.ndf()));
            for (int r : pulse.receivers()) {
                for (Complex repeat : repeats) {
                    add(sum[row++], amplitude.times(rx[r]).times(repeat), beam);
                }
            }
        }
    }

    // Each transmitter's waveform at the delay, with the Doppler phase within the pulse.
    private static double[][][] sent(CodedRadar radar, double delay, double ndf) {
        ComplexMatrix waveforms = radar.waveforms(delay);
        double rate = ndf / radar.samplesPerSlot().orElse(Double.POSITIVE_INFINITY);
        double[][][] sent = new double[waveforms.rows()][2][waveforms.columns()];
        for (int l = 0; l < waveforms.columns(); l++) {
            Complex turn = rate == 0 ? new Complex(1, 0) : Cycles.turn(rate * l);
            for (int m = 0; m < sent.length; m++) {
                Complex value = waveforms.get(m, l).times(turn);
                sent[m][0][l] = value.re();
                sent[m][1][l] = value.im();
            }
        }
        return sent;
    }

    private static Complex[] steering(
            Scatterer scatterer, List<Double> positions, List<Double> heights, List<Complex> gains) {
        Complex[] steering = new Complex[gains.size()];
        Arrays.setAll(
                steering,
                i -> gains.get(i)
                        .times(Cycles.turn(
                                scatterer.nsf() * positions.get(i) + scatterer.get(Quantity.NEF) * heights.get(i))));
        return steering;
    }

    private static void add(double[][] sum, Complex factor, double[][] row) {
        add(sum[0], factor.re(), row[0], -factor.im(), row[1]);
        add(sum[1], factor.re(), row[1], factor.im(), row[0]);
    }

    private static void add(double[] sum, double a, double[] u, double b, double[] v) {
        for (int l = 0; l < sum.length; l++) {
            sum[l] += a * u[l] + b * v[l];
        }
    }

    static ComplexMatrix matrix(List<Scatterer> scatterers, int elements, IntToDoubleFunction position, int slots) {
        double[] re = new double[Math.multiplyExact(elements, slots)];
        double[] im = new double[re.length];
        for (Scatterer scatterer : scatterers) {
            Complex[] doppler = new Complex[slots];
            Arrays.setAll(doppler, q -> Cycles.turn(q * scatterer.ndf()));
            for (int n = 0; n < elements; n++) {
                Complex first = scatterer.amplitude().times(Cycles.turn(position.applyAsDouble(n) * scatterer.nsf()));
                for (int q = 0; q < slots; q++) {
                    Complex entry = first.times(doppler[q]);
                    re[n * slots + q] += entry.re();
                    im[n * slots + q] += entry.im();
                }
            }
        }
        return new ComplexMatrix(elements, slots, re, im);
    }
}
