package org.onebitradar.likelihood;

import java.util.Optional;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Nuisance;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.AtomMoves;
import org.onebitradar.likelihood.search.SearchContext;

/**
 * How far a settled fit can be trusted.
 * @param weight the sum of the samples' curvatures, which is 2 for each exact one
 * @param finished false if a deadline left no time for any test
 * @param unexplained whether a clear echo is left where no candidate was
 * @param onlyALimit whether any lower noise level would fit as well, so that magnitudes are only upper limits
 * @param explainsAll whether the fit gives nearly every coarse output without any noise
 */
public record Diagnosis(
        SearchContext context,
        Settlement settled,
        InverseFisher covariance,
        double weight,
        boolean finished,
        Optional<Cause> misfit,
        boolean unexplained,
        boolean onlyALimit,
        boolean explainsAll) {
    /** The relative error of a noise level that needs no further test. */
    private static final double WELL_KNOWN = 0.01;

    /** The errors alone, from the curvature that a search steers by. */
    static Diagnosis hasty(SearchContext context, Settlement settled) {
        Fit fit = settled.fit();
        return new Diagnosis(
                context,
                settled,
                new InverseFisher(fit, context.likelihood().curvatures().near(fit), settled.freeNoise()),
                context.likelihood().terms(fit).total(Terms.Sum.WEIGHT),
                false,
                Optional.empty(),
                false,
                false,
                false);
    }

    static Diagnosis of(Diagnosable kind, SearchContext context, Settlement settled) {
        Fit fit = settled.fit();
        boolean unexplained = context.rule().candidates().isPresent()
                && fit.atoms().size() < context.cap()
                && new AtomMoves(context).leavesEcho(fit);
        Optional<Cause> misfit = kind.tests().stream()
                .flatMap(test -> test.cause(context, settled).stream())
                .findFirst();
        Likelihood likelihood = context.likelihood();
        boolean explainsAll = fit.receiver().coarseness() > 0 && !likelihood.isContradicted(fit, 3);
        double weight = likelihood.terms(fit).total(Terms.Sum.WEIGHT);
        context.progress().quiet().step(0);
        InverseFisher covariance = new InverseFisher(fit, kind.information(likelihood, fit), settled.freeNoise());
        return new Diagnosis(
                context,
                settled,
                covariance,
                weight,
                true,
                misfit,
                unexplained,
                isOnlyALimit(context, settled, covariance),
                explainsAll);
    }

    // Strong leakage takes so few values that the thresholds may leave the scale open on one side, which no curvature
    // shows.
    private static boolean isOnlyALimit(SearchContext context, Settlement settled, InverseFisher covariance) {
        Fit fit = settled.fit();
        if (!settled.freeNoise()
                || fit.receiver().coarseness() == 0
                || fit.model().stillPower() < 1
                || Math.sqrt(covariance.noiseSigma()) * fit.precision() < WELL_KNOWN) {
            return false;
        }
        double before = context.likelihood().logLikelihood(fit);
        return context.likelihood().logLikelihood(context.refit(false).from(fit.scaled(2), Refit.COARSE))
                > before - Nuisance.PRICE;
    }
}
