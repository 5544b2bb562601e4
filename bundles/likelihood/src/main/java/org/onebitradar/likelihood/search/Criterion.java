package org.onebitradar.likelihood.search;

import java.util.BitSet;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.numerics.PeakTest;

/**
 * What all fits are judged by: the merit, less a price for each atom and each fault. A price is the rise in
 * log-likelihood that noise alone would seldom bring.
 *
 * @param threshold an atom's price in the receivers' own noise
 * @param dispersion how many times stronger than that noise the clutter is; every price rises with it
 */
public record Criterion(double threshold, double dispersion) {
    /** Leaving a receiver out gains an offset and a noise level for both I and Q, so it costs more. */
    private static final double LEFT_OUT = 11;

    public double atomPrice() {
        return threshold * dispersion;
    }

    /** What one more atom must pass. */
    public PeakTest test(Fit fit) {
        return new PeakTest(
                threshold + fit.atomPenalty() / dispersion,
                SearchRule.searched(fit.model().axes()));
    }

    double flipsPrice() {
        return Nuisance.PRICE * dispersion;
    }

    double leftOutPrice(Fit fit) {
        return (LEFT_OUT + Math.log(fit.receiver().receivers())) * dispersion;
    }

    /** For a set of complex values, such as a tap of leakage. */
    public double price(double values) {
        return Nuisance.price(values) * dispersion;
    }

    /** The price of all that a fit has. */
    public double price(Fit fit) {
        BitSet leftOut = new BitSet();
        for (int branch : fit.receiver().leftOut().keySet()) {
            leftOut.set(branch / 2);
        }
        double price = atomPrice() * fit.atoms().size()
                + (fit.receiver().random() > 0 ? flipsPrice() : 0)
                + leftOutPrice(fit) * leftOut.cardinality();
        return price
                + dispersion * (fit.model().nuisances().price() - fit.model().discount(fit.atoms()));
    }

    public double worth(Fit fit) {
        return fit.merit() - price(fit);
    }

    /** Fits nearer than this in worth cannot be told apart, as no refit goes further. */
    public double tolerance() {
        return Refit.COARSE * dispersion;
    }
}
