package org.onebitradar.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Background;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;

/** The keys of a scene that put more in front of its radar than like targets. Levels are in dB over the noise in one sample. */
final class StreetKeys {
    static final Setting<Double> SPREAD = Setting.number(
            "spread-db",
            0,
            0,
            200,
            "How many dB below the strongest a random target may be. A frame's is 30 unless given.");
    static final Setting<String> STRONG = level("strong-db", "one more target, which snr does not count");
    private static final Setting<String> LEAKAGE =
            level("leakage-db", "what the transmitters leak straight into the receivers");
    private static final Setting<String> CLUTTER = level("clutter-db", "still scatterers at every range");

    static final List<Setting<?>> KEYS = List.of(SPREAD, STRONG, LEAKAGE, CLUTTER, FaultKeys.INTERFERER);

    private StreetKeys() {}

    private static Setting<String> level(String key, String what) {
        return Setting.text(key, "none", "The power of " + what + ", in dB over the noise in a sample.");
    }

    /** The rms that a level stands for. */
    static double rms(String key, String decibels, double noiseSigma) {
        double level = Setting.number(key, 0, -200, 200, "").parse(decibels);
        if (!(noiseSigma > 0)) {
            throw new InputException(key + ": its level is over the noise, and this scene has none");
        }
        return noiseSigma * Math.pow(10, level / 20);
    }

    private static OptionalDouble rms(Settings settings, Setting<String> key, Scenario scene) {
        return settings.get(key).equalsIgnoreCase("none")
                ? OptionalDouble.empty()
                : OptionalDouble.of(rms(key.key(), settings.get(key), scene.noiseSigma()));
    }

    /**
     * With the strong target, if there is one.
     *
     * @param draw gives a random target
     * @param level gives the rms of a target's echo
     */
    static Scenario withStrongTarget(
            Scenario scene,
            Settings settings,
            long seed,
            Function<RandomGenerator, Scatterer> draw,
            ToDoubleFunction<Scatterer> level) {
        List<Scatterer> targets = new ArrayList<>(scene.scatterers());
        rms(settings, STRONG, scene).ifPresent(rms -> {
            Scatterer drawn = draw.apply(Seeds.random(seed, "strong target"));
            targets.add(drawn.withAmplitude(drawn.amplitude().times(rms / level.applyAsDouble(drawn))));
        });
        return scene.with(targets);
    }

    /** With the clutter and the leakage, which a world gives as the rms amplitude of a pair of antennas. */
    static Scenario withBackground(
            Scenario bare, CodedRadar radar, Settings settings, OptionalDouble ofPair, long seed) {
        double heard = (double) radar.pulses().get(0).transmitters().size()
                * radar.window().codeLength()
                / radar.samples()
                / (radar.real() ? 2 : 1);
        OptionalDouble leaked = ofPair.isPresent()
                ? OptionalDouble.of(ofPair.getAsDouble() * Math.sqrt(heard))
                : rms(settings, LEAKAGE, bare);
        return bare.with(Background.NONE
                .withLeakage(scaled(radar, leaked, () -> leakage(radar, Seeds.random(seed, "leakage"))))
                .withClutter(scaled(
                        radar, rms(settings, CLUTTER, bare), () -> clutter(radar, Seeds.random(seed, "clutter")))));
    }

    private static List<Background.Path> scaled(
            CodedRadar radar, OptionalDouble rms, Supplier<List<Background.Path>> draw) {
        if (rms.isEmpty()) {
            return List.of();
        }
        List<Background.Path> paths = draw.get();
        double factor = rms.getAsDouble()
                / Background.NONE
                        .withClutter(paths)
                        .addedTo(ComplexMatrix.zeros(radar.rows(), radar.samples()), radar)
                        .rms();
        return paths.stream()
                .map(path -> new Background.Path(path.delay(), path.amplitudes().times(factor)))
                .toList();
    }

    private static List<Background.Path> leakage(CodedRadar radar, RandomGenerator random) {
        return List.of(new Background.Path(
                0, ComplexMatrix.of(radar.receivers(), radar.transmitters(), (r, m) -> normal(random))));
    }

    // One scatterer at each whole delay, or in a single range bin one for each pair of antennas.
    private static List<Background.Path> clutter(CodedRadar radar, RandomGenerator random) {
        Antennas antennas = radar.antennas();
        int delays = (int) radar.longestDelay() + (radar.window().periodic() ? 0 : 1);
        return IntStream.range(0, delays > 1 ? delays : radar.receivers() * radar.transmitters())
                .mapToObj(k -> {
                    Complex amplitude = normal(random);
                    double nsf = random.nextDouble(-0.5, 0.5);
                    return new Background.Path(
                            k % delays,
                            ComplexMatrix.of(
                                    radar.receivers(),
                                    radar.transmitters(),
                                    (r, m) -> amplitude
                                            .times(antennas.gain(m, r))
                                            .times(Cycles.turn(nsf * antennas.position(m, r)))));
                })
                .toList();
    }

    private static Complex normal(RandomGenerator random) {
        return new Complex(random.nextGaussian(), random.nextGaussian());
    }
}
