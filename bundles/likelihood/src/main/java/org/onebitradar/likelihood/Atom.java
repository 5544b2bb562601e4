package org.onebitradar.likelihood;

import java.util.List;
import org.onebitradar.model.Complex;

/** One complex sinusoid over some axes. Its phase refers to the centre of the aperture, which decouples it from the frequencies. */
public final class Atom {
    private final Complex amplitude;
    private final double[] frequencies;
    private final double ridge;

    public Atom(Complex amplitude, double... frequencies) {
        this(amplitude, frequencies.clone(), 0);
    }

    private Atom(Complex amplitude, double[] frequencies, double ridge) {
        this.amplitude = amplitude;
        this.frequencies = frequencies;
        this.ridge = ridge;
    }

    /** In units of the noise. */
    public Complex amplitude() {
        return amplitude;
    }

    /** In cycles a step; not wrapped, as the centre need not be a whole index. */
    public double frequency(int axis) {
        return frequencies[axis];
    }

    double[] frequencies() {
        return frequencies.clone();
    }

    /** One over the variance of a Gaussian prior on the amplitude in the capture's units; 0 for none. */
    double ridge() {
        return ridge;
    }

    double power() {
        return amplitude.re() * amplitude.re() + amplitude.im() * amplitude.im();
    }

    Atom moved(Complex newAmplitude, double[] newFrequencies) {
        return new Atom(newAmplitude, newFrequencies, ridge);
    }

    static List<Atom> scaled(List<Atom> atoms, double factor) {
        return atoms.stream()
                .map(atom -> new Atom(atom.amplitude.times(factor), atom.frequencies, atom.ridge))
                .toList();
    }

    Atom withRidge(double newRidge) {
        return new Atom(amplitude, frequencies, newRidge);
    }
}
