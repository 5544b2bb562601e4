package org.onebitradar.likelihood.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Lane;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.Vectors;

/** The moves that allow for a fault of the receivers, or cease to.  */
final class FaultMoves {
    /** Fitting more gains than this would take minutes. */
    private static final int MOST_ANTENNAS = 512;

    /** A fit with a fault may have a far lower noise level than one without could ever reach from there. */
    private static final double RESTART = 0.25;

    private final Search search;
    private final Map<Integer, Double> alone = new HashMap<>();
    private List<Lane> lanes = List.of();

    FaultMoves(Search search) {
        this.search = search;
    }

    /**
     * Leaves out the lanes whose output never changes, before they can mislead the first atoms. If no I or no Q changes, the
     * cause is not a lane's.
     */
    Fit withoutStuckLanes(Fit empty) {
        lanes = Lane.of(empty.receiver());
        return leavingOut(empty, lanes.stream().filter(Lane::constant).toList()).orElse(empty);
    }

    /** Allows for offsets or gains, or leaves a receiver out, where that promises more than the next atom does. */
    Stream<Supplier<Fit>> add(Fit fit) {
        RadarModel model = fit.model();
        double toBeat = Math.max(
                0, search.spectrum.of(fit).highest().rise() - search.criterion().atomPrice());
        Terms terms = search.likelihood.terms(fit);
        return Stream.of(
                        withOffsets(fit, model, terms, toBeat),
                        withGains(fit, model, terms, toBeat),
                        withoutReceiver(fit, terms, toBeat))
                .flatMap(Optional::stream)
                .map(changed -> search.trial(fit, changed));
    }

    private Optional<Fit> withOffsets(Fit fit, RadarModel model, Terms terms, double toBeat) {
        double[][] sums = laneSums(fit, terms);
        Map<Integer, Complex> offsets = new HashMap<>(model.offsets());
        double promise = 0;
        for (int r = 0; r < fit.receiver().receivers() && tellsOffsets(model); r++) {
            Complex offset = new Complex(sums[0][2 * r] / sums[1][2 * r], sums[0][2 * r + 1] / sums[1][2 * r + 1]);
            double gain = (offset.re() * sums[0][2 * r] + offset.im() * sums[0][2 * r + 1]) / 2
                    - search.criterion().offsetPrice(fit);
            if (gain > 0 && offsets.putIfAbsent(r, Complex.ZERO) == null) {
                promise += gain;
            }
        }
        return promise > toBeat ? Optional.of(fit.with(model.withOffsets(offsets))) : Optional.empty();
    }

    // Each lane's sum of the score, and of the weights.
    private static double[][] laneSums(Fit fit, Terms terms) {
        double[][] sums = new double[2][2 * fit.receiver().receivers()];
        Arrays.fill(sums[1], 1e-9);
        for (int row = 0; row < terms.score.length; row++) {
            sums[0][fit.receiver().lane(row)] += Vectors.sum(terms.score[row]);
            sums[1][fit.receiver().lane(row)] += Vectors.sum(terms.weights[row]);
        }
        return sums;
    }

    // Under one constant waveform, as in a snapshot matrix, an offset is the same as a target that stands still.
    private static boolean tellsOffsets(RadarModel model) {
        ComplexMatrix waveforms = model.cells().radar().waveforms(0);
        double mean = Math.hypot(Vectors.sum(waveforms.realParts()), Vectors.sum(waveforms.imaginaryParts()))
                / waveforms.columns();
        return waveforms.rows() > 1 || mean < 0.95 * waveforms.rms();
    }

    private Optional<Fit> withGains(Fit fit, RadarModel model, Terms terms, double toBeat) {
        if (!search.rule.calibrate()
                || model.calibration().isPresent()
                || fit.atoms().isEmpty()) {
            return Optional.empty();
        }
        Fit free = calibrating(fit);
        double[] slopes = free.model().project(fit.atoms(), terms.score);
        CodedRadar radar = model.cells().radar();
        double promise = 0;
        for (int i = fit.parameters(); i < slopes.length; i++) {
            promise += slopes[i]
                    * slopes[i]
                    * (i - fit.parameters() < 2 * radar.transmitters() ? radar.transmitters() : radar.receivers());
        }
        return promise / (Vectors.sum(terms.weights) * fit.snr()) > toBeat ? Optional.of(free) : Optional.empty();
    }

    /** With the antennas' gains among the parameters. */
    Fit calibrating(Fit fit) {
        RadarModel model = fit.model();
        if (model.calibration().isPresent()) {
            return fit;
        }
        CodedRadar radar = model.cells().radar();
        if (radar.transmitters() + radar.receivers() > MOST_ANTENNAS) {
            throw new InputException("calibrate: it takes at most " + MOST_ANTENNAS + " antennas, and there are "
                    + (radar.transmitters() + radar.receivers()));
        }
        return fit.with(model.calibrating());
    }

    // The receiver with the lanes that are explained better by no echo at all.
    private Optional<Fit> withoutReceiver(Fit fit, Terms terms, double toBeat) {
        ToDoubleFunction<Lane> gain = lane ->
                fit.receiver().leftOut().containsKey(lane.number()) ? 0 : alone(fit, lane) - lane.sum(terms.logs);
        ToDoubleFunction<List<Lane>> total =
                some -> some.stream().mapToDouble(gain).sum();
        double price = search.criterion().leftOutPrice(fit);
        return lanes.stream()
                .filter(lane -> gain.applyAsDouble(lane) > 0)
                .collect(Collectors.groupingBy(lane -> lane.number() / 2))
                .values()
                .stream()
                .filter(some -> total.applyAsDouble(some) - price > toBeat)
                .sorted(Comparator.comparingDouble(total).reversed())
                .filter(some -> isUseless(fit, some, price))
                .findFirst()
                .flatMap(some -> leavingOut(fit, some));
    }

    // A lane that differs only a little in its noise level, or in its offset,
    // still has the echo and is too useful to lose.
    private boolean isUseless(Fit fit, List<Lane> some, double price) {
        Optional<double[][]> echo = Optional.of(fit.scaled(1 / fit.precision()).echo());
        double loss = 0;
        boolean noisy = true;
        for (Lane lane : some) {
            Lane.Alone withEcho = lane.fit(echo, List.of(), fit.precision());
            loss += alone(fit, lane) - withEcho.logLikelihood();
            noisy &= withEcho.precision() < fit.precision() / 2;
        }
        return noisy || loss > price;
    }

    private double alone(Fit fit, Lane lane) {
        return alone.computeIfAbsent(
                lane.number(),
                number -> lane.fit(
                                Optional.empty(),
                                List.of(),
                                Fit.empty(fit.model(), fit.receiver()).precision())
                        .logLikelihood());
    }

    private Optional<Fit> leavingOut(Fit fit, List<Lane> some) {
        Map<Integer, Double> out = new HashMap<>(fit.receiver().leftOut());
        some.forEach(lane -> out.put(lane.number(), alone(fit, lane)));
        long parts = lanes.stream()
                .filter(lane -> !out.containsKey(lane.number()))
                .map(lane -> lane.number() % 2)
                .distinct()
                .count();
        return some.isEmpty() || parts < 2
                ? Optional.empty()
                : Optional.of(fit.with(fit.receiver().withLeftOut(out)));
    }

    /** Allows for random outputs, if a few of them would already help. */
    Stream<Supplier<Fit>> allowFlips(Fit fit) {
        if (fit.receiver().random() > 0) {
            return Stream.empty();
        }
        Fit few = search.likelihood.evaluate(fit.with(
                fit.receiver().withRandom(Math.min(0.02, 2.0 / fit.receiver().count()))));
        Terms terms = search.likelihood.terms(few);
        // A lower noise level makes room for them, which takes a part off their curvature.
        double curvature = Math.max(
                terms.flipCurvature / 10,
                terms.flipCurvature - terms.flipCross * terms.flipCross / Vectors.sum(terms.bends));
        double promise = few.merit() - fit.merit() + Math.pow(Math.max(0, terms.flipSlope), 2) / curvature;
        return promise > search.criterion().flipsPrice() / 4 ? Stream.of(() -> search.refit(few)) : Stream.empty();
    }

    /** Tries the fit without each of its faults. */
    Stream<Supplier<Fit>> drop(Fit fit) {
        RadarModel model = fit.model();
        Receiver receiver = fit.receiver();
        List<Fit> changes = new ArrayList<>();
        double[] weights = model.offsets().isEmpty() ? new double[0] : laneSums(fit, search.likelihood.terms(fit))[1];
        model.offsets().forEach((r, offset) -> {
            if (offset.re() * offset.re() * weights[2 * r] + offset.im() * offset.im() * weights[2 * r + 1]
                    < 8 * search.criterion().offsetPrice(fit)) {
                changes.add(fit.with(model.withOffsets(without(model.offsets(), r::equals))));
            }
        });
        if (receiver.random() > 0) {
            changes.add(fit.with(receiver.withRandom(0)).scaled(receiver.rms() > 0 ? RESTART : 1));
        }
        receiver.leftOut().keySet().stream()
                .map(lane -> lane / 2)
                .distinct()
                .forEach(r -> changes.add(
                        fit.with(receiver.withLeftOut(without(receiver.leftOut(), lane -> lane / 2 == r)))));
        return changes.stream().map(changed -> search.trial(fit, changed));
    }

    private static <T> Map<Integer, T> without(Map<Integer, T> all, Predicate<Integer> gone) {
        Map<Integer, T> rest = new HashMap<>(all);
        rest.keySet().removeIf(gone);
        return rest;
    }
}
