package org.onebitradar.model;

import java.util.random.RandomGenerator;

/** Transmit waveforms of unit energy, one row for each transmitter. */
public final class Waveforms {
    private Waveforms() {}

    /** Random QPSK codes, which are only nearly orthogonal. */
    public static ComplexMatrix qpsk(int transmitters, int samples, RandomGenerator random) {
        double part = Math.sqrt(0.5 / samples);
        return ComplexMatrix.of(
                transmitters,
                samples,
                (m, l) -> new Complex(random.nextBoolean() ? part : -part, random.nextBoolean() ? part : -part));
    }

    /** Exactly orthogonal codes of constant modulus: one random QPSK code, shifted by a whole DFT bin for each row. */
    public static ComplexMatrix orthogonal(int transmitters, int samples, RandomGenerator random) {
        if (samples < transmitters) {
            throw new InputException("waveforms: " + transmitters + " orthogonal waveforms need at least "
                    + transmitters + " samples, not " + samples);
        }
        ComplexMatrix code = qpsk(1, samples, random);
        return ComplexMatrix.of(
                transmitters, samples, (m, l) -> code.get(0, l).times(Complex.polar(1, 2 * Math.PI * m * l / samples)));
    }
}
