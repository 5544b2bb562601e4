package org.onebitradar.likelihood.model;

import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Fourier;

/**
 * One axis of the data: positions, slots, or the frequencies of the waveforms, along which a delay turns the phase.
 *
 * @param start the least place on it
 * @param size its length from there, so that a resolution bin is 1/size
 * @param centre the mean of the observed places, from the start
 * @param periodic false where frequencies a whole cycle apart differ, so that they must stay from -0.5 to 0.5
 * @param span the share of a cycle, from 0 on, in which targets can be
 */
public record Aperture(double start, int size, double centre, boolean periodic, double span) {
    /** Grid points beyond each end of a span, so that a peak at the end has both its flanks. */
    private static final int MARGIN = 1;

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

    /** The points in a cycle of a search grid on which a peak loses under 1 dB. Without a period, one at the edge needs twice that. */
    public int gridSize() {
        return size == 1 ? 1 : Fourier.fastSize(Math.max((periodic ? 2 : 4) * size, 16));
    }

    /** The points of that grid that cover the span. */
    public int gridPoints() {
        return Math.min(gridSize(), (int) Math.ceil(span * gridSize()) + 1 + 2 * MARGIN);
    }

    /** The first of those, in steps from frequency 0. */
    public int gridFirst() {
        return gridPoints() < gridSize() ? -MARGIN : 0;
    }

    /** The nearest frequency that the axis allows. */
    public double allowed(double frequency) {
        return periodic ? frequency : Math.max(-0.5, Math.min(Math.nextDown(0.5), frequency));
    }

    /** How far one frequency is above another, in bins. */
    public double bins(double frequency, double other) {
        return size * (periodic ? Cycles.wrap(frequency - other) : frequency - other);
    }
}
