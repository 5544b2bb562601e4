package org.onebitradar.fmcw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Thresholding;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Selection;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Seeds;
import org.onebitradar.report.Report;

/**
 * From a frame to its report, as every host does it. Any number of threads may share one.
 *
 * @param seed of the thresholds
 * @param objects how many of the strongest to report, each spread one as one point; empty for every component
 */
public record FmcwJob(
        FmcwSetup setup,
        Binding<TargetEstimator> estimator,
        Binding<ThresholdStrategy> strategy,
        long seed,
        OptionalInt objects) {
    private static final int THRESHOLD_BITS = 12;
    private static final double MOST_LOST = 0.75;

    /** Binds the services by name, or the defaults for "". The settings are theirs. */
    public static FmcwJob of(
            Engine engine,
            FmcwSetup setup,
            String estimator,
            String thresholds,
            Map<String, String> settings,
            long seed,
            OptionalInt objects) {
        Map<String, String> all = new HashMap<>(settings);
        all.putAll(setup.estimatorSettings());
        Selection selection = engine.select(all);
        FmcwJob job = new FmcwJob(
                setup,
                selection.estimator(FrameShape.class, estimator),
                selection.bind(ThresholdStrategy.class, thresholds),
                seed,
                objects);
        selection.requireAllUsed();
        return job;
    }

    /** About the heap that one frame needs, in bytes. The maps over range and Doppler do not grow with the channels. */
    public long memory() {
        return (long) (setup.shape().size() * (64 + 160.0 / setup.shape().channels()));
    }

    /**
     * Estimates a frame of a recording as it is, or from {@code oneBit} a sample.
     *
     * @param index the frame's number, which gives it thresholds of its own
     */
    public Report run(FmcwRecording recording, Observation frame, int index, boolean oneBit, Progress progress) {
        Memory.require("a frame", (double) memory());
        boolean compared = oneBit && !frame.readings().oneBit();
        Observation data = compared
                ? Thresholding.of(strategy.configured(), ThresholdHardware.ofBits(THRESHOLD_BITS))
                        .capture(frame, Seeds.derive(seed, "frame " + index), progress.quiet())
                : frame;
        Answer answer = withoutData(frame)
                .map(empty -> Answer.of(empty, 0, estimator.provenance()))
                .orElseGet(() -> Answer.of(estimator, data, OptionalInt.empty(), progress));
        PointFilter filter = new PointFilter(setup, objects);
        return Report.of(
                        recording.name(),
                        Recorded.of(data, recording.truth().map(filter::truth)),
                        answer.with(filter.apply(
                                        checked(
                                                frame,
                                                answer.findings(),
                                                recording.truth().isPresent()),
                                        recording.isSwapped()))
                                .madeBy(compared ? strategy.provenance() : List.of()))
                .at(new Report.Place(index, recording.assumptions(), recording.warnings()));
    }

    // The answer for a frame that gives an estimator nothing to work on.
    private static Optional<Findings> withoutData(Observation frame) {
        if (frame.readings().range().fullScale() > 0 && frame.readings().lostShare() <= MOST_LOST) {
            return Optional.empty();
        }
        return Optional.of(
                frame.readings().lostShare() > 0
                        ? Findings.of(List.of()).withWarning("Too little of the frame is left to estimate.")
                        : Findings.of(List.of())
                                .withNoiseSigma(OptionalDouble.of(0))
                                .withWarning(
                                        "The samples are all zero, as they are where a recording lost its packets."));
    }

    // A simulated frame comes with its own configuration.
    private Findings checked(Observation frame, Findings cloud, boolean simulated) {
        List<String> warnings = new ArrayList<>();
        if (frame.readings().lostShare() > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%d of the frame's %d samples were lost or filled with zeros, and are left out of the fit.",
                    frame.readings().lost().cardinality(),
                    frame.sensor(FrameShape.class).size()));
        }
        if (!simulated && cloud.scatterers().isEmpty() && cloud.warnings().isEmpty() && !setup.movingOnly()) {
            warnings.add(
                    "Nothing stands out from the noise, not even the antennas' coupling, so this does not look like a radar's frame. The likely cause is a wrong configuration or file, or a transmitter that was off.");
        } else if (!simulated) {
            setup.receivers()
                    .ifPresent(receivers -> Plausibility.of(frame, cloud.scatterers(), receivers)
                            .ifPresent(warnings::add));
        }
        // These go first, as they may explain the estimator's own.
        return cloud.withWarningsFirst(warnings);
    }
}
