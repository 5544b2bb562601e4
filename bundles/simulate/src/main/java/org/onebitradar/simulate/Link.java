package org.onebitradar.simulate;

/**
 * A radar's link budget. Amplitudes are those of one transmitter in one receiver, where the noise of a sample has the power 1.
 *
 * @param powerDbm of each transmitter
 * @param gainDbi of each antenna, straight ahead
 * @param noiseDbm of a receiver, over its sample rate
 */
record Link(double powerDbm, double gainDbi, double lossesDb, double noiseDbm, double wavelength) {
    /** kT at 290 K. */
    static final double THERMAL_DBM_PER_HZ = -173.975;

    /** By the radar equation. Each antenna's gain falls with the square of the cosine of the angle. */
    double echo(double rcsDbsm, double range, double cosine) {
        double spread = wavelength * wavelength / Math.pow(4 * Math.PI, 3) / Math.pow(range, 4);
        return cosine * cosine * Math.sqrt(spread) * overNoise(powerDbm + 2 * gainDbi + rcsDbsm - lossesDb);
    }

    double leakage(double isolationDb) {
        return overNoise(powerDbm - isolationDb);
    }

    private double overNoise(double dbm) {
        return Math.pow(10, (dbm - noiseDbm) / 20);
    }
}
