package org.onebitradar.frames.ml.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.Trait;
import org.onebitradar.likelihood.Cautions;
import org.onebitradar.likelihood.Settlement;
import org.onebitradar.likelihood.faults.FittedFaults;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.osgi.service.component.annotations.Component;

/** Maximum likelihood for raw frames, by the one search on a frame's operator. */
@Component(service = {TargetEstimator.class, FrameEstimator.class})
@SuppressWarnings("deprecation") // released hosts look it up as a FrameEstimator
public final class LikelihoodFrameEstimator implements LegacyServices.ForFrames {
    private static final Setting<Double> FALSE_ALARM =
            Setting.number("false-alarm", 0.01, 1e-12, 0.5, "The chance that noise alone gives a point in a frame.");
    private static final Setting<Integer> MAX_TARGETS = Setting.integer(
            "max-targets", 2000, 1, 20_000, "The most components to look for; reaching it gives a warning.");
    private static final Setting<OptionalDouble> MAX_SPEED = Setting.automatic(
            "max-speed",
            0,
            1e5,
            "The highest speed to consider, in m/s; auto is at least 9 times the unambiguous one.");

    private static final String MIRRORED =
            "One echo dominates thresholds that do not span it, so the bits mirror each weaker echo about it, and weak points may be such images.";

    /** Past this many folds, a point crosses more bins than is worth following. */
    private static final double MOST_FOLDS = 64;

    @Override
    public String name() {
        return "ml";
    }

    @Override
    public String summary() {
        return "Maximum likelihood: rounds of detection in the residual, each with a joint refit of all points.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FALSE_ALARM, MAX_TARGETS, MAX_SPEED, SearchRule.CALIBRATE, Deadline.SETTING);
    }

    @Override
    public Set<Class<? extends Sensor>> sensors() {
        return Set.of(FrameShape.class);
    }

    @Override
    public Set<Trait> handles() {
        return Set.of(Trait.DOPPLER_DIVISION);
    }

    @Override
    public Findings estimate(Observation frame, OptionalInt targets, Settings settings, Progress progress) {
        Deadline deadline = Deadline.of(settings);
        FrameShape shape = frame.sensor(FrameShape.class);
        double top = settings.get(MAX_SPEED).orElse(shape.velocity(Math.max(9, shape.turns() + 1) / 2.0))
                / shape.velocity(1);
        FrameModel model = new FrameModel(new FrameAxes(shape, Math.min(Math.max(MOST_FOLDS, shape.turns()), top)));
        SearchRule rule = new SearchRule(
                Optional.empty(),
                SearchRule.thresholdFor(model.frame.searched(), settings.get(FALSE_ALARM)),
                settings.get(MAX_TARGETS),
                OptionalInt.empty(),
                settings.get(SearchRule.CALIBRATE));
        Progress watched = deadline.watching(progress);
        Search search =
                new Search(model, Receiver.of(frame), rule, own -> new FrameTactics(own, frame, model), watched);
        Optional<Settlement> settled =
                deadline.attempt(progress, () -> Settlement.of(search, search.run(), OptionalDouble.empty(), watched));
        Findings found = findings(
                        search,
                        settled.orElseGet(() -> Settlement.asFound(search.soFar(), OptionalDouble.empty())),
                        settled.isPresent())
                .strongest(targets);
        return settled.isPresent() ? found : deadline.cutShort(found);
    }

    private static Findings findings(Search search, Settlement settled, boolean finished) {
        Fit fit = settled.fit();
        FrameSpectrum spectrum = (FrameSpectrum) search.spectrum();
        InverseFisher covariance = new InverseFisher(fit, search.likelihood().curvature(fit), settled.freeNoise());
        Residual residual = spectrum.residual(fit);
        Points points = new Points(fit, covariance, residual, spectrum);
        Optional<Fault> doubt = finished
                ? Cautions.thresholds(fit, false, covariance)
                        .or(() -> FrameFaults.misfit(fit, residual, spectrum.first()))
                : Optional.empty();
        return Findings.of(points.all)
                .withNoiseSigma(
                        settled.freeNoise()
                                ? OptionalDouble.of(RadarModel.noiseUnit(residual.model.frame.shape) / fit.precision())
                                : OptionalDouble.empty())
                .withFaults(Stream.of(
                                FittedFaults.of(fit, covariance, false),
                                FrameFaults.ofBaseline(fit),
                                doubt.stream().toList())
                        .flatMap(List::stream)
                        .toList())
                .withWarnings(settled.cautions(search))
                .withWarnings(points.warnings)
                .withWarnings(Stream.of(MIRRORED)
                        .filter(any -> spectrum.isLimited(fit))
                        .toList())
                .withWarnings(Cautions.levels(fit, false, false).stream().toList());
    }
}
