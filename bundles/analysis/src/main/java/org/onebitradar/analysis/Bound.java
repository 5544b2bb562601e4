package org.onebitradar.analysis;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;

/**
 * Cramér-Rao bounds: the least variances of unbiased estimates.
 *
 * @param targets in the order of the scene's
 * @param noiseSigma the bound on sigma; empty where sigma is taken as known
 * @deprecated use {@link LowerBound}
 */
@Deprecated
public record Bound(List<Variances> targets, OptionalDouble noiseSigma) {
    /** For one target. The phase is in radians, at element 0 and slot 0. */
    public record Variances(double nsf, double ndf, double magnitude, double phase) {}

    public Bound {
        targets = Delayed.copyOf(targets);
    }

    static Bound of(LowerBound bound) {
        return new Bound(
                Delayed.of(
                        bound.scatterers().stream()
                                .map(Scatterer::covariance)
                                .map(each -> new Variances(
                                        each.variance(Quantity.NSF),
                                        each.variance(Quantity.NDF),
                                        each.variance(Quantity.MAGNITUDE),
                                        each.variance(Quantity.PHASE)))
                                .toList(),
                        bound.variances(Quantity.DELAY).stream()
                                .filter(Double::isFinite)
                                .toList()),
                bound.noiseSigma());
    }

    /** The bound on each target's delay, in samples squared; empty for a radar of one range bin. */
    public List<Double> delays() {
        return Delayed.delays(targets);
    }

    /** Their mean; NaN if there are none. */
    public double meanDelay() {
        return delays().stream().mapToDouble(variance -> variance).average().orElse(Double.NaN);
    }

    /** The mean of one bound over the targets, such as {@code mean(Variances::nsf)}. */
    public double mean(ToDoubleFunction<Variances> parameter) {
        return targets.stream().mapToDouble(parameter).average().orElse(Double.NaN);
    }

    /** How far that mean is above another bound's, in dB. */
    public double lossDb(Bound reference, ToDoubleFunction<Variances> parameter) {
        return 10 * Math.log10(mean(parameter) / reference.mean(parameter));
    }
}
