package org.onebitradar.likelihood.model;

import java.util.stream.IntStream;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.Vectors;

/**
 * A radar's waveforms at any delay. A delay of f windows turns the bin k of their spectra by {@code exp(-j 2 pi k f)},
 * so it is a frequency along the places -k, like NSF along the antennas.
 */
final class Codes {
    /** Its size is that of a flat spectrum with the same spread, so that a bin is the width of a peak. */
    final Aperture axis;

    final int length;
    private final Fourier fourier;
    private final double[][] spectra;

    Codes(CodedRadar radar) {
        length = radar.samples();
        fourier = new Fourier(length);
        double[][] waveforms = Vectors.split(radar.waveforms(0));
        spectra = IntStream.range(0, waveforms.length / 2)
                .mapToObj(m -> spectrum(waveforms, m))
                .toArray(double[][]::new);
        double[] moments = new double[3];
        for (double[] spectrum : spectra) {
            for (int i = 0; i < spectrum.length; i++) {
                double power = spectrum[i] * spectrum[i];
                moments[0] += power;
                moments[1] += power * place(i / 2);
                moments[2] += power * place(i / 2) * place(i / 2);
            }
        }
        double mean = moments[1] / moments[0];
        int size = (int) Math.round(Math.sqrt(12 * Math.max(0, moments[2] / moments[0] - mean * mean) + 1));
        axis = new Aperture(
                mean - (size - 1) / 2.0,
                size,
                (size - 1) / 2.0,
                true,
                (double) radar.window().longestDelay() / length);
    }

    /** Minus the frequency of a bin, as NumPy's fftfreq has it. */
    int place(int bin) {
        return 2 * bin < length ? -bin : length - bin;
    }

    /** A transmitter's, with real and imaginary parts in turn. Do not change it. */
    double[] spectrum(int transmitter) {
        return spectra[transmitter];
    }

    /** That of one of some split rows. */
    double[] spectrum(double[][] rows, int row) {
        return fourier.forward(rows[2 * row], rows[2 * row + 1]);
    }

    /** The waveforms at a delay as split rows, or their derivatives by it. The phase is that at the axis's centre. */
    double[][] delayed(double frequency, boolean slope) {
        double centre = axis.start() + axis.centre();
        double[] turns = new double[2 * length];
        Complex step = Complex.polar(1, 2 * Math.PI * frequency);
        int least = place((length - 1) / 2);
        Complex turn = Complex.polar(1, 2 * Math.PI * frequency * (least - centre));
        for (int place = least; place < least + length; place++, turn = turn.times(step)) {
            int at = 2 * Math.floorMod(-place, length);
            double rate = 2 * Math.PI * (place - centre);
            turns[at] = slope ? -rate * turn.im() : turn.re();
            turns[at + 1] = slope ? rate * turn.re() : turn.im();
        }
        double[][] rows = new double[2 * spectra.length][length];
        double[] turned = new double[2 * length];
        for (int m = 0; m < spectra.length; m++) {
            double[] spectrum = spectra[m];
            for (int i = 0; i < turned.length; i += 2) {
                turned[i] = spectrum[i] * turns[i] - spectrum[i + 1] * turns[i + 1];
                turned[i + 1] = spectrum[i] * turns[i + 1] + spectrum[i + 1] * turns[i];
            }
            fourier.inverse(turned, rows[2 * m], rows[2 * m + 1]);
        }
        return rows;
    }
}
