package org.onebitradar.stream.shared;

import java.util.Map;
import java.util.Optional;
import org.onebitradar.api.Tracking;
import org.onebitradar.engine.Answer;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.report.Report;
import org.onebitradar.report.TrackReport;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Outcome;

/** A result at its place in a stream. */
public record Numbered(
        String source,
        long sequence,
        long dropped,
        Input given,
        Observation observation,
        Report report,
        Optional<Tracking> tracking)
        implements Outcome {
    /** Empty in a stream with no tracker. */
    public Optional<TrackReport> tracked() {
        return tracking.map(now -> new TrackReport(sequence, report, now, given.movers()));
    }

    @Override
    public String label() {
        return given.label();
    }

    @Override
    public Recorded recorded() {
        return Recorded.of(observation, report.truth());
    }

    @Override
    public Answer answer() {
        return report.answer();
    }

    @Override
    public String json() {
        return Json.of(new Fields()
                .with("sequence", sequence)
                .with("dropped", dropped)
                .with("source", source)
                .with(given instanceof Stamped input ? Map.of("stamp", input.stamp()) : Map.of())
                .with(tracked().map(TrackReport::json).orElseGet(report::json)));
    }

    // Released listeners cast it to one of the two records.
    @Override
    @Deprecated
    public Input input() {
        if (given instanceof Input.OfCapture || given instanceof Input.OfFrame || !Legacy.fits(observation.sensor())) {
            return given;
        }
        return observation.sensor() instanceof FrameShape shape
                ? new Input.OfFrame(
                        label(), Legacy.frame(observation), report.truth().map(truth -> Legacy.points(truth, shape)))
                : new Input.OfCapture(label(), Legacy.recording(recorded()), given.warnings());
    }
}
