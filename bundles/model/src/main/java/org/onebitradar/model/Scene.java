package org.onebitradar.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A radar, its targets and the noise level.
 *
 * @param noiseSigma the standard deviation of the complex noise in each sample
 */
public record Scene(Radar radar, List<Target> targets, double noiseSigma) {
    public Scene {
        targets = Delayed.copyOf(targets);
    }

    /** Each target's delay in samples; empty where the targets are no {@link Delayed} list. */
    public List<Double> delays() {
        return Delayed.delays(targets);
    }

    /**
     * The scene whose noise-free samples have a mean power {@code snrDb} above the noise's. With no targets, the noise is
     * set against one target of unit magnitude.
     */
    public static Scene atSnr(Radar radar, List<Target> targets, double snrDb) {
        double level = radar.echo(targets.isEmpty() ? List.of(new Target(0, 0, new Complex(1, 0))) : targets)
                .rms();
        return new Scene(radar, targets, level * Math.pow(10, -snrDb / 20));
    }

    /** The paper's four unit targets, with random phases. */
    public static List<Target> standardTargets(RandomGenerator random) {
        double[][] places = {{-0.1594, 0.3805}, {-0.4480, 0.1274}, {0.3036, -0.2268}, {0.3036, -0.4330}};
        return Arrays.stream(places)
                .map(place -> new Target(place[0], place[1], Complex.polar(1, 2 * Math.PI * random.nextDouble())))
                .toList();
    }

    /** The paper's scene: M = N = 6, Q = 36, L = 64, T = 4, R = 5, P = 20, QPSK waveforms and four targets. */
    public static Scene standard(double snrDb, long seed) {
        Radar radar = new Radar(
                Waveforms.qpsk(6, 64, Seeds.random(seed, "waveforms")),
                Schedule.full(6, 6, 36).thinned(4, 5, 20, Seeds.random(seed, "schedule")));
        return atSnr(radar, standardTargets(Seeds.random(seed, "targets")), snrDb);
    }

    public Illumination illumination() {
        return new Illumination(radar, radar.echo(targets), OptionalDouble.of(noiseSigma));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scene that
                && radar.equals(that.radar)
                && targets.equals(that.targets)
                && delays().equals(that.delays())
                && Double.compare(noiseSigma, that.noiseSigma) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(radar, targets, noiseSigma);
    }
}
