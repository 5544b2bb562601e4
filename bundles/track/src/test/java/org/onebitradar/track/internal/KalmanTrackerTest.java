package org.onebitradar.track.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Measured;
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
import org.onebitradar.testkit.TrackerContract;

class KalmanTrackerTest extends TrackerContract {
    private static final Chirp CHIRP = Chirp.from(77e9, 256, 20e12, 10e6, 30e-6);
    private static final FrameShape LINE = new FrameShape(CHIRP, 64, 2, ArrayGeometry.line(2, 4));

    @Override
    protected Tracker service() {
        return new KalmanTracker();
    }

    /** Each object is x, y, vx and vy over the ground. The radar drives ahead. */
    private static Findings seen(
            FrameShape shape, List<double[]> objects, double speed, double t, RandomGenerator random) {
        List<Scatterer> points = new ArrayList<>();
        for (double[] o : objects) {
            double x = o[0] + o[2] * t;
            double y = o[1] + (o[3] - speed) * t;
            double range = Math.hypot(x, y);
            Scatterer point = shape.scattererAt(
                    range,
                    (x * o[2] + y * (o[3] - speed)) / range,
                    Math.toDegrees(Math.atan2(x, y)),
                    0,
                    new Complex(1, 0));
            Map<Quantity, Double> errors = Map.of(Quantity.DELAY, 0.05, Quantity.NDF, 5e-4, Quantity.NSF, 2e-3);
            for (Quantity each : List.of(Quantity.DELAY, Quantity.NDF, Quantity.NSF)) {
                point = point.with(each, point.get(each) + errors.get(each) * random.nextGaussian());
            }
            points.add(point.withCovariance(Covariance.ofErrors(errors)));
        }
        return Findings.of(points);
    }

    private List<Tracking> drive(FrameShape shape, double speed, int posts, long seed, double[]... movers) {
        RandomGenerator random = Seeds.random(seed, "drive");
        List<double[]> objects = new ArrayList<>(List.of(movers));
        IntStream.range(0, posts).forEach(k -> objects.add(new double[] {k % 2 == 0 ? -12 : 14, 32 + 2.5 * k, 0, 0}));
        Tracker.Session session = service().start(Tracking.NONE, settings());
        List<Tracking> all = new ArrayList<>();
        for (int n = 0; n <= 30; n++) {
            all.add(session.update(shape, n / 10.0, seen(shape, objects, speed, n / 10.0, random)));
        }
        return all;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aMovingRadarFindsItsOwnSpeedAndACyclistsOverTheGround(long seed) {
        Tracking end = drive(LINE, 8, 12, seed, new double[] {3, 25, 0.5, 4}).get(30);
        assertEquals(8, end.ego().orElseThrow().vy().value(), 0.03);
        assertEquals(1, end.tracks().size());
        Track cyclist = end.tracks().get(0);
        assertEquals(0, Math.hypot(cyclist.x().value() - 4.5, cyclist.y().value() - 13), 0.3);
        assertEquals(0, Math.hypot(cyclist.vx().value() - 0.5, cyclist.vy().value() - 4), 0.4);
    }

    @Test
    void aForecastPutsEachPointWhereTheNextInputHasIt() {
        // A near post and a cyclist who crosses. Along the line of sight alone, each would be far off in angle and in
        // speed.
        List<double[]> objects = List.of(new double[] {5, 6, 0, 0}, new double[] {-4, 9, 5, 1});
        RandomGenerator exact = () -> 0;
        Tracking now = new Tracking(
                0,
                Optional.of(new Tracking.Ego(Measured.exactly(0), Measured.exactly(8))),
                List.of(Track.exactly(1, -4, 9, 5, 1)),
                List.of(new Tracking.Mark(false, OptionalInt.empty()), new Tracking.Mark(true, OptionalInt.of(1))),
                2);
        List<Scatterer> forecast =
                now.forecast(LINE, seen(LINE, objects, 8, 0, exact), 0.2).scatterers();
        List<Scatterer> next = seen(LINE, objects, 8, 0.2, exact).scatterers();
        for (int k = 0; k < objects.size(); k++) {
            for (Quantity quantity : List.of(Quantity.RANGE, Quantity.VELOCITY, Quantity.AZIMUTH)) {
                assertEquals(
                        LINE.value(quantity, next.get(k)),
                        LINE.value(quantity, forecast.get(k)),
                        1e-6,
                        quantity.toString());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void twoPeopleWhoCrossKeepTheirNumbers(long seed) {
        List<Tracking> all =
                drive(LINE, 0, 4, seed, new double[] {-1.5, 2, 0.9, 0.9}, new double[] {1.5, 2, -0.9, 0.9});
        Function<Tracking, List<Integer>> leftToRight = now -> now.tracks().stream()
                .sorted(Comparator.comparingDouble(track -> track.x().value()))
                .map(Track::id)
                .toList();
        List<Integer> before = leftToRight.apply(all.get(5));
        assertEquals(List.of(before.get(1), before.get(0)), leftToRight.apply(all.get(30)));
    }

    @Test
    void oneAntennaGivesRangeAndSpeedAlone() {
        FrameShape single = new FrameShape(CHIRP, 64, 1, ArrayGeometry.line(1, 1));
        List<Track> tracks =
                drive(single, 0, 3, 1, new double[] {0, 5, 0, 1.5}).get(30).tracks();
        assertEquals(1, tracks.size());
        assertFalse(tracks.get(0).isPlaced());
        assertEquals(9.5, tracks.get(0).range().value(), 0.1);
        assertEquals(1.5, tracks.get(0).velocity().value(), 0.1);
    }
}
