package org.onebitradar.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Atoms and a noise level, with how well they explain the data.
 *
 * @param precision 1/sigma
 * @param merit the log-likelihood, less the penalty on precision
 */
public record Fit(List<Atom> atoms, double precision, double merit) {
    public Fit {
        atoms = List.copyOf(atoms);
    }

    /** What a refit maximizes: the merit, less the priors on amplitudes. */
    double posterior() {
        double value = merit;
        for (Atom atom : atoms) {
            value -= atom.ridge() * atom.power() / (precision * precision);
        }
        return value;
    }

    List<Atom> with(Atom atom) {
        return Stream.concat(atoms.stream(), Stream.of(atom)).toList();
    }

    List<Atom> without(int index) {
        return IntStream.range(0, atoms.size())
                .filter(k -> k != index)
                .mapToObj(atoms::get)
                .toList();
    }
}
