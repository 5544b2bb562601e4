package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Scatterer;

/** The targets that a fit's atoms are reported as. */
final class Targets {
    private Targets() {}

    /** The atoms as components, but for some that are left out. If fewer are wanted than there are atoms, each group counts as one, at its peak. */
    static List<Scatterer> of(
            Fit fit, InverseFisher covariance, List<Double> floors, Set<Integer> leftOut, OptionalInt wanted) {
        int most = wanted.orElse(fit.atoms().size());
        boolean merging = fit.atoms().size() > most + 1
                && Groups.of(fit.model(), fit.atoms()).size() >= most;
        return findings(fit, covariance, floors, leftOut, merging).stream()
                .limit(most)
                .toList();
    }

    // Every atom, or if merging every group, strongest first.
    private static List<Scatterer> findings(
            Fit fit, InverseFisher covariance, List<Double> floors, Set<Integer> leftOut, boolean merging) {
        Operator model = fit.model();
        List<Atom> atoms = fit.atoms();
        List<Scatterer> components = new ArrayList<>();
        int number = 0;
        for (List<Integer> group : Groups.of(model, atoms)) {
            OptionalInt mark = group.size() > 1 ? OptionalInt.of(++number) : OptionalInt.empty();
            for (int k : group.stream()
                    .limit(merging ? 1 : group.size())
                    .filter(member -> !leftOut.contains(member))
                    .toList()) {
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
