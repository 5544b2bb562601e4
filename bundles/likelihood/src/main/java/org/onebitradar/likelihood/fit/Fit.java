package org.onebitradar.likelihood.fit;

import java.util.List;
import java.util.stream.Stream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;

/**
 * Atoms and a noise level, on a model and a receiver that hold the faults allowed for.
 *
 * @param precision 1/sigma
 * @param merit the log-likelihood, less the penalty on precision; NaN until a {@link Likelihood} has evaluated it
 * @param slack about how much more merit a longer refit would have brought
 */
public record Fit(RadarModel model, Receiver receiver, List<Atom> atoms, double precision, double merit, double slack) {
    public Fit {
        atoms = List.copyOf(atoms);
    }

    public Fit(RadarModel model, Receiver receiver, List<Atom> atoms, double precision) {
        this(model, receiver, atoms, precision, Double.NaN, 0);
    }

    /** No atoms, and noise that explains all. */
    public static Fit empty(RadarModel model, Receiver receiver) {
        return new Fit(model, receiver, List.of(), receiver.rms() > 0 ? 1 / receiver.rms() : 1);
    }

    /** What a refit maximizes: the merit, less the priors on amplitudes. */
    double posterior() {
        double value = merit;
        for (Atom atom : atoms) {
            value -= atom.ridge() * atom.power() / (precision * precision);
        }
        return value;
    }

    /** The atoms' power over the noise's, in one sample. */
    public double snr() {
        return model.gain() * atoms.stream().mapToDouble(Atom::power).sum();
    }

    /** The number of parameters of the signal: the atoms', then the model's own. */
    public int parameters() {
        return model.parameters() * atoms.size() + model.extras();
    }

    public Fit with(List<Atom> others) {
        return new Fit(model, receiver, others, precision);
    }

    public Fit with(RadarModel other) {
        return new Fit(other, receiver, atoms, precision);
    }

    public Fit with(Receiver other) {
        return new Fit(model, other, atoms, precision);
    }

    public Fit plus(List<Atom> more) {
        return with(Stream.concat(atoms.stream(), more.stream()).toList());
    }

    public Fit minus(List<Atom> some) {
        return with(atoms.stream().filter(atom -> !some.contains(atom)).toList());
    }

    /** The same signal, with the noise level divided by a factor. */
    public Fit scaled(double factor) {
        return new Fit(
                model.moved(factor, new double[model.extras()]),
                receiver,
                atoms.stream().map(atom -> atom.scaled(factor)).toList(),
                precision * factor);
    }

    /** The atoms' echo alone, in units of the noise. */
    public double[][] echo() {
        double[][] rows = receiver.newRows();
        model.echoOnly().addEcho(atoms, rows);
        return rows;
    }

    Fit judged(double newMerit, double newSlack) {
        return new Fit(model, receiver, atoms, precision, newMerit, newSlack);
    }

    boolean sameValues(Fit other) {
        return precision == other.precision
                && model.equals(other.model)
                && receiver.equals(other.receiver)
                && atoms.equals(other.atoms);
    }
}
