package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.Scatterer;

/** Keeps the groups of atoms that cover spread objects sensible, and reports them. */
public final class Spread {
    /** An atom this much above the highest point of its group's response is being cancelled by another. */
    private static final double CANCELLING = 1.15;

    /** Each round makes a prior this much tighter, and so many reach from the noise's level to that of any echo. */
    private static final double TIGHTER = 6;

    /** Where the model does not fit, a prior with less than this share of the data's weight would change nothing, and one with more than the second would shrink the object itself. */
    private static final double LOOSEST = 0.02;

    private static final double TIGHTEST = 0.15;

    private static final int MOST_ROUNDS = 16;

    private Spread() {}

    /**
     * Puts an ever tighter Gaussian prior on the amplitudes in each group whose atoms cancel and are poorly determined.
     */
    static Fit tame(SearchContext context, Fit start, boolean freeNoise) {
        Fit fit = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Atom> atoms = new ArrayList<>(fit.atoms());
            InverseFisher covariance = null;
            for (List<Integer> group : Groups.of(fit.model(), fit.atoms())) {
                List<Atom> members = group.stream().map(fit.atoms()::get).toList();
                double peak = Groups.merged(fit.model(), members).amplitude().abs();
                double floor =
                        context.criterion().dispersion() * context.proposer().floor(members.get(0));
                if (members.get(0).amplitude().abs() > CANCELLING * peak) {
                    double tightest =
                            members.stream().mapToDouble(Atom::ridge).max().orElseThrow();
                    boolean few = group.size() <= 3 && floor <= 2 && tightest == 0;
                    covariance = few && covariance == null
                            ? new InverseFisher(fit, Fisher.atPeak(context.likelihood(), fit), freeNoise)
                            : covariance;
                    if (!(few && covariance != null && isFixed(covariance, group))) {
                        double data = context.proposer().floor(members.get(0)) > Refit.MISFIT
                                ? context.likelihood().terms(fit).total(Terms.Sum.WEIGHT)
                                        / 4
                                        * fit.model().gain()
                                : 0;
                        double ridge = Math.max(
                                TIGHTER * tightest,
                                Math.max(floor / (peak * peak), LOOSEST * data) * Math.pow(fit.precision(), 2));
                        if (data == 0 || ridge < TIGHTEST * data * Math.pow(fit.precision(), 2)) {
                            group.forEach(k -> atoms.set(k, atoms.get(k).withRidge(ridge)));
                        }
                    }
                }
            }
            if (atoms.equals(fit.atoms())) {
                break;
            }
            fit = context.refit(freeNoise)
                    .from(fit.with(atoms), context.criterion().tolerance());
        }
        return fit;
    }

    // Two or three close point targets may cancel in truth. Then they leave no clutter, and the data fix their
    // magnitudes. Three atoms can mimic most spread objects, so
    // they must be the more certain: to 3%, against 25% for two.
    private static boolean isFixed(InverseFisher covariance, List<Integer> group) {
        return group.stream().allMatch(k -> covariance.significance(k) > (group.size() == 2 ? 8 : 500));
    }

    /** The atoms as components. If fewer are wanted than there are atoms, each group counts as one, at its peak. */
    public static List<Scatterer> report(Fit fit, InverseFisher covariance, List<Double> floors, OptionalInt wanted) {
        int most = wanted.orElse(fit.atoms().size());
        boolean merging = fit.atoms().size() > most + 1
                && Groups.of(fit.model(), fit.atoms()).size() >= most;
        return findings(fit, covariance, floors, merging).stream().limit(most).toList();
    }

    // Every atom, or if merging every group, strongest first.
    private static List<Scatterer> findings(Fit fit, InverseFisher covariance, List<Double> floors, boolean merging) {
        Operator model = fit.model();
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
