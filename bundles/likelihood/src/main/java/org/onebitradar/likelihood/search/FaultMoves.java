package org.onebitradar.likelihood.search;

import java.util.ArrayList;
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
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Lane;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.Floats;

/** The moves that allow for a fault of the receivers, or cease to.  */
final class FaultMoves {
    /** Fitting more gains than this would take minutes. */
    private static final int MOST_ANTENNAS = 512;

    /** The nats in each value that random outputs may gain on a residual that is all clutter. */
    private static final double CLUTTER_TAILS = 0.02;

    private final Search search;
    private List<Lane> lanes = List.of();

    /** The log-likelihood that a lane has with no echo, once that was needed. */
    private final Map<Lane, Double> alone = new HashMap<>();

    FaultMoves(Search search) {
        this.search = search;
    }

    /**
     * Leaves out the lanes whose output never changes, before they can mislead the first atoms. If no I or no Q changes, the
     * cause is not a lane's.
     */
    Fit withoutStuckLanes(Fit empty) {
        lanes = Lane.of(empty.receiver());
        alone.clear();
        return leavingOut(
                        empty,
                        lanes.stream()
                                .filter(Lane::constant)
                                .collect(Collectors.toMap(Lane::number, lane -> alone(empty, lane))))
                .orElse(empty);
    }

    private double alone(Fit fit, Lane lane) {
        return alone.computeIfAbsent(
                lane,
                own -> own.fit(
                                Optional.empty(),
                                List.of(),
                                Fit.empty(fit.model(), fit.receiver()).precision())
                        .logLikelihood());
    }

    Optional<Fit> without(Fit fit, List<Integer> receivers) {
        return leavingOut(
                fit,
                lanes.stream()
                        .filter(lane -> receivers.contains(lane.number() / 2))
                        .collect(Collectors.toMap(Lane::number, lane -> alone(fit, lane))));
    }

    /** With the antennas' gains among the parameters. */
    static Fit calibrating(Fit fit) {
        Antennas all = fit.model().antennas();
        int count = all.txGains().size() + all.rxGains().size();
        if (count > MOST_ANTENNAS) {
            throw new InputException(
                    "calibrate: it takes at most " + MOST_ANTENNAS + " antennas, and there are " + count);
        }
        return fit.model().calibration().isPresent()
                ? fit
                : fit.with(fit.model().calibrating());
    }

    /** Leaves out the lanes of a receiver that is dead or far noisier than the rest, where that promises more than the next atom does. */
    Stream<Supplier<Fit>> leaveOut(Fit fit) {
        double toBeat = search.nextAtom(fit) + search.criterion().leftOutPrice(fit);
        Terms terms = search.likelihood.terms(fit);
        Map<Lane, Double> logs = new HashMap<>();
        for (Lane lane : lanes) {
            if (!fit.receiver().leftOut().containsKey(lane.number())
                    && lane.isSuspect(terms, fit.precision(), fit.snr())) {
                logs.put(lane, lane.sum(terms, Terms.Sum.LOG));
            }
        }
        if (logs.isEmpty() || fit.receiver().mirrored()) {
            return Stream.empty();
        }
        float[][] signal =
                fit.scaled(1 / (fit.precision() * fit.receiver().unit())).signal();
        Map<Integer, Map<Integer, Double>> byReceiver = new TreeMap<>();
        Map<Integer, Double> rises = new HashMap<>();
        for (Lane lane : lanes) {
            OptionalDouble apart = logs.containsKey(lane) ? apart(fit, lane, signal) : OptionalDouble.empty();
            if (apart.isPresent() && apart.getAsDouble() > logs.getOrDefault(lane, 0.0)) {
                byReceiver
                        .computeIfAbsent(lane.number() / 2, receiver -> new HashMap<>())
                        .put(lane.number(), apart.getAsDouble());
                rises.merge(lane.number() / 2, apart.getAsDouble() - logs.getOrDefault(lane, 0.0), Double::sum);
            }
        }
        return byReceiver.keySet().stream()
                .filter(receiver -> rises.getOrDefault(receiver, 0.0) > toBeat)
                .max(Comparator.comparingDouble(receiver -> rises.getOrDefault(receiver, 0.0)))
                .flatMap(receiver -> leavingOut(fit, byReceiver.getOrDefault(receiver, Map.of())))
                .stream()
                .map(changed -> search.trial(fit, changed));
    }

    // The log-likelihood of a lane by itself, if it is useless. One that differs only a little in its noise level, or
    // in its offset, is too useful to lose.
    private OptionalDouble apart(Fit fit, Lane lane, float[][] signal) {
        Lane.Alone withEcho = lane.fit(Optional.of(signal), List.of(), fit.precision());
        boolean noisy = withEcho.precision() < fit.precision() / 2;
        if (alone(fit, lane) > withEcho.logLikelihood()) {
            return noisy
                            || alone(fit, lane) - withEcho.logLikelihood()
                                    > search.criterion().leftOutPrice(fit) / 2
                    ? OptionalDouble.of(alone(fit, lane))
                    : OptionalDouble.empty();
        }
        return noisy ? OptionalDouble.of(withEcho.logLikelihood()) : OptionalDouble.empty();
    }

    private Optional<Fit> leavingOut(Fit fit, Map<Integer, Double> some) {
        Map<Integer, Double> out = new HashMap<>(fit.receiver().leftOut());
        out.putAll(some);
        long parts = lanes.stream()
                .filter(lane -> !out.containsKey(lane.number()))
                .map(lane -> lane.number() % 2)
                .distinct()
                .count();
        return some.isEmpty() || parts < (fit.receiver().real() ? 1 : 2)
                ? Optional.empty()
                : Optional.of(fit.with(fit.receiver().withLeftOut(out)));
    }

    /** Allows for random outputs, if a few of them would already help. */
    Stream<Supplier<Fit>> allowFlips(Fit fit) {
        // A sample's score is twice its error in units of the noise, and chance seldom makes one larger than this.
        double wild = fit.receiver().oneBit()
                ? 0
                : 2 * Math.sqrt(Math.log(fit.receiver().count()) + 1);
        if (fit.receiver().random() > 0
                || fit.receiver().mirrored()
                || Stream.of(search.likelihood.terms(fit).score).noneMatch(row -> Floats.max(row) > wild)) {
            return Stream.empty();
        }
        double share = Math.min(0.02, 2.0 / fit.receiver().count());
        double sound = search.likelihood.terms(fit).total(Terms.Sum.LOG);
        Terms terms = search.likelihood.withRandom(fit, share);
        // A lower noise level makes room for them, which takes a part off their curvature.
        double whole = terms.total(Terms.Sum.FLIP_CURVATURE);
        double curvature = Math.max(
                whole / 10, whole - Math.pow(terms.total(Terms.Sum.FLIP_CROSS), 2) / terms.total(Terms.Sum.BEND));
        double promise = terms.total(Terms.Sum.LOG)
                - sound
                + Math.pow(Math.max(0, terms.total(Terms.Sum.FLIP_SLOPE)), 2) / curvature;
        // What spread objects leave has tails of its own.
        double clutter = CLUTTER_TAILS * fit.receiver().count() * Math.max(0, 1 - search.dispersion(fit));
        return promise > search.criterion().flipsPrice() / 4 + clutter
                ? Stream.of(() -> search.refit(fit.receiver().rms() > 0)
                        .from(
                                fit.with(fit.receiver().withRandom(share)),
                                search.criterion().tolerance()))
                : Stream.empty();
    }

    /** Tries the fit without each of its faults. */
    Stream<Supplier<Fit>> drop(Fit fit) {
        Receiver receiver = fit.receiver();
        List<Fit> changes = new ArrayList<>();

        if (receiver.random() > 0) {
            changes.add(fit.with(receiver.withRandom(0)));
        }
        receiver.leftOut().keySet().stream()
                .map(lane -> lane / 2)
                .distinct()
                .forEach(r -> changes.add(
                        fit.with(receiver.withLeftOut(without(receiver.leftOut(), lane -> lane / 2 == r)))));
        return changes.stream().map(changed -> search.trial(fit, changed));
    }

    static <T> Map<Integer, T> without(Map<Integer, T> all, Predicate<Integer> gone) {
        Map<Integer, T> rest = new HashMap<>(all);
        rest.keySet().removeIf(gone);
        return rest;
    }
}
