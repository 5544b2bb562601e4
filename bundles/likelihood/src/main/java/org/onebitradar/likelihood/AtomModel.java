package org.onebitradar.likelihood;

import java.util.List;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Fourier;

/**
 * How atoms reach the samples. Samples are split rows (see {@code Vectors.split}). An atom's parameters are the real and
 * the imaginary part of its amplitude, then a frequency for each axis; J is the derivative of the samples by those of all atoms.
 */
public interface AtomModel {
    List<Aperture> axes();

    /** The mean power in a sample from an atom of unit amplitude. */
    double gain();

    /** An atom's energy at a frequency on the first axis, over the mean for all frequencies. */
    double beam(double frequency);

    /** Adds the atoms' echo to the samples. */
    void addEcho(List<Atom> atoms, double[][] samples);

    /** J^T samples. */
    double[] project(List<Atom> atoms, double[][] samples);

    /** J^T diag(weights) J, or a close likeness. Only the lower triangle counts. */
    double[][] gram(List<Atom> atoms, double[][] weights);

    /**
     * The sums of the samples against a unit atom, with its phase at index 0, at each point of the transform's grid.
     */
    double[] spectrum(double[][] samples, Fourier fourier, int[] sizes);

    /** Whether some indices of the axes go unobserved, which gives each atom aliases. */
    default boolean hasGaps() {
        return false;
    }

    /** The parameters of one atom. */
    default int parameters() {
        return 2 + axes().size();
    }

    /** An atom's amplitude at index 0 of every axis, from the one at the centre. */
    default Complex atOrigin(Atom atom) {
        double cycles = 0;
        for (int axis = 0; axis < axes().size(); axis++) {
            cycles += atom.frequency(axis) * axes().get(axis).centre();
        }
        return atom.amplitude().times(Complex.polar(1, -2 * Math.PI * cycles));
    }
}
