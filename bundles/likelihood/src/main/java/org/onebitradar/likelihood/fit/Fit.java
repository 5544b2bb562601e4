package org.onebitradar.likelihood.fit;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Profiled;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.numerics.Cores;

/**
 * Atoms and a noise level, on a model and a receiver that hold the faults allowed for.
 *
 * @param precision 1/sigma
 * @param merit the log-likelihood, less the penalty on precision; NaN until a {@link Likelihood} has evaluated it
 * @param slack about how much more merit a longer refit would have brought
 */
public record Fit(Operator model, Receiver receiver, List<Atom> atoms, double precision, double merit, double slack) {
    /** Over such a change, a curvature still steers well, and a spectrum still shows the same peaks. */
    static final double NEAR = 0.3;

    public Fit {
        atoms = List.copyOf(atoms);
    }

    public Fit(Operator model, Receiver receiver, List<Atom> atoms, double precision) {
        this(model, receiver, atoms, precision, Double.NaN, 0);
    }

    /** No atoms, and noise that explains all. */
    public static Fit empty(Operator model, Receiver receiver) {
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
        double sum = 0;
        for (Atom atom : atoms) {
            sum += atom.power();
        }
        return model.gain() * sum;
    }

    /** The number of parameters of the signal: the atoms', then the model's own. */
    public int parameters() {
        return model.parameters() * atoms.size() + model.extras();
    }

    /** The receivers' own noise level in one repeat. Comparators take an echo's turning for more noise. */
    public double noiseSigma() {
        return model.noiseUnit()
                / precision
                * Math.sqrt(receiver.oneBit() ? Math.max(0.1, 1 - model.turning(atoms)) : 1);
    }

    /** The nats that one more atom must bring before the merit rises at all. */
    public double atomPenalty() {
        return new Penalty(this).ofAtom();
    }

    /** Errors add over the parameters, so a fit with many may leave this many times the nats undone. */
    double roughness() {
        return Math.max(1, parameters() / 20.0);
    }

    public Optional<Profiled> profiled() {
        return model.nuisances().find(Profiled.class);
    }

    public Fit with(List<Atom> others) {
        return new Fit(model, receiver, others, precision);
    }

    public Fit with(Operator other) {
        return new Fit(other, receiver, atoms, precision);
    }

    public Fit with(Nuisance other) {
        return with(model.with(other));
    }

    public Fit with(Receiver other) {
        return new Fit(model, other, atoms, precision);
    }

    public Fit plus(List<Atom> more) {
        return with(Stream.concat(atoms.stream(), more.stream()).toList());
    }

    public Fit minus(List<Atom> some) {
        Set<Atom> gone = new HashSet<>(some);
        return with(atoms.stream().filter(atom -> !gone.contains(atom)).toList());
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
    public float[][] echo() {
        return with(model.echoOnly()).signal();
    }

    /** The same with the offsets, the leakage and the clutter. */
    public float[][] signal() {
        float[][] rows = receiver.newRows();
        Superposition signal = model.signal(atoms);
        Cores.divide(
                rows.length / 2,
                Cores.worth(4.0 * (2 + atoms.size()) * receiver.count()),
                (worker, from, to) -> signal.add(rows, from, to));
        return rows;
    }

    Fit judged(double newMerit, double newSlack) {
        return new Fit(model, receiver, atoms, precision, newMerit, newSlack);
    }

    /** Whether it has the same parameters, with no amplitude off by more than {@link #NEAR} of itself, and no atom by more than that of a bin. */
    public boolean isNear(Fit other) {
        return receiver.equals(other.receiver)
                && atoms.size() == other.atoms.size()
                && model.nuisances().hasParametersOf(other.model.nuisances())
                && Math.abs(precision / other.precision - 1) < NEAR / 2
                && IntStream.range(0, atoms.size()).allMatch(k -> {
                    Atom one = atoms.get(k);
                    Atom before = other.atoms.get(k);
                    return one.ridge() == before.ridge()
                            && one.amplitude().minus(before.amplitude()).abs()
                                    < NEAR * one.amplitude().abs()
                            && model.bins(one, before) < NEAR;
                });
    }

    /** Whether it is the same but for its merit and its slack. */
    public boolean sameValues(Fit other) {
        return precision == other.precision
                && model.equals(other.model)
                && receiver.equals(other.receiver)
                && atoms.equals(other.atoms);
    }
}
