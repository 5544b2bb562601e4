package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Target;

/**
 * Real objects are not points, and a fit covers one with several atoms. This finds such groups and keeps them sensible.
 */
final class Spread {
    /** Atoms nearer than this, in resolution bins, belong together. */
    private static final double LINK_BINS = 0.9;

    /** So do atoms up to this far apart, where either has such a near neighbour. */
    private static final double REACH_BINS = 1.6;

    /** An atom this much above the highest point of its group's response is being cancelled by another. */
    private static final double CANCELLING = 1.15;

    /** Atoms nearer than this can hardly be told from one. */
    private static final double TWIN_BINS = 0.3;

    private Spread() {}

    /**
     * Puts an ever tighter Gaussian prior on the amplitudes in each group whose atoms cancel and are poorly determined.
     */
    static Fit tame(
            Likelihood likelihood, Refit refit, Fit start, boolean freeNoise, double dispersion, double tolerance) {
        Fit fit = start;
        for (int round = 0; round < 16; round++) {
            List<Atom> atoms = new ArrayList<>(fit.atoms());
            boolean tightened = false;
            for (List<Integer> group : groups(likelihood.model(), fit.atoms())) {
                List<Atom> members = group.stream().map(fit.atoms()::get).toList();
                double largest = members.stream()
                        .mapToDouble(atom -> atom.amplitude().abs())
                        .max()
                        .orElseThrow();
                double peak = merge(likelihood.model(), members).amplitude().abs();
                if (largest > CANCELLING * peak && !resolved(likelihood, fit, group, freeNoise, dispersion)) {
                    double ridge = Math.max(
                            6 * members.stream().mapToDouble(Atom::ridge).max().orElseThrow(),
                            dispersion * Math.pow(fit.precision() / peak, 2));
                    group.forEach(k -> atoms.set(k, atoms.get(k).withRidge(ridge)));
                    tightened = true;
                }
            }
            if (!tightened) {
                break;
            }
            fit = refit.from(atoms, fit.precision(), tolerance);
        }
        return fit;
    }

    // Two or three close point targets may cancel in truth. Then the data fix their magnitudes, and leave no clutter.
    private static boolean resolved(
            Likelihood likelihood, Fit fit, List<Integer> group, boolean freeNoise, double dispersion) {
        if (group.size() > 3
                || dispersion > 1
                || group.stream().anyMatch(k -> fit.atoms().get(k).ridge() > 0)) {
            return false;
        }
        Covariance covariance = new Covariance(likelihood, fit.atoms(), fit.precision(), freeNoise);
        // Three atoms can mimic most spread objects, so they must be the more certain: magnitudes to 3%, against 25%
        // for two.
        return group.stream().allMatch(k -> covariance.significance(k) > (group.size() == 2 ? 8 : 500));
    }

    /** The other atoms. One that is nearly in the same place takes over the share of the one left out. */
    static List<Atom> without(AtomModel model, Fit fit, int index) {
        Atom gone = fit.atoms().get(index);
        List<Atom> rest = new ArrayList<>(fit.without(index));
        IntStream.range(0, rest.size())
                .boxed()
                .min(Comparator.comparingDouble(k -> bins(model, gone, rest.get(k))))
                .filter(k -> bins(model, gone, rest.get(k)) < TWIN_BINS)
                .ifPresent(k -> rest.set(k, merge(model, List.of(rest.get(k), gone))));
        return rest;
    }

    /** The atoms as components. If fewer are wanted than there are atoms, each group counts as one, at its peak. */
    static List<Finding> report(
            AtomModel model, Fit fit, Covariance covariance, double dispersion, OptionalInt wanted) {
        int most = wanted.orElse(fit.atoms().size());
        boolean merging =
                fit.atoms().size() > most + 1 && groups(model, fit.atoms()).size() >= most;
        return findings(model, fit, covariance, dispersion, merging).stream()
                .limit(most)
                .toList();
    }

    /** Every atom, or with {@code merging} every group, strongest first. */
    static List<Finding> findings(AtomModel model, Fit fit, Covariance covariance, double dispersion, boolean merging) {
        List<Atom> atoms = fit.atoms();
        List<Finding> components = new ArrayList<>();
        int number = 0;
        for (List<Integer> group : groups(model, atoms)) {
            OptionalInt mark = group.size() > 1 ? OptionalInt.of(++number) : OptionalInt.empty();
            for (int k : merging ? group.subList(0, 1) : group) {
                Atom atom =
                        merging ? merge(model, group.stream().map(atoms::get).toList()) : atoms.get(k);
                List<Double> errors = DoubleStream.concat(
                                IntStream.range(0, model.axes().size())
                                        .mapToDouble(axis -> covariance.frequency(k, axis)),
                                DoubleStream.of(covariance.magnitude(k), covariance.phase(k)))
                        .mapToObj(variance -> Math.sqrt(dispersion * variance))
                        .toList();
                components.add(new Finding(
                        Arrays.stream(atom.frequencies()).boxed().toList(),
                        model.atOrigin(atom).times(1 / fit.precision()),
                        errors,
                        mark));
            }
        }
        return components.stream()
                .sorted(Comparator.comparingDouble(
                        component -> -component.amplitude().abs()))
                .toList();
    }

    // Each group's strongest atom comes first, and so does the group with the strongest atom.
    private static List<List<Integer>> groups(AtomModel model, List<Atom> atoms) {
        List<Integer> left = new ArrayList<>(IntStream.range(0, atoms.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -atoms.get(k).power()))
                .toList());
        boolean[] crowded = new boolean[atoms.size()];
        for (int k : left) {
            crowded[k] = left.stream()
                    .anyMatch(other -> other != k && bins(model, atoms.get(k), atoms.get(other)) < LINK_BINS);
        }
        List<List<Integer>> groups = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Integer> group = new ArrayList<>(List.of(left.remove(0)));
            for (int i = 0; i < group.size(); i++) {
                int member = group.get(i);
                Atom atom = atoms.get(member);
                List<Integer> linked = left.stream()
                        .filter(k -> bins(model, atom, atoms.get(k))
                                < (crowded[k] || crowded[member] ? REACH_BINS : LINK_BINS))
                        .toList();
                group.addAll(linked);
                left.removeAll(linked);
            }
            groups.add(group);
        }
        return groups;
    }

    private static double bins(AtomModel model, Atom one, Atom other) {
        double sum = 0;
        for (int axis = 0; axis < model.axes().size(); axis++) {
            double distance = Target.wrap(one.frequency(axis) - other.frequency(axis))
                    * model.axes().get(axis).size();
            sum += distance * distance;
        }
        return Math.sqrt(sum);
    }

    // The one atom that a full, noise-free aperture would show at the group's highest point, by a compass search.
    private static Atom merge(AtomModel model, List<Atom> members) {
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

    private static Atom response(AtomModel model, List<Atom> members, double[] place) {
        Complex sum = Complex.ZERO;
        for (Atom atom : members) {
            Complex term = atom.amplitude();
            for (int axis = 0; axis < place.length; axis++) {
                Aperture aperture = model.axes().get(axis);
                double[][] steering = aperture.steering(atom.frequency(axis) - place[axis]);
                term = term.times(new Complex(
                                Arrays.stream(steering[0]).sum(),
                                Arrays.stream(steering[1]).sum())
                        .times(1.0 / aperture.size()));
            }
            sum = sum.plus(term);
        }
        return new Atom(sum, place);
    }
}
