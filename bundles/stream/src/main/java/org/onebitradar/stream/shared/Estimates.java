package org.onebitradar.stream.shared;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Tracker;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Selection;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Sensor;
import org.onebitradar.numerics.Cores;
import org.onebitradar.report.Report;
import org.onebitradar.stream.Input;

/** Estimates one input of a stream, with the services of that moment. */
final class Estimates {
    private final Bindings bindings;
    private final StreamOptions options;
    private final OptionalInt targets;
    private final String estimator;
    private final String thresholds;

    Estimates(Bindings bindings, StreamOptions options) {
        this.bindings = bindings;
        this.options = options;
        targets = options.targets();
        estimator = options.own().get(StreamOptions.ESTIMATOR);
        thresholds = options.own().get(StreamOptions.THRESHOLDS);
    }

    /** Refuses names and settings that would do neither for captures nor for frames. */
    void check() {
        try {
            check(CodedRadar.class);
        } catch (InputException forCaptures) {
            try {
                check(FrameShape.class);
            } catch (InputException forFrames) {
                throw forCaptures;
            }
        }
    }

    private void check(Class<? extends Sensor> kind) {
        bindings.bind(engine -> {
                    Selection selection = afterStrategy(engine);
                    selection.estimator(kind, estimator);
                    options.tracker()
                            .ifPresent(name -> engine.select(options.settings()).bind(Tracker.class, name));
                    return selection;
                })
                .requireAllUsed();
    }

    Binding<ThresholdStrategy> strategy(Engine engine) {
        return engine.select(options.settings()).bind(ThresholdStrategy.class, thresholds);
    }

    // The settings that a strategy takes must have no say in which estimator the others imply.
    private Selection afterStrategy(Engine engine) {
        Selection selection = engine.select(options.ofEstimation(engine));
        if (!options.settings().isEmpty() || !thresholds.isEmpty()) {
            selection.bind(ThresholdStrategy.class, thresholds);
        }
        return selection;
    }

    /** Whether the estimator of this moment would start an input from a forecast. */
    boolean takesForecast(Input input, Sensor sensor) throws InterruptedException {
        return !(input instanceof Prepared)
                && !options.own().get(StreamOptions.AFRESH)
                && bindings.with(
                        engine -> afterStrategy(engine).estimator(sensor.getClass(), estimator),
                        bound -> bound.configured().service().takesForecasts(sensor));
    }

    /** {@code madeBy} is the strategy that gave the input its thresholds, if the stream's own did. */
    Report of(Input input, Recorded recorded, List<Provenance> madeBy, Optional<Findings> forecast)
            throws InterruptedException {
        return bindings.with(
                engine -> input instanceof Prepared own
                        ? own.job(engine, estimator, thresholds, options.ofEstimation(engine), targets)
                        : job(engine, input, recorded, madeBy, forecast),
                job -> Cores.limitedTo(options.threads(), () -> Memory.sharing(job)));
    }

    private Supplier<Report> job(
            Engine engine, Input input, Recorded recorded, List<Provenance> madeBy, Optional<Findings> forecast) {
        Observation given = recorded.observation();
        Binding<TargetEstimator> bound =
                afterStrategy(engine).estimator(given.sensor().getClass(), estimator);
        Observation observation = options.own().get(StreamOptions.UNKNOWN_NOISE) ? given.withUnknownNoise() : given;
        return () -> Report.of(
                input.label(),
                recorded,
                Answer.of(bound, forecast, observation, targets, Progress.NONE)
                        .madeBy(madeBy)
                        .withWarnings(input.warnings()));
    }
}
