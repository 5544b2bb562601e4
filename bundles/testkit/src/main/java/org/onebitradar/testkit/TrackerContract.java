package org.onebitradar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Track;
import org.onebitradar.api.Tracker;
import org.onebitradar.api.Tracking;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Seeds;
import org.osgi.annotation.versioning.ConsumerType;

/** The contract of a tracker. The radar stands still among four posts, and one walker comes while another goes. */
@ConsumerType
public abstract class TrackerContract extends ServiceContract<Tracker> {
    private static final FrameShape RADAR =
            new FrameShape(Chirp.from(77e9, 64, 20e12, 4e6, 50e-6), 32, 2, ArrayGeometry.line(2, 4));
    private static final double[] EVEN = {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};

    private static Findings points(double seconds, RandomGenerator random) {
        List<Scatterer> all = new ArrayList<>(
                List.of(point(6 + 1.5 * seconds, 1.5, -20, 3, random), point(15 - 1.2 * seconds, -1.2, 25, 2, random)));
        for (int post = 0; post < 4; post++) {
            all.add(point(4 + 5 * post, 0, 55 - 36 * post, 1, random));
        }
        return Findings.of(all);
    }

    private static Scatterer point(
            double range, double velocity, double angle, double magnitude, RandomGenerator random) {
        Scatterer exact = RADAR.scattererAt(range, velocity, angle, 0, new Complex(magnitude, 0));
        Map<Quantity, Double> errors = Map.of(Quantity.DELAY, 0.02, Quantity.NDF, 5e-4, Quantity.NSF, 2e-3);
        return exact.withDelay(exact.get(Quantity.DELAY) + 0.02 * random.nextGaussian())
                .withCovariance(Covariance.ofErrors(errors));
    }

    private Tracking follow(Tracker tracker, Tracking before, long seed, double... times) {
        Tracker.Session session = tracker.start(before, settings());
        RandomGenerator random = Seeds.random(seed, "points");
        Tracking now = before;
        for (double seconds : times) {
            now = session.update(RADAR, seconds, points(seconds, random));
        }
        return now;
    }

    @Override
    final Object run(Tracker service, long seed, Progress progress) {
        return follow(service, Tracking.NONE, seed, EVEN);
    }

    /** No test of a tracker: its stream stops between two inputs. */
    @Override
    public final void stopsWhenCancelled() {}

    /** Returns the numbers of the walker who goes, and of the one who comes. */
    private static List<Integer> walkers(Tracking now, double seconds) {
        assertEquals(seconds, now.seconds(), "the time of the last input");
        List<Track> tracks = now.tracks().stream()
                .sorted(Comparator.comparingDouble(track -> track.range().value()))
                .toList();
        assertEquals(2, tracks.size(), "the tracks of two walkers");
        assertEquals(6 + 1.5 * seconds, tracks.get(0).range().value(), 0.3, "a range");
        assertEquals(15 - 1.2 * seconds, tracks.get(1).range().value(), 0.3, "a range");
        assertEquals(-1.2, tracks.get(1).velocity().value(), 0.3, "a range rate");
        assertTrue(tracks.stream().allMatch(track -> track.id() < now.nextId()), "nextId is over every number");
        return tracks.stream().map(Track::id).toList();
    }

    @Test
    public void followsWhatMovesAndMarksEachPoint() {
        Tracking now = follow(service(), Tracking.NONE, 1, EVEN);
        List<Integer> ids = walkers(now, 1);
        assertEquals(
                List.of(true, true, false, false, false, false),
                now.marks().stream().map(Tracking.Mark::moving).toList());
        assertEquals(
                ids,
                now.marks().stream()
                        .flatMap(mark -> mark.track().stream().boxed())
                        .toList());
    }

    @Test
    public void heedsTheTimesOfUnevenInputs() {
        Tracking early = follow(service(), Tracking.NONE, 1, 0, 0.1, 0.15, 0.3, 0.35, 0.6);
        Tracking late = follow(service(), Tracking.NONE, 1, 0, 0.1, 0.15, 0.3, 0.35, 0.6, 1.4, 1.45);
        assertEquals(walkers(early, 0.6), walkers(late, 1.45));
    }

    @Test
    public void carriesOnTheTracksOfTheTrackerBefore() {
        Tracking own = follow(service(), Tracking.NONE, 1, EVEN);
        List<Track> renumbered = own.tracks().stream()
                .map(t -> new Track(t.id() + 40, t.age(), t.range(), t.velocity(), t.x(), t.y(), t.vx(), t.vy()))
                .toList();
        Tracking other = new Tracking(1, own.ego(), renumbered, List.of(), own.nextId() + 40);
        assertEquals(walkers(other, 1), walkers(follow(service(), other, 2, 1.1, 1.2), 1.2));
    }

    @Test
    public void takesAnInputWithNoPoint() {
        Tracking now = service().start(Tracking.NONE, settings()).update(RADAR, 0, Findings.of(List.of()));
        assertEquals(List.of(List.of(), List.of()), List.of(now.tracks(), now.marks()));
    }
}
