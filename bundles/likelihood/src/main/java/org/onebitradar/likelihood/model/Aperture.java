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
 * @param periodic whether frequencies a whole cycle apart are the same. If not, they must stay within the span
 * @param least the lowest frequency at which targets can be
 * @param span how far they can be above that, in cycles
 */
public record Aperture(double start, int size, double centre, boolean periodic, double least, double span) {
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

    /** The centre, from place 0. */
    public double middle() {
        return start + centre;
    }

    /** The points in a cycle of a search grid on which a peak loses under 1 dB. One at the edge of a single cycle needs twice that. */
    public int gridSize() {
        return size == 1 && span <= 1 ? 1 : Fourier.fastSize(Math.max((periodic || span > 1 ? 2 : 4) * size, 16));
    }

    /** The points that cover the span, of a grid with so many in a cycle. */
    public int gridPoints(int cycle) {
        return span > 1 ? 1 - 2 * gridFirst(cycle) : Math.min(cycle, (int) Math.ceil(span * cycle) + 1 + 2 * MARGIN);
    }

    /** The first of those, in steps from frequency 0. */
    public int gridFirst(int cycle) {
        return span > 1 ? (int) Math.floor(least * cycle) : gridPoints(cycle) < cycle ? -MARGIN : 0;
    }

    /** The nearest frequency that the axis allows. */
    public double allowed(double frequency) {
        return periodic ? frequency : Math.max(least, Math.min(Math.nextDown(least + span), frequency));
    }

    /** How far one frequency is above another, in bins. */
    public double bins(double frequency, double other) {
        return size * (periodic ? Cycles.wrap(frequency - other) : frequency - other);
    }
}
