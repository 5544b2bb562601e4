package org.onebitradar.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sensor, the scatterers in front of it, and the noise level. */
public final class Scenario {
    private final Sensor sensor;
    private final List<Scatterer> scatterers;
    private final double noiseSigma;
    private final Background background;

    private Scenario(Sensor sensor, List<Scatterer> scatterers, double noiseSigma, Background background) {
        this.background = background;
        this.sensor = sensor;
        this.scatterers = List.copyOf(scatterers);
        this.noiseSigma = noiseSigma;
    }

    /** With the standard deviation of the noise in each sample, complex or real. */
    public static Scenario of(Sensor sensor, List<Scatterer> scatterers, double noiseSigma) {
        return new Scenario(sensor, scatterers, noiseSigma, Background.NONE);
    }

    /** The one whose noise-free samples have a mean power {@code snrDb} above the noise's. With no scatterers, the noise is set against one of unit magnitude. */
    public static Scenario atSnr(CodedRadar radar, List<Scatterer> scatterers, double snrDb) {
        double level = radar.withRepeats(1)
                .echo(scatterers.isEmpty() ? List.of(Scatterer.of(0, 0, new Complex(1, 0))) : scatterers)
                .rms();
        return of(radar, scatterers, level * Math.pow(10, -snrDb / 20));
    }

    /** The paper's four unit targets, with random phases. */
    public static List<Scatterer> standardScatterers(RandomGenerator random) {
        double[][] places = {{-0.1594, 0.3805}, {-0.4480, 0.1274}, {0.3036, -0.2268}, {0.3036, -0.4330}};
        return Arrays.stream(places)
                .map(place -> Scatterer.of(place[0], place[1], Cycles.turn(random.nextDouble())))
                .toList();
    }

    /** The paper's scene: M = N = 6, Q = 36, L = 64, T = 4, R = 5, P = 20, QPSK waveforms and four targets. */
    public static Scenario standard(double snrDb, long seed) {
        CodedRadar radar = CodedRadar.of(
                Waveforms.qpsk(6, 64, Seeds.random(seed, "waveforms")),
                Schedule.full(6, 6, 36).thinned(4, 5, 20, Seeds.random(seed, "schedule")));
        return atSnr(radar, standardScatterers(Seeds.random(seed, "targets")), snrDb);
    }

    public Scenario with(List<Scatterer> others) {
        return new Scenario(sensor, others, noiseSigma, background);
    }

    /** For a coded radar. */
    public Scenario with(Background other) {
        if (!other.isEmpty() && !(sensor instanceof CodedRadar)) {
            throw new InputException("only a coded radar has a background");
        }
        return new Scenario(sensor, scatterers, noiseSigma, other);
    }

    public Background background() {
        return background;
    }

    /** The same steady scatterers, some slots or loops later. */
    public Scenario after(double slots) {
        return with(scatterers.stream().map(each -> each.after(slots)).toList());
    }

    /** Each repeat of a coded radar's pulses as a scenario of its own, on a radar that adds nothing up. */
    public List<Scenario> repeats() {
        return sensor instanceof CodedRadar radar && radar.repeats() > 1
                ? IntStream.range(0, radar.repeats())
                        .mapToObj(repeat -> new Scenario(radar.withRepeats(1), scatterers, noiseSigma, background)
                                .after(repeat * radar.repeatInterval()))
                        .toList()
                : List.of(this);
    }

    public Sensor sensor() {
        return sensor;
    }

    public List<Scatterer> scatterers() {
        return scatterers;
    }

    public double noiseSigma() {
        return noiseSigma;
    }

    /** What an ideal receiver of full precision gets, with a fresh draw of the noise. */
    public Observation receive(RandomGenerator random) {
        Readings readings = sensor.receive(scatterers, noiseSigma, random);
        return Observation.of(
                        sensor,
                        sensor instanceof CodedRadar radar
                                ? Readings.ofSamples(background.addedTo(readings.toMatrix(radar.samples()), radar))
                                : readings)
                .withNoiseSigma(OptionalDouble.of(noiseSigma));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scenario that
                && sensor.equals(that.sensor)
                && scatterers.equals(that.scatterers)
                && background.equals(that.background)
                && Double.compare(noiseSigma, that.noiseSigma) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(sensor, scatterers, noiseSigma);
    }
}
