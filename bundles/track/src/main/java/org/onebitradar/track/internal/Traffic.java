package org.onebitradar.track.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Track;
import org.onebitradar.api.Tracker;
import org.onebitradar.api.Tracking;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Sensor;

/** The objects of one stream: which points are whose, and when a track begins and ends. */
final class Traffic implements Tracker.Session {
    /** A point belongs to an object within this squared distance in standard errors, which holds 99.7% of its own. */
    private static final double GATE = 14;

    /** Two objects overlap within this squared distance in units of their sizes. */
    private static final double OVERLAP = 6;

    /** From this one on they are two for good, and no parts of one. */
    private static final double APART = 16;

    /** A track is not ended before so many inputs have missed it. */
    private static final int MISSES = 3;

    /** One that is not yet confirmed coasts for this share of the time. */
    private static final double UNCONFIRMED = 0.65;

    /** An object that crosses the line of sight looks still. It may take still points for so many times the time of coasting. */
    private static final double CROSSING = 3;

    /** The radar's velocity is kept for so many seconds after the ground was last seen. */
    private static final double GROUND_KEPT = 2;

    private final Settings settings;
    private final List<Followed> objects = new ArrayList<>();
    /** The still points of the last input that were no object's. A track that passes one must not cling to it. */
    private List<Spot> fixtures = new ArrayList<>();

    private Ground ground;
    private double groundSeen;
    private double time;
    private int nextId;

    /** An object, with its number once it is confirmed, and with its points in the last input. */
    private static final class Followed {
        final Filter filter;
        final double born;
        final List<Spot> spots = new ArrayList<>();
        /** The numbers of the living tracks that it has been seen well apart from. */
        final Set<Integer> others = new HashSet<>();

        OptionalInt id = OptionalInt.empty();
        double seen;
        double moved;
        int hits = 1;
        int misses;

        Followed(Filter filter, double born, double seen) {
            this.filter = filter;
            this.born = born;
            this.seen = seen;
            moved = seen;
        }
    }

    Traffic(Tracking before, Settings settings) {
        this.settings = settings;
        time = before.seconds();
        nextId = before.nextId();
        groundSeen = time;
        ground = before.ego()
                .filter(ego -> ego.vx().isKnown() && ego.vy().isKnown())
                .map(ego -> new Ground(ego.vx().value(), ego.vy().value(), 0, 0, 0))
                .orElse(Ground.STILL);
        for (Track track : before.tracks()) {
            Followed object =
                    new Followed(new Filter(track, ground, settings.get(KalmanTracker.SIZE)), time - track.age(), time);
            object.id = OptionalInt.of(track.id());
            objects.add(object);
        }
    }

    @Override
    public Tracking update(Sensor sensor, double seconds, Findings findings) {
        // What is at zero range is the antennas' coupling, which travels with the radar.
        double bin = Math.abs(sensor.rangeOf(sensor.bin(Quantity.DELAY)).orElseThrow());
        List<Spot> spots = IntStream.range(0, findings.scatterers().size())
                .mapToObj(k -> Spot.of(sensor, findings.scatterers().get(k), k))
                .filter(spot -> spot.range() > bin)
                .toList();
        Optional<Ground> found = settings.get(KalmanTracker.EGO).equals("still")
                ? Optional.of(Ground.STILL)
                : Ground.of(spots, Math.max(1, Math.min(6, 10 * bin)), ground);
        groundSeen = found.isPresent() ? seconds : groundSeen;
        ground = found.orElse(seconds - groundSeen < GROUND_KEPT ? ground : Ground.STILL);
        for (Followed object : objects) {
            object.filter.predict(seconds - time, ground, settings.get(KalmanTracker.ACCELERATION));
            object.spots.clear();
        }
        double elapsed = seconds - time;
        fixtures.replaceAll(spot -> spot.moved(-ground.vx() * elapsed, -ground.vy() * elapsed));
        time = seconds;
        objects.removeIf(object ->
                time - object.seen > MISSES * CROSSING * settings.get(KalmanTracker.COAST) && object.id.isPresent());

        double least = settings.get(KalmanTracker.MIN_SPEED);
        Predicate<Spot> moves = spot -> ground.moves(spot, least);
        List<Spot> unclaimed = new ArrayList<>();
        List<Spot> still = new ArrayList<>();
        for (Spot spot : spots) {
            boolean moving = moves.test(spot);
            Optional<Followed> owner =
                    moving || fixtures.stream().noneMatch(spot::isAt) ? owner(spot, moving, least) : Optional.empty();
            owner.map(object -> object.spots).orElse(moving ? unclaimed : still).add(spot);
        }
        fixtures = still;
        List<Followed> entangled = objects.stream().filter(this::isEntangled).toList();
        objects.forEach(object -> follow(object, entangled.contains(object), moves));
        begin(unclaimed);
        mergeTwins();
        objects.removeIf(this::isLost);
        objects.stream()
                .filter(object -> object.id.isEmpty() && object.hits >= settings.get(KalmanTracker.HITS))
                .forEachOrdered(object -> object.id = OptionalInt.of(nextId++));
        noteOthers();
        return report(
                found,
                findings.scatterers().size(),
                spots.stream().filter(moves).toList());
    }

    // Confirmed tracks choose first.
    private Optional<Followed> owner(Spot spot, boolean moving, double leastSpeed) {
        Followed best = null;
        double cheapest = Double.POSITIVE_INFINITY;
        for (Followed object : objects) {
            if (moving
                    || (object.id.isPresent()
                            && Math.abs(object.filter.radialSpeed()) < 2 * leastSpeed
                            && object.filter.speed() > 2 * leastSpeed)) {
                Filter.Fit fit = object.filter.fit(spot, ground);
                double cost = fit.cost() + (object.id.isPresent() ? 0 : GATE);
                if (fit.distance() < GATE && cost < cheapest) {
                    best = object;
                    cheapest = cost;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    // Where two objects pass through each other, sharing out the points would push their tracks apart, and each would
    // leave with the other's number.
    private boolean isEntangled(Followed object) {
        return object.id.isPresent()
                && objects.stream().anyMatch(other -> areTwo(object, other) && overlap(object, other));
    }

    private static boolean areTwo(Followed one, Followed other) {
        return other.id.stream().anyMatch(one.others::contains);
    }

    private static boolean overlap(Followed one, Followed other) {
        return one.filter.gap(other.filter) < OVERLAP && one.filter.radialGap(other.filter) < OVERLAP;
    }

    private void noteOthers() {
        for (Followed object : objects) {
            List<Integer> others = objects.stream()
                    .filter(other -> areTwo(object, other)
                            || (object.misses + other.misses == 0 && object.filter.gap(other.filter) > APART))
                    .flatMap(other -> other.id.stream().boxed())
                    .toList();
            object.others.clear();
            object.others.addAll(others);
        }
    }

    private void follow(Followed object, boolean entangled, Predicate<Spot> moves) {
        if (object.spots.isEmpty() && !entangled) {
            object.misses++;
            return;
        }
        if (!entangled) {
            object.filter.update(object.spots, ground);
        }
        object.hits++;
        object.misses = 0;
        object.seen = time;
        object.moved = object.spots.stream().anyMatch(moves) && !entangled ? time : object.moved;
    }

    // Each new object grows from its strongest point.
    private void begin(List<Spot> unclaimed) {
        OptionalDouble size = settings.get(KalmanTracker.SIZE);
        while (!unclaimed.isEmpty()) {
            Filter seed = new Filter(unclaimed.subList(0, 1), ground, size);
            List<Spot> own = new ArrayList<>(List.of(unclaimed.remove(0)));
            own.addAll(unclaimed.stream()
                    .filter(spot -> seed.fit(spot, ground).distance() < GATE / 2)
                    .toList());
            unclaimed.removeAll(own);
            Followed object = new Followed(new Filter(own, ground, size), time, time);
            object.spots.addAll(own);
            objects.add(object);
        }
    }

    // The older keeps its number. Two that have met and go on together become one too.
    private void mergeTwins() {
        for (int k = objects.size() - 1; k > 0; k--) {
            Followed younger = objects.get(k);
            Optional<Followed> older = objects.subList(0, k).stream()
                    .filter(other -> (other.id.isPresent() || younger.id.isEmpty())
                            && overlap(other, younger)
                            && (younger.id.isEmpty()
                                    || !areTwo(younger, other)
                                    || time - younger.moved > (CROSSING - 1) * settings.get(KalmanTracker.COAST)))
                    .findFirst();
            if (older.isPresent()) {
                older.get().spots.addAll(younger.spots);
                older.get().moved = younger.id.isPresent() ? time : older.get().moved;
                objects.remove(k);
            }
        }
    }

    private boolean isLost(Followed object) {
        double coast = settings.get(KalmanTracker.COAST);
        return !object.filter.isAhead()
                || (object.misses >= MISSES
                        && time - object.seen > (object.id.isPresent() ? coast : UNCONFIRMED * coast))
                || (object.misses == 0 && time - object.moved > CROSSING * coast);
    }

    private Tracking report(Optional<Ground> found, int points, List<Spot> moving) {
        List<Tracking.Mark> marks =
                new ArrayList<>(Collections.nCopies(points, new Tracking.Mark(false, OptionalInt.empty())));
        moving.forEach(spot -> marks.set(spot.index(), new Tracking.Mark(true, OptionalInt.empty())));
        List<Track> tracks = new ArrayList<>();
        for (Followed object : objects) {
            object.id.ifPresent(id -> {
                tracks.add(object.filter.track(id, time - object.born, ground));
                object.spots.forEach(spot -> marks.set(spot.index(), new Tracking.Mark(true, object.id)));
            });
        }
        tracks.sort(Comparator.comparingInt(Track::id));
        return new Tracking(time, found.map(Ground::ego), tracks, marks, nextId);
    }
}
