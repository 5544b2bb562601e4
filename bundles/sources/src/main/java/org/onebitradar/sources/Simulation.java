package org.onebitradar.sources;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Track;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.simulate.WorldKeys;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Source;

/** Sources that simulate one capture or frame after another, with no gap. */
public final class Simulation {
    public static final Setting<Double> DRIFT = Setting.number(
            "drift",
            0,
            0,
            0.5,
            "For a simulated scene: how far each target moves from one capture to the next, in resolution bins.");
    public static final Setting<String> EVENTS = Setting.text(
            "events",
            "",
            "For a simulated scene: 'N appear [PLACE]', 'N leave K' or 'N jump K [PLACE]' at the capture N, apart by |. PLACE is 'NSF NDF [MAGNITUDE [DELAY]]', or random.");

    public static final Setting<Boolean> MIGRATE = Setting.flag(
            "migrate",
            false,
            "For a simulated scene with range: each target's delay follows its own Doppler. It needs carrier-hz and sample-rate-hz.");
    public static final Setting<Boolean> RANDOM_PHASE =
            Setting.flag("random-phase", false, "For a simulated scene: each target has a new phase in each capture.");

    /** The keys of how a scene changes from one capture to the next. */
    public static final List<Setting<?>> MOTION = List.of(DRIFT, EVENTS, MIGRATE, RANDOM_PHASE);

    private Simulation() {}

    /** What one input shows, with the true moving objects where they are known in metres. */
    private record Moment(Scenario scenario, Optional<List<Track>> movers) {}

    private interface Feeding {
        void run(Feed feed) throws InterruptedException;
    }

    private record Simulated(String name, Feeding feeding) implements Source {
        @Override
        public void run(Feed feed) throws InterruptedException {
            feeding.run(feed);
        }
    }

    /**
     * Captures of the coded radar. The first is the one that {@code simulate} makes from the same seed.
     *
     * @param motion the values of {@link #MOTION}
     * @param save a folder for the captures
     */
    public static Source captures(
            SceneDescription description, Map<String, String> motion, long seed, Optional<Path> save) {
        Settings settings = Settings.of(MOTION, motion);
        Scenario first = description.scenario(seed);
        CodedRadar radar = (CodedRadar) first.sensor();
        if (description.capturePeriod().isPresent()) {
            MOTION.stream()
                    .filter(key -> WorldKeys.isSet(motion, key))
                    .findFirst()
                    .ifPresent(key -> {
                        throw new InputException(
                                key.key()
                                        + ": it contradicts tx-power-dbm. In a world in metres, objects move by their own velocities");
                    });
            return world(description, radar.timing().orElseThrow().priSeconds(), seed, save);
        }
        List<Event> events = Event.parse(settings.get(EVENTS));
        Event.check(events, first.scatterers().size(), radar.window());
        if (settings.get(MIGRATE) && !(radar.has(Quantity.RANGE) && radar.has(Quantity.VELOCITY))) {
            throw new InputException(
                    "migrate: it needs a window or codes that repeat, and sample-rate-hz, carrier-hz and pri-s");
        }
        return new Simulated("simulation", feed -> {
            MovingScene moving = new MovingScene(first, settings, events, seed);
            run(
                    feed,
                    description,
                    n -> new Moment(moving.next(), Optional.empty()),
                    radar.slots(),
                    radar.timing().stream()
                            .mapToDouble(timing -> radar.slots() * timing.priSeconds())
                            .findAny(),
                    seed,
                    save);
        });
    }

    /** FMCW frames with no pause between them. Each point moves at its own velocity, and leaves when it is out of range. */
    public static Source frames(FrameDescription description, long seed, Optional<Path> save) {
        return frames(description, OptionalDouble.empty(), seed, save);
    }

    /** The same with the seconds from one frame to the next, as a configuration may state them. */
    public static Source frames(FrameDescription description, OptionalDouble period, long seed, Optional<Path> save) {
        Scenario first = description.scenario(seed);
        FrameShape shape = (FrameShape) first.sensor();
        if (description.capturePeriod().isPresent()) {
            return world(description, shape.loopPeriod() / shape.turns(), seed, save);
        }
        double loops = period.isPresent() ? period.getAsDouble() / shape.loopPeriod() : shape.loops();
        return new Simulated(
                "simulation",
                feed -> run(
                        feed,
                        description,
                        n -> new Moment(later(first, shape, n * loops), Optional.of(movers(first, shape, n * loops))),
                        loops * shape.turns(),
                        OptionalDouble.of(period.orElse(loops * shape.loopPeriod())),
                        seed,
                        save));
    }

    private static List<Track> movers(Scenario first, FrameShape shape, double loops) {
        List<Track> movers = new ArrayList<>();
        for (int k = 0; k < first.scatterers().size(); k++) {
            for (Scatterer point : later(first.with(first.scatterers().subList(k, k + 1)), shape, loops)
                    .scatterers()) {
                List<Double> place = shape.position(point);
                double rate = shape.value(Quantity.VELOCITY, point) / shape.value(Quantity.RANGE, point);
                if (point.ndf() != 0) {
                    movers.add(
                            Track.exactly(k + 1, place.get(0), place.get(1), rate * place.get(0), rate * place.get(1)));
                }
            }
        }
        return movers;
    }

    private static Source world(Description description, double slotSeconds, long seed, Optional<Path> save) {
        OptionalDouble period = description.capturePeriod();
        return new Simulated(
                "simulation",
                feed -> run(
                        feed,
                        description,
                        n -> new Moment(description.scenario(seed, n), description.movers(seed, n)),
                        period.orElseThrow() / slotSeconds,
                        period,
                        seed,
                        save));
    }

    // Each scenario is asked for once, in order, and takes so many slots and seconds.
    private static void run(
            Feed feed,
            Description description,
            LongFunction<Moment> moments,
            double slots,
            OptionalDouble seconds,
            long seed,
            Optional<Path> save)
            throws InterruptedException {
        boolean wanted = true;
        for (long n = 0; wanted; n++) {
            Moment moment = moments.apply(n);
            Scenario scenario = moment.scenario();
            long number = n;
            wanted = feed.acquire(n * slots, strategy -> {
                Observation observation =
                        description.observe(scenario, strategy, seed, pass(seed, number), Progress.NONE);
                Recorded recorded = Recorded.of(observation, scenario);
                // A file with a time would be refused by the first two releases, so only that of a world has it.
                OptionalDouble time =
                        seconds.stream().map(each -> each * number).findAny();
                String label = saved(save, number, file -> {
                    if (scenario.sensor() instanceof FrameShape) {
                        FrameFiles.write(file, observation.withTime(time), scenario, origin(seed, number));
                    } else {
                        CaptureFiles.save(
                                file,
                                description.capturePeriod().isPresent()
                                        ? recorded.with(observation.withTime(time))
                                        : recorded,
                                origin(seed, number));
                    }
                });

                return Input.withMovers(label, recorded.with(observation.withTime(time)), moment.movers());
            });
        }
    }

    private static Scenario later(Scenario scenario, FrameShape shape, double loops) {
        double binsPerNdf = shape.velocity(1) * loops * shape.loopPeriod() / shape.rangeBin();
        return scenario.with(scenario.after(loops).scatterers().stream()
                .map(point -> point.withDelay(point.get(Quantity.DELAY) + point.ndf() * binsPerNdf))
                .filter(point -> point.get(Quantity.DELAY) >= 0
                        && shape.value(Quantity.RANGE, point) < shape.chirp().topRange())
                .toList());
    }

    private static long pass(long seed, long number) {
        return number == 0 ? seed : Seeds.derive(seed, "capture " + number);
    }

    private static String origin(long seed, long number) {
        return Json.of(new Fields().with("seed", seed).with("sequence", number));
    }

    /** Returns the input's label. */
    private static String saved(Optional<Path> folder, long number, Consumer<Path> writer) {
        Optional<Path> file = folder.map(place -> place.resolve(String.format(Locale.ROOT, "%04d.npz", number)));
        file.ifPresent(writer);
        return file.map(Path::toString).orElse("simulated " + number);
    }
}
