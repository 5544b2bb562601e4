package org.onebitradar.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ObservationTest {
    private static final CodedRadar RADAR =
            CodedRadar.of(Waveforms.qpsk(2, 7, new SplittableRandom(1)), Schedule.full(2, 3, 40));
    private static final Extent EXTENT = RADAR.extent();

    private static Series random(int size, SplittableRandom random) {
        return ComplexMatrix.of(1, size, (row, i) -> new Complex(random.nextGaussian(), random.nextGaussian()))
                .entries();
    }

    private static void assertCopies(Series series, int from, int count) {
        float[][] floats = new float[2][count];
        double[][] doubles = new double[2][count];
        series.copy(from, count, floats[0], floats[1]);
        series.copy(from, count, doubles[0], doubles[1]);
        for (int i = 0; i < count; i++) {
            assertEquals(series.get(from + i), new Complex(doubles[0][i], doubles[1][i]));
            assertArrayEquals(
                    new float[] {(float) doubles[0][i], (float) doubles[1][i]},
                    new float[] {floats[0][i], floats[1][i]});
        }
    }

    @Property(tries = 30, seed = "1")
    void packedSignsComeBackAsTheyWent(@ForAll long seed, @ForAll boolean real) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] parts = random.ints(2L * EXTENT.size(), 0, 2).toArray();
        Readings signs = Readings.ofSigns(RADAR.withRealSamples(real), part -> parts[(int) part] == 1);
        for (int i = 0; i < signs.size(); i++) {
            assertEquals(new Complex(2 * parts[2 * i] - 1, real ? 0 : 2 * parts[2 * i + 1] - 1), signs.get(i));
        }
        assertCopies(signs, random.nextInt(200), random.nextInt(200));
    }

    @Property(tries = 40, seed = "1")
    void shortThresholdsBroadcastAsInNumPy(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int hold = random.nextInt(1, 9);
        Extent stored = new Extent(
                random.nextBoolean() ? 1 : 40,
                random.nextBoolean() ? 1 : 3,
                random.nextBoolean() ? 1 : (int) Math.ceil(7.0 / hold));
        Series values = random(stored.size(), random);
        Thresholds thresholds = Thresholds.of(EXTENT, stored, hold, values);
        for (int i = 0; i < EXTENT.size(); i++) {
            int row = Math.min(i / 21, stored.pulses() - 1) * stored.receivers()
                    + Math.min(i / 7 % 3, stored.receivers() - 1);
            assertEquals(
                    values.get(row * stored.samples() + Math.min(i % 7 / hold, stored.samples() - 1)),
                    thresholds.get(i));
        }
        assertCopies(thresholds, random.nextInt(200), random.nextInt(200));
        assertEquals(thresholds.toMatrix(7).rms(), thresholds.rms(), 1e-12);
    }

    @Test
    void aServoStepsTowardItsLastSign() {
        SplittableRandom random = new SplittableRandom(2);
        Readings signs = Readings.ofSigns(RADAR, part -> random.nextBoolean());
        Thresholds servo = Thresholds.of(EXTENT, new Extent(1, 3, 7), 1, random(21, random))
                .following(signs, 0.25);
        assertEquals(servo.storedValues().get(20), servo.get(20));
        for (int i = 21; i < EXTENT.size(); i++) {
            assertEquals(
                    0,
                    servo.get(i - 21)
                            .plus(signs.get(i - 21).times(0.25))
                            .minus(servo.get(i))
                            .abs(),
                    1e-12);
        }
        assertCopies(servo, 330, 100);
    }

    @Test
    void wrongShapesAndSignsAreNamed() {
        Series six = random(6, new SplittableRandom(1));
        assertEquals(
                "thresholds: expected 40 x 3 x 4, or 1 along any of these axes, found 1 x 2 x 3",
                assertThrows(InputException.class, () -> Thresholds.of(EXTENT, new Extent(1, 2, 3), 2, six))
                        .getMessage());
        Series signs = ComplexMatrix.of(1, EXTENT.size(), (row, i) -> new Complex(1, i == 30 ? 0 : -1))
                .entries();
        assertTrue(assertThrows(InputException.class, () -> Readings.ofSigns(RADAR, signs))
                .getMessage()
                .contains("at [1, 1, 2]"));
    }

    @Test
    void aScattererKeepsItsDelayThroughAnyList() {
        CodedRadar ranging = RADAR.with(new Window(7, 12, false, OptionalDouble.empty()));
        List<Scatterer> both = List.of(
                Scatterer.of(0.1, 0.2, new Complex(1, 0)).withDelay(3),
                Scatterer.of(0, 0, new Complex(0, 2)).withDelay(1));
        ComplexMatrix echo =
                ranging.echo(both.stream().filter(each -> each.magnitude() < 2).toList());
        assertEquals(0, echo.get(0, 2).abs(), 1e-12);
        assertEquals(
                0,
                echo.get(0, 3).minus(RADAR.echo(both.subList(0, 1)).get(0, 0)).abs(),
                1e-12);
    }

    // The definition in the manual, term by term, with a plain DFT for the delay.
    @Property(tries = 20, seed = "1")
    void theEchoIsItsDefinition(@ForAll long seed, @ForAll boolean real) {
        SplittableRandom random = new SplittableRandom(seed);
        int over = random.nextInt(1, 4);
        int window = random.nextInt(6, 9);
        ComplexMatrix codes = random(2 * 5 * over, random).toMatrix(5 * over);
        ComplexMatrix outer = random(8, random).toMatrix(2);
        CodedRadar radar = CodedRadar.of(codes, over, Schedule.full(2, 2, 4))
                .with(Antennas.standard(2, 2).withHeights(List.of(0.0, 1.5), List.of(0.25, 1.0)))
                .with(new Window(5, window, false, OptionalDouble.empty()))
                .withSamplesPerSlot(OptionalDouble.of(11.5))
                .withTxCodes(Optional.of(outer))
                .withRealSamples(real);
        Complex amplitude = new Complex(0.6, -1.1);
        ComplexMatrix echo = radar.echo(List.of(
                Scatterer.of(0.21, 1.3, amplitude).with(Quantity.NEF, -0.1).withDelay(0.7)));
        int points = window * over;
        for (int i = 0; i < 8 * window; i++) {
            int q = i / window / 2;
            int r = i / window % 2;
            int l = i % window;
            Complex sum = Complex.ZERO;
            for (int at = 0; at < 2 * points * codes.columns(); at++) {
                int m = at % 2;
                int chip = at / 2 / points;
                double frequency = Cycles.wrap((double) (at / 2 % points) / points);
                double cycles = frequency * (l * over - chip - 0.7 * over)
                        + 0.21 * (2 * m + r)
                        - 0.1 * (1.5 * m + 0.25 + 0.75 * r)
                        + 1.3 * (q + l / 11.5);
                sum = sum.plus(codes.get(m, chip)
                        .times(outer.get(q, m))
                        .times(amplitude)
                        .times(Complex.polar(1.0 / points, 2 * Math.PI * cycles)));
            }
            assertEquals(sum.re(), echo.re(i / window, l), 1e-10);
            assertEquals(real ? 0 : sum.im(), echo.im(i / window, l), 1e-10);
        }
    }

    @Property(tries = 50, seed = "1")
    void aReleasedPointKeepsItsErrorsThereAndBack(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        FrameShape shape = new FrameShape(Chirp.from(77e9, 48, 20e12, 4e6, 50e-6), 20, 2, ArrayGeometry.line(2, 3));
        Point point = new Point(7.25, -3.5, random.nextInt(-89, 90), random.nextInt(-80, 81), new Complex(1, 2));
        Point.Errors errors = new Point.Errors(0.01, 0.2, random.nextDouble(0.01, 30), random.nextDouble(0.01, 30));
        Scatterer scatterer = Legacy.scatterer(point, errors, shape);
        Point.Errors back = Legacy.errors(scatterer, shape);
        assertEquals(
                List.of(7.25, -3.5),
                List.of(
                        Legacy.point(scatterer, shape).range(),
                        Legacy.point(scatterer, shape).velocity()));
        assertEquals(point.azimuth(), Legacy.point(scatterer, shape).azimuth(), 1e-9);
        assertArrayEquals(
                new double[] {0.01, 0.2, errors.azimuth(), errors.elevation()},
                new double[] {back.range(), back.velocity(), back.azimuth(), back.elevation()},
                1e-5);
    }

    @Test
    void aCaptureRefusesWhatItWouldMisstate() {
        Readings signs = Readings.ofSigns(RADAR, part -> part % 3 == 0);
        Observation plain = Observation.of(RADAR, signs).withNoiseSigma(OptionalDouble.of(2));
        assertEquals(plain, Legacy.observation(Legacy.capture(plain)));
        assertThrows(
                InputException.class, () -> Legacy.capture(plain.with(RADAR.withSamplesPerSlot(OptionalDouble.of(9)))));
    }
}
