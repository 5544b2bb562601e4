package org.onebitradar.model;

import java.util.OptionalDouble;

/**
 * The samples that a receiver takes of each pulse, against the length of the codes. Where there are more, or the codes
 * repeat, each target has a delay. A delay of d samples turns a waveform into
 * {@code ifft(fft(waveform, W) * exp(-2j*pi*fftfreq(W)*d))}.
 *
 * @param codeLength L
 * @param samples W
 * @param periodic whether the codes repeat, so that delays wrap round
 */
public record Window(int codeLength, int samples, boolean periodic, OptionalDouble sampleRateHz) {
    public Window {
        if (codeLength < 1 || samples < codeLength) {
            throw new InputException("window: " + samples + " samples are fewer than the waveforms' " + codeLength);
        }
        if (periodic && samples != codeLength) {
            throw new InputException("periodic: each pulse must then be one period of the codes, which is " + codeLength
                    + " samples and not " + samples + "; give further periods as further pulses");
        }
        if (!(sampleRateHz.orElse(1) > 0 && Double.isFinite(sampleRateHz.orElse(1)))) {
            throw new InputException("sample_rate_hz: must be a positive number, not " + sampleRateHz.orElse(1));
        }
    }

    /** Whether targets have delays. If not, all are in one range bin, as in the paper. */
    public boolean hasRange() {
        return periodic || samples > codeLength;
    }

    /** Delays lie from 0 to this: W - L, or for codes that repeat L, which is the same as 0. */
    public int longestDelay() {
        return periodic ? samples : samples - codeLength;
    }

    /** {@code delay - other}, taken on the circle if the codes repeat. */
    public double difference(double delay, double other) {
        return periodic ? samples * Cycles.wrap((delay - other) / samples) : delay - other;
    }

    /** The same delay in [0, L) if the codes repeat, and otherwise within half a window of the middle one. */
    public double wrap(double delay) {
        double least = periodic ? 0 : -codeLength / 2.0;
        double wrapped = delay - samples * Math.floor((delay - least) / samples);
        return wrapped < least + samples ? wrapped : least;
    }

    /** The range in metres of a delay in samples; empty without a sample rate. */
    public OptionalDouble range(double delay) {
        return sampleRateHz.stream()
                .map(rate -> delay * Timing.SPEED_OF_LIGHT / (2 * rate))
                .findFirst();
    }

    // The transform above is a circular convolution with the Dirichlet kernel.
    ComplexMatrix delayed(ComplexMatrix codes, int oversampling, double delay) {
        int points = samples * oversampling;
        double[] re = new double[codes.rows() * samples];
        double[] im = new double[re.length];
        double[][] kernel = new double[2][samples + codeLength];
        for (int phase = 0; phase < oversampling; phase++) {
            for (int i = 0; i < kernel[0].length; i++) {
                double cycles = Cycles.wrap((i - codeLength - delay - (double) phase / oversampling) / samples);
                double angle = Math.PI * cycles;
                Complex tap = Complex.polar(
                        Math.abs(cycles) < 1e-13 ? 1 : Math.sin(points * angle) / (points * Math.sin(angle)),
                        points % 2 == 0 ? -angle : 0);
                kernel[0][i] = tap.re();
                kernel[1][i] = tap.im();
            }
            for (int m = 0; m < codes.rows(); m++) {
                for (int chip = 0; chip < codeLength; chip++) {
                    double chipRe = codes.re(m, chip * oversampling + phase);
                    double chipIm = codes.im(m, chip * oversampling + phase);
                    for (int l = 0, tap = codeLength - chip; l < samples; l++, tap++) {
                        re[m * samples + l] += chipRe * kernel[0][tap] - chipIm * kernel[1][tap];
                        im[m * samples + l] += chipRe * kernel[1][tap] + chipIm * kernel[0][tap];
                    }
                }
            }
        }
        return new ComplexMatrix(codes.rows(), samples, re, im);
    }
}
