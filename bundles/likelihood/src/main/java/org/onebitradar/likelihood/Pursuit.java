package org.onebitradar.likelihood;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Complex;

/** Adds the most promising atom and refits everything, until that no longer pays. It is a workspace for one thread. */
final class Pursuit {
    /**
     * How many atoms in a row may fail to stand out from the clutter. Early on, the clutter is the targets still to be
     * found.
     */
    private static final int PATIENCE = 4;

    /**
     * Bits whose sign follows the threshold's less than this, as precision times level, hint that thresholds follow the
     * echo.
     */
    private static final double TRACKING = 0.5;

    /**
     * The share of the thresholds' power that an atom must explain to be taken from them. Wrong predictions explain
     * less.
     */
    private static final double SEED_SHARE = 0.02;

    /** A refit stops at this share of what the new atom promised. The atoms still to come would undo finer work. */
    private static final double SETTLED = 0.003;

    /** The same while the search goes on, where a fit that proves to be the last is refitted. */
    private static final double PASSING = 0.04;

    /** A peak must be this many times what the fit before it may have left, or it could be just that remainder. */
    private static final double CLEAR = 5;

    private final Likelihood likelihood;
    private final SearchRule rule;
    private final Progress progress;
    private final Spectrum spectrum;
    private final Refit refit;
    private final boolean scaled;
    private final int cap;

    Pursuit(Likelihood likelihood, SearchRule rule, Progress progress) {
        this.likelihood = likelihood;
        this.rule = rule;
        this.progress = progress;
        spectrum = new Spectrum(likelihood);
        scaled = likelihood.data().rms() > 0;
        // Even a known sigma stays free while searching: the targets not yet found act as noise.
        refit = new Refit(likelihood, scaled, progress);
        // With more parameters than that, high-bit data could be fitted exactly.
        cap = Math.min(
                rule.cap(),
                Math.max(
                        rule.wanted().orElse(1),
                        likelihood.data().count() / (2 * likelihood.model().parameters())));
    }

    Fit explore() {
        Observations data = likelihood.data();
        Fit empty = empty();
        if (!scaled || !data.oneBit() || empty.precision() * data.rms() > TRACKING) {
            return grow(empty);
        }
        // Such bits tell only how the echo differs from the thresholds, so no atom pays until all are there.
        Fit seeded = seededBy(data.levelsAsSamples());
        return grow(seeded.merit() > empty.merit() ? seeded : empty);
    }

    /**
     * Noise above the thresholds' own level hints that they followed the echo after all, though only in later pulses.
     */
    Fit reseed(Fit fit) {
        Observations data = likelihood.data();
        if (!scaled || !data.oneBit() || fit.precision() * data.rms() > 1) {
            return fit;
        }
        Fit seeded = seededBy(data.levelsAsSamples());
        Fit other = seeded.atoms().isEmpty() ? fit : grow(seeded);
        return rule.worth(other) > rule.worth(fit) ? other : fit;
    }

    Fit resume(List<Atom> atoms, double precision) {
        return prune(grow(refit.from(atoms, precision, Refit.COARSE)), rule.threshold(), 0);
    }

    private Fit empty() {
        return refit.from(List.of(), scaled ? 1 / likelihood.data().rms() : 1, Refit.COARSE);
    }

    // The main atoms of some samples, refitted to the bits.
    private Fit seededBy(Observations samples) {
        double threshold = Math.max(rule.threshold(), SEED_SHARE / 2 * samples.count());
        Pursuit inner = new Pursuit(
                new Likelihood(likelihood.model(), samples),
                new SearchRule(rule.candidates(), threshold, rule.cap(), rule.wanted()),
                progress.quiet());
        Fit seeds = inner.prune(inner.grow(inner.empty()), threshold, 0);
        return refit.from(seeds.atoms(), seeds.precision(), Refit.COARSE);
    }

    Fit grow(Fit start) {
        Fit fit = start;
        int doubtful = 0;
        double dispersion = 1;
        // The tolerance of the last refit.
        double slack = Refit.COARSE;
        while (fit.atoms().size() < cap && doubtful < PATIENCE) {
            progress.step(1 - 1 / (1 + fit.atoms().size() / 4.0));
            Optional<Atom> candidate = candidate(fit);
            if (candidate.isEmpty()) {
                break;
            }
            dispersion = spectrum.dispersion();
            double tolerance = tolerance(Refit.COARSE * dispersion);
            double peak = spectrum.highestRise();
            if (slack > 2 * tolerance && CLEAR * slack > peak) {
                fit = refit.from(fit.atoms(), fit.precision(), tolerance);
                slack = tolerance;
                continue;
            }
            List<Atom> rivals =
                    rule.candidates().isPresent() ? List.of() : spectrum.rivals(fit.atoms(), rule.threshold());
            if (rivals.isEmpty() && peak > CLEAR * rule.threshold() * dispersion) {
                tolerance = Math.max(tolerance, PASSING * peak);
            }
            Fit larger = withBest(fit, candidate.get(), rivals, tolerance);
            double rise = larger.merit() - fit.merit();
            if (!(rise > rule.threshold())) {
                break;
            }
            doubtful = rise > rule.threshold() * dispersion ? 0 : doubtful + 1;
            fit = larger;
            slack = tolerance;
        }
        return fit.atoms().size() < cap && slack > Refit.COARSE * dispersion
                ? refit.from(fit.atoms(), fit.precision(), Refit.COARSE * dispersion)
                : fit;
    }

    private Fit withBest(Fit fit, Atom candidate, List<Atom> rivals, double tolerance) {
        double wanted = fit.merit() + rule.threshold();
        Fit best = refit.from(fit.with(candidate), fit.precision(), tolerance, wanted);
        for (Atom rival : rivals) {
            Fit other = refit.from(fit.with(rival), fit.precision(), tolerance, Math.max(wanted, best.merit()));
            best = other.merit() > best.merit() ? other : best;
        }
        return best;
    }

    /** As asked, unless the last spectrum shows far more than noise still unexplained. */
    double tolerance(double asked) {
        double loose = SETTLED * spectrum.highestRise();
        return loose > Refit.COARSE ? Math.max(asked, loose) : asked;
    }

    private Optional<Atom> candidate(Fit fit) {
        spectrum.compute(fit);
        if (rule.candidates().isEmpty()) {
            return Optional.of(spectrum.peak());
        }
        List<Atom> places = rule.candidates().get();
        AtomModel model = likelihood.model();
        double[] slopes = model.project(places, likelihood.score(fit));
        double curvature = Math.max(likelihood.amplitudeCurvature(fit), 1e-100);
        return IntStream.range(0, places.size())
                .mapToObj(k -> places.get(k)
                        .moved(
                                new Complex(slopes[model.parameters() * k], slopes[model.parameters() * k + 1])
                                        .times(1 / curvature),
                                places.get(k).frequencies()))
                .max(Comparator.comparingDouble(Atom::power));
    }

    /** Drops atoms that later ones have made needless, or that do not stand out from the clutter. */
    Fit prune(Fit start, double threshold, int least) {
        Fit fit = start;
        while (fit.atoms().size() > least) {
            Covariance covariance = new Covariance(likelihood, fit.atoms(), fit.precision(), scaled);
            Fit before = fit;
            List<Integer> suspects = IntStream.range(0, fit.atoms().size())
                    .boxed()
                    .filter(k -> !(covariance.significance(k) > 3 * threshold))
                    .sorted(Comparator.comparingDouble(
                            k -> before.atoms().get(k).power()))
                    .limit(2)
                    .toList();
            Optional<Fit> smaller = suspects.stream()
                    .map(k -> refit.from(
                            Spread.without(likelihood.model(), before, k),
                            before.precision(),
                            Refit.COARSE,
                            before.merit() - threshold))
                    .filter(trial -> trial.merit() > before.merit() - threshold)
                    .findFirst();
            if (smaller.isEmpty()) {
                break;
            }
            fit = smaller.get();
        }
        return fit;
    }

    int cap() {
        return cap;
    }

    /** The level of what a fit leaves, over that of the noise. */
    double dispersion(Fit fit) {
        spectrum.compute(fit);
        return spectrum.dispersion();
    }

    /** With one more atom, whether that pays or not. */
    Fit forced(Fit fit) {
        return refit.from(fit.with(candidate(fit).orElseGet(spectrum::peak)), fit.precision(), Refit.COARSE);
    }

    /** Whether an atom anywhere would pay, and not just one at a candidate's place. */
    boolean leavesEcho(Fit fit) {
        spectrum.compute(fit);
        double wanted = fit.merit() + rule.threshold() * spectrum.dispersion();
        return refit.from(fit.with(spectrum.peak()), fit.precision(), Refit.COARSE, wanted)
                        .merit()
                > wanted;
    }
}
