package org.onebitradar.estimator.ml.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Findings;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.Trait;
import org.onebitradar.likelihood.Estimation;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.osgi.service.component.annotations.Component;

/** Maximum likelihood by gridless greedy search. */
@Component(service = {TargetEstimator.class, Estimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as an Estimator
public final class LikelihoodEstimator implements LegacyServices.ForCaptures {
    private static final Setting<Double> FALSE_ALARM = Setting.number(
            "false-alarm", SearchRule.FALSE_ALARM, 1e-12, 0.5, "The chance that noise alone gives a target.");

    @Override
    public String name() {
        return "ml";
    }

    @Override
    public String summary() {
        return "Maximum likelihood: a gridless greedy search with a joint refit.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FALSE_ALARM, SearchRule.MAX_TARGETS, SearchRule.CALIBRATE);
    }

    @Override
    public Findings estimate(Observation capture, OptionalInt targets, Settings settings, Progress progress) {
        Estimation.requireMemory(capture);
        CodedRadar radar = capture.sensor(CodedRadar.class);
        RadarModel model = new RadarModel(radar);
        SearchRule rule = SearchRule.everywhere(
                        model, settings.get(FALSE_ALARM), settings.get(SearchRule.MAX_TARGETS), targets)
                .calibrating(settings.get(SearchRule.CALIBRATE));
        return Estimation.run(capture, model, rule, progress).toFindings(radar);
    }

    @Override
    public Set<Trait> handles() {
        return Set.of(Trait.POSITIONS, Trait.GAINS, Trait.RANGE);
    }
}
