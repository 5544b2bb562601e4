package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;

/** The moves that change an atom or a few. */
public final class AtomMoves {
    /** A peak must be this many times what the last refit left undone, or it could be just that remainder. */
    private static final double CLEAR = 5;

    private final SearchContext context;

    public AtomMoves(SearchContext context) {
        this.context = context;
    }

    /** Adds the highest peaks of what is left: all that cannot be each other's sidelobes, or else the very highest. */
    public Stream<Supplier<Fit>> add(Fit fit) {
        Criterion criterion = context.criterion();

        if (fit.atoms().size() >= context.cap()) {
            return fit.slack() > criterion.tolerance() ? Stream.of(() -> context.refit(fit)) : Stream.empty();
        }
        Proposer.Survey survey = context.proposer().of(fit);
        double rise = survey.peaks().isEmpty() ? 0 : survey.highest().rise();
        // What has faded to nothing was a sidelobe, and would only slow the refit.
        Fit kept = fit.with(fit.atoms().stream()
                .filter(atom ->
                        !context.proposer().isSure(fit) || survey.curvature() * atom.power() > criterion.atomPrice())
                .toList());
        Stream.Builder<Supplier<Fit>> changes = Stream.builder();
        if (fit.slack() > criterion.tolerance() && CLEAR * fit.slack() + criterion.atomPrice() > rise) {
            changes.add(() -> context.refit(kept));
        }
        boolean sure = context.proposer().isSure(fit);
        if (survey.peaks().isEmpty() || isPlainlyNoise(fit, rise)) {
            return changes.build();
        }
        List<Atom> several = allowed(
                fit,
                context.proposer()
                        .distinct(
                                fit,
                                sure
                                        ? Math.max(
                                                context.proposer().doubt() * criterion.atomPrice(), fit.slack() / CLEAR)
                                        : CLEAR * criterion.atomPrice(),
                                peak -> !sure || peak.rise() > CLEAR * fit.slack() || isApart(fit, peak.atom()),
                                context.cap() - fit.atoms().size()));
        double tolerance = Math.max(
                criterion.tolerance(),
                rise > CLEAR * criterion.atomPrice() ? context.proposer().passing(rise) : 0);
        if (several.size() > 1) {
            changes.add(context.trial(criterion.worth(fit), kept.plus(several), tolerance, any -> Refit.HASTY));
        }
        return changes.add(context.trial(
                        criterion.worth(fit), fit.plus(List.of(best(fit))), tolerance, any -> Refit.HASTY))
                .build();
    }

    private boolean isPlainlyNoise(Fit fit, double rise) {
        return context.proposer().atMost(fit, rise) < context.criterion().atomPrice();
    }

    // What a refit leaves undone lies within two bins of its atoms.
    private static boolean isApart(Fit fit, Atom atom) {
        return fit.atoms().stream().allMatch(other -> fit.model().bins(atom, other) > 2);
    }

    /** The most promising new atom. */
    private Atom best(Fit fit) {
        return candidates(fit).stream()
                .max(Comparator.comparingDouble(Atom::power))
                .orElse(context.proposer().of(fit).highest().atom());
    }

    // Where the rule names candidates, a peak stands for the best of those within half a bin, if there is one.
    private List<Atom> allowed(Fit fit, List<Atom> peaks) {
        if (context.rule().candidates().isEmpty() || peaks.isEmpty()) {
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
        double curvature = context.proposer().of(fit).curvature();
        List<Atom> places = context.rule().candidates().orElse(List.of());
        double[] slopes = places.isEmpty()
                ? new double[0]
                : fit.model().project(places, context.likelihood().terms(fit).score);
        int step = fit.model().parameters();
        return IntStream.range(0, places.size())
                .mapToObj(k -> new Atom(
                        new Complex(slopes[step * k], slopes[step * k + 1]).times(1 / curvature),
                        places.get(k).frequencies()))
                .toList();
    }

    /** Drops all the atoms that are clearly needless, or else one that may be. */
    public Stream<Supplier<Fit>> drop(Fit fit) {
        if (fit.atoms().isEmpty()) {
            return Stream.empty();
        }
        InverseFisher covariance = new InverseFisher(
                fit, context.likelihood().curvatures().near(fit), fit.receiver().rms() > 0);
        double price = context.criterion().atomPrice();
        boolean sure = context.proposer().isSure(fit);
        List<Integer> suspects = IntStream.range(0, fit.atoms().size())
                .filter(k -> !(covariance.significance(k)
                        > (sure && context.proposer().doubt() * covariance.significance(k) > covariance.strength(k)
                                        ? context.proposer().doubt()
                                        : 3)
                                * price))
                // Where the model does not fit, strong atoms that cancel are no sign of one too many, and are tamed in
                // the end.
                .filter(k -> context.proposer().floor(fit.atoms().get(k)) <= Refit.MISFIT
                        || covariance.strength(k) < 3 * price)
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
                .map(gone -> context.trial(fit, fit.minus(gone)));
    }

    /** Makes one atom of the nearest two, if they are within half a bin. */
    public Stream<Supplier<Fit>> merge(Fit fit) {
        Operator model = fit.model();
        List<Atom> atoms = fit.atoms();
        return IntStream.range(0, atoms.size())
                .boxed()
                .flatMap(k -> atoms.subList(0, k).stream().map(other -> List.of(other, atoms.get(k))))
                .filter(pair -> model.bins(pair.get(0), pair.get(1)) < 0.5)
                .sorted(Comparator.comparingDouble(pair -> model.bins(pair.get(0), pair.get(1))))
                .limit(2)
                .map(pair -> context.trial(fit, fit.minus(pair).plus(List.of(Groups.merged(model, pair)))));
    }

    /** The fits with one atom at each place that looks alike, before any refit. */
    public Stream<Fit> elsewhere(Fit fit, int atom) {
        return context.proposer().lookAlikes(fit, atom).stream().map(other -> {
            List<Atom> atoms = new ArrayList<>(fit.atoms());
            atoms.set(atom, other);
            return fit.with(atoms);
        });
    }

    /** Refits, and then adds and drops atoms, each time after some other moves. */
    public Fit settle(Fit start, List<Move> first) {
        return context.improve(
                context.refit(start),
                Stream.concat(first.stream(), Stream.<Move>of(this::add, this::drop, this::merge))
                        .toList());
    }

    /** With one more atom, whether that pays or not. */
    public Fit forced(Fit fit) {
        return context.refit(fit.plus(List.of(best(fit))));
    }

    /** Whether an atom anywhere would pay, and not just one at a candidate's place. */
    public boolean leavesEcho(Fit fit) {
        Fit more = context.trial(
                        fit,
                        fit.plus(List.of(context.proposer().of(fit).highest().atom())))
                .get();
        return context.criterion().worth(more) > context.criterion().worth(fit);
    }

    /** The fits with one atom moved to a place that looks alike, which come within some nats of this one. */
    public List<Fit> rivals(Fit fit, int atom, double nats) {
        List<Fit> others = elsewhere(fit, atom).toList();
        if (others.isEmpty()) {
            return others;
        }
        Criterion criterion = context.criterion();
        double least = criterion.worth(fit) - nats * criterion.dispersion();
        return others.stream()
                .map(moved -> context.trial(least, moved, Refit.FINE * criterion.dispersion(), any -> Refit.HASTY)
                        .get())
                .filter(rival -> criterion.worth(rival) > least
                        && fit.model().bins(rival.atoms().get(atom), fit.atoms().get(atom)) > 1)
                .toList();
    }
}
