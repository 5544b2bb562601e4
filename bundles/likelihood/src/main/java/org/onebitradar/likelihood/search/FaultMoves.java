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
import org.onebitradar.likelihood.model.Leakage;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Lane;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Vectors;

/** The moves that allow for a fault of the receivers, or cease to.  */
final class FaultMoves {
    /** Fitting more gains than this would take minutes. */
    private static final int MOST_ANTENNAS = 512;

    /** A fit with a fault may have a far lower noise level than one without could ever reach from there. */
    private static final double RESTART = 0.25;

    private final Search search;
    /** The log-likelihood that each lane has with no echo. */
    private double[] alone = {};

    private final boolean tellsOffsets;
    private List<Lane> lanes = List.of();

    FaultMoves(Search search, RadarModel model) {
        this.search = search;
        tellsOffsets = tellsOffsets(model);
    }

    /**
     * Leaves out the lanes whose output never changes, before they can mislead the first atoms. If no I or no Q changes, the
     * cause is not a lane's.
     */
    Fit withoutStuckLanes(Fit empty) {
        lanes = Lane.of(empty.receiver());
        alone = new double[2 * empty.receiver().receivers()];
        Cores.divide(
                lanes.size(),
                Cores.worth(100.0 * empty.receiver().count()),
                (worker, from, to) -> lanes.subList(from, to)
                        .forEach(lane -> alone[lane.number()] = lane.fit(
                                        Optional.empty(),
                                        List.of(),
                                        Fit.empty(empty.model(), empty.receiver())
                                                .precision())
                                .logLikelihood()));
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
        double scatter = rowScatter(fit, terms, sums);
        double promise = 0;
        for (int r = 0; r < fit.receiver().receivers() && tellsOffsets; r++) {
            Complex offset = new Complex(sums[0][2 * r] / sums[1][2 * r], sums[0][2 * r + 1] / sums[1][2 * r + 1]);
            double gain = (offset.re() * sums[0][2 * r] + offset.im() * sums[0][2 * r + 1]) / 2
                    - scatter * search.criterion().offsetPrice(fit);
            if (gain > 0 && offsets.putIfAbsent(r, Complex.ZERO) == null) {
                promise += gain;
            }
        }
        return promise > toBeat ? Optional.of(fit.with(model.withOffsets(offsets))) : Optional.empty();
    }

    // How many times more the rows' sums of the score scatter about their lanes' than white noise would make them.
    // Coloured noise is dense at DC.
    private static double rowScatter(Fit fit, Terms terms, double[][] sums) {
        double squares = 0;
        for (int row = 0; row < terms.score.length; row++) {
            int lane = fit.receiver().lane(row);
            double apart =
                    terms.of(row, Terms.Sum.SCORE) - sums[0][lane] / sums[1][lane] * terms.of(row, Terms.Sum.WEIGHT);
            squares += apart * apart;
        }
        double ratio = squares / Vectors.sum(sums[1]);
        return ratio > 2 ? ratio : 1;
    }

    // Each lane's sum of the score, and of the weights.
    private static double[][] laneSums(Fit fit, Terms terms) {
        double[][] sums = new double[2][2 * fit.receiver().receivers()];
        Arrays.fill(sums[1], 1e-9);
        for (int row = 0; row < terms.score.length; row++) {
            sums[0][fit.receiver().lane(row)] += terms.of(row, Terms.Sum.SCORE);
            sums[1][fit.receiver().lane(row)] += terms.of(row, Terms.Sum.WEIGHT);
        }
        return sums;
    }

    // Under one constant waveform, as in a snapshot matrix, an offset is the same as a target that stands still.
    static boolean tellsOffsets(RadarModel model) {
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
        double[] slopes = free.model().with(Leakage.none(model.cells().radar())).project(fit.atoms(), terms.score);
        int first = fit.parameters() - model.leakage().parameters();
        CodedRadar radar = model.cells().radar();
        double promise = 0;
        for (int i = first; i < slopes.length; i++) {
            promise += slopes[i]
                    * slopes[i]
                    * (i - first < 2 * radar.transmitters() ? radar.transmitters() : radar.receivers());
        }
        return promise / (terms.total(Terms.Sum.WEIGHT) * fit.snr()) > toBeat ? Optional.of(free) : Optional.empty();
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
        ToDoubleFunction<Lane> gain = lane -> fit.receiver().leftOut().containsKey(lane.number())
                ? 0
                : alone[lane.number()] - lane.sum(terms, Terms.Sum.LOG);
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
        Optional<float[][]> echo = Optional.of(
                fit.scaled(1 / (fit.precision() * fit.receiver().unit())).signal());
        double loss = 0;
        boolean noisy = true;
        for (Lane lane : some) {
            Lane.Alone withEcho = lane.fit(echo, List.of(), fit.precision());
            loss += alone[lane.number()] - withEcho.logLikelihood();
            noisy &= withEcho.precision() < fit.precision() / 2;
        }
        return noisy || loss > price;
    }

    private Optional<Fit> leavingOut(Fit fit, List<Lane> some) {
        Map<Integer, Double> out = new HashMap<>(fit.receiver().leftOut());
        some.forEach(lane -> out.put(lane.number(), alone[lane.number()]));
        long parts = lanes.stream()
                .filter(lane -> !out.containsKey(lane.number()))
                .map(lane -> lane.number() % 2)
                .distinct()
                .count();
        return some.isEmpty() || parts < (fit.receiver().radar().real() ? 1 : 2)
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
        double whole = terms.total(Terms.Sum.FLIP_CURVATURE);
        double curvature = Math.max(
                whole / 10, whole - Math.pow(terms.total(Terms.Sum.FLIP_CROSS), 2) / terms.total(Terms.Sum.BEND));
        double promise =
                few.merit() - fit.merit() + Math.pow(Math.max(0, terms.total(Terms.Sum.FLIP_SLOPE)), 2) / curvature;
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
