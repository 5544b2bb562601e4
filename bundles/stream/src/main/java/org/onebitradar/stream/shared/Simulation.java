package org.onebitradar.stream.shared;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.mmwave.FrameFiles;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameScene;
import org.onebitradar.model.Point;
import org.onebitradar.model.Recording;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Timing;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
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

    private Simulation() {}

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
     * @param motion the values of {@link #DRIFT} and {@link #EVENTS}
     * @param save a folder for the captures
     */
    public static Source captures(
            SceneDescription description, Map<String, String> motion, long seed, Optional<Path> save) {
        Settings settings = Settings.of(List.of(DRIFT, EVENTS), motion);
        Scene first = description.scene(seed);
        List<Event> events = Event.parse(settings.get(EVENTS));
        Event.check(events, first.targets().size(), first.radar().window());
        return new Simulated("simulation", feed -> {
            MovingScene moving = new MovingScene(first, settings.get(DRIFT), events, seed);
            boolean wanted = true;
            for (long n = 0; wanted; n++) {
                Scene scene = moving.next();
                long number = n;
                long pass = pass(seed, n);
                wanted = feed.acquire((double) n * first.radar().schedule().slots(), strategy -> {
                    Recording recording = new Recording(
                            description.capture(
                                    description.illumination(scene, pass), strategy, seed, pass, Progress.NONE),
                            Optional.of(scene.targets()));
                    return new Input.OfCapture(
                            saved(save, number, file -> CaptureFiles.write(file, recording, origin(seed, number))),
                            recording,
                            List.of());
                });
            }
        });
    }

    /** FMCW frames. Each point moves at its own velocity, and leaves when it is out of range. */
    public static Source frames(FrameDescription description, long seed, Optional<Path> save) {
        FrameScene first = description.scene(seed);
        return new Simulated("simulation", feed -> {
            boolean wanted = true;
            for (long n = 0; wanted; n++) {
                FrameScene scene = later(
                        first, n * first.shape().loopPeriod() * first.shape().loops());
                long number = n;
                wanted = feed.acquire(
                        (double) n * first.shape().loops() * first.shape().turns(), strategy -> {
                            Frame frame = description.capture(scene, strategy, pass(seed, number), Progress.NONE);
                            return new Input.OfFrame(
                                    saved(
                                            save,
                                            number,
                                            file -> FrameFiles.write(file, frame, scene, origin(seed, number))),
                                    frame,
                                    Optional.of(scene.points()));
                        });
            }
        });
    }

    private static FrameScene later(FrameScene scene, double seconds) {
        Chirp chirp = scene.shape().chirp();
        return new FrameScene(
                scene.shape(),
                scene.points().stream()
                        .map(point -> new Point(
                                point.range() + point.velocity() * seconds,
                                point.velocity(),
                                point.azimuth(),
                                point.elevation(),
                                point.amplitude()
                                        .times(Complex.polar(
                                                1,
                                                4
                                                        * Math.PI
                                                        * chirp.carrierHz()
                                                        * point.velocity()
                                                        * seconds
                                                        / Timing.SPEED_OF_LIGHT))))
                        .filter(point -> point.range() >= 0 && point.range() < chirp.topRange())
                        .toList(),
                scene.noiseSigma());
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
