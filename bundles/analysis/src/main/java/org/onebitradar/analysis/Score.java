package org.onebitradar.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.onebitradar.api.Detection;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Target;
import org.onebitradar.model.Window;

/**
 * Estimates against the truth.
 *
 * @param matches for each true target in order, the estimate within one resolution bin of it in NSF, in NDF and in any delay, if there is one
 * @param falseAlarms the estimates that match no target
 * @param matrixError {@code |X - X_estimated| / |X|}; empty with no true target, and for targets with delays
 * @deprecated use {@link Scorecard}
 */
@Deprecated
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
        // Any window with range that does not repeat takes delays as they are.
        return of(
                truth,
                estimates,
                new Radar(ComplexMatrix.of(schedule.transmitters(), 1, (m, l) -> new Complex(1, 0)), schedule)
                        .with(new Window(1, 2, false, OptionalDouble.empty())));
    }

    /** The same with delays taken on the circle, if the radar's codes repeat. Delays count where both lists have them, and their bin is one sample. */
    public static Score of(List<Target> truth, List<Target> estimates, Radar radar) {
        Scorecard card = Scorecard.of(Legacy.scatterers(truth), Legacy.scatterers(estimates), Legacy.coded(radar));
        boolean delayed =
                !Delayed.delays(truth).isEmpty() && !Delayed.delays(estimates).isEmpty();
        return new Score(
                Delayed.of(
                        card.matches().stream()
                                .map(any -> any.map(match -> new Match(
                                        match.found(),
                                        card.error(Quantity.NSF, match),
                                        card.error(Quantity.NDF, match),
                                        card.error(Quantity.MAGNITUDE, match),
                                        card.error(Quantity.PHASE, match))))
                                .toList(),
                        card.matches().stream()
                                .filter(any -> delayed)
                                .map(any -> any.map(match -> card.error(Quantity.DELAY, match))
                                        .orElse(Double.NaN))
                                .toList()),
                card.falseAlarms(),
                card.matrixError());
    }

    /** The recovery error of any X on the standard antennas. */
    public static OptionalDouble matrixError(List<Target> truth, ComplexMatrix x) {
        return Scorecard.relativeError(Target.matrix(truth, x.rows(), x.columns()), x);
    }

    /** The recovery error of any X on a schedule's own antennas, such as a solver's. */
    public static OptionalDouble matrixError(List<Target> truth, ComplexMatrix x, Schedule schedule) {
        return Scorecard.relativeError(Target.matrix(truth, schedule), x);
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
}
