package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.Criterion;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;

/**
 * The fit to report, made from the one that a search found: with the number of targets and the noise level that the user gave, with
 * gains that are level, and with each target at the likeliest of the places that look alike.
 * @param found how many atoms the search found
 * @param left what the search left; empty if it did not end
 * @param peak the same before any prior kept its groups from cancelling
 * @param noiseKnown whether it has the stated noise level
 * @param level what was taken out of the gains
 * @param rivals for some atoms by their numbers, the other places that fit about as well
 */
public record Settlement(
        Fit fit,
        Fit peak,
        int found,
        Optional<Proposer.Survey> left,
        boolean noiseKnown,
        Optional<Gains.Levelled> level,
        Map<Integer, List<Atom>> rivals) {
    /** A place elsewhere is named if the odds against it are under 1000 to 1. */
    private static final double AMBIGUOUS = 7;

    /** Of two places whose odds are nearer than this, in nats, the one nearer broadside is reported. */
    private static final double TIED = 0.05;

    /** For a search that had no time for more. */
    public static Settlement asFound(Fit fit, OptionalDouble noiseSigma) {
        boolean known = fit.receiver().rms() == 0 && noiseSigma.isPresent();
        Fit given = known ? at(fit, noiseSigma.getAsDouble()) : fit;
        return new Settlement(given, given, fit.atoms().size(), Optional.empty(), known, Optional.empty(), Map.of());
    }

    public static Settlement of(SearchContext context, Fit found, OptionalDouble noiseSigma) {
        Proposer.Survey left = context.proposer().of(found);
        AtomMoves atoms = new AtomMoves(context);
        SearchRule rule = context.rule();
        Likelihood likelihood = context.likelihood();
        boolean scaled = found.receiver().rms() > 0;
        // Too few atoms are made up with the best of the rest. Too many stay in the fit, as a real target that is left
        // out would bias the others, and Spread merges or omits them.
        Fit fit = found;
        while (fit.atoms().size() < rule.wanted().orElse(0)) {
            fit = atoms.forced(fit);
        }
        Optional<Gains.Levelled> level = levelledGains(fit);
        fit = level.isPresent() ? likelihood.evaluate(with(fit, level.get())) : fit;
        Map<Integer, List<Atom>> rivals = new TreeMap<>();
        for (int k = 0; k < fit.atoms().size(); k++) {
            int atom = k;
            List<Fit> places = new ArrayList<>(atoms.rivals(fit, k, AMBIGUOUS));
            if (!places.isEmpty()) {
                places.add(context.refit(scaled).from(fit, Refit.FINE));
                fit = Collections.max(
                        places,
                        Comparator.comparingDouble(some -> some.merit() - 2 * TIED * fromBroadside(some, atom)));
                places.remove(fit);
                rivals.put(
                        k, places.stream().map(some -> some.atoms().get(atom)).toList());
            }
        }
        double toBeat = fit.merit() - rule.threshold();
        double likely = likelihood.logLikelihood(fit) - rule.threshold();
        Optional<Fit> held = noiseSigma.isPresent()
                ? Optional.of(context.refit(false).from(at(fit, noiseSigma.getAsDouble()), Refit.FINE))
                        .filter(some -> some.merit() > toBeat || likelihood.logLikelihood(some) > likely)
                : Optional.empty();
        boolean freeNoise = scaled && held.isEmpty();
        Criterion criterion = context.criterion();
        Refit refit = context.refit(freeNoise);
        Fit plain = refit.from(held.orElse(fit), Refit.FINE * criterion.dispersion());
        Fit peak = plain.profiled()
                .filter(any -> freeNoise)
                .map(values -> refit.from(plain.with(values.integrating()), criterion.tolerance()))
                .filter(some -> some.precision() > plain.precision() / 2)
                .orElse(plain);
        Fit tamed = Spread.tame(context, peak, freeNoise);
        context.progress().quiet().step(0);
        return new Settlement(tamed, peak, found.atoms().size(), Optional.of(left), held.isPresent(), level, rivals);
    }

    public boolean freeNoise() {
        return fit.receiver().rms() > 0 && !noiseKnown;
    }

    /** What the user should know of the number of targets, and of the gains. */
    public List<String> cautions(SearchContext context) {
        List<String> lines = new ArrayList<>();
        SearchRule rule = context.rule();

        if (found >= context.cap() && rule.wanted().isEmpty()) {
            lines.add("The cap of " + context.cap()
                    + " targets was reached, so weaker ones may be missing; raise max-targets.");
        }
        if (found < rule.wanted().orElse(0)) {
            lines.add("Only " + found + " of the " + rule.wanted().getAsInt()
                    + " targets asked for stand out from the noise.");
        }
        level.map(Gains.Levelled::shiftError)
                .ifPresent(error -> lines.add(String.format(
                        Locale.ROOT,
                        "Calibration cannot tell the antennas' mean gain from the amplitudes, nor their slope of phase from the angles, and took them as stated. All NSF may share a shift of about %.1g, which the standard errors leave out.",
                        error)));
        level.ifPresent(own -> own.rival()
                .ifPresent(shift -> lines.add(String.format(
                        Locale.ROOT,
                        "The calibration is ambiguous: other antennas could be the faulty ones, and every NSF (half the sine of the angle) would then differ by %.2f.",
                        shift))));
        return lines;
    }

    // Speed counts too, where it is not folded.
    private static double fromBroadside(Fit fit, int number) {
        Scatterer one = fit.model().scatterer(fit.atoms().get(number), 1);
        return Math.hypot(one.nsf(), one.get(Quantity.NEF))
                + (fit.model().axes().get(Operator.NDF).periodic() ? 0 : Math.abs(one.ndf()));
    }

    private static Fit at(Fit fit, double sigma) {
        double factor = fit.noiseSigma() / sigma;
        return fit.receiver().rms() > 0
                ? fit.scaled(factor)
                : new Fit(fit.model(), fit.receiver(), fit.atoms(), factor * fit.precision());
    }

    private static Optional<Gains.Levelled> levelledGains(Fit fit) {
        return fit.model().calibration().map(gains -> {
            BitSet used = new BitSet();
            IntStream.range(0, fit.receiver().extent().rows())
                    .filter(row ->
                            fit.receiver().inUse(2 * row) || fit.receiver().inUse(2 * row + 1))
                    .flatMap(fit.model()::antennas)
                    .forEach(used::set);
            return gains.levelled(used::get, fit.model().axes().get(Operator.NSF));
        });
    }

    private static Fit with(Fit fit, Gains.Levelled level) {
        Aperture across = fit.model().axes().get(Operator.NSF);
        Complex factor = level.factor().times(Cycles.turn(level.shift() * across.middle()));
        return fit.with(level.gains())
                .with(fit.atoms().stream()
                        .map(atom -> {
                            double[] place = atom.frequencies();
                            place[Operator.NSF] = across.allowed(place[Operator.NSF] + level.shift());
                            return atom.moved(atom.amplitude().times(factor), place);
                        })
                        .toList());
    }
}
