package org.onebitradar.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Settings;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Window;

/** A scene from one capture to the next, with no gap between them. Its radar and its noise level stay as they are. */
final class MovingScene {
    private final Scenario first;
    private final CodedRadar radar;
    private final double drift;
    private final boolean randomPhase;

    /** The samples that an NDF of 1 adds to a delay in a capture; 0 if delays do not follow the Doppler. */
    private final double migration;

    private final List<Event> events;
    private final RandomGenerator random;
    private final List<Mover> movers = new ArrayList<>();
    private long capture;

    /** A target, and how its NSF, NDF and delay change with each capture. */
    private record Mover(Scatterer target, double byNsf, double byNdf, double byDelay) {}

    /** Each target moves by {@code drift} bins in a capture, in a random direction of its own. */
    MovingScene(Scenario first, Settings motion, List<Event> events, long seed) {
        this.first = first;
        drift = motion.get(Simulation.DRIFT);
        randomPhase = motion.get(Simulation.RANDOM_PHASE);
        this.events = events;
        random = Seeds.random(seed, "motion");
        radar = (CodedRadar) first.sensor();
        migration = motion.get(Simulation.MIGRATE)
                ? radar.slots()
                        * window().sampleRateHz().orElseThrow()
                        / radar.timing().orElseThrow().carrierHz()
                : 0;
        first.scatterers().forEach(target -> movers.add(mover(target)));
    }

    /** The truth at the next capture's first slot. */
    Scenario next() {
        events.stream().filter(event -> event.capture() == capture).forEachOrdered(this::apply);
        Scenario scene = first.with(movers.stream().map(Mover::target).toList());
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
        Mover mover = mover(placed(
                Scatterer.of(place[0], place[1], Complex.polar(place[2], 2 * Math.PI * random.nextDouble())),
                place[3]));
        if (jumps) {
            movers.set(event.target(), mover);
        } else {
            movers.add(mover);
        }
    }

    private Mover mover(Scatterer target) {
        double[] way = {random.nextGaussian(), random.nextGaussian(), window().hasRange() ? random.nextGaussian() : 0};
        double scale = drift / Math.sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]);
        return new Mover(
                target, scale * way[0] / radar.antennas().aperture(), scale * way[1] / radar.slots(), scale * way[2]);
    }

    // A target turns back at the ends of a window, and one whose delay follows its Doppler turns that too.
    private Mover moved(Mover mover) {
        Scatterer later = mover.target.after(radar.slots());
        later = randomPhase ? later.withAmplitude(later.amplitude().times(Cycles.turn(random.nextDouble()))) : later;
        double followed = later.get(Quantity.DELAY) + migration * later.ndf();
        if (migration != 0) {
            later = window().periodic() || (followed >= 0 && followed <= window().longestDelay())
                    ? later.withDelay(followed)
                    : later.with(Quantity.NDF, -later.ndf());
        }
        double next = later.get(Quantity.DELAY) + mover.byDelay;
        double byDelay =
                window().periodic() || (next >= 0 && next <= window().longestDelay()) ? mover.byDelay : -mover.byDelay;
        return new Mover(
                placed(
                        later.with(Quantity.NSF, later.nsf() + mover.byNsf)
                                .with(Quantity.NDF, later.ndf() + mover.byNdf),
                        later.get(Quantity.DELAY) + byDelay),
                mover.byNsf,
                mover.byNdf,
                byDelay);
    }

    private Window window() {
        return radar.window();
    }

    private Scatterer placed(Scatterer target, double delay) {
        Scatterer whole = radar.has(Quantity.NEF) ? target.with(Quantity.NEF, target.get(Quantity.NEF)) : target;
        return radar.folded(window().hasRange() ? whole.withDelay(window().wrap(delay)) : whole);
    }
}
