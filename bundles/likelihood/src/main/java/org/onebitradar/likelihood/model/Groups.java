package org.onebitradar.likelihood.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Dirichlet;

/** Real objects are not points, and a fit covers one with several atoms. This finds such groups, and their peaks. */
public final class Groups {
    /** Atoms nearer than this, in resolution bins, belong together. */
    private static final double LINK_BINS = 0.9;

    /** So do atoms up to this far apart, where either has such a near neighbour. */
    private static final double REACH_BINS = 1.6;

    /** An atom with less than this share of the magnitude of its group's strongest is more likely a flaw of that one than a target. */
    private static final double FAINT = 0.2;

    private Groups() {}

    /** Whether some group is a spread object. Two close points of like strength that the data fix well are taken as what they seem. */
    public static boolean hasSpread(Operator model, List<Atom> atoms) {
        return of(model, atoms).stream()
                .anyMatch(group -> group.size() > 2
                        || group.stream()
                                .map(atoms::get)
                                .anyMatch(atom -> atom.ridge() > 0
                                        || atom.power()
                                                < FAINT
                                                        * FAINT
                                                        * atoms.get(group.get(0))
                                                                .power()));
    }

    /** The atoms' numbers. Each group's strongest atom comes first, and so does the group with the strongest atom. */
    public static List<List<Integer>> of(Operator model, List<Atom> atoms) {
        List<Integer> left = new ArrayList<>(IntStream.range(0, atoms.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -atoms.get(k).power()))
                .toList());
        boolean[] crowded = new boolean[atoms.size()];
        for (int k : left) {
            crowded[k] = left.stream()
                    .anyMatch(other -> other != k && model.bins(atoms.get(k), atoms.get(other)) < LINK_BINS);
        }
        List<List<Integer>> groups = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Integer> group = new ArrayList<>(List.of(left.remove(0)));
            for (int i = 0; i < group.size(); i++) {
                int member = group.get(i);
                Atom atom = atoms.get(member);
                List<Integer> linked = left.stream()
                        .filter(k -> model.bins(atom, atoms.get(k))
                                        < (crowded[k] || crowded[member] ? REACH_BINS : LINK_BINS)
                                || model.areOneEcho(atom, atoms.get(k)))
                        .toList();
                group.addAll(linked);
                left.removeAll(linked);
            }
            groups.add(group);
        }
        return groups;
    }

    /** Atoms that are within some bins of the strongest among them along one axis, then the same of the rest. */
    public static List<List<Atom>> along(Operator model, List<Atom> atoms, int axis, double bins) {
        List<List<Atom>> groups = new ArrayList<>();
        List<Atom> left = new ArrayList<>(atoms);
        left.sort(Comparator.comparingDouble(atom -> -atom.power()));
        while (!left.isEmpty()) {
            Atom strongest = left.get(0);
            List<Atom> near = left.stream()
                    .filter(atom -> model.bins(atom, strongest, axis) < bins)
                    .toList();
            left.removeAll(near);
            groups.add(near);
        }
        return groups;
    }

    /** The one atom that a full, noise-free aperture would show at the group's highest point, by a compass search. */
    public static Atom merged(Operator model, List<Atom> members) {
        if (members.size() == 1) {
            return members.get(0);
        }
        Atom best = members.stream()
                .map(atom -> response(model, members, atom.frequencies()))
                .max(Comparator.comparingDouble(Atom::power))
                .orElseThrow();
        for (double stride = 0.25; stride > 1e-4; ) {
            Atom before = best;
            for (int move = 0; move < 2 * model.axes().size(); move++) {
                double[] place = before.frequencies();
                place[move / 2] += (move % 2 == 0 ? stride : -stride)
                        / model.axes().get(move / 2).size();
                Atom trial = response(model, members, place);
                best = trial.power() > best.power() * (1 + 1e-9) ? trial : best;
            }
            stride /= best.power() > before.power() ? 1 : 2;
        }
        return best;
    }

    /** What that aperture would show at some frequencies. */
    public static Atom response(Operator model, List<Atom> members, double[] place) {
        Complex sum = Complex.ZERO;
        for (Atom atom : members) {
            Complex term = atom.amplitude();
            for (int axis = 0; axis < place.length; axis++) {
                Aperture aperture = model.axes().get(axis);
                double apart = atom.frequency(axis) - place[axis];
                term = term.times(Cycles.turn(apart * ((aperture.size() - 1) / 2.0 - aperture.centre())))
                        .times(Dirichlet.of(aperture.size(), apart).plain());
            }
            sum = sum.plus(term);
        }
        return new Atom(sum, place);
    }
}
