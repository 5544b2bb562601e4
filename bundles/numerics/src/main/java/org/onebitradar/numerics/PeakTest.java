package org.onebitradar.numerics;

/**
 * Whether the highest peak near an echo pays a price. Twice its rise is a noncentral chi-square, with a degree for each parameter, whose root is nearly normal.
 *
 * @param price in nats
 * @param axes along which the peak's place is fitted
 */
public record PeakTest(double price, long axes) {
    /** The quantile of the standard normal distribution, over the root of 2. */
    private static final double NINE_IN_TEN = 1.2816 / Math.sqrt(2);

    /** For an echo with this SNR over all of the data. */
    public double chance(double snr) {
        return Math.exp(Probit.log(Math.sqrt(snr + lift()) - Math.sqrt(price)));
    }

    /** The SNR that passes nine times in ten. */
    public double least() {
        return Math.max(0, Math.pow(Math.sqrt(price) + NINE_IN_TEN, 2) - lift());
    }

    private double lift() {
        return (axes + 1) / 2.0;
    }
}
