package org.onebitradar.likelihood;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Target;

/**
 * With pulses missing, a search that starts on an alias may go on to mimic two or three targets in one line by many atoms.
 * Their echo is still about right, so it is searched again from each of the line's peaks.
 */
final class Tangle {
    /** The fewest atoms in one line that are suspect. */
    private static final int SUSPECT = 6;

    /** The most targets that they are tried against. */
    private static final int TARGETS = 3;

    private Tangle() {}

    /** Whether two atoms differ along one axis alone. */
    static boolean inLine(AtomModel model, Atom atom, Atom other, int along) {
        return IntStream.range(0, model.axes().size())
                .allMatch(axis -> axis == along
                        || Math.abs(Target.wrap(other.frequency(axis) - atom.frequency(axis)))
                                        * model.axes().get(axis).size()
                                < 0.25);
    }

    /** The fit itself, unless fewer atoms explain the data better. */
    static Fit undo(Likelihood likelihood, Fit fit, SearchRule rule, Progress progress) {
        // Given places are not greedy picks, and with no levels an echo has no scale.
        if (!likelihood.model().hasGaps()
                || rule.candidates().isPresent()
                || likelihood.data().rms() == 0) {
            return fit;
        }
        for (Atom atom : fit.atoms()) {
            for (int axis = 0; axis < likelihood.model().axes().size(); axis++) {
                int along = axis;
                List<Atom> others = fit.atoms().stream()
                        .filter(other -> !inLine(likelihood.model(), atom, other, along))
                        .toList();
                if (fit.atoms().size() - others.size() >= SUSPECT) {
                    Fit seeds = seeds(likelihood, fit, others, axis, rule, progress.quiet());
                    Fit other = Search.resume(likelihood, seeds.atoms(), seeds.precision(), rule, progress.quiet());
                    return other.atoms().size() < fit.atoms().size() && rule.worth(other) > rule.worth(fit)
                            ? other
                            : fit;
                }
            }
        }
        return fit;
    }

    private static Fit seeds(
            Likelihood likelihood, Fit fit, List<Atom> others, int axis, SearchRule rule, Progress progress) {
        double[][] rows = likelihood.data().newRows();
        likelihood.model().addEcho(Atom.scaled(fit.atoms(), 1 / fit.precision()), rows);
        Likelihood echo = new Likelihood(likelihood.model(), Observations.ofRows(rows));
        Pursuit pursuit = new Pursuit(
                echo,
                new SearchRule(rule.candidates(), rule.threshold(), others.size() + TARGETS, OptionalInt.empty()),
                progress);
        Refit refit = new Refit(echo, true, progress);
        Fit rest = echo.evaluate(others, fit.precision(), true);
        Spectrum spectrum = new Spectrum(echo);
        spectrum.compute(rest);
        Fit best = rest;
        for (Atom first : spectrum.peaksAlong(axis)) {
            Fit grown = pursuit.grow(refit.from(rest.with(first), rest.precision(), Refit.COARSE));
            best = grown.merit() > best.merit() ? grown : best;
        }
        // The data are noisier than their fitted echo.
        double scale = Math.min(1, fit.precision() / best.precision());
        return likelihood.evaluate(Atom.scaled(best.atoms(), scale), scale * best.precision());
    }
}
