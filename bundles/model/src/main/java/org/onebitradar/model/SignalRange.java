package org.onebitradar.model;

import java.util.random.RandomGenerator;

/** The least and the greatest real and imaginary part of a signal, as a gain control would know them. */
public record SignalRange(double minRe, double maxRe, double minIm, double maxIm) {
    public static SignalRange of(ComplexMatrix signal) {
        return signal.entries().range();
    }

    /** The largest magnitude of any part. */
    public double fullScale() {
        return Math.max(Math.max(-minRe, maxRe), Math.max(-minIm, maxIm));
    }

    /** A point drawn uniformly from the range. */
    public Complex draw(RandomGenerator random) {
        return new Complex(
                minRe + (maxRe - minRe) * random.nextDouble(), minIm + (maxIm - minIm) * random.nextDouble());
    }
}
