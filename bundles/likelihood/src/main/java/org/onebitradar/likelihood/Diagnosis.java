package org.onebitradar.likelihood;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.faults.Measurements;
import org.onebitradar.likelihood.faults.Misfit;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Curvature;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchRule;

/**
 * How far a settled fit can be trusted.
 *
 * @param floors for each atom, how many times stronger than the receivers' noise all is that lies around it
 * @param unexplained whether a clear echo is left where no candidate was
 * @param explainsAll whether the fit gives nearly every coarse output without any noise
 * @param measurements the independent complex values that the data measure
 */
record Diagnosis(
        InverseFisher covariance,
        List<Double> floors,
        Optional<Cause> misfit,
        boolean unexplained,
        boolean explainsAll,
        double measurements) {
    /** The errors alone, from the curvature that a search steers by. */
    static Diagnosis hasty(Search search, Settlement settled) {
        Fit fit = settled.fit();
        return new Diagnosis(
                new InverseFisher(
                        fit,
                        fit.atoms().isEmpty()
                                ? Curvature.dense(new double[fit.parameters() + 1][fit.parameters() + 1])
                                : search.likelihood().curvature(fit),
                        settled.freeNoise()),
                Collections.nCopies(fit.atoms().size(), search.criterion().dispersion()),
                Optional.empty(),
                false,
                false,
                fit.model().freedom());
    }

    static Diagnosis of(Search search, SearchRule rule, Search.Leftover left, Settlement settled, Progress progress) {
        Likelihood likelihood = search.likelihood();
        Fit fit = settled.fit();
        double dispersion = search.criterion().dispersion();
        boolean unexplained =
                rule.candidates().isPresent() && fit.atoms().size() < search.cap() && search.leavesEcho(fit);
        Optional<Cause> misfit = Misfit.of(
                settled.peak(),
                fit,
                likelihood.terms(settled.peak()),
                search.criterion().atomPrice(),
                left.ridge(),
                progress);
        boolean explainsAll = fit.receiver().coarseness() > 0 && likelihood.contradictions(fit) < 3;
        progress.quiet().step(0);
        return new Diagnosis(
                new InverseFisher(fit, likelihood.informationAt(fit), settled.freeNoise()),
                IntStream.range(0, fit.atoms().size())
                        .mapToObj(k -> Math.max(dispersion, left.floors().getOrDefault(k, 1.0)))
                        .toList(),
                misfit,
                unexplained,
                explainsAll,
                Measurements.of(fit, likelihood));
    }
}
