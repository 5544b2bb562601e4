package org.onebitradar.estimator.anm.internal;

import java.util.OptionalInt;
import java.util.function.Function;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.Estimation;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;

/** The most targets and the most time that a run may take. */
record Limit(OptionalInt cap, Deadline deadline) {
    static Limit of(Settings settings) {
        return new Limit(settings.get(SearchRule.MAX_TARGETS), Deadline.of(settings));
    }

    /**
     * The work's findings, if they are whole in time. A solver has nothing to show until it ends, so under a deadline the likelihood's own
     * search runs first, to be the best fit so far.
     */
    Findings keptBy(Observation capture, OptionalInt targets, Progress progress, Function<Progress, Findings> work) {
        if (!deadline.isFinite()) {
            return work.apply(progress);
        }
        CodedRadar radar = capture.sensor(CodedRadar.class);
        RadarModel model = new RadarModel(radar);
        SearchRule rule =
                SearchRule.everywhere(model, SearchRule.FALSE_ALARM, cap.orElse(CodedKind.capFor(model)), targets);
        Findings soFar = Estimation.run(capture, new CodedKind(model), rule, deadline, progress.quiet())
                .findings();
        return deadline.attempt(progress, () -> work.apply(deadline.watching(progress)))
                .orElseGet(() -> deadline.cutShort(soFar));
    }
}
