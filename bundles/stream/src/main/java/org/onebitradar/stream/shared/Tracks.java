package org.onebitradar.stream.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Tracker;
import org.onebitradar.api.Tracking;
import org.onebitradar.engine.Provenance;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Sensor;
import org.onebitradar.report.Report;

/** Runs a stream's results through the tracker of the moment, in their order. A new tracker takes over the tracks of the last. */
final class Tracks {
    private final Bindings bindings;
    private final Map<String, String> settings;
    private final String name;
    private Tracking last = Tracking.NONE;
    private Tracker.@Nullable Session session;
    private List<Provenance> owner = List.of();
    private boolean groundMissed;

    /** Workers read it while the next result is being tracked. */
    private volatile @Nullable Tracked newest;

    /** A result with its tracks. */
    record Tracked(Report report, Optional<Tracking> tracking) {}

    Tracks(Bindings bindings, Map<String, String> settings, String name) {
        this.bindings = bindings;
        this.settings = settings;
        this.name = name;
    }

    /** Refuses an input that cannot be tracked, before work is spent on it. */
    static void check(Observation input) {
        Sensor sensor = input.sensor();
        if (!sensor.has(Quantity.RANGE)) {
            throw new InputException(
                    "track: tracks need ranges in metres. State sample_rate_hz, with periodic codes or a window that is longer than the waveforms");
        }
        if (!sensor.has(Quantity.VELOCITY) || !sensor.tells(Quantity.VELOCITY)) {
            throw new InputException("track: tracks need velocities in m/s. "
                    + (sensor instanceof FrameShape
                            ? "A frame of one loop has none, so join several with --join"
                            : "State carrier_hz and pri_s, with more than one pulse"));
        }
        if (input.time().isEmpty()) {
            throw new InputException("track: tracks need the time of each input. State time_s in each file"
                    + (sensor instanceof FrameShape ? ", or give --frame-period-s" : ""));
        }
    }

    Tracked of(Report report) throws InterruptedException {
        double time = report.time().orElseThrow();
        List<String> warnings = new ArrayList<>();
        if (!(time > last.seconds())) {
            warnings.add("Its time, " + (float) time
                    + " s, is not after that of the input before, so the tracks begin anew.");
            last = new Tracking(Double.NEGATIVE_INFINITY, Optional.empty(), List.of(), List.of(), last.nextId());
            session = null;
        }
        last = bindings.with(engine -> engine.select(settings).bind(Tracker.class, name), tracker -> {
            Tracker.Session going = session != null && tracker.provenance().equals(owner)
                    ? session
                    : tracker.configured()
                            .service()
                            .start(last, tracker.configured().settings());
            // One that fails may be left in any state.
            session = null;
            Tracking now = going.update(report.sensor(), time, report.findings());
            session = going;
            owner = tracker.provenance();
            return now;
        });
        if (last.ego().isEmpty() && !groundMissed && !last.tracks().isEmpty()) {
            groundMissed = true;
            warnings.add(
                    "The radar's own velocity is not known here. While ego is null, the tracks' velocities are right only if the radar stands still, or keeps its last speed for a moment.");
        }
        Tracked tracked = new Tracked(report.madeBy(owner).withWarnings(warnings), Optional.of(last));
        newest = tracked;
        return tracked;
    }

    /** What the newest result leads one to expect of a later input from the same sensor. */
    Optional<Findings> forecast(Observation input) {
        double time = input.time().orElseThrow();
        return Optional.ofNullable(newest)
                .filter(before -> before.report.sensor().equals(input.sensor()))
                .flatMap(before -> before.tracking
                        .filter(tracking -> tracking.seconds() < time)
                        .map(tracking -> tracking.forecast(input.sensor(), before.report.findings(), time)));
    }
}
