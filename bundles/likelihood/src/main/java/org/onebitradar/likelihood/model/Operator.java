package org.onebitradar.likelihood.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;

/**
 * How atoms reach the samples: all that a likelihood, a refit and a search need to know of a radar. Samples are padded split rows of floats, as a
 * {@code Receiver} has them. An operator is a value, but those made from one share workspaces, and are for one thread.
 *
 * <p>An atom's parameters are the real and the imaginary part of its amplitude, and then a frequency on each axis, of which NSF and NDF come
 * first. After those of all atoms come the operator's own. J is the derivative of the samples by them all.
 */
public interface Operator {
    List<Aperture> axes();

    /** The coordinate along each axis. */
    List<Quantity> coordinates();

    /** A coordinate for each cycle of an axis's frequency. */
    double unit(int axis);

    /** That of a coordinate; -1 if the radar lacks it. */
    default int axis(Quantity coordinate) {
        return coordinates().indexOf(coordinate);
    }

    /** The parameters of one atom. */
    default int parameters() {
        return 2 + axes().size();
    }

    /** The number of its own parameters. */
    int extras();

    /** The mean power in a sample from an atom of unit amplitude. */
    double gain();

    /** The power in a sample of all but the atoms, over the noise's. */
    double stillPower();

    /** The number of complex values that fix any echo. */
    int freedom();

    /** The atoms' echo, with all else that it allows for. It holds until the operator is next used. */
    Superposition signal(List<Atom> atoms);

    /** J^T samples. */
    double[] project(List<Atom> atoms, float[][] samples);

    /** J^T diag(weights) J, with the levers as a last column of J. */
    Curvature curvature(List<Atom> atoms, Weights weights, Weights.Detail detail);

    /** The same with all that is in units of the noise scaled, and then with steps on its own parameters. */
    Operator moved(double scale, double[] steps);

    /** Whether its own parameters are another's, whatever their values. Gains are never, as they scale the atoms' slopes. */
    boolean hasParametersOf(Operator other);

    /** The same atoms' echo, and nothing else. */
    Operator echoOnly();

    /** The fitted gains, if they are among the parameters. */
    Optional<Gains> calibration();

    Operator withGains(Gains fitted);

    /** The antennas that can have gains of their own. */
    Antennas antennas();

    /** Those that a row of samples has an echo through, numbered as in {@link Gains}. */
    IntStream antennas(int row);

    /** With the gains among the parameters, from 1. */
    default Operator calibrating() {
        return calibration().isPresent() ? this : withGains(Gains.ones(antennas()));
    }

    /** The constants that receivers add, by receiver, in units of the noise. Their parameters are the first of its own, and the gains' the next. */
    default Map<Integer, Complex> offsets() {
        return Map.of();
    }

    /** Combinations of its own parameters that the atoms could stand in for, and that therefore must not move. */
    default List<double[]> gauges() {
        return calibration().map(fitted -> fitted.gauges(2 * offsets().size())).orElse(List.of());
    }

    /** For each further set of values that it allows for, such as a path of leakage, how many complex ones that is. */
    DoubleStream allowances();

    /** Values that are no parameters, and that each evaluation fits by itself. */
    default Optional<Clutter> clutter() {
        return Optional.empty();
    }

    /** Only for one that has clutter. */
    default Operator with(Clutter other) {
        throw new IllegalStateException("this operator has no clutter");
    }

    /** The scatterer of an atom at a noise level. */
    Scatterer scatterer(Atom atom, double noiseSigma);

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
