package org.onebitradar.sources;

import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.onebitradar.api.Progress;
import org.onebitradar.engine.Engine;
import org.onebitradar.fmcw.FmcwJob;
import org.onebitradar.io.mmwave.FmcwRecording;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.report.Report;
import org.onebitradar.stream.shared.Prepared;
import org.onebitradar.stream.shared.Stamped;

/**
 * A frame of a recording, which is estimated and reported as by the {@code fmcw} command.
 *
 * @param oneBit the seed of the thresholds, if it is to be estimated from one bit a sample
 */
record RecordedFrame(
        FmcwSetup setup, FmcwRecording recording, int index, Observation frame, OptionalLong oneBit, String stamp)
        implements Prepared, Stamped {
    @Override
    public String label() {
        return recording.name();
    }

    @Override
    public Recorded recorded() {
        return Recorded.of(frame, recording.truth());
    }

    @Override
    public Supplier<Report> job(
            Engine engine, String estimator, String thresholds, Map<String, String> settings, OptionalInt targets) {
        FmcwJob job = FmcwJob.of(engine, setup, estimator, thresholds, settings, oneBit.orElse(0), targets);
        return () -> job.run(recording, frame, index, oneBit.isPresent(), Progress.NONE);
    }
}
