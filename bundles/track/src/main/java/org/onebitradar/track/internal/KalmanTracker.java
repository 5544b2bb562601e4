package org.onebitradar.track.internal;

import java.util.List;
import java.util.OptionalDouble;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Tracker;
import org.onebitradar.api.Tracking;
import org.osgi.service.component.annotations.Component;

/** Finds the radar's own velocity from the still points, groups the others into objects, and runs a Kalman filter on each. */
@Component
public final class KalmanTracker implements Tracker {
    static final Setting<String> EGO = Setting.choice(
            "ego",
            List.of("auto", "still"),
            "Whether the radar's own velocity is found from the points that stand still, or is known to be zero.");
    static final Setting<Double> MIN_SPEED = Setting.number(
            "min-speed-mps",
            0.2,
            0,
            1e3,
            "A point counts as moving from this speed over the ground, along the line of sight.");
    static final Setting<Double> ACCELERATION = Setting.number(
            "acceleration-mps2",
            1,
            1e-3,
            1e3,
            "The usual acceleration of an object. More follows turns sooner, and less gives smoother tracks.");
    static final Setting<OptionalDouble> SIZE = Setting.automatic(
            "size-m",
            0.01,
            1e3,
            "The length of an object. By default it goes with the speed, from 0.7 m for a person to 6 m for a vehicle.");
    static final Setting<Integer> HITS =
            Setting.integer("hits", 3, 1, 1000, "An object must be seen so many times before its track is reported.");
    static final Setting<Double> COAST =
            Setting.number("coast-s", 1, 0, 1e4, "A track ends when its object has not been seen for so many seconds.");

    @Override
    public String name() {
        return "kalman";
    }

    @Override
    public String summary() {
        return "Finds the radar's own velocity, groups the moving points, and runs a Kalman filter on each group.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(EGO, MIN_SPEED, ACCELERATION, SIZE, HITS, COAST);
    }

    @Override
    public Session start(Tracking before, Settings settings) {
        return new Traffic(before, settings);
    }
}
