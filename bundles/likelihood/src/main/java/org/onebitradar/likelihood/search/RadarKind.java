package org.onebitradar.likelihood.search;

import java.util.Optional;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Operator;

/** All that a search takes from one kind of radar. An instance is for one observation, on one thread. */
public interface RadarKind {
    /** With the nuisances that are there from the start. */
    Operator operator();

    /** Where new atoms would pay, given the price of one. */
    Proposer proposer(Likelihood likelihood, double threshold, Progress progress);

    Moves moves(SearchContext context);

    /** A refitted guess to grow from, in place of a fit with nothing. */
    default Optional<Fit> start(SearchContext context, Fit empty) {
        return Optional.empty();
    }
}
