package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Complex;

/** Gridless greedy search: add the most promising atom, refit everything, and stop when that no longer pays. */
public final class Search {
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

    private final Likelihood likelihood;
    private final SearchRule rule;
    private final Progress progress;
    private final Spectrum spectrum;
    private final Refit refit;
    private final boolean scaled;
    private final int cap;

    private Search(Likelihood likelihood, SearchRule rule, Progress progress) {
        this.likelihood = likelihood;
        this.rule = rule;
        this.progress = progress;
        spectrum = new Spectrum(likelihood.model());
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

    /** Finds the atoms, and the noise level unless it is given. */
    public static Findings run(Likelihood likelihood, OptionalDouble noiseSigma, SearchRule rule, Progress progress) {
        if (likelihood.data().rms() == 0 && !likelihood.data().oneBit()) {
            return new Findings(
                    new Fit(List.of(), 1, 0),
                    List.of(),
                    List::of,
                    OptionalDouble.of(0),
                    List.of("The samples are all zero."),
                    false);
        }
        Search search = new Search(likelihood, rule, progress);
        return search.finish(noiseSigma, search.explore());
    }

    /** The greedy part alone, for a first look at the levels or a prediction of the echo. */
    public static Fit rough(Likelihood likelihood, SearchRule rule, Progress progress) {
        Search search = new Search(likelihood, rule, progress);
        return search.explore();
    }

    /** The same, from atoms that fitted a part of the data. */
    public static Fit resume(
            Likelihood likelihood, List<Atom> atoms, double precision, SearchRule rule, Progress progress) {
        Search search = new Search(likelihood, rule, progress);
        return search.prune(search.grow(search.refit.from(atoms, precision, Refit.COARSE)), rule.threshold(), 0);
    }

    private Fit explore() {
        Observations data = likelihood.data();
        Fit empty = empty();
        if (!scaled || !data.oneBit() || empty.precision() * data.rms() > TRACKING) {
            return grow(empty);
        }
        // Such bits tell only how the echo differs from the thresholds, so no atom pays until all are there.
        Fit seeded = seededBy(data.levelsAsSamples());
        return grow(seeded.merit() > empty.merit() ? seeded : empty);
    }

    private Fit empty() {
        return refit.from(List.of(), scaled ? 1 / likelihood.data().rms() : 1, Refit.COARSE);
    }

    // The main atoms of some samples, refitted to the bits.
    private Fit seededBy(Observations samples) {
        double threshold = Math.max(rule.threshold(), SEED_SHARE / 2 * samples.count());
        Search inner = new Search(
                new Likelihood(likelihood.model(), samples),
                new SearchRule(rule.candidates(), threshold, rule.cap(), rule.wanted()),
                progress.quiet());
        Fit seeds = inner.prune(inner.grow(inner.empty()), threshold, 0);
        return refit.from(seeds.atoms(), seeds.precision(), Refit.COARSE);
    }

    private Fit grow(Fit start) {
        Fit fit = start;
        int doubtful = 0;
        double dispersion = 1;
        while (fit.atoms().size() < cap && doubtful < PATIENCE) {
            progress.step(1 - 1 / (1 + fit.atoms().size() / 4.0));
            Optional<Atom> candidate = candidate(fit);
            if (candidate.isEmpty()) {
                break;
            }
            dispersion = spectrum.dispersion();
            List<Atom> rivals =
                    rule.candidates().isPresent() ? List.of() : spectrum.rivals(fit.atoms(), rule.threshold());
            double wanted = fit.merit() + rule.threshold();
            double tolerance = tolerance(Refit.COARSE * dispersion);
            Fit larger = refit.from(fit.with(candidate.get()), fit.precision(), tolerance, wanted);
            for (Atom rival : rivals) {
                Fit other = refit.from(fit.with(rival), fit.precision(), tolerance, Math.max(wanted, larger.merit()));
                larger = other.merit() > larger.merit() ? other : larger;
            }
            double rise = larger.merit() - fit.merit();
            if (!(rise > rule.threshold())) {
                break;
            }
            doubtful = rise > rule.threshold() * dispersion ? 0 : doubtful + 1;
            fit = larger;
        }
        return fit.atoms().size() < cap ? refit.from(fit.atoms(), fit.precision(), Refit.COARSE * dispersion) : fit;
    }

    // As asked, unless the last spectrum shows far more than noise still unexplained.
    private double tolerance(double asked) {
        double loose = SETTLED * spectrum.highestRise();
        return loose > Refit.COARSE ? Math.max(asked, loose) : asked;
    }

    private Optional<Atom> candidate(Fit fit) {
        spectrum.compute(likelihood, fit);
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

    // Drops atoms that later ones have made needless, or that do not stand out from the clutter.
    private Fit prune(Fit start, double threshold, int least) {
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

    private Findings finish(OptionalDouble noiseSigma, Fit grown) {
        List<String> warnings = new ArrayList<>();
        spectrum.compute(likelihood, grown);
        double dispersion = spectrum.dispersion();
        int wanted = rule.wanted().orElse(0);
        Fit fit = prune(grown, rule.threshold() * dispersion, wanted);
        if (grown.atoms().size() >= cap
                && fit.atoms().size() >= cap - 2
                && rule.wanted().isEmpty()) {
            warnings.add("The cap of " + cap + " targets was reached, so weaker ones may be missing.");
        }
        fit = matchCount(fit, wanted, warnings);
        Refit last = refit;
        boolean known = noiseSigma.orElse(0) > 0;
        if (known) {
            double precision = 1 / noiseSigma.getAsDouble();
            double factor = scaled ? precision / fit.precision() : 1;
            Refit fixed = new Refit(likelihood, false, progress);
            Fit held = fixed.from(
                    fit.atoms().stream().map(atom -> atom.scaled(factor)).toList(), precision, Refit.FINE);
            known = held.merit() > fit.merit() - rule.threshold();
            if (known) {
                fit = held;
                last = fixed;
            } else {
                warnings.add(String.format(
                        Locale.ROOT,
                        "noise_sigma is %.3g, but the data fit %.3g far better, so that was used.",
                        noiseSigma.getAsDouble(),
                        1 / fit.precision()));
            }
        }
        boolean freeNoise = scaled && !known;
        fit = Spread.tame(
                likelihood,
                last,
                last.from(fit.atoms(), fit.precision(), tolerance(Refit.FINE * dispersion)),
                freeNoise,
                dispersion,
                tolerance(Refit.COARSE * dispersion));
        spectrum.compute(likelihood, fit);
        Covariance covariance = new Covariance(likelihood, fit.atoms(), fit.precision(), freeNoise);
        Fit reported = fit;
        double clutter = spectrum.dispersion();
        List<Finding> components = Spread.report(likelihood.model(), fit, covariance, clutter, rule.wanted());
        warnings.addAll(Cautions.of(likelihood, fit, known, covariance));
        boolean unexplained = rule.candidates().isPresent() && fit.atoms().size() < cap - 2 && leavesEcho(fit);
        progress.step(1);
        return new Findings(
                fit,
                components,
                () -> Spread.findings(likelihood.model(), reported, covariance, clutter, true),
                scaled || known ? OptionalDouble.of(1 / fit.precision()) : OptionalDouble.empty(),
                warnings,
                unexplained);
    }

    private boolean leavesEcho(Fit fit) {
        spectrum.compute(likelihood, fit);
        double wanted = fit.merit() + rule.threshold() * spectrum.dispersion();
        return refit.from(fit.with(spectrum.peak()), fit.precision(), Refit.COARSE, wanted)
                        .merit()
                > wanted;
    }

    // Too few atoms are made up with the best of the rest. One too many is dropped. More are left for Spread to merge.
    private Fit matchCount(Fit start, int wanted, List<String> warnings) {
        Fit fit = start;
        if (rule.wanted().isPresent() && fit.atoms().size() == wanted + 1) {
            int weakest = IntStream.rangeClosed(0, wanted)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> start.atoms().get(k).power()))
                    .orElseThrow();
            // A real target that is left out would bias the others, so it stays in the fit and is only not reported.
            Fit smaller = refit.from(Spread.without(likelihood.model(), fit, weakest), fit.precision(), Refit.COARSE);
            return smaller.merit() > fit.merit() - 2 * rule.threshold() ? smaller : fit;
        }
        if (fit.atoms().size() < wanted) {
            warnings.add("Only " + fit.atoms().size() + " of the " + wanted
                    + " targets asked for stand out from the noise.");
        }
        while (fit.atoms().size() < wanted) {
            Optional<Atom> candidate = candidate(fit);
            fit = refit.from(fit.with(candidate.orElseGet(spectrum::peak)), fit.precision(), Refit.COARSE);
        }
        return fit;
    }
}
