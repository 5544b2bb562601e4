package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;

/**
 * Gridless greedy search: a {@link Pursuit}, and then the number of atoms, the noise level and the errors to report.
 */
public final class Search {
    private final Likelihood likelihood;
    private final SearchRule rule;
    private final Progress progress;
    private final Pursuit pursuit;
    private final Refit refit;
    private final boolean scaled;

    private Search(Likelihood likelihood, SearchRule rule, Progress progress) {
        this.likelihood = likelihood;
        this.rule = rule;
        this.progress = progress;
        pursuit = new Pursuit(likelihood, rule, progress);
        scaled = likelihood.data().rms() > 0;
        refit = new Refit(likelihood, scaled, progress);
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
        return search.finish(
                noiseSigma, Tangle.undo(likelihood, search.pursuit.reseed(search.pursuit.explore()), rule, progress));
    }

    /** The greedy part alone, for a first look at the levels or a prediction of the echo. */
    public static Fit rough(Likelihood likelihood, SearchRule rule, Progress progress) {
        return new Pursuit(likelihood, rule, progress).explore();
    }

    /** The same, from atoms that fitted a part of the data. */
    public static Fit resume(
            Likelihood likelihood, List<Atom> atoms, double precision, SearchRule rule, Progress progress) {
        return new Pursuit(likelihood, rule, progress).resume(atoms, precision);
    }

    private Findings finish(OptionalDouble noiseSigma, Fit grown) {
        List<String> warnings = new ArrayList<>();
        double dispersion = pursuit.dispersion(grown);
        int cap = pursuit.cap();
        int wanted = rule.wanted().orElse(0);
        Fit fit = pursuit.prune(grown, rule.threshold() * dispersion, wanted);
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
            Fit held = fixed.from(Atom.scaled(fit.atoms(), factor), precision, Refit.FINE);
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
                last.from(fit.atoms(), fit.precision(), pursuit.tolerance(Refit.FINE * dispersion)),
                freeNoise,
                dispersion,
                pursuit.tolerance(Refit.COARSE * dispersion));
        Covariance covariance = new Covariance(likelihood, fit.atoms(), fit.precision(), freeNoise);
        Fit reported = fit;
        double clutter = pursuit.dispersion(fit);
        List<Finding> components = Spread.report(likelihood.model(), fit, covariance, clutter, rule.wanted());
        warnings.addAll(Cautions.of(likelihood, fit, known, covariance));
        boolean unexplained = rule.candidates().isPresent() && fit.atoms().size() < cap - 2 && pursuit.leavesEcho(fit);
        progress.step(1);
        return new Findings(
                fit,
                components,
                () -> Spread.findings(likelihood.model(), reported, covariance, clutter, true),
                scaled || known ? OptionalDouble.of(1 / fit.precision()) : OptionalDouble.empty(),
                warnings,
                unexplained);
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
            fit = pursuit.forced(fit);
        }
        return fit;
    }
}
