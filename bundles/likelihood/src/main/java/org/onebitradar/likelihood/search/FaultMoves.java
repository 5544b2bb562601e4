package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.receiver.Branch;
import org.onebitradar.likelihood.receiver.Bursts;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.Floats;

/** The moves that allow for a fault of the receivers, or cease to.  */
public final class FaultMoves {
    /** Fitting more gains than this would take minutes. */
    private static final int MOST_ANTENNAS = 512;

    /** The nats in each value that random outputs may gain on a residual that is all clutter. */
    private static final double CLUTTER_TAILS = 0.02;

    private final SearchContext context;
    /** The branches of the data with the bursts that were last left out. */
    private List<Branch> branches = List.of();

    private @Nullable BitSet branchesFor;

    /** The log-likelihood that a branch has with no echo, once that was needed. */
    private final Map<Branch, Double> alone = new HashMap<>();

    public FaultMoves(SearchContext context) {
        this.context = context;
    }

    /**
     * Leaves out the branches whose output never changes, before they can mislead the first atoms. If no I or no Q changes, the
     * cause is not a branch's.
     */
    public Fit withoutStuckBranches(Fit empty) {
        return leavingOut(
                        empty,
                        branches(empty).stream()
                                .filter(Branch::constant)
                                .collect(Collectors.toMap(Branch::number, branch -> alone(empty, branch))))
                .orElse(empty);
    }

    private List<Branch> branches(Fit fit) {
        BitSet bursts = fit.receiver().bursts();
        if (!bursts.equals(branchesFor)) {
            branches = Branch.of(fit.receiver());
            branchesFor = bursts;
            alone.clear();
        }
        return branches;
    }

    /** The fit on the samples that are free of bursts, if those are not the ones that it has. */
    Optional<Fit> withOtherBursts(Fit fit) {
        Receiver data = fit.receiver();
        BitSet bursts = data.bursts().isEmpty()
                        && !Bursts.mayShow(data, context.likelihood().terms(fit))
                ? data.bursts()
                : context.proposer().bursts(fit);
        return Math.abs(bursts.cardinality() - data.bursts().cardinality()) > bursts.cardinality() / 200
                ? Optional.of(context.refit(withoutStuckBranches(
                        fit.with(data.withBursts(bursts).withLeftOut(Map.of()).withRandom(0)))))
                : Optional.empty();
    }

    private double alone(Fit fit, Branch branch) {
        return alone.computeIfAbsent(
                branch,
                own -> own.fit(
                                Optional.empty(),
                                List.of(),
                                Fit.empty(fit.model(), fit.receiver()).precision())
                        .logLikelihood());
    }

    /** A fit with some receivers left out; empty if too little would be left. */
    public Optional<Fit> without(Fit fit, List<Integer> receivers) {
        return leavingOut(
                fit,
                branches(fit).stream()
                        .filter(branch -> receivers.contains(branch.number() / 2))
                        .collect(Collectors.toMap(Branch::number, branch -> alone(fit, branch))));
    }

    /** With the antennas' gains among the parameters. */
    public static Fit calibrating(Fit fit) {
        Antennas all = fit.model().antennas();
        int count = all.txGains().size() + all.rxGains().size();
        if (count > MOST_ANTENNAS) {
            throw new InputException(
                    "calibrate: it takes at most " + MOST_ANTENNAS + " antennas, and there are " + count);
        }
        return fit.with(fit.model().calibrating());
    }

    /** Leaves out the branches of a receiver that is dead or far noisier than the rest, where that promises more than the next atom does. */
    public Stream<Supplier<Fit>> leaveOut(Fit fit) {
        double toBeat = context.nextAtom(fit) + context.criterion().leftOutPrice(fit);
        Terms terms = context.likelihood().terms(fit);
        Map<Branch, Double> logs = new HashMap<>();
        for (Branch branch : branches(fit)) {
            if (!fit.receiver().leftOut().containsKey(branch.number())
                    && branch.isSuspect(terms, fit.precision(), fit.snr())) {
                logs.put(branch, branch.sum(terms, Terms.Sum.LOG));
            }
        }
        if (logs.isEmpty() || fit.receiver().mirrored()) {
            return Stream.empty();
        }
        float[][] signal =
                fit.scaled(1 / (fit.precision() * fit.receiver().unit())).signal();
        Map<Integer, Map<Integer, Double>> byReceiver = new TreeMap<>();
        Map<Integer, Double> rises = new HashMap<>();
        for (Branch branch : branches) {
            OptionalDouble apart = logs.containsKey(branch) ? apart(fit, branch, signal) : OptionalDouble.empty();
            if (apart.isPresent() && apart.getAsDouble() > logs.getOrDefault(branch, 0.0)) {
                byReceiver
                        .computeIfAbsent(branch.number() / 2, receiver -> new HashMap<>())
                        .put(branch.number(), apart.getAsDouble());
                rises.merge(branch.number() / 2, apart.getAsDouble() - logs.getOrDefault(branch, 0.0), Double::sum);
            }
        }
        return byReceiver.keySet().stream()
                .filter(receiver -> rises.getOrDefault(receiver, 0.0) > toBeat)
                .max(Comparator.comparingDouble(receiver -> rises.getOrDefault(receiver, 0.0)))
                .flatMap(receiver -> leavingOut(fit, byReceiver.getOrDefault(receiver, Map.of())))
                .stream()
                .map(changed -> context.trial(fit, changed));
    }

    // The log-likelihood of a branch by itself, if it is useless. One that differs only a little in its noise level, or
    // in its offset, is too useful to lose.
    private OptionalDouble apart(Fit fit, Branch branch, float[][] signal) {
        Branch.Alone withEcho = branch.fit(Optional.of(signal), List.of(), fit.precision());
        boolean noisy = withEcho.precision() < fit.precision() / 2;
        if (alone(fit, branch) > withEcho.logLikelihood()) {
            return noisy
                            || alone(fit, branch) - withEcho.logLikelihood()
                                    > context.criterion().leftOutPrice(fit) / 2
                    ? OptionalDouble.of(alone(fit, branch))
                    : OptionalDouble.empty();
        }
        return noisy ? OptionalDouble.of(withEcho.logLikelihood()) : OptionalDouble.empty();
    }

    private Optional<Fit> leavingOut(Fit fit, Map<Integer, Double> some) {
        Map<Integer, Double> out = new HashMap<>(fit.receiver().leftOut());
        out.putAll(some);
        long parts = branches.stream()
                .filter(branch -> !out.containsKey(branch.number()))
                .map(branch -> branch.number() % 2)
                .distinct()
                .count();
        return some.isEmpty() || parts < (fit.receiver().real() ? 1 : 2)
                ? Optional.empty()
                : Optional.of(fit.with(fit.receiver().withLeftOut(out)));
    }

    /** Allows for random outputs, if a few of them would already help. */
    public Stream<Supplier<Fit>> allowFlips(Fit fit) {
        // A sample's score is twice its error in units of the noise, and chance seldom makes one larger than this.
        double wild = fit.receiver().oneBit()
                ? 0
                : 2 * Math.sqrt(Math.log(fit.receiver().count()) + 1);
        if (fit.receiver().random() > 0
                || fit.receiver().mirrored()
                || Stream.of(context.likelihood().terms(fit).score).noneMatch(row -> Floats.max(row) > wild)) {
            return Stream.empty();
        }
        double share = Math.min(0.02, 2.0 / fit.receiver().count());
        double sound = context.likelihood().terms(fit).total(Terms.Sum.LOG);
        Terms terms = context.likelihood().withRandom(fit, share);
        // A lower noise level makes room for them, which takes a part off their curvature.
        double whole = terms.total(Terms.Sum.FLIP_CURVATURE);
        double curvature = Math.max(
                whole / 10,
                whole - Math.pow(terms.total(Terms.Sum.FLIP_CROSS), 2) / terms.total(Terms.Sum.SCALE_CURVATURE));
        double promise = terms.total(Terms.Sum.LOG)
                - sound
                + Math.pow(Math.max(0, terms.total(Terms.Sum.FLIP_SLOPE)), 2) / curvature;
        // What spread objects leave has tails of its own, and so has an echo that turns while it is counted.
        double clutter = CLUTTER_TAILS
                * fit.receiver().count()
                * Math.max(
                        fit.model().turning(fit.atoms()),
                        1 - context.proposer().of(fit).dispersion());
        return promise > context.criterion().flipsPrice() / 4 + clutter
                ? Stream.of(() -> context.refit(fit.receiver().rms() > 0)
                        .from(
                                fit.with(fit.receiver().withRandom(share)),
                                context.criterion().tolerance()))
                : Stream.empty();
    }

    /** Tries the fit without each of its faults, and without each part of a nuisance that is not plainly needed. */
    public Stream<Supplier<Fit>> drop(Fit fit) {
        Receiver receiver = fit.receiver();
        List<Fit> changes = new ArrayList<>();
        double weight =
                fit.model().extras() == 0 ? 0 : context.likelihood().terms(fit).total(Terms.Sum.WEIGHT);
        for (Nuisance each : fit.model().nuisances().all()) {
            each.simpler(fit.model())
                    .filter(simpler -> simpler.power() * weight / 4
                            < 3
                                    * (each.price() - simpler.rest().price())
                                    * context.criterion().dispersion())
                    .forEach(simpler -> changes.add(fit.with(simpler.rest())));
        }

        if (receiver.random() > 0) {
            changes.add(fit.with(receiver.withRandom(0)));
        }
        receiver.leftOut().keySet().stream()
                .map(branch -> branch / 2)
                .distinct()
                .forEach(r -> changes.add(
                        fit.with(receiver.withLeftOut(without(receiver.leftOut(), branch -> branch / 2 == r)))));
        return changes.stream().map(changed -> context.trial(fit, changed));
    }

    private static <T> Map<Integer, T> without(Map<Integer, T> all, Predicate<Integer> gone) {
        Map<Integer, T> rest = new HashMap<>(all);
        rest.keySet().removeIf(gone);
        return rest;
    }
}
