package org.onebitradar.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Point;
import org.onebitradar.model.Quantity;

/**
 * Estimated points against the truth. Errors are estimate less truth, in metres, m/s and degrees.
 *
 * @param matches for each true point in order, the estimate within one resolution bin of it on every axis, if any
 * @param ghosts the estimates that match no point
 * @deprecated use {@link Scorecard}
 */
@Deprecated
public record PointScore(List<Optional<Match>> matches, int ghosts) {
    /** An estimate, by its index in the list given, and its errors. */
    public record Match(int estimate, double range, double velocity, double azimuth, double elevation) {}

    public PointScore {
        matches = List.copyOf(matches);
    }

    /** By the one-to-one match that has the most detections, and among those the least squared distance. A folded speed is a miss. */
    public static PointScore of(List<Point> truth, List<Point> estimates, FrameShape shape) {
        Scorecard card = Scorecard.of(Legacy.scatterers(truth, shape), Legacy.scatterers(estimates, shape), shape);
        return new PointScore(
                card.matches().stream()
                        .map(any -> any.map(match -> new Match(
                                match.found(),
                                card.error(Quantity.RANGE, match),
                                card.error(Quantity.VELOCITY, match),
                                card.error(Quantity.AZIMUTH, match),
                                card.error(Quantity.ELEVATION, match))))
                        .toList(),
                card.falseAlarms());
    }

    public int detected() {
        return (int) matches.stream().flatMap(Optional::stream).count();
    }

    public int missed() {
        return matches.size() - detected();
    }

    /** The mean square of one error over the matched points, such as {@code mse(Match::range)}; empty if there are none. */
    public OptionalDouble mse(ToDoubleFunction<Match> error) {
        return matches.stream()
                .flatMap(Optional::stream)
                .mapToDouble(match -> Math.pow(error.applyAsDouble(match), 2))
                .average();
    }

    /**
     * Each error over its standard deviation, for the matched points and the axes on which that is finite.
     *
     * @param deviations from the index of a true point and its match
     */
    public DoubleStream standardized(BiFunction<Integer, Match, Point.Errors> deviations) {
        return IntStream.range(0, matches.size())
                .boxed()
                .flatMapToDouble(k -> matches.get(k).stream().flatMapToDouble(match -> {
                    Point.Errors unit = deviations.apply(k, match);
                    double[][] pairs = {
                        {match.range, unit.range()},
                        {match.velocity, unit.velocity()},
                        {match.azimuth, unit.azimuth()},
                        {match.elevation, unit.elevation()}
                    };
                    return Arrays.stream(pairs)
                            .filter(pair -> Double.isFinite(pair[1]) && pair[1] > 0)
                            .mapToDouble(pair -> pair[0] / pair[1]);
                }));
    }
}
