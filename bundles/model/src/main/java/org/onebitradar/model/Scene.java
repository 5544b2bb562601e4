package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A radar, its targets and the noise level.
 *
 * @param noiseSigma the standard deviation of the complex noise in each sample
 * @deprecated use {@link Scenario}
 */
@Deprecated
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
        return new Scene(
                radar,
                targets,
                Scenario.atSnr(Legacy.coded(radar), Legacy.scatterers(targets), snrDb)
                        .noiseSigma());
    }

    /** The paper's four unit targets, with random phases. */
    public static List<Target> standardTargets(RandomGenerator random) {
        return Legacy.targets(Scenario.standardScatterers(random));
    }

    /** The paper's scene: M = N = 6, Q = 36, L = 64, T = 4, R = 5, P = 20, QPSK waveforms and four targets. */
    public static Scene standard(double snrDb, long seed) {
        return Legacy.scene(Scenario.standard(snrDb, seed));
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
