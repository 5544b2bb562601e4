package org.onebitradar.likelihood.fit;

import org.onebitradar.likelihood.model.Profiled;

/**
 * What a fit's merit lacks of its log-likelihood.
 *
 * <p>The outputs in doubt grow fewer as sigma falls below the gap between them, until a few parameters explain them all and sigma runs to 0. Integrating
 * the d parameters out costs half the log-determinant of their information, about (d/4) log SNR, which prevents that. The nuisances' parameters count too, or
 * they would explain those few instead. Profiled values have a Gaussian prior, and are integrated out likewise.
 */
record Penalty(Fit fit) {
    /** The least deviation of that prior, in units of the noise. */
    private static final double PRIOR_RANGE = 30;

    private static final double MANY = 1e5;

    double nats() {
        return priorCost()
                + integrated() * Math.log(fit.precision() * fit.receiver().unit())
                + weight() * Math.log1p(coarseness() * fit.snr())
                + added() * Math.log1p(levels());
    }

    /** Its derivative by the scale. */
    double byScale() {
        return pull() + integrated() + (priorVariance() > PRIOR_RANGE * PRIOR_RANGE ? 0 : 2 * priorCost());
    }

    /** Twice its derivative by the SNR. */
    double bySnr() {
        return 2 * weight() * coarseness() / (1 + coarseness() * fit.snr());
    }

    /** The part of its derivative by the scale that comes from the parameters. */
    double pull() {
        return bySnr() * fit.snr() + 2 * added() * levels() / (1 + levels());
    }

    // What nuisances add can lie between two thresholds at any noise level, so they are paid for by the thresholds' own
    // SNR.
    private double added() {
        return (fit.model().extras() - fit.model().nuisances().ofEcho().parameters()) / 4.0;
    }

    private double levels() {
        return Math.pow(fit.receiver().coarseness(), 2)
                * Math.pow(fit.precision() * fit.receiver().rms(), 2);
    }

    double priorVariance() {
        return Math.pow(
                Math.max(PRIOR_RANGE, 3 * fit.precision() * fit.receiver().rms()), 2);
    }

    double priorCost() {
        return fit.profiled().map(values -> values.cost(priorVariance())).orElse(0.0);
    }

    /** How hard it and an atom's own prior draw each amplitude toward zero. */
    double[] stiffnesses() {
        double shared = bySnr() * fit.model().gain();
        return fit.atoms().stream()
                .mapToDouble(atom -> shared + 2 * atom.ridge() / (fit.precision() * fit.precision()))
                .toArray();
    }

    private double integrated() {
        return fit.receiver().rms() > 0
                ? fit.receiver().coarseness()
                        * fit.profiled().map(Profiled::integrated).orElse(0)
                        / 2
                : 0;
    }

    private double weight() {
        return (fit.parameters() + (fit.receiver().random() > 0 ? 1 : 0)) / 4.0;
    }

    // Beyond many outputs, the gap between them is so much finer that the penalty would only hide weak targets.
    private double coarseness() {
        return Math.pow(
                        fit.receiver().coarseness()
                                * Math.min(1, MANY / fit.receiver().count()),
                        2)
                / fit.model().sensor().repeats();
    }

    /** What one more atom adds to it. */
    double ofAtom() {
        return fit.model().parameters() / 4.0 * Math.log1p(coarseness() * fit.snr());
    }
}
