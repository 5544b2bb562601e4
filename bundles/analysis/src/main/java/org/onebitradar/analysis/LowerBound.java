package org.onebitradar.analysis;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;

/** Cramér-Rao bounds: the least variances of unbiased estimates, for a capture or a frame. */
public final class LowerBound {
    private final Sensor sensor;
    private final List<Scatterer> scatterers;
    private final OptionalDouble noiseSigma;

    LowerBound(Sensor sensor, List<Scatterer> scatterers, OptionalDouble noiseSigma) {
        this.sensor = sensor;
        this.scatterers = List.copyOf(scatterers);
        this.noiseSigma = noiseSigma;
    }

    /** The true ones in their order, each with the least covariance that an estimate of it can have. */
    public List<Scatterer> scatterers() {
        return scatterers;
    }

    /** The bound on the noise level; empty where that is taken as known. */
    public OptionalDouble noiseSigma() {
        return noiseSigma;
    }

    /** That of a quantity for each scatterer; infinite for one that the sensor cannot tell. */
    public List<Double> variances(Quantity quantity) {
        return scatterers.stream()
                .map(each -> Math.pow(sensor.error(quantity, each), 2))
                .toList();
    }

    /** The mean over the scatterers, summed over the quantities; NaN if there are no scatterers. */
    public double mean(Quantity... quantities) {
        return Stream.of(quantities)
                .mapToDouble(quantity -> variances(quantity).stream()
                        .mapToDouble(variance -> variance)
                        .average()
                        .orElse(Double.NaN))
                .sum();
    }

    /** How far that is above another bound's, in dB. */
    public double lossDb(LowerBound reference, Quantity... quantities) {
        return 10 * Math.log10(mean(quantities) / reference.mean(quantities));
    }
}
