package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Overlaps;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Quantity;

/** The moves that change an atom or a few. */
final class AtomMoves {

    /** A peak must be this many times what the last refit left undone, or it could be just that remainder. */
    private static final double CLEAR = 5;

    /** By how much the spectrum may understate a rise beside an atom, which has taken over a part of its neighbour. */
    private static final double HIDDEN = 5;

    /** From a bin away, one atom and its slopes leave at least this share of a neighbour: 1 - 3/pi^2. */
    private static final double SHOWN = 0.7;

    /** The share of the thresholds' power that an atom must explain to be taken from them. Wrong predictions explain less. */
    private static final double BORROWED_SHARE = 0.02;

    private final Search search;
    private boolean borrowed;

    AtomMoves(Search search) {
        this.search = search;
    }

    /** Adds the highest peaks of what is left: all that cannot be each other's sidelobes, or else the very highest. */
    Stream<Supplier<Fit>> add(Fit fit) {
        Criterion criterion = search.criterion();

        if (fit.atoms().size() >= search.cap) {
            return fit.slack() > criterion.tolerance() ? Stream.of(() -> search.refit(fit)) : Stream.empty();
        }
        Spectrum.Survey survey = search.spectrum.of(fit);
        double rise = survey.peaks().isEmpty() ? 0 : survey.highest().rise();
        // What has faded to nothing was a sidelobe, and would only slow the refit.
        Fit kept = fit.with(fit.atoms().stream()
                .filter(atom ->
                        !search.spectrum.isSure(fit) || survey.curvature() * atom.power() > criterion.atomPrice())
                .toList());
        Stream.Builder<Supplier<Fit>> trials = Stream.builder();
        if (fit.slack() > criterion.tolerance() && CLEAR * fit.slack() + criterion.atomPrice() > rise) {
            trials.add(() -> search.refit(kept));
        }
        boolean sure = search.spectrum.isSure(fit);
        if (survey.peaks().isEmpty() || isPlainlyNoise(fit, rise)) {
            return trials.build();
        }
        List<Atom> several = allowed(
                fit,
                search.spectrum.distinct(
                        fit,
                        sure
                                ? Math.max(search.spectrum.doubt() * criterion.atomPrice(), fit.slack() / CLEAR)
                                : CLEAR * criterion.atomPrice(),
                        peak -> !sure || peak.rise() > CLEAR * fit.slack() || isApart(fit, peak.atom()),
                        search.cap - fit.atoms().size()));
        double tolerance = Math.max(
                criterion.tolerance(), rise > CLEAR * criterion.atomPrice() ? search.spectrum.passing(rise) : 0);
        if (several.size() > 1) {
            trials.add(search.trial(criterion.worth(fit), kept.plus(several), tolerance, any -> Refit.HASTY));
        }
        return trials.add(
                        search.trial(criterion.worth(fit), fit.plus(List.of(best(fit))), tolerance, any -> Refit.HASTY))
                .build();
    }

    private boolean isPlainlyNoise(Fit fit, double rise) {
        return search.spectrum.atMost(fit, rise) < search.criterion().atomPrice();
    }

    // What a refit leaves undone lies within two bins of its atoms.
    private static boolean isApart(Fit fit, Atom atom) {
        return fit.atoms().stream().allMatch(other -> fit.model().bins(atom, other) > 2);
    }

    /** The most promising new atom. */
    Atom best(Fit fit) {
        return candidates(fit).stream()
                .max(Comparator.comparingDouble(Atom::power))
                .orElse(search.spectrum.of(fit).highest().atom());
    }

    // Where the rule names candidates, a peak stands for the best of those within half a bin, if there is one.
    private List<Atom> allowed(Fit fit, List<Atom> peaks) {
        if (search.rule.candidates().isEmpty() || peaks.isEmpty()) {
            return peaks;
        }
        List<Atom> candidates = candidates(fit);
        return peaks.stream()
                .flatMap(peak -> candidates.stream()
                        .filter(candidate -> fit.model().bins(peak, candidate) < 0.5)
                        .max(Comparator.comparingDouble(Atom::power))
                        .stream())
                .distinct()
                .toList();
    }

    // Each with the amplitude that the score asks for.
    private List<Atom> candidates(Fit fit) {
        double curvature = search.spectrum.of(fit).curvature();
        List<Atom> places = search.rule.candidates().orElse(List.of());
        double[] slopes =
                places.isEmpty() ? new double[0] : fit.model().project(places, search.likelihood.terms(fit).score);
        int step = fit.model().parameters();
        return IntStream.range(0, places.size())
                .mapToObj(k -> new Atom(
                        new Complex(slopes[step * k], slopes[step * k + 1]).times(1 / curvature),
                        places.get(k).frequencies()))
                .toList();
    }

    /**
     * Starts afresh from the atoms that the thresholds show. Where thresholds follow the echo, the outputs tell only how the
     * two differ, so no atom pays until all are there. The sign of that is a noise level above the thresholds' own.
     */
    Stream<Supplier<Fit>> borrow(Fit fit) {
        if (borrowed || fit.precision() * fit.receiver().rms() > 1) {
            return Stream.empty();
        }
        borrowed = true;
        return fit.receiver().thresholdsAsSamples().stream().map(thresholds -> () -> {
            double price = Math.max(search.rule.threshold(), BORROWED_SHARE / 2 * thresholds.count());
            SearchRule rule = new SearchRule(search.rule.candidates(), price, search.cap, OptionalInt.empty(), false);
            Fit seeds = new Search(fit.coded().echoOnly(), thresholds, rule, search.progress.quiet()).rough();
            return seeds.parameters() == 0 ? fit : search.settle(seeds.with(fit.receiver()));
        });
    }

    /** Drops all the atoms that are clearly needless, or else one that may be. */
    Stream<Supplier<Fit>> drop(Fit fit) {
        if (fit.atoms().isEmpty()) {
            return Stream.empty();
        }
        InverseFisher covariance = new InverseFisher(
                fit, search.likelihood.curvature(fit), fit.receiver().rms() > 0);
        double price = search.criterion().atomPrice();
        boolean sure = search.spectrum.isSure(fit);
        List<Integer> suspects = IntStream.range(0, fit.atoms().size())
                .filter(k -> !(covariance.significance(k)
                        > (sure && search.spectrum.doubt() * covariance.significance(k) > covariance.strength(k)
                                        ? search.spectrum.doubt()
                                        : 3)
                                * price))
                // Where the model does not fit, strong atoms that cancel are no sign of one too many, and are tamed in
                // the end.
                .filter(k ->
                        search.spectrum.floor(fit.atoms().get(k)) <= Refit.MISFIT || covariance.strength(k) < 3 * price)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> fit.atoms().get(k).power()))
                .toList();
        // Of neighbours that can each stand in for the other, only the weaker goes.
        List<Atom> needless = new ArrayList<>();
        for (int k : suspects) {
            Atom atom = fit.atoms().get(k);
            if (covariance.significance(k) < price / (sure ? 1 : 2)
                    && (covariance.strength(k) < price
                            || needless.stream().allMatch(other -> fit.model().bins(atom, other) > 2))) {
                needless.add(atom);
            }
        }
        return Stream.concat(
                        Stream.of(needless).filter(all -> all.size() > 1),
                        suspects.stream().limit(3).map(k -> List.of(fit.atoms().get(k))))
                .map(gone -> search.trial(fit, fit.minus(gone)));
    }

    /** Makes one atom of the nearest two, if they are within half a bin. */
    Stream<Supplier<Fit>> merge(Fit fit) {
        Operator model = fit.model();
        List<Atom> atoms = fit.atoms();
        return IntStream.range(0, atoms.size())
                .boxed()
                .flatMap(k -> atoms.subList(0, k).stream().map(other -> List.of(other, atoms.get(k))))
                .filter(pair -> model.bins(pair.get(0), pair.get(1)) < 0.5)
                .sorted(Comparator.comparingDouble(pair -> model.bins(pair.get(0), pair.get(1))))
                .limit(2)
                .map(pair -> search.trial(fit, fit.minus(pair).plus(List.of(Groups.merged(model, pair)))));
    }

    /** Makes two atoms of one, by starting another on its flank where the most is left. */
    Stream<Supplier<Fit>> split(Fit fit) {
        Spectrum.Survey survey = search.spectrum.of(fit);
        return survey.flank().stream()
                .filter(peak -> fit.atoms().size() < search.cap
                        // The highest of all is tried by add, unless that passes it over.
                        && (peak.rise() < survey.highest().rise() || isPlainlyNoise(fit, peak.rise()))
                        && HIDDEN * peak.rise() > search.criterion().atomPrice()
                        && !(isOnOuterFlank(fit, peak.atom()) && isPlainlyNoise(fit, peak.rise() / SHOWN)))
                .map(peak -> search.trial(fit, fit.plus(List.of(peak.atom()))));
    }

    private static boolean isOnOuterFlank(Fit fit, Atom place) {
        double[] near = fit.atoms().stream()
                .mapToDouble(atom -> fit.model().bins(place, atom))
                .filter(bins -> bins <= 2)
                .toArray();
        return near.length == 1 && near[0] > 0.85;
    }

    /** Moves each atom to the best delay near its own. Chips that have more band than the samples give the likelihood ripples along it. */
    Stream<Supplier<Fit>> slide(Fit fit) {
        RadarModel model = fit.coded();
        if (!model.hasRange() || model.cells().radar().oversampling() == 1) {
            return Stream.empty();
        }
        Terms terms = search.likelihood.terms(fit);
        double weight = terms.total(Terms.Sum.WEIGHT) / fit.receiver().count();
        int delay = model.axis(Quantity.DELAY);
        List<Atom> slid = new ArrayList<>();
        for (Atom atom : fit.atoms()) {
            List<Atom> near = DoubleStream.of(0, -0.4, -0.3, -0.2, -0.15, -0.1, 0.1, 0.15, 0.2, 0.3, 0.4)
                    .mapToObj(samples -> {
                        double[] place = atom.frequencies();
                        place[delay] += samples / model.unit(delay);
                        return atom.moved(atom.amplitude(), place);
                    })
                    .toList();
            Overlaps overlaps = new Overlaps(model, near, receiver -> true);
            double[] slopes = model.project(near, terms.score);
            Atom best = atom;
            double most = 0;
            for (int k = 0, at = 0; k < near.size(); k++, at += model.parameters()) {
                double curvature =
                        weight * overlaps.energy(k) / (model.cells().radar().real() ? 2 : 1);
                Atom other = near.get(k)
                        .moved(
                                overlaps.standIn(k, 0)
                                        .plus(new Complex(slopes[at], slopes[at + 1]).times(1 / curvature)),
                                near.get(k).frequencies());
                if (curvature * other.power() > most) {
                    best = k == 0 ? atom : other;
                    most = curvature * other.power();
                }
            }
            slid.add(best);
        }
        return slid.equals(fit.atoms()) ? Stream.empty() : Stream.of(search.trial(fit, fit.with(slid)));
    }

    /** Moves an atom to a place that looks much the same to these antennas and pulses. */
    Stream<Supplier<Fit>> jump(Fit fit) {
        return IntStream.range(0, fit.atoms().size())
                .boxed()
                .flatMap(k -> elsewhere(fit, k))
                .map(moved -> search.trial(fit, moved));
    }

    Stream<Fit> elsewhere(Fit fit, int atom) {
        return search.spectrum.lookAlikes(fit, atom).stream().map(other -> {
            List<Atom> atoms = new ArrayList<>(fit.atoms());
            atoms.set(atom, other);
            return fit.with(atoms);
        });
    }
}
