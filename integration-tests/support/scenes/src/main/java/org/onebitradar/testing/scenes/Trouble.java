package org.onebitradar.testing.scenes;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Illumination;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Samples;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Seeds;

/** What real radars suffer and the model has no term for. Each is written from its physics, apart from the product's keys. */
public enum Trouble {
    COIN_TOSS_RECEIVER(s -> s.samples((row, l, y) -> s.receiver(row) == s.victim ? s.noise(s.rms) : y)),
    NOISY_RECEIVER(s -> s.samples((row, l, y) -> s.receiver(row) == s.victim ? y.plus(s.noise(s.size * s.rms)) : y)),
    POSITION_ERRORS(s -> s.paths((target, m, r, q) ->
            turn(target.nsf() * 0.3 * s.size * (s.draw(m).re() + s.draw(100 + r).re())))),
    SWAPPED_CABLES(s -> s.paths((target, m, r, q) -> turn(r > 1 ? 0 : target.nsf() * (1 - 2 * r)))),
    NEAR_FIELD(s -> s.paths((target, m, r, q) -> turn(0.5 * s.size * Math.pow(s.across(m, r), 2)))),
    COUPLING(s -> s.paths((target, m, r, q) ->
            turn(0).plus(s.draw(r).times(turn(target.nsf())).times(0.2 * s.size)))),
    DEAD_TRANSMITTER(s -> s.paths((target, m, r, q) -> m == 1 ? Complex.ZERO : turn(0))),
    ACCELERATION(s -> s.paths(
            (target, m, r, q) -> turn(0.5 * s.size * s.draw(s.number(target)).re() * Math.pow(s.along(q), 2)))),
    TURNING(s -> s.paths((target, m, r, q) -> turn(0.3 * s.size * s.along(q) * s.across(m, r)))),
    FADING(s -> s.paths((target, m, r, q) -> new Complex(s.number(target) > 0 ? 1 : 1 - s.size * s.along(q), 0))),
    VIBRATION(s -> s.paths((target, m, r, q) -> turn(s.number(target) > 0 ? 0 : 0.2 * s.size * Math.sin(0.9 * q)))),
    GAIN_DRIFT(s -> s.paths((target, m, r, q) -> new Complex(1 + 0.5 * s.size * s.along(q), 0))),
    PHASE_NOISE(s -> s.paths((target, m, r, q) -> turn(0.1 * s.size * s.draw(q).re()))),
    PHASE_WALK(s -> s.paths((target, m, r, q) -> turn(0.05
            * s.size
            * IntStream.rangeClosed(0, q).mapToDouble(i -> s.draw(i).re()).sum()))),
    PULSE_JITTER(s -> s.paths(
            (target, m, r, q) -> turn(0.3 * s.size * target.ndf() * s.draw(q).re()))),
    LOST_PULSES(s -> s.samples((row, l, y) -> s.pulse(row) % 9 == s.victim ? Complex.ZERO : y)),
    CLUTTER(s -> s.paths((target, m, r, q) -> turn(0).plus(s.draw(((s.number(target) * 64 + m) * 64 + r) * 1024 + q)
            .times(0.4 * s.size)))),
    SWAPPED_IQ(s -> s.samples((row, l, y) -> new Complex(y.im(), y.re()))),
    SWAPPED_IQ_IN_ONE(s -> s.samples((row, l, y) -> s.receiver(row) == s.victim ? new Complex(y.im(), y.re()) : y)),
    COMPRESSION(s -> s.samples((row, l, y) -> y.times(1 / Math.hypot(1, s.size * y.abs() / s.rms)))),
    EARLY_ECHO(s -> s.samples((row, l, y) -> y.plus(s.echo(row, l + 1).times(0.5 * s.size)))),
    FAR_ECHO(s -> s.samples((row, l, y) -> y.plus(s.echo(row, l - 7).times(s.size)))),
    FREQUENCY_OFFSET(s -> s.samples((row, l, y) -> y.times(turn(0.4 * s.size * l / s.length)))),
    TONE(s -> s.samples((row, l, y) -> y.plus(turn(0.137 * l + 0.31 * row).times(s.size * s.rms)))),
    JAMMER(s -> s.samples((row, l, y) -> y.plus(s.draw(s.pulse(row) * s.length + l)
            .times(turn(0.21 * s.receiver(row)))
            .times(s.size * s.rms)))),
    BURST(s -> s.samples((row, l, y) -> s.pulse(row) == s.victim ? y.plus(s.noise(5 * s.size * s.rms)) : y)),
    IMPULSES(s -> s.samples((row, l, y) -> s.noise(1).abs() > 2.2 ? y.plus(s.noise(10 * s.size * s.rms)) : y)),
    LEAKAGE(s -> s.samples((row, l, y) ->
            y.plus(s.sent(row, l, m -> s.draw(64 * m + s.receiver(row))).times(0.3 * s.size)))),
    OFFSET_DRIFT(s -> s.samples(
            (row, l, y) -> y.plus(s.draw(s.receiver(row)).times(0.5 * s.size * s.rms * s.along(s.slot(row)))))),
    WRONG_WAVEFORMS(s ->
            s.samples((row, l, y) -> y.times(turn(0.15 * s.size * s.draw(l).re()))));

    @SuppressWarnings("ImmutableEnumChecker") // no lambda here holds state
    private final Function<Signal, ComplexMatrix> echo;

    Trouble(Function<Signal, ComplexMatrix> echo) {
        this.echo = echo;
    }

    /** What the receivers get of a scene. The trouble's size is drawn from slight to severe, over 20 dB. */
    public Illumination illumination(Scene scene, long seed) {
        return new Illumination(
                scene.radar(),
                echo.apply(new Signal(Legacy.scenario(scene), seed)),
                OptionalDouble.of(scene.noiseSigma()));
    }

    /** The same for a frame, with its noise and at full precision. */
    public Observation frame(Scenario scene, long seed) {
        ComplexMatrix spoilt = echo.apply(new Signal(scene, seed));
        Readings noise =
                scene.with(List.of()).receive(Seeds.random(seed, "noise")).readings();
        return Observation.of(
                scene.sensor(),
                Readings.ofSamples(
                        Samples.of(noise.size(), i -> spoilt.entries().get(i).plus(noise.get(i)))));
    }

    private static Complex turn(double cycles) {
        return Complex.polar(1, 2 * Math.PI * cycles);
    }
}
