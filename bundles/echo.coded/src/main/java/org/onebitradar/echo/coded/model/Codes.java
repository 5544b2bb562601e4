package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.Vectors;

/**
 * A radar's waveforms at any delay. A delay of f windows turns the bin k of their spectra by {@code exp(-j 2 pi k f)}, so it is a frequency
 * along the places -k, like NSF along the antennas. With U points to a sample there are U times as many bins, which sampling folds together.
 */
final class Codes {
    /** Its size is that of a flat spectrum with the same spread, so that a bin is the width of a peak. Without range it is one point. */
    final Aperture axis;

    /** The samples in a pulse, and the bins of a spectrum. */
    final int length;

    final int bins;

    /** What the spectra are in units of, so that a sample's magnitude is about 1. */
    final double unit;

    /** For each transmitter, split rows. They are divided by the bins, so that plain sums give the waveform. */
    final double[][] spectra;

    /** Each transmitter's energy in a pulse, averaged over the delays. */
    final double[] energies;

    private final Fourier fourier;

    Codes(CodedRadar radar) {
        boolean ranging = radar.window().hasRange();
        length = radar.samples();
        bins = ranging ? length * radar.oversampling() : length;
        fourier = new Fourier(length);
        Fourier whole = bins == length ? fourier : new Fourier(bins);
        double[][] waveforms = Vectors.split(ranging ? radar.codes() : radar.waveforms(0));
        energies = IntStream.range(0, radar.transmitters())
                .mapToDouble(m -> Vectors.inner(waveforms, m, waveforms, m).re() * length / bins)
                .toArray();
        unit = Math.sqrt(Vectors.sum(energies) / energies.length / length);
        spectra = new double[waveforms.length][bins];
        double[] moments = new double[3];
        for (int m = 0; m < energies.length; m++) {
            double[] spectrum =
                    whole.forward(Arrays.copyOf(waveforms[2 * m], bins), Arrays.copyOf(waveforms[2 * m + 1], bins));
            for (int i = 0; i < spectrum.length; i++) {
                spectra[2 * m + i % 2][i / 2] = spectrum[i] / unit / bins;
                double power = Math.pow(spectrum[i] / unit, 2);
                moments[0] += power;
                moments[1] += power * place(i / 2);
                moments[2] += power * place(i / 2) * place(i / 2);
            }
        }
        double mean = moments[1] / moments[0];
        int size = (int) Math.round(Math.sqrt(12 * Math.max(0, moments[2] / moments[0] - mean * mean) + 1));
        axis = ranging
                ? new Aperture(mean - (size - 1) / 2.0, size, (size - 1) / 2.0, true, 0, radar.longestDelay() / length)
                : new Aperture(0, 1, 0, true, 0, 1);
    }

    /** Minus the frequency of a bin, as NumPy's fftfreq has it. */
    int place(int bin) {
        return 2 * bin < bins ? -bin : bins - bin;
    }

    /** The least of those. */
    int lowest() {
        return -((bins - 1) / 2);
    }

    /** What a delay turns each bin by, as split rows, less some cycles. */
    double[][] turns(double frequency, double cycles) {
        double[][] turns = new double[2][bins];
        Complex step = Cycles.turn(-frequency);
        int half = (bins + 1) / 2;
        for (int first : new int[] {0, half}) {
            Complex start = Cycles.turn(frequency * place(first) - cycles);
            double re = start.re();
            double im = start.im();
            for (int bin = first; bin < (first == 0 ? half : bins); bin++) {
                turns[0][bin] = re;
                turns[1][bin] = im;
                double next = re * step.re() - im * step.im();
                im = re * step.im() + im * step.re();
                re = next;
            }
        }
        return turns;
    }

    /** The spectrum of one of some split rows of samples, with real and imaginary parts in turn. */
    double[] spectrum(float[][] rows, int row) {
        double[][] parts = new double[2][length];
        for (int l = 0; l < length; l++) {
            parts[0][l] = rows[2 * row][l];
            parts[1][l] = rows[2 * row + 1][l];
        }
        return fourier.forward(parts[0], parts[1]);
    }

    /** The samples of one of some split spectra, with each bin turned, as split rows. */
    double[][] samples(double[][] spectrum, int row, double[][] turns) {
        double[] folded = new double[2 * length];
        for (int bin = 0; bin < bins; bin++) {
            double re = length * spectrum[2 * row][bin];
            double im = length * spectrum[2 * row + 1][bin];
            folded[bin % length * 2] += re * turns[0][bin] - im * turns[1][bin];
            folded[bin % length * 2 + 1] += re * turns[1][bin] + im * turns[0][bin];
        }
        double[][] samples = new double[2][length];
        fourier.inverse(folded, samples[0], samples[1]);
        return samples;
    }

    /** Every transmitter's waveform at a delay as split rows, over the unit, with its phase taken at some place. */
    double[][] delayed(double frequency, double centre) {
        double[][] turns = turns(frequency, frequency * centre);
        return IntStream.range(0, energies.length)
                .mapToObj(m -> samples(spectra, m, turns))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
    }
}
