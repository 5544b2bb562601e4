package org.onebitradar.likelihood.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        List<Integer> order = IntStream.range(0, atoms.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -atoms.get(k).power()))
                .toList();
        List<List<Integer>> near = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(atoms.size())
                .toList();
        boolean[] crowded = new boolean[atoms.size()];
        for (int i = 0; i < order.size(); i++) {
            for (int j = 0, k = order.get(i); j < i; j++) {
                int other = order.get(j);
                double bins = model.bins(atoms.get(k), atoms.get(other));
                if (bins < REACH_BINS) {
                    near.get(k).add(other);
                    near.get(other).add(k);
                    crowded[k] |= bins < LINK_BINS;
                    crowded[other] |= bins < LINK_BINS;
                }
            }
        }
        Set<Integer> taken = new HashSet<>();
        List<List<Integer>> groups = new ArrayList<>();
        for (int first : order) {
            List<Integer> group = new ArrayList<>(taken.add(first) ? List.of(first) : List.of());
            for (int i = 0; i < group.size(); i++) {
                int member = group.get(i);
                Atom atom = atoms.get(member);
                near.get(member).stream()
                        .filter(k -> crowded[k] || crowded[member] || model.areOneEcho(atom, atoms.get(k)))
                        .filter(taken::add)
                        .forEachOrdered(group::add);
            }
            groups.add(group);
        }
        groups.removeIf(List::isEmpty);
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
