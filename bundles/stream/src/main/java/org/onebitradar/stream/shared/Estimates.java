package org.onebitradar.stream.shared;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Service;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.FrameResult;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Result;
import org.onebitradar.engine.Selection;
import org.onebitradar.fmcw.FmcwJob;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Converter;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.Cores;
import org.onebitradar.report.CloudReport;
import org.onebitradar.report.EstimateReport;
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
            check(Estimator.class);
        } catch (InputException forCaptures) {
            try {
                check(FrameEstimator.class);
            } catch (InputException forFrames) {
                throw forCaptures;
            }
        }
    }

    private void check(Class<? extends Service> kind) {
        bindings.bind(engine -> {
                    Selection selection = afterStrategy(engine);
                    selection.bind(kind, estimator);
                    return selection;
                })
                .requireAllUsed();
    }

    Binding<ThresholdStrategy> strategy(Engine engine) {
        return engine.select(options.settings()).bind(ThresholdStrategy.class, thresholds);
    }

    // The settings that a strategy takes must have no say in which estimator the others imply.
    private Selection afterStrategy(Engine engine) {
        Selection selection = engine.select(options.settings());
        if (!options.settings().isEmpty() || !thresholds.isEmpty()) {
            selection.bind(ThresholdStrategy.class, thresholds);
        }
        return selection;
    }

    /** {@code madeBy} is the strategy that gave the input its thresholds, if the stream's own did. */
    Answer of(Input input, List<Provenance> madeBy) throws InterruptedException {
        if (input instanceof Input.OfCapture given) {
            Capture capture = given.recording().capture();
            Result plain = bindings.with(
                    engine -> afterStrategy(engine).bind(Estimator.class, estimator),
                    bound -> Result.of(
                            bound,
                            options.own().get(StreamOptions.UNKNOWN_NOISE) ? capture.withUnknownNoise() : capture,
                            targets,
                            Progress.NONE));
            Result result = new Result(plain.estimate(), plain.seconds(), both(plain.provenance(), madeBy))
                    .withWarnings(given.warnings());
            return new Answer(
                    input,
                    Optional.of(result),
                    Optional.empty(),
                    () -> EstimateReport.of(input.label(), given.recording(), result)
                            .json());
        }
        if (input instanceof Input.OfFrame given) {
            if (targets.isPresent()) {
                throw new InputException("targets: a number can be asked only of captures and recordings");
            }
            FrameResult plain = bindings.with(
                    engine -> afterStrategy(engine).bind(FrameEstimator.class, estimator),
                    bound -> Cores.limitedTo(
                            options.threads(), () -> FrameResult.of(bound, given.frame(), Progress.NONE)));
            FrameResult result = new FrameResult(plain.cloud(), plain.seconds(), both(plain.provenance(), madeBy));
            return new Answer(
                    input,
                    Optional.empty(),
                    Optional.of(result),
                    () -> new CloudReport(
                                    given.frame().shape(),
                                    CloudReport.precisionOf(given.frame()),
                                    result,
                                    given.truth())
                            .fields(input.label(), 0, List.of(), List.of()));
        }
        RecordedFrame given = (RecordedFrame) input;
        CloudReport report = bindings.with(
                engine -> FmcwJob.of(
                        engine,
                        given.setup(),
                        estimator,
                        thresholds,
                        options.settings(),
                        given.oneBit().orElse(0),
                        targets),
                job -> Cores.limitedTo(
                        options.threads(),
                        () -> job.run(
                                given.recording(),
                                given.frame(),
                                given.index(),
                                given.oneBit().isPresent(),
                                Progress.NONE)));
        return new Answer(
                new Input.OfFrame(input.label(), given.frame(), report.truth()),
                Optional.empty(),
                Optional.of(report.result()),
                () -> report.fields(
                        input.label(),
                        given.index(),
                        given.recording().assumptions(),
                        given.recording().warnings()));
    }

    static boolean hasThresholds(Input input) {
        return input instanceof Input.OfCapture given
                ? !(given.recording().capture() instanceof Capture.HighBit high)
                        || high.converter().flatMap(Converter::thresholds).isPresent()
                : input instanceof Input.OfFrame raw && raw.frame().thresholds().isPresent();
    }

    private static List<Provenance> both(List<Provenance> first, List<Provenance> more) {
        return Stream.concat(first.stream(), more.stream()).toList();
    }
}
