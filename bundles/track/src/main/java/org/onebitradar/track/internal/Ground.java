package org.onebitradar.track.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.onebitradar.api.Measured;
import org.onebitradar.api.Tracking;

/** The radar's own velocity over the ground, with its covariance. Still points recede at minus its part along their line of sight. */
record Ground(double vx, double vy, double xx, double xy, double yy) {
    static final Ground STILL = new Ground(0, 0, 0, 0, 0);

    /** Hypotheses come from the pairs among so many of the strongest points. */
    private static final int DRAWN = 24;

    /** The ground must show in so many places, as any two objects fit some velocity. */
    private static final int PLACES = 4;

    /** A point agrees with a velocity within so many standard errors, and moves beyond the second number. */
    private static final double AGREES = 3;

    private static final double MOVES = 4.5;

    /** A radar seldom slides sideways faster than this, in m/s, which decides where all points lie in one direction. */
    private static final double SIDEWAYS = 3;

    /**
     * The velocity that the points of the most places agree on; empty if those are too few.
     *
     * @param apart points count as one place within so many metres, so that a truck is not taken for the ground
     */
    static Optional<Ground> of(List<Spot> all, double apart, Ground last) {
        List<Spot> spots = all.stream().filter(Spot::aimed).toList();
        int[] places = places(spots, apart);
        ToIntFunction<Ground> support = ground -> {
            BitSet agreeing = new BitSet();
            for (int k = 0; k < places.length; k++) {
                if (ground.agrees(spots.get(k))) {
                    agreeing.set(places[k]);
                }
            }
            return agreeing.cardinality();
        };
        List<Ground> guesses = new ArrayList<>(List.of(new Ground(last.vx, last.vy, 0, 0, 0), STILL));
        for (int k = 0; k < Math.min(DRAWN, spots.size()); k++) {
            for (int other = 0; other < k; other++) {
                guesses.add(fitted(List.of(spots.get(k), spots.get(other)), STILL));
            }
        }
        Ground best = guesses.get(0);
        int most = 0;
        for (Ground guess : guesses) {
            // A guess from two points has had those two for free.
            int count = support.applyAsInt(guess) - (guess.yy > 0 ? 1 : 0);
            best = count > most ? guess : best;
            most = Math.max(most, count);
        }
        for (int round = 0; round < 3 && most >= PLACES; round++) {
            best = fitted(spots.stream().filter(best::agrees).toList(), best);
        }
        return Optional.of(best).filter(ground -> support.applyAsInt(ground) >= PLACES + (ground.isStill() ? 0 : 1));
    }

    private boolean isStill() {
        return vx * vx <= MOVES * MOVES * xx && vy * vy <= MOVES * MOVES * yy;
    }

    // The number of the first point that each is near to.
    private static int[] places(List<Spot> spots, double apart) {
        int[] places = new int[spots.size()];
        List<Spot> centres = new ArrayList<>();
        for (int k = 0; k < places.length; k++) {
            Spot spot = spots.get(k);
            places[k] = IntStream.range(0, centres.size())
                    .filter(c -> Math.hypot(
                                    centres.get(c).x() - spot.x(),
                                    centres.get(c).y() - spot.y())
                            < apart)
                    .findFirst()
                    .orElse(centres.size());
            if (places[k] == centres.size()) {
                centres.add(spot);
            }
        }
        return places;
    }

    // One step of weighted least squares.
    private static Ground fitted(List<Spot> spots, Ground near) {
        double xx = 1 / (SIDEWAYS * SIDEWAYS);
        double xy = 0;
        double yy = 1e-6;
        double x = -near.vx * xx;
        double y = 0;
        for (Spot spot : spots) {
            double weight = 1 / spot.beyondVariance(near.vx, near.vy);
            xx += weight * spot.across() * spot.across();
            xy += weight * spot.across() * spot.ahead();
            yy += weight * spot.ahead() * spot.ahead();
            x -= weight * spot.across() * near.speedOf(spot);
            y -= weight * spot.ahead() * near.speedOf(spot);
        }
        double determinant = xx * yy - xy * xy;
        return new Ground(
                near.vx + (yy * x - xy * y) / determinant,
                near.vy + (xx * y - xy * x) / determinant,
                yy / determinant,
                -xy / determinant,
                xx / determinant);
    }

    /** A point's speed over the ground, along the line of sight. */
    double speedOf(Spot spot) {
        return spot.beyond(-vx, -vy);
    }

    private boolean agrees(Spot spot) {
        return Math.pow(speedOf(spot), 2) < AGREES * AGREES * spot.beyondVariance(vx, vy);
    }

    boolean moves(Spot spot, double leastSpeed) {
        double own = xx * spot.across() * spot.across()
                + 2 * xy * spot.across() * spot.ahead()
                + yy * spot.ahead() * spot.ahead();
        return Math.abs(speedOf(spot)) > Math.max(leastSpeed, MOVES * Math.sqrt(own + spot.beyondVariance(vx, vy)));
    }

    Tracking.Ego ego() {
        return new Tracking.Ego(new Measured(vx, Math.sqrt(xx)), new Measured(vy, Math.sqrt(yy)));
    }
}
