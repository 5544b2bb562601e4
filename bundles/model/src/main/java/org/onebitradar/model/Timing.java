package org.onebitradar.model;

/** What turns a normalized Doppler frequency into a velocity: the carrier and the pulse repetition interval. */
public record Timing(double carrierHz, double priSeconds) {
    /** In metres a second. */
    public static final double SPEED_OF_LIGHT = 299_792_458;

    public Timing {
        if (!(carrierHz >= 1000 && Double.isFinite(carrierHz))) {
            throw new InputException("carrier_hz: must be in hertz and at least 1000, not  " + carrierHz);
        }
        if (!(priSeconds > 0 && Double.isFinite(priSeconds))) {
            throw new InputException("pri_s: must be a positive number, not " + priSeconds);
        }
    }

    /** In metres a second, from {@code ndf = 2*velocity*PRI/wavelength}. */
    public double velocity(double ndf) {
        return ndf * SPEED_OF_LIGHT / (2 * carrierHz * priSeconds);
    }
}
