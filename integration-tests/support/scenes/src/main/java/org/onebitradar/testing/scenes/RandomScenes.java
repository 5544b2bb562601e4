package org.onebitradar.testing.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.analysis.Bound;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Target;

/** Families of scenes, as the keys that a seed draws. */
public final class RandomScenes {
    /** A target is above the detection limit if its magnitude is this many of its standard errors. */
    private static final double DETECTABLE = 8;

    /** The least distance of two targets, in bins. */
    private static final double APART = 1.5;

    private RandomScenes() {}

    /** Eight targets on the standard radar at 20 dB, which share one angle or else one Doppler. */
    public static List<String> crowded(long seed, boolean oneAngle) {
        RandomGenerator random = Seeds.random(seed, "crowded");
        double shared = random.nextDouble(-0.45, 0.45);
        return List.of(targets(random, 8, 36, 36, 0, () -> {
            double own = random.nextDouble(-0.5, 0.5);
            return oneAngle ? new Target(shared, own, Complex.ZERO) : new Target(own, shared, Complex.ZERO);
        }));
    }

    /** Two targets at 40 to 50 dB, on a radar that has one antenna of each kind on at a time. */
    public static List<String> small(long seed) {
        return detectable(seed, random -> {
            int tx = random.nextInt(2, 5);
            int rx = random.nextInt(2, 5);
            int slots = random.nextInt(16, 33);
            return List.of(
                    "tx=" + tx,
                    "rx=" + rx,
                    "slots=" + slots,
                    "samples=" + random.nextInt(16, 65),
                    "active-tx=1",
                    "active-rx=1",
                    "pulses=all",
                    "snr=" + random.nextInt(40, 51),
                    anywhere(random, 2, tx * rx, slots));
        });
    }

    /** A radar of any size and thinning, with any front end from -10 to 60 dB, and up to six targets over 10 dB. */
    public static List<String> any(long seed) {
        return detectable(seed, random -> radar(random, random.nextInt(2, 9), random.nextInt(2, 9)));
    }

    /** The same, with each antenna up to 0.4 half-wavelengths from its place on the uniform line. */
    public static List<String> anyLine(long seed) {
        return detectable(seed, random -> {
            int tx = random.nextInt(2, 9);
            int rx = random.nextInt(2, 9);
            List<String> keys = new ArrayList<>(radar(random, tx, rx));
            keys.add("tx-positions=" + positions(random, tx, rx));
            keys.add("rx-positions=" + positions(random, rx, 1));
            return keys;
        });
    }

    private static String positions(RandomGenerator random, int count, int step) {
        return IntStream.range(0, count)
                .mapToObj(i -> String.valueOf(i * step + random.nextDouble(-0.4, 0.4)))
                .collect(Collectors.joining(" "));
    }

    private static List<String> radar(RandomGenerator random, int tx, int rx) {
        int slots = random.nextInt(12, 65);
        int activeTx = random.nextInt((tx + 1) / 2, tx + 1);
        int activeRx = random.nextInt((rx + 1) / 2, rx + 1);
        int pulses = random.nextInt(slots / 2, slots + 1);
        int count = random.nextInt(1, 2 + Math.min(5, activeTx * activeRx * pulses / 20));
        return List.of(
                "tx=" + tx,
                "rx=" + rx,
                "slots=" + slots,
                "samples=" + random.nextInt(16, 129),
                "active-tx=" + activeTx,
                "active-rx=" + activeRx,
                "pulses=" + pulses,
                "snr=" + random.nextInt(-10, 61),
                "bits=" + List.of(1, 1, 1, 0, 2, 3, 4, 12).get(random.nextInt(8)),
                anywhere(random, count, tx * rx, slots));
    }

    private static String anywhere(RandomGenerator random, int count, int elements, int slots) {
        return targets(
                random,
                count,
                elements,
                slots,
                10,
                () -> new Target(random.nextDouble(-0.45, 0.45), random.nextDouble(-0.5, 0.5), Complex.ZERO));
    }

    private static String targets(
            RandomGenerator random, int count, int elements, int slots, double spanDb, Supplier<Target> place) {
        List<Target> placed = new ArrayList<>();
        while (placed.size() < count) {
            Target next = place.get();
            if (placed.stream()
                    .allMatch(other -> Math.hypot(
                                    Cycles.wrap(next.nsf() - other.nsf()) * elements,
                                    Cycles.wrap(next.ndf() - other.ndf()) * slots)
                            >= APART)) {
                placed.add(next);
            }
        }
        return placed.stream()
                .map(target -> target.nsf() + " " + target.ndf() + " "
                        + Math.pow(10, -random.nextDouble() * spanDb / 20) + " " + random.nextDouble(-Math.PI, Math.PI))
                .collect(Collectors.joining(" | ", "targets=", ""));
    }

    // Draws until the bound, and not any estimator, says that every target can be seen.
    private static List<String> detectable(long seed, Function<RandomGenerator, List<String>> draw) {
        RandomGenerator random = Seeds.random(seed, "random scene");
        return Stream.generate(() -> draw.apply(random))
                .filter(keys -> isDetectable(keys, seed))
                .findFirst()
                .orElseThrow();
    }

    private static boolean isDetectable(List<String> keys, long seed) {
        Trials.Input input = Trials.Input.of(keys, Services.UNIFORM, seed);
        List<Target> targets = input.scene().targets();
        try {
            List<Bound.Variances> bounds = input.bound().targets();
            return IntStream.range(0, targets.size())
                    .allMatch(k -> targets.get(k).magnitude()
                            > DETECTABLE * Math.sqrt(bounds.get(k).magnitude()));
        } catch (InputException singular) {
            return false;
        }
    }
}
