package org.onebitradar.estimator.ml.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Findings;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.Trait;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.echo.coded.WarmStart;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.Estimation;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.osgi.service.component.annotations.Component;

/** The settings of {@code ml} for captures. */
@Component(service = {TargetEstimator.class, Estimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as an Estimator
public final class LikelihoodEstimator implements LegacyServices.ForCaptures {
    private static final Setting<Double> FALSE_ALARM = Setting.number(
            "false-alarm", SearchRule.FALSE_ALARM, 1e-12, 0.5, "The chance that noise alone gives a target.");

    private static final Setting<Double> MAX_NDF = Setting.number(
            "max-ndf",
            0.5,
            0.5,
            64,
            "The highest normalized Doppler frequency to look for, of either sign. Above 0.5 it is told from the phase within a pulse.");

    private static final Setting<Boolean> MOVING_ONLY =
            Setting.flag("moving-only", false, "Allow for any clutter that stands still, and report only what moves.");

    private static final Setting<Boolean> ANGLES_ONLY = Setting.flag(
            "angles-only",
            false,
            "Give one target for each direction, whose amplitude may change at random from pulse to pulse.");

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
        return List.of(
                FALSE_ALARM,
                SearchRule.MAX_TARGETS,
                SearchRule.CALIBRATE,
                MAX_NDF,
                MOVING_ONLY,
                ANGLES_ONLY,
                Deadline.SETTING);
    }

    @Override
    public Findings estimate(Observation capture, OptionalInt targets, Settings settings, Progress progress) {
        return estimate(capture, Optional.empty(), targets, settings, progress);
    }

    @Override
    public boolean takesForecasts(Sensor sensor) {
        return sensor instanceof CodedRadar radar && WarmStart.suits(radar);
    }

    @Override
    public Findings estimateFrom(
            Findings forecast, Observation capture, OptionalInt targets, Settings settings, Progress progress) {
        return estimate(capture, Optional.of(forecast).filter(WarmStart::isSound), targets, settings, progress);
    }

    private static Findings estimate(
            Observation capture,
            Optional<Findings> forecast,
            OptionalInt targets,
            Settings settings,
            Progress progress) {

        CodedKind.requireMemory(capture);
        if (settings.get(ANGLES_ONLY)) {
            if (settings.get(MOVING_ONLY) || settings.get(SearchRule.CALIBRATE)) {
                throw new InputException("angles-only: it goes with neither moving-only nor calibrate");
            }
            return new DirectionFinder(capture, settings.get(FALSE_ALARM))
                    .find(targets, settings.get(SearchRule.MAX_TARGETS), Deadline.of(settings), progress);
        }
        Findings found = DirectionFinder.suggested(
                capture, run(capture, forecast, targets, settings, progress).findings());
        return settings.get(MAX_NDF) > 0.5
                        && capture.sensor(CodedRadar.class).samplesPerSlot().isEmpty()
                ? found.withWarning(
                        "max-ndf does nothing unless the capture states samples_per_slot, so each NDF is folded into -0.5 to 0.5.")
                : found;
    }

    /** The findings of the search, with what they took. */
    public static Estimation.Outcome run(
            Observation capture,
            Optional<Findings> forecast,
            OptionalInt targets,
            Settings settings,
            Progress progress) {
        Deadline deadline = Deadline.of(settings);
        RadarModel model = new RadarModel(capture.sensor(CodedRadar.class), settings.get(MAX_NDF));
        SearchRule rule = SearchRule.everywhere(
                        model,
                        settings.get(FALSE_ALARM),
                        settings.get(SearchRule.MAX_TARGETS).orElse(CodedKind.capFor(model)),
                        targets)
                .calibrating(settings.get(SearchRule.CALIBRATE));
        Function<Optional<Findings>, Estimation.Outcome> search = start -> Estimation.run(
                capture,
                new CodedKind(settings.get(MOVING_ONLY) ? model.withStillEchoes() : model, start),
                rule,
                deadline,
                progress);
        Estimation.Outcome found = search.apply(forecast);
        if (forecast.isEmpty() || WarmStart.isSound(found.findings()) || deadline.passed()) {
            return found;
        }
        // A new fault may be a wrong start's doing.
        Estimation.Outcome afresh = search.apply(Optional.empty());
        return afresh.findings().complete() ? afresh : found;
    }

    @Override
    public Set<Trait> handles() {
        return RadarModel.TRAITS;
    }
}
