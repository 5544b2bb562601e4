package org.onebitradar.likelihood;

import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Fourier;

/**
 * One axis of the data: elements, slots or fast-time samples.
 *
 * @param size the number of indices from 0, so that a resolution bin is 1/size
 * @param centre the mean of the observed indices
 * @param periodic false where frequencies a whole cycle apart differ, as Doppler does when transmitters take turns
 */
public record Aperture(int size, double centre, boolean periodic) {
    public Aperture(int size, double centre) {
        this(size, centre, true);
    }

    /** exp(j 2 pi (i - centre) frequency) for each index i: the real parts, then the imaginary parts. */
    public double[][] steering(double frequency) {
        double[][] steering = new double[2][size];
        Complex step = Complex.polar(1, 2 * Math.PI * frequency);
        Complex first = Complex.polar(1, -2 * Math.PI * frequency * centre);
        double re = first.re();
        double im = first.im();
        for (int i = 0; i < size; i++) {
            steering[0][i] = re;
            steering[1][i] = im;
            double next = re * step.re() - im * step.im();
            im = re * step.im() + im * step.re();
            re = next;
        }
        return steering;
    }

    /** The size of a search grid on which a peak loses under 1 dB. */
    int gridSize() {
        return size == 1 ? 1 : Fourier.fastSize(Math.max(2 * size, 16));
    }
}
