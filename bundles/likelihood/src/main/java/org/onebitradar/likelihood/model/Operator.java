package org.onebitradar.likelihood.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Weights;

/**
 * How atoms reach the samples: all that a likelihood, a refit and a search need to know of a radar. Samples are padded split rows of floats, as a
 * {@code Receiver} has them. An operator is a value, but those made from one share workspaces, and are for one thread.
 *
 * <p>An atom's parameters are the real and the imaginary part of its amplitude, and then a frequency on each axis. After those of all atoms come those of the
 * nuisances. J is the derivative of the samples by them all.
 */
public interface Operator {
    /** The first two axes. */
    int NSF = 0;

    int NDF = 1;

    Sensor sensor();

    List<Aperture> axes();

    /** The coordinate along each axis. */
    List<Quantity> coordinates();

    /** A coordinate for each cycle of an axis's frequency. */
    double unit(int axis);

    /** The mean power in a sample from an atom of unit amplitude. */
    double gain();

    /** The number of complex values that fix any echo. */
    int freedom();

    Nuisances nuisances();

    /** The same with other nuisances, of the classes that it knows. */
    Operator with(Nuisances others);

    /** The atoms' echo, with the nuisances. It holds until the operator is next used. */
    Superposition signal(List<Atom> atoms);

    /** J^T samples. */
    double[] project(List<Atom> atoms, float[][] samples);

    /** J^T diag(weights) J, with the margins' slopes by the scale as a last column of J. */
    Curvature curvature(List<Atom> atoms, Weights weights, Weights.Detail detail);

    /** The antennas that can have gains of their own. */
    Antennas antennas();

    /** Those that a row of samples has an echo through, numbered as in {@link Gains}. */
    IntStream antennas(int row);

    /** The scatterer of an atom at a noise level. */
    Scatterer scatterer(Atom atom, double noiseSigma);

    /** The frequencies of a scatterer. */
    double[] place(Scatterer scatterer);

    /** Whether two atoms up to a bin and a half apart are parts of one echo. */
    default boolean areOneEcho(Atom one, Atom other) {
        return false;
    }

    /** The nats by which some atoms together are cheaper than each alone, as they lie where targets gather. */
    default double discount(List<Atom> atoms) {
        return 0;
    }

    /** The axis of a coordinate; -1 if the radar lacks it. */
    default int axis(Quantity coordinate) {
        return coordinates().indexOf(coordinate);
    }

    /** The share of the NDF that is in an axis's frequency but not in its coordinate, as the Doppler shift is in a beat frequency. */
    default double coupling(int axis) {
        return 0;
    }

    /** The parameters of one atom. */
    default int parameters() {
        return 2 + axes().size();
    }

    /** Those of the nuisances. */
    default int extras() {
        return nuisances().parameters();
    }

    /** A sample's deviation in one repeat, over the model's noise level. That is the level of the repeats' mean, and of I and Q together even where there is no Q. */
    default double noiseUnit() {
        return Math.sqrt(sensor().repeats() * (sensor().real() ? 0.5 : 1));
    }

    /** The share of a scatterer's amplitude that is left at an NDF once the repeats are averaged. An atom has only that. */
    default double averaging(double ndf) {
        return 1;
    }

    /** The share of the model's noise power that is in truth the echo, which turns while its repeats are added up. */
    default double turning(List<Atom> atoms) {
        double sum = 0;
        for (Atom atom : atoms) {
            sum += atom.power() * (Math.pow(averaging(atom.frequency(NDF)), -2) - 1);
        }
        return sum * gain() / sensor().repeats();
    }

    /** The power in a sample of all but the atoms, over the noise's. */
    default double stillPower() {
        double sum = 0;
        for (Nuisance each : nuisances().all()) {
            sum += each.power(this);
        }
        return sum;
    }

    default Operator with(Nuisance other) {
        return with(nuisances().with(other));
    }

    /** As {@link Nuisances#moved}. */
    default Operator moved(double scale, double[] steps) {
        return nuisances().all().isEmpty() ? this : with(nuisances().moved(scale, steps));
    }

    /** The same atoms' echo, and nothing else. */
    default Operator echoOnly() {
        return nuisances().all().stream().anyMatch(Nuisance::isAdded)
                ? with(nuisances().ofEcho())
                : this;
    }

    /** The fitted gains, if they are among the parameters. */
    default Optional<Gains> calibration() {
        return nuisances().find(Gains.class);
    }

    /** With the gains among the parameters, from 1. */
    default Operator calibrating() {
        return calibration().isPresent() ? this : with(Gains.ones(antennas()));
    }

    /** The atoms of scatterers, at a noise level. */
    default List<Atom> atoms(List<Scatterer> scatterers, double noiseSigma) {
        return scatterers.stream()
                .map(each -> new Atom(
                        each.amplitude()
                                .times(atOrigin(new Atom(new Complex(1, 0), place(each)))
                                        .conjugate())
                                .times(averaging(each.ndf()) / noiseSigma),
                        place(each)))
                .toList();
    }

    /** An atom's amplitude at place 0 of every axis, from the one at the centre. */
    default Complex atOrigin(Atom atom) {
        double cycles = 0;
        for (int axis = 0; axis < axes().size(); axis++) {
            cycles += atom.frequency(axis) * axes().get(axis).middle();
        }
        return atom.amplitude().times(Cycles.turn(-cycles));
    }

    /** The distance between two atoms along one axis, in resolution bins. It is 0 along the axis -1, which the radar lacks. */
    default double bins(Atom one, Atom other, int axis) {
        return axis < 0 ? 0 : Math.abs(axes().get(axis).bins(one.frequency(axis), other.frequency(axis)));
    }

    /** The same over all axes. */
    default double bins(Atom one, Atom other) {
        double sum = 0;
        for (int axis = 0; axis < axes().size(); axis++) {
            double apart = bins(one, other, axis);
            sum += apart * apart;
        }
        return Math.sqrt(sum);
    }
}
