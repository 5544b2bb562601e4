package org.onebitradar.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.api.Detection;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Target;

/**
 * Estimates against the truth.
 *
 * @param matches for each true target in order, the estimate within one resolution bin of it in NSF, in NDF and in any delay, if there is one
 * @param falseAlarms the estimates that match no target
 * @param matrixError {@code |X - X_estimated| / |X|}; empty with no true target, and for targets with delays
 */
public record Score(List<Optional<Match>> matches, int falseAlarms, OptionalDouble matrixError) {
    /**
     * An estimate, by its index in the list given, and its errors. Frequency and phase errors are taken on the circle,
     * except for the NSF of a line whose positions are not whole numbers.
     */
    public record Match(int estimate, double nsf, double ndf, double magnitude, double phase) {}

    public Score {
        matches = Delayed.copyOf(matches);
    }

    /** By the one-to-one match that has the most detections, and among those the least squared distance in bins. */
    public static Score of(List<Target> truth, List<Target> estimates, Schedule schedule) {
        return of(truth, estimates, schedule, (one, other) -> one - other);
    }

    /** The same with delays taken on the circle, if the radar's codes repeat. Delays count where both lists have them, and their bin is one sample. */
    public static Score of(List<Target> truth, List<Target> estimates, Radar radar) {
        return of(truth, estimates, radar.schedule(), radar.window()::difference);
    }

    private static Score of(
            List<Target> truth, List<Target> estimates, Schedule schedule, DoubleBinaryOperator difference) {
        boolean delayed =
                !Delayed.delays(truth).isEmpty() && !Delayed.delays(estimates).isEmpty();
        ToDoubleBiFunction<Integer, Integer> late =
                (k, e) -> delayed ? difference.applyAsDouble(Delayed.delay(estimates, e), Delayed.delay(truth, k)) : 0;
        int size = Math.max(truth.size(), estimates.size());
        // One more miss costs more than any distances can add up to.
        double miss = 3.0 * size + 1;
        double[][] cost = new double[size][size];
        for (int k = 0; k < size; k++) {
            Arrays.fill(cost[k], miss);
            for (int e = 0; k < truth.size() && e < estimates.size(); e++) {
                Match errors = errors(truth.get(k), estimates, e, schedule);
                double across = errors.nsf() * schedule.antennas().aperture();
                double along = errors.ndf() * schedule.slots();
                double delay = late.applyAsDouble(k, e);
                cost[k][e] = Math.abs(across) < 1 && Math.abs(along) < 1 && Math.abs(delay) < 1
                        ? across * across + along * along + delay * delay
                        : miss;
            }
        }
        int[] assigned = Assignment.solve(cost);
        List<Optional<Match>> matches = IntStream.range(0, truth.size())
                .mapToObj(k -> cost[k][assigned[k]] < miss
                        ? Optional.of(errors(truth.get(k), estimates, assigned[k], schedule))
                        : Optional.<Match>empty())
                .toList();
        List<Double> delays = IntStream.range(0, delayed ? truth.size() : 0)
                .mapToObj(k -> matches.get(k)
                        .map(match -> late.applyAsDouble(k, match.estimate()))
                        .orElse(Double.NaN))
                .toList();
        return new Score(
                Delayed.of(matches, delays),
                estimates.size()
                        - (int) matches.stream().filter(Optional::isPresent).count(),
                Delayed.delays(truth).isEmpty() && Delayed.delays(estimates).isEmpty()
                        ? matrixError(truth, Target.matrix(estimates, schedule), schedule)
                        : OptionalDouble.empty());
    }

    /** The recovery error of any X on the standard antennas. */
    public static OptionalDouble matrixError(List<Target> truth, ComplexMatrix x) {
        return relativeError(Target.matrix(truth, x.rows(), x.columns()), x);
    }

    /** The recovery error of any X on a schedule's own antennas, such as a solver's. */
    public static OptionalDouble matrixError(List<Target> truth, ComplexMatrix x, Schedule schedule) {
        return relativeError(Target.matrix(truth, schedule), x);
    }

    private static OptionalDouble relativeError(ComplexMatrix exact, ComplexMatrix x) {
        return exact.norm() > 0 ? OptionalDouble.of(exact.minus(x).norm() / exact.norm()) : OptionalDouble.empty();
    }

    public int detected() {
        return (int) matches.stream().filter(Optional::isPresent).count();
    }

    /** The paper's successful detection: every true target is matched. */
    public boolean success() {
        return detected() == matches.size();
    }

    /** Whether the estimates are the true targets, and no others. */
    public boolean exact() {
        return success() && falseAlarms == 0;
    }

    /**
     * The mean square of one error over the matched targets, such as {@code mse(Match::nsf)}; empty if there are none.
     */
    public OptionalDouble mse(ToDoubleFunction<Match> error) {
        return matches.stream()
                .flatMap(Optional::stream)
                .mapToDouble(error)
                .map(value -> value * value)
                .average();
    }

    /** For each true target, its match's error in delay, in samples, or NaN. Empty where the delays were not compared. */
    public List<Double> delayErrors() {
        return Delayed.delays(matches);
    }

    /** The mean square of those over the matched targets. */
    public OptionalDouble delayMse() {
        return delayErrors().stream()
                .filter(Double::isFinite)
                .mapToDouble(error -> error * error)
                .average();
    }

    /** The share of the matched targets' 95% intervals, over all four parameters, that cover the truth. */
    public OptionalDouble coverage(List<Detection> detections) {
        return matches.stream()
                .flatMap(Optional::stream)
                .flatMapToDouble(match -> detections.get(match.estimate()).errors().stream()
                        .flatMapToDouble(errors -> DoubleStream.of(
                                match.nsf() / errors.nsf(),
                                match.ndf() / errors.ndf(),
                                match.magnitude() / errors.magnitude(),
                                match.phase() / errors.phase())))
                .map(z -> Math.abs(z) < 1.96 ? 1 : 0)
                .average();
    }

    private static Match errors(Target truth, List<Target> estimates, int index, Schedule schedule) {
        Target estimate = estimates.get(index);
        return new Match(
                index,
                schedule.antennas().nsfDifference(estimate.nsf(), truth.nsf()),
                Target.wrap(estimate.ndf() - truth.ndf()),
                estimate.magnitude() - truth.magnitude(),
                estimate.amplitude().times(truth.amplitude().conjugate()).arg());
    }
}
