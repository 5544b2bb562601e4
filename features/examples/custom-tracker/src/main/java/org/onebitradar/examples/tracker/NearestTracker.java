package org.onebitradar.examples.tracker;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Measured;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Track;
import org.onebitradar.api.Tracker;
import org.onebitradar.api.Tracking;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;
import org.osgi.service.component.annotations.Component;

/** For a radar that stands still: each moving point continues the track that is nearest in range, or begins one. */
@Component
public final class NearestTracker implements Tracker {
    private static final Setting<Double> GATE =
            Setting.number("gate-m", 1, 0, 1e3, "How far a point may be from the range that its track predicts.");
    private static final Setting<Double> STILL =
            Setting.number("still-mps", 0.2, 0, 1e3, "A point that is slower than this stands still.");

    @Override
    public String name() {
        return "nearest";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(GATE, STILL);
    }

    @Override
    public Session start(Tracking before, Settings settings) {
        return new Session() {
            private Tracking last = before;

            @Override
            public Tracking update(Sensor sensor, double seconds, Findings findings) {
                last = next(last, sensor, seconds, findings, settings);
                return last;
            }
        };
    }

    private static Tracking next(Tracking last, Sensor sensor, double seconds, Findings findings, Settings settings) {
        double elapsed = seconds - last.seconds();
        List<Track> free = new ArrayList<>(last.tracks());
        List<Track> tracks = new ArrayList<>();
        List<Tracking.Mark> marks = new ArrayList<>();
        int nextId = last.nextId();
        for (Scatterer point : findings.scatterers()) {
            Measured range = measured(sensor, Quantity.RANGE, point);
            Measured velocity = measured(sensor, Quantity.VELOCITY, point);
            if (Math.abs(velocity.value()) < settings.get(STILL)) {
                marks.add(new Tracking.Mark(false, OptionalInt.empty()));
                continue;
            }
            Optional<Track> own = free.stream()
                    .filter(track -> miss(track, elapsed, range) < settings.get(GATE))
                    .min(Comparator.comparingDouble(track -> miss(track, elapsed, range)));
            own.ifPresent(free::remove);
            int id = own.isPresent() ? own.get().id() : nextId++;
            double age = own.map(track -> track.age() + elapsed).orElse(0.0);
            Measured unknown = Measured.UNKNOWN;
            tracks.add(new Track(id, age, range, velocity, unknown, unknown, unknown, unknown));
            marks.add(new Tracking.Mark(true, OptionalInt.of(id)));
        }
        return new Tracking(seconds, Optional.empty(), tracks, marks, nextId);
    }

    private static double miss(Track track, double elapsed, Measured range) {
        return Math.abs(track.range().value() + track.velocity().value() * elapsed - range.value());
    }

    private static Measured measured(Sensor sensor, Quantity quantity, Scatterer point) {
        return new Measured(sensor.value(quantity, point), sensor.error(quantity, point));
    }
}
