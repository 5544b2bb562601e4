package org.onebitradar.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Track;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Timing;

/** Objects before a radar that drives ahead, as the scatterers that the radar has of them at any time. */
final class World {
    /** A pedestrian's strides, in radians a second. */
    private static final double GAIT = 2 * Math.PI * 0.9;

    private final Settings settings;
    private final Sensor sensor;
    private final Link link;
    private final long seed;

    World(Settings settings, Sensor sensor, long seed) {
        if (!sensor.has(Quantity.RANGE) || !sensor.has(Quantity.VELOCITY)) {
            throw new InputException(
                    "tx-power-dbm: a world in metres needs carrier-hz, sample-rate-hz, and periodic or a longer window with pri-s");
        }
        this.settings = settings;
        this.sensor = sensor;
        this.seed = seed;
        link = new Link(
                settings.get(WorldKeys.POWER).orElseThrow(),
                settings.get(WorldKeys.GAIN).orElseThrow(),
                settings.get(WorldKeys.LOSSES),
                Link.THERMAL_DBM_PER_HZ
                        + 10 * Math.log10(Rates.of(sensor).sampleRateHz())
                        + settings.get(WorldKeys.NOISE_FIGURE).orElseThrow(),
                Timing.SPEED_OF_LIGHT / Rates.of(sensor).carrierHz());
    }

    /** The time from one capture to the next. */
    double period() {
        double least = Rates.of(sensor).seconds();
        double period = settings.get(WorldKeys.PERIOD).orElse(least);
        if (period < 0.999 * least) {
            throw new InputException(
                    "capture-period-s: a capture itself takes " + (float) least + " s, so it cannot be " + period);
        }
        return period;
    }

    /** The amplitude that each transmitter leaks into each receiver. */
    OptionalDouble leakage() {
        String text = settings.get(WorldKeys.ISOLATION);
        return text.equalsIgnoreCase("none")
                ? OptionalDouble.empty()
                : OptionalDouble.of(link.leakage(
                        Setting.number(WorldKeys.ISOLATION.key(), 0, 0, 300, "").parse(text)));
    }

    /** What lies ahead and within the radar's range in the capture with a number. Receivers with no Q have half of the noise. */
    Scenario scenario(long capture) {
        List<WorldObject> objects = objects();
        List<Scatterer> scatterers = new ArrayList<>();
        for (int k = 0; k < objects.size(); k++) {
            scatterers.addAll(seen(objects.get(k), Seeds.random(seed, "object " + k), capture));
        }
        settings.get(WorldKeys.FIND_RANGE).ifPresent(range -> scatterers.addAll(sought(seed, range, capture)));
        return Scenario.of(sensor, scatterers, sensor.real() ? Math.sqrt(0.5) : 1);
    }

    /** The objects that move over the ground, and that have a scatterer in that capture. */
    List<Track> movers(long capture) {
        List<WorldObject> objects = new ArrayList<>(objects());
        settings.get(WorldKeys.FIND_RANGE).ifPresent(range -> objects.add(WorldObject.sought(settings, range)));
        double seconds = capture * period();
        double ego = settings.get(WorldKeys.EGO_SPEED);
        List<Track> movers = new ArrayList<>();
        for (int k = 0; k < objects.size(); k++) {
            WorldObject object = objects.get(k);
            if ((object.vx() != 0 || object.vy() != 0)
                    && !seen(object, Seeds.random(seed, "object " + k), capture).isEmpty()) {
                movers.add(Track.exactly(
                        k + 1,
                        object.x() + object.vx() * seconds,
                        object.y() + (object.vy() - ego) * seconds,
                        object.vx(),
                        object.vy()));
            }
        }
        return movers;
    }

    /** The object that is looked for, in the shape that a seed gives it. */
    List<Scatterer> sought(long shape, double range, long capture) {
        return seen(WorldObject.sought(settings, range), Seeds.random(shape, "sought"), capture);
    }

    private List<Scatterer> seen(WorldObject object, RandomGenerator random, long capture) {
        return object.body().parts(object.rcsDbsm(), random).stream()
                .flatMap(part -> seen(object, part, capture * period()).stream())
                .toList();
    }

    private List<WorldObject> objects() {
        try {
            return WorldObject.parse(
                    settings.get(WorldKeys.OBJECT), settings.get(WorldKeys.EGO_SPEED), Seeds.random(seed, "road"));
        } catch (InputException e) {
            throw e.in(WorldKeys.OBJECT.key());
        }
    }

    // The time is that of the capture's middle.
    private Optional<Scatterer> seen(WorldObject object, Body.Part part, double seconds) {
        double ego = settings.get(WorldKeys.EGO_SPEED);
        double travel = seconds + part.swing() * Math.sin(GAIT * seconds) / GAIT;
        double pace = 1 + part.swing() * Math.cos(GAIT * seconds);
        double x = object.x() + part.x() + travel * object.vx();
        double y = object.y() + part.y() + travel * object.vy() - ego * seconds;
        double range = Math.hypot(x, y);
        if (!(y > 0 && range < Rates.of(sensor).topRange())) {
            return Optional.empty();
        }
        double velocity = (x * pace * object.vx() + y * (pace * object.vy() - ego)) / range;
        Complex amplitude =
                Cycles.turn(2 * range / link.wavelength()).times(link.echo(part.rcsDbsm(), range, y / range));
        if (sensor instanceof FrameShape shape) {
            return Optional.of(shape.scattererAt(range, velocity, Math.toDegrees(Math.atan2(x, y)), 0, amplitude));
        }
        Scatterer level = Scatterer.of(
                        x / range / 2, velocity / sensor.velocityOf(1).orElseThrow(), amplitude)
                .withDelay(range / sensor.rangeOf(1).orElseThrow());
        return Optional.of(
                ((CodedRadar) sensor).folded(sensor.has(Quantity.NEF) ? level.with(Quantity.NEF, 0) : level));
    }
}
