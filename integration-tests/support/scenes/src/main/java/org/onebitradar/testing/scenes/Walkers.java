package org.onebitradar.testing.scenes;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Samples;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Timing;

/** A person before a 60 GHz radar: two dozen limbs that accelerate, around 1.9 m and -0.75 m/s. */
public final class Walkers {
    private Walkers() {}

    /** With no truth, as no set of points is the right answer. */
    public static Recorded frame(long seed, int receivers, boolean real) {
        Chirp chirp = Chirp.from(60.5e9, 128, 15.625e12, 2e6, 391.55e-6);
        FrameShape shape =
                new FrameShape(real ? chirp.withRealSamples() : chirp, 64, 1, ArrayGeometry.line(1, receivers));
        RandomGenerator random = Seeds.random(seed, "walker");
        record Limb(double range, double speed, double acceleration, double nsf) {}
        List<Limb> limbs = Stream.generate(() -> new Limb(
                        random.nextGaussian(1.9, 0.06),
                        random.nextGaussian(-0.75, 0.12),
                        random.nextGaussian(0, 4),
                        random.nextGaussian(0.1, 0.03)))
                .limit(24)
                .toList();
        Samples samples = Samples.of(shape.size(), i -> {
            int chirps = i / 128 / receivers;
            double fast = i % 128 / 2e6;
            double time = chirps * 391.55e-6 + fast;
            Complex sum = new Complex(random.nextGaussian(), random.nextGaussian()).times(2);
            for (Limb limb : limbs) {
                double range = limb.range() + limb.speed() * time + limb.acceleration() * time * time / 2;
                sum = sum.plus(Cycles.turn(2 * (60.5e9 + 15.625e12 * fast) * range / Timing.SPEED_OF_LIGHT
                                + limb.nsf() * (i / 128 % receivers))
                        .times(10));
            }
            return real ? new Complex(sum.re(), 0) : sum;
        });
        return Recorded.of(Observation.of(shape, Readings.ofSamples(samples)), Optional.empty());
    }

    /** Whether there are points, and all are within 1 m and 1.25 m/s of the person. */
    public static boolean isRight(FrameShape shape, List<Scatterer> points) {
        return !points.isEmpty()
                && points.stream()
                        .allMatch(point -> Math.abs(shape.velocity(point.ndf()) + 0.75) < 1.25
                                && Math.abs(shape.rangeBin() * point.delay().orElseThrow() - 1.9) < 1);
    }
}
