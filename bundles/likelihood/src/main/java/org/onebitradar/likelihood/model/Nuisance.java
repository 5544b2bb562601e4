package org.onebitradar.likelihood.model;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.onebitradar.api.Fault;

/**
 * A block of parameters that are no target's, such as offsets, gains, leakage or a baseline. An {@link Operator} knows how each reaches the samples. Fitting,
 * pricing, dropping and naming them is the same for all. It is immutable.
 */
public interface Nuisance {
    /** The price of one real parameter, in nats. Noise brings half a chi-square, which passes it once in 16,000 fits. */
    double PRICE = 8;

    /** The price of some complex values that come together. Noise brings a nat for each, give or take the root of their number. */
    static double price(double values) {
        return values + 4 * Math.sqrt(values) + PRICE;
    }

    int parameters();

    /** The same with all that is in units of the noise scaled, and then with the steps from an index on. */
    Nuisance moved(double scale, double[] steps, int from);

    /** Whether the curvature at another would steer as well, whatever its values. */
    boolean hasParametersOf(Nuisance other);

    /** Whether it adds a signal of its own, and is no factor on the echo. */
    default boolean isAdded() {
        return true;
    }

    /** The power that it adds to a sample, over the noise's. */
    double power(Operator model);

    /** The rise in log-likelihood that it must bring. */
    double price();

    /** Combinations of its parameters that the atoms could stand in for, and that therefore must not move. */
    default List<double[]> gauges() {
        return List.of();
    }

    /**
     * The same without one of its parts.
     *
     * @param power what a complex sample then loses, beyond what the other parts can stand in for
     */
    record Simpler(Nuisance rest, double power) {}

    /** The ways to do with less of it. */
    default Stream<Simpler> simpler(Operator model) {
        return Stream.empty();
    }

    /** What users are told of it, given the precision 1/sigma and the variance of each of its parameters. */
    List<Fault> faults(Operator model, double precision, IntToDoubleFunction variance);
}
