package org.onebitradar.likelihood.search;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.receiver.Bursts;
import org.onebitradar.likelihood.receiver.Terms;

/** The score, back-projected over all frequencies: at each, the rise in log-likelihood that one more atom promises. It is a workspace for one thread. */
public abstract class Proposer {
    /** A refit that brings fewer nats than this does not change a sure spectrum. */
    public static final double POLISH = 5;

    /** Adding refits only to this share of what the new atoms promised. */
    private static final double PASSING = 0.02;

    /** The grid and the mean weight understate a rise by less than this. */
    private static final double SURE = 1.25;

    protected final Likelihood likelihood;
    private @Nullable Fit surveyed;
    private @Nullable Survey survey;

    /** A point of the spectrum's grid, and the way to the atom near it. */
    public record Peak(int point, double rise, Supplier<Atom> maker) {
        public Atom atom() {
            return maker.get();
        }
    }

    /**
     * What a fit leaves.
     *
     * @param peaks those that stand out from the floor around them, from the very highest down
     * @param highest the first of those, or the highest of all if there is none
     * @param curvature that of the log-likelihood along a new atom's amplitude
     * @param dispersion the level of the floor over what the receivers' noise explains, or 1 where chance could account for the
     *     difference. It is high where the scene holds clutter or noise of its own, as measured snapshots do
     * @param floors the same near each of the fit's atoms, where it is higher still
     * @param ridge the highest peak that would pay, but does not stand out from the rest of its Doppler row
     */
    public record Survey(
            List<Peak> peaks,
            Peak highest,

            double curvature,
            double dispersion,
            Map<Integer, Double> floors,
            Optional<Peak> ridge) {}

    protected Proposer(Likelihood likelihood) {
        this.likelihood = likelihood;
    }

    public final Survey of(Fit fit) {
        if (survey == null || surveyed == null || !(fit.sameValues(surveyed) || holds(survey, surveyed, fit))) {
            survey = survey(fit, likelihood.terms(fit));
            surveyed = fit;
        }
        return survey;
    }

    /** Makes the next survey a new one. */
    protected final void forget() {
        survey = null;
    }

    public final boolean hasSurveyed() {
        return surveyed != null;
    }

    /** In place of a fit with no atom, the clear peaks of the last survey if that had none either. It makes no new survey. */
    final Fit orFirstRound(Fit fit, double leastRise, int most) {
        int atoms = fit.atoms().size();
        if (survey == null || surveyed == null || atoms + surveyed.atoms().size() > 0) {
            return fit;
        }
        double least = leastRise * survey.dispersion();
        List<Atom> several = distinct(surveyed, least, peak -> true, most);
        Peak top = survey.highest();
        return surveyed.plus(several.isEmpty() && top.rise() > least && most > 0 ? List.of(top.atom()) : several);
    }

    /** Whether the survey of one fit will do for another. */
    protected boolean holds(Survey found, Fit before, Fit fit) {
        return isSure(fit) && isPolished(before, fit);
    }

    protected static boolean isPolished(Fit before, Fit fit) {
        return Math.abs(fit.merit() - before.merit()) < POLISH && fit.isNear(before);
    }

    protected abstract Survey survey(Fit fit, Terms terms);

    /** The atoms elsewhere that give nearly the same samples as one of a fit's. */
    protected abstract List<Atom> lookAlikes(Fit fit, int atom);

    /** Whether a peak that is on no atom's flank brings what it promises, so that no trial need find that out. */
    protected boolean isSure(Fit fit) {
        return false;
    }

    /** The most that a peak on no atom's flank can bring, given what it promises; infinite if only a trial can tell. */
    protected double atMost(Fit fit, double rise) {
        return isSure(fit) ? doubt() * rise : Double.POSITIVE_INFINITY;
    }

    /** At most so many atoms that can be added together, from the eligible peaks above a rise. */
    protected abstract List<Atom> distinct(Fit fit, double leastRise, Predicate<Peak> eligible, int most);

    /** How far to refit after adding atoms of which the best promised this rise. Those still to come would undo finer work. */
    public double passing(double rise) {
        return PASSING * rise;
    }

    /** How many times the survey's dispersion is left around an atom, as far as a refit may allow for it. */
    public double floor(Atom atom) {
        return 1;
    }

    /** The numbers of the atoms whose frequencies are settled without passes over the data, as a refit would creep on them. */
    public IntPredicate crowded(Fit fit) {
        return atom -> false;
    }

    /** The samples in which a fit leaves bursts of interference. */
    protected BitSet bursts(Fit fit) {
        return Bursts.of(fit.receiver(), likelihood.terms(fit), fit.precision(), 1);
    }

    /** A sure spectrum's promise is good to this factor. */
    protected double doubt() {
        return SURE;
    }
}
