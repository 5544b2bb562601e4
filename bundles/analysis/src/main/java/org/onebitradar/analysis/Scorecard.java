package org.onebitradar.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;

/** What was found against the truth, for a capture or a frame. A match is within one resolution bin on every axis. */
public final class Scorecard {
    private final Sensor sensor;
    private final List<Scatterer> truth;
    private final List<Scatterer> found;
    private final List<Optional<Match>> matches;

    /** A true scatterer and the one found for it, by their places in the lists given. */
    public record Match(int truth, int found) {}

    private Scorecard(List<Scatterer> truth, List<Scatterer> found, Sensor sensor) {
        this.sensor = sensor;
        this.truth = List.copyOf(truth);
        this.found = List.copyOf(found);
        int size = Math.max(truth.size(), found.size());
        // One more miss costs more than any distances can add up to.
        double miss = 4.0 * size + 1;
        double[] bins = Quantity.COORDINATES.stream().mapToDouble(sensor::bin).toArray();
        double[][] cost = new double[size][size];
        for (int k = 0; k < size; k++) {
            for (int e = 0; e < size; e++) {
                cost[k][e] =
                        k < truth.size() && e < found.size() ? Math.min(miss, distance(new Match(k, e), bins)) : miss;
            }
        }
        int[] assigned = Assignment.solve(cost);
        matches = IntStream.range(0, truth.size())
                .mapToObj(k -> Optional.of(new Match(k, assigned[k])).filter(match -> cost[k][assigned[k]] < miss))
                .toList();
    }

    /**
     * By the one-to-one match that has the most detections, and among those the least squared distance in bins. A delay or an elevation counts
     * only where both scatterers have one.
     */
    public static Scorecard of(List<Scatterer> truth, List<Scatterer> found, Sensor sensor) {
        return new Scorecard(truth, found, sensor);
    }

    private double distance(Match pair, double[] bins) {
        double sum = 0;
        for (int axis = bins.length - 1; axis >= 0; axis--) {
            double apart = Math.abs(error(Quantity.COORDINATES.get(axis), pair)) / bins[axis];
            if (apart >= 1) {
                return Double.POSITIVE_INFINITY;
            }
            sum += Double.isNaN(apart) ? 0 : apart * apart;
        }
        return sum;
    }

    /** For each true scatterer in order, its match, if it has one. */
    public List<Optional<Match>> matches() {
        return matches;
    }

    /** The found value less the true one, on the circle for a phase and wherever the sensor takes it so; NaN if either lacks the quantity. */
    public double error(Quantity quantity, Match match) {
        Scatterer exact = truth.get(match.truth());
        Scatterer estimate = found.get(match.found());
        if (!exact.has(quantity) || !estimate.has(quantity)) {
            return Double.NaN;
        }
        if (quantity == Quantity.PHASE) {
            return estimate.amplitude().times(exact.amplitude().conjugate()).arg();
        }
        if (quantity == Quantity.RANGE || quantity == Quantity.VELOCITY) {
            return sensor.value(quantity, estimate.with(quantity.parameter(), error(quantity.parameter(), match)));
        }
        return Quantity.COORDINATES.contains(quantity)
                ? sensor.difference(quantity, estimate.get(quantity), exact.get(quantity))
                : estimate.get(quantity) - exact.get(quantity);
    }

    public int detected() {
        return (int) matched().count();
    }

    public int missed() {
        return truth.size() - detected();
    }

    /** Those found that match no true one. */
    public int falseAlarms() {
        return found.size() - detected();
    }

    /** The paper's successful detection: every true scatterer is matched. */
    public boolean success() {
        return missed() == 0;
    }

    /** Whether the true scatterers were found, and no others. */
    public boolean exact() {
        return success() && falseAlarms() == 0;
    }

    /** The mean squared error over the matches; empty if there are none that have the quantity. */
    public OptionalDouble mse(Quantity quantity) {
        return matched()
                .mapToDouble(match -> Math.pow(error(quantity, match), 2))
                .filter(Double::isFinite)
                .average();
    }

    /** The share of the matches' 95% intervals, over these quantities, that cover the truth; empty if the estimator gives no errors. */
    public OptionalDouble coverage(List<Quantity> quantities) {
        return standardized(quantities, match -> found.get(match.found()))
                .map(z -> Math.abs(z) < 1.96 ? 1 : 0)
                .average();
    }

    /** The mean over the matches and these quantities of each squared error over its own bound. */
    public OptionalDouble overBound(LowerBound bound, List<Quantity> quantities) {
        return standardized(quantities, match -> bound.scatterers().get(match.truth()))
                .map(z -> z * z)
                .average();
    }

    private DoubleStream standardized(List<Quantity> quantities, Function<Match, Scatterer> unit) {
        return matched()
                .flatMapToDouble(match -> quantities.stream()
                        .filter(quantity ->
                                unit.apply(match).covariance().parameters().contains(quantity.parameter()))
                        .mapToDouble(quantity -> error(quantity, match) / sensor.error(quantity, unit.apply(match))));
    }

    /** {@code |X - X_found| / |X|} for the paper's matrix; empty with no true scatterer, and for those that X cannot hold. */
    public OptionalDouble matrixError() {
        boolean whole = found.stream().allMatch(each -> each.has(Quantity.MAGNITUDE) && each.has(Quantity.PHASE));
        return whole && sensor instanceof CodedRadar radar ? matrixError(radar.matrix(found)) : OptionalDouble.empty();
    }

    /** The same for any X, such as a solver's. */
    public OptionalDouble matrixError(ComplexMatrix x) {
        boolean plain = Stream.concat(truth.stream(), found.stream())
                .noneMatch(each -> each.has(Quantity.DELAY) || each.has(Quantity.NEF));
        return plain && sensor instanceof CodedRadar radar
                ? relativeError(radar.matrix(truth), x)
                : OptionalDouble.empty();
    }

    static OptionalDouble relativeError(ComplexMatrix exact, ComplexMatrix x) {
        return exact.norm() > 0 ? OptionalDouble.of(exact.minus(x).norm() / exact.norm()) : OptionalDouble.empty();
    }

    private Stream<Match> matched() {
        return matches.stream().flatMap(Optional::stream);
    }
}
