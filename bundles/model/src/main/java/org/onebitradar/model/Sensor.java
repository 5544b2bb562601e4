package org.onebitradar.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;

/** What a radar sends and samples. It is a {@link CodedRadar}, or the {@link FrameShape} of an FMCW radar, and later releases may add kinds. */
@ProviderType
public interface Sensor {
    /** That of one observation's samples. */
    Extent extent();

    /** The same samples by what is sent at one time, which for a frame is a chirp. */
    default Extent byPulse() {
        return extent();
    }

    /** The receiver of a row of samples. */
    default int receiver(int row) {
        return row % byPulse().receivers();
    }

    /** Whether the receivers have no Q, and see the echo's real part. */
    boolean real();

    /** How often the codes are sent in each pulse. The readings add the repeats up, and noise levels and magnitudes are those of one. */
    default int repeats() {
        return 1;
    }

    /** Whether its scatterers have a quantity. A coded radar may have no heights, one range bin, or no rates that give metres and m/s. */
    boolean has(Quantity quantity);

    /** Whether it has a quantity, and antennas or pulses that can tell it. */
    boolean tells(Quantity quantity);

    /** The resolution of a coordinate; infinite if all its values are one to this sensor. */
    double bin(Quantity coordinate);

    /** {@code value - other} of a coordinate, taken on the circle where values a whole turn apart give the same echo. */
    double difference(Quantity coordinate, double value, double other);

    /** The range in metres of a delay; empty where the sample rate is not known. */
    OptionalDouble rangeOf(double delay);

    /** The velocity in m/s of an NDF; empty where the carrier and the time between pulses are not known. */
    OptionalDouble velocityOf(double ndf);

    /** The samples of some scatterers at full precision, with white noise of this standard deviation in each. */
    Readings receive(List<Scatterer> scatterers, double noiseSigma, RandomGenerator random);

    /** Any quantity of a scatterer; NaN if this sensor cannot give it in those units. */
    default double value(Quantity quantity, Scatterer scatterer) {
        return quantity == Quantity.RANGE || quantity == Quantity.VELOCITY
                ? inUnits(quantity, scatterer.get(quantity.parameter()))
                : scatterer.get(quantity);
    }

    /** Its standard error, likewise. */
    default double error(Quantity quantity, Scatterer scatterer) {
        return quantity == Quantity.RANGE || quantity == Quantity.VELOCITY
                ? Math.abs(inUnits(quantity, scatterer.error(quantity.parameter())))
                : scatterer.error(quantity);
    }

    /** A scatterer's x (across), y (ahead) and z (up) in metres. */
    default List<Double> position(Scatterer scatterer) {
        double range = value(Quantity.RANGE, scatterer);
        double azimuth = Math.toRadians(scatterer.get(Quantity.AZIMUTH));
        double elevation = Math.toRadians(scatterer.get(Quantity.ELEVATION));
        return List.of(
                range * Math.sin(azimuth) * Math.cos(elevation),
                range * Math.cos(azimuth) * Math.cos(elevation),
                range * Math.sin(elevation));
    }

    private double inUnits(Quantity quantity, double normalized) {
        return (quantity == Quantity.RANGE ? rangeOf(normalized) : velocityOf(normalized)).orElse(Double.NaN);
    }
}
