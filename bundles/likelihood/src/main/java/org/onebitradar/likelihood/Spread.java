package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.SearchContext;

/** Keeps the groups of atoms that cover spread objects sensible. */
final class Spread {
    /** An atom this much above the highest point of its group's response is being cancelled by another. */
    private static final double CANCELLING = 1.15;

    /** Each round makes a prior this much tighter, and so many reach from the noise's level to that of any echo. */
    private static final double TIGHTER = 6;

    /** Where the model does not fit, a prior with less than this share of the data's weight would change nothing, and one with more than the second would shrink the object itself. */
    private static final double LOOSEST = 0.02;

    private static final double TIGHTEST = 0.15;

    /** The share of the samples that a prior may turn wild. */
    private static final double WILDER = 0.1;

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
                // Atoms that came with a prior have been kept from that all along.
                if (cancels(fit.model(), members, peak)
                        && start.atoms().get(group.get(0)).ridge() == 0) {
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
                        double limited =
                                data == 0 ? ridge : Math.min(ridge, TIGHTEST * data * Math.pow(fit.precision(), 2));
                        if (limited > Math.sqrt(TIGHTER) * tightest) {
                            group.forEach(k -> atoms.set(k, atoms.get(k).withRidge(limited)));
                        }
                    }
                }
            }
            if (atoms.equals(fit.atoms())) {
                break;
            }
            Fit tamed = context.refit(freeNoise)
                    .from(fit.with(atoms), context.criterion().tolerance());
            // A higher noise level gives the prior more say, until the echo itself would be given up as noise or as
            // wild samples.
            fit = tamed.precision() > start.precision() / 2
                            && tamed.receiver().random() < start.receiver().random() + WILDER
                    ? tamed
                    : context.refit(false)
                            .from(
                                    fit.with(atoms).with(fit.receiver().withRandom(0)),
                                    context.criterion().tolerance());
        }
        return fit;
    }

    // Two or three close point targets may cancel in truth. Then they leave no clutter, and the data fix their
    // magnitudes. Three atoms can mimic most spread objects, so
    // they must be the more certain: to 3%, against 25% for two.
    private static boolean isFixed(InverseFisher covariance, List<Integer> group) {
        return group.stream().allMatch(k -> covariance.significance(k) > (group.size() == 2 ? 8 : 500));
    }

    // On a group's flank, a strong atom may be cancelled without passing the group's peak.
    private static boolean cancels(Operator model, List<Atom> members, double peak) {
        return members.stream()
                .anyMatch(atom -> atom.amplitude().abs()
                        > Math.min(
                                CANCELLING * peak,
                                2
                                        * Math.max(
                                                peak / 4,
                                                Groups.response(model, members, atom.frequencies())
                                                        .amplitude()
                                                        .abs())));
    }
}
