package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.model.Scatterer;

/** Keeps the groups of atoms that cover spread objects sensible, and reports them. */
final class Spread {
    /** An atom this much above the highest point of its group's response is being cancelled by another. */
    private static final double CANCELLING = 1.15;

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
            for (List<Integer> group : Groups.of(fit.model(), fit.atoms())) {
                List<Atom> members = group.stream().map(fit.atoms()::get).toList();
                double largest = members.stream()
                        .mapToDouble(atom -> atom.amplitude().abs())
                        .max()
                        .orElseThrow();
                double peak = Groups.merged(fit.model(), members).amplitude().abs();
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
            fit = refit.from(fit.with(atoms), tolerance);
        }
        return fit;
    }

    // Two or three close point targets may cancel in truth. Then the data fix their magnitudes, and leave no clutter.
    private static boolean resolved(
            Likelihood likelihood, Fit fit, List<Integer> group, boolean freeNoise, double dispersion) {
        if (group.size() > 3
                || dispersion > 2
                || group.stream().anyMatch(k -> fit.atoms().get(k).ridge() > 0)) {
            return false;
        }
        InverseFisher covariance = new InverseFisher(fit, likelihood.informationAt(fit), freeNoise);
        // Three atoms can mimic most spread objects, so they must be the more
        // certain: magnitudes to 3%, against 25% for two.
        return group.stream().allMatch(k -> covariance.significance(k) > (group.size() == 2 ? 8 : 500));
    }

    /** The atoms as components. If fewer are wanted than there are atoms, each group counts as one, at its peak. */
    static List<Scatterer> report(Fit fit, InverseFisher covariance, List<Double> floors, OptionalInt wanted) {
        int most = wanted.orElse(fit.atoms().size());
        boolean merging = fit.atoms().size() > most + 1
                && Groups.of(fit.model(), fit.atoms()).size() >= most;
        return findings(fit, covariance, floors, merging).stream().limit(most).toList();
    }

    // Every atom, or if merging every group, strongest first.
    private static List<Scatterer> findings(Fit fit, InverseFisher covariance, List<Double> floors, boolean merging) {
        RadarModel model = fit.model();
        List<Atom> atoms = fit.atoms();
        List<Scatterer> components = new ArrayList<>();
        int number = 0;
        for (List<Integer> group : Groups.of(model, atoms)) {
            OptionalInt mark = group.size() > 1 ? OptionalInt.of(++number) : OptionalInt.empty();
            for (int k : merging ? group.subList(0, 1) : group) {
                boolean merged = merging && group.size() > 1;
                Atom atom = merged
                        ? Groups.merged(model, group.stream().map(atoms::get).toList())
                        : atoms.get(k);
                components.add(model.scatterer(atom, 1 / fit.precision())
                        .withCovariance(
                                merged
                                        ? PeakErrors.of(fit, covariance, group, atom, floors.get(k))
                                        : covariance.covariance(k, floors.get(k)))
                        .withSnrDb(10
                                * Math.log10(Math.max(
                                        1e-30,
                                        covariance.strength(k)
                                                * atom.power()
                                                / (atoms.get(k).power() + 1e-300)
                                                / floors.get(k))))
                        .withGroup(mark));
            }
        }
        return components.stream()
                .sorted(Comparator.comparingDouble(
                        component -> -component.amplitude().abs()))
                .toList();
    }
}
