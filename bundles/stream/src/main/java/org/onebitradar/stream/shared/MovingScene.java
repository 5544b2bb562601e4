package org.onebitradar.stream.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Target;
import org.onebitradar.model.Window;

/** A scene from one capture to the next, with no gap between them. Its radar and its noise level stay as they are. */
final class MovingScene {
    private final Scene first;
    private final double drift;
    private final List<Event> events;
    private final RandomGenerator random;
    private final List<Mover> movers = new ArrayList<>();
    private long capture;

    /** A target, and how its NSF, NDF and delay change with each capture. */
    private record Mover(Target target, double delay, double byNsf, double byNdf, double byDelay) {}

    /** Each target moves by {@code drift} bins in a capture, in a random direction of its own. */
    MovingScene(Scene first, double drift, List<Event> events, long seed) {
        this.first = first;
        this.drift = drift;
        this.events = events;
        random = Seeds.random(seed, "motion");
        for (int k = 0; k < first.targets().size(); k++) {
            movers.add(mover(first.targets().get(k), Delayed.delay(first.targets(), k)));
        }
    }

    /** The truth at the next capture's first slot. */
    Scene next() {
        events.stream().filter(event -> event.capture() == capture).forEachOrdered(this::apply);
        Scene scene = new Scene(
                first.radar(),
                Delayed.of(
                        movers.stream().map(Mover::target).toList(),
                        movers.stream()
                                .filter(mover -> window().hasRange())
                                .map(Mover::delay)
                                .toList()),
                first.noiseSigma());
        movers.replaceAll(this::moved);
        capture++;
        return scene;
    }

    private void apply(Event event) {
        if (event.kind().equals("leave")) {
            movers.remove(event.target());
            return;
        }
        boolean jumps = event.kind().equals("jump");
        double[] place = {
            random.nextDouble(-0.45, 0.45),
            random.nextDouble(-0.5, 0.5),
            jumps ? movers.get(event.target()).target().magnitude() : 1,
            random.nextDouble() * window().longestDelay()
        };
        for (int i = 0; i < event.place().size(); i++) {
            place[i] = event.place().get(i);
        }
        Mover mover = mover(
                new Target(place[0], place[1], Complex.polar(place[2], 2 * Math.PI * random.nextDouble())),
                window().wrap(place[3]));
        if (jumps) {
            movers.set(event.target(), mover);
        } else {
            movers.add(mover);
        }
    }

    private Mover mover(Target target, double delay) {
        double[] way = {random.nextGaussian(), random.nextGaussian(), window().hasRange() ? random.nextGaussian() : 0};
        double scale = drift / Math.sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]);
        Schedule schedule = first.radar().schedule();
        return new Mover(
                target,
                delay,
                scale * way[0] / schedule.antennas().aperture(),
                scale * way[1] / schedule.slots(),
                scale * way[2]);
    }

    // A target turns back at the ends of a window.
    private Mover moved(Mover mover) {
        Target later = Target.after(
                        List.of(mover.target), first.radar().schedule().slots())
                .get(0);
        double next = mover.delay + mover.byDelay;
        double byDelay =
                window().periodic() || (next >= 0 && next <= window().longestDelay()) ? mover.byDelay : -mover.byDelay;
        return new Mover(
                new Target(later.nsf() + mover.byNsf, later.ndf() + mover.byNdf, later.amplitude()),
                window().wrap(mover.delay + byDelay),
                mover.byNsf,
                mover.byNdf,
                byDelay);
    }

    private Window window() {
        return first.radar().window();
    }
}
