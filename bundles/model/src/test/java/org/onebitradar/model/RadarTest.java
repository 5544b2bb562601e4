package org.onebitradar.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RadarTest {
    private static ComplexMatrix noise(int rows, int columns, RandomGenerator random) {
        return ComplexMatrix.of(rows, columns, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    }

    private static double inner(ComplexMatrix a, ComplexMatrix b) {
        return (Math.pow(a.plus(b).norm(), 2) - Math.pow(a.minus(b).norm(), 2)) / 4;
    }

    @Property(tries = 50, seed = "1")
    void theAdjointIsTheAdjointAtAnySize(
            @ForAll @IntRange(min = 1, max = 5) int tx,
            @ForAll @IntRange(min = 1, max = 5) int rx,
            @ForAll @IntRange(min = 2, max = 9) int slots,
            @ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Schedule schedule = Schedule.full(tx, rx, slots)
                .thinned(1 + random.nextInt(tx), 1 + random.nextInt(rx), 2 + random.nextInt(slots - 1), random);
        Radar radar = new Radar(noise(tx, 1 + random.nextInt(7), random), schedule);
        ComplexMatrix x = noise(tx * rx, slots, random);
        ComplexMatrix y = noise(radar.rows(), radar.samples(), random);
        assertEquals(inner(radar.forward(x), y), inner(x, radar.adjoint(y)), 1e-9);
        assertEquals(0, schedule.pulses().get(0).slot());
        assertEquals(
                slots - 1, schedule.pulses().get(schedule.pulses().size() - 1).slot());
    }

    @Test
    void anEchoFollowsTheConvention() {
        Radar radar = new Radar(
                ComplexMatrix.of(2, 1, (m, l) -> new Complex(0, m + 1)),
                new Schedule(2, 3, 5, List.of(new Pulse(4, List.of(1), List.of(2)))));
        Complex sample = radar.echo(List.of(new Target(0.01, 0.02, Complex.polar(3, 0.5))))
                .get(0, 0);
        assertEquals(6, sample.abs(), 1e-12);
        assertEquals(0.5 + 2 * Math.PI * (5 * 0.01 + 4 * 0.02) + Math.PI / 2, sample.arg(), 1e-12);
    }

    @Test
    void theNoiseHasTheStatedPower() {
        Illumination signal = Scene.standard(10, 1).illumination();
        double noise =
                signal.receive(new SplittableRandom(2)).minus(signal.echo()).rms();
        assertEquals(10, 20 * Math.log10(signal.echo().rms() / noise), 0.2);
    }

    @Test
    void orthogonalWaveformsReturnTheMatrix() {
        Radar radar = new Radar(Waveforms.orthogonal(3, 7, new SplittableRandom(1)), Schedule.full(3, 2, 4));
        ComplexMatrix x = noise(6, 4, new SplittableRandom(2));
        assertEquals(0, radar.adjoint(radar.forward(x)).minus(x).norm(), 1e-12);
    }

    @Test
    void aTieIsPlusOneAndFrequenciesWrap() {
        assertEquals(
                new Complex(1, 1),
                Quantizer.signs(ComplexMatrix.zeros(1, 1), ComplexMatrix.zeros(1, 1))
                        .get(0, 0));
        assertEquals(-0.5, Cycles.wrap(0.5));
        assertEquals(0.25, Cycles.wrap(-1.75));
    }

    @Test
    void aConverterRoundsAndClips() {
        ComplexMatrix values = ComplexMatrix.of(1, 1, (i, j) -> new Complex(0.3, 7));
        assertEquals(new Complex(0.25, 0.75), Quantizer.convert(values, 3, 1).get(0, 0));
    }
}
