package org.onebitradar.likelihood.search;

import java.util.BitSet;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Refit;

/**
 * What all fits are judged by: the merit, less a price for each atom and each fault. A price is the rise in
 * log-likelihood that noise alone would seldom bring.
 *
 * @param threshold an atom's price in the receivers' own noise
 * @param dispersion how many times stronger than that noise the clutter is; every price rises with it
 */
public record Criterion(double threshold, double dispersion) {

    /** The price of one parameter. Noise brings half a chi-square, which passes it once in 16,000 fits. */
    private static final double PARAMETER = 8;

    /** Leaving a receiver out gains an offset and a noise level for both I and Q, so it costs more. */
    private static final double LEFT_OUT = 11;

    public double atomPrice() {
        return threshold * dispersion;
    }

    double flipsPrice() {
        return PARAMETER * dispersion;
    }

    // Each receiver has its own chance to look faulty.
    double offsetPrice(Fit fit) {
        return (PARAMETER + Math.log(fit.receiver().receivers())) * dispersion;
    }

    double leftOutPrice(Fit fit) {
        return (LEFT_OUT + Math.log(fit.receiver().receivers())) * dispersion;
    }

    /** For a set of complex values, such as a path of leakage. Noise brings a nat for each, give or take the root of their number. */
    public double price(double values) {
        return (values + 4 * Math.sqrt(values) + PARAMETER) * dispersion;
    }

    /** The price of all that a fit has. */
    double price(Fit fit) {
        BitSet leftOut = new BitSet();
        for (int lane : fit.receiver().leftOut().keySet()) {
            leftOut.set(lane / 2);
        }
        double price = atomPrice() * fit.atoms().size()
                + (fit.receiver().random() > 0 ? flipsPrice() : 0)
                + offsetPrice(fit) * fit.model().offsets().size()
                + leftOutPrice(fit) * leftOut.cardinality();
        return price + fit.model().allowances().map(this::price).sum();
    }

    public double worth(Fit fit) {
        return fit.merit() - price(fit);
    }

    /** Fits nearer than this in worth cannot be told apart, as no refit goes further. */
    public double tolerance() {
        return Refit.COARSE * dispersion;
    }
}
