package org.onebitradar.likelihood;

import java.util.List;
import java.util.Optional;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.fit.Fisher;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.search.RadarKind;
import org.onebitradar.model.Observation;
import org.onebitradar.numerics.Curvature;

/** A kind of radar with all that an {@link Estimation} needs beyond its search. */
public interface Diagnosable extends RadarKind {
    /** The observation with the converter that its samples show; empty if it states one, or they show none. */
    default Optional<Observation> withConverter(Observation given, Progress progress) {
        return Optional.empty();
    }

    /** The information that standard errors are taken from. */
    default Curvature information(Likelihood likelihood, Fit fit) {
        return Fisher.atPeak(likelihood, fit);
    }

    /** The first of these that finds a cause names it. */
    List<MisfitTest> tests();

    /** The targets, with the warnings that only this kind has. */
    Findings report(Diagnosis diagnosis);
}
