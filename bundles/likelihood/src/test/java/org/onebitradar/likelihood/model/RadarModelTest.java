package org.onebitradar.likelihood.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Waveforms;
import org.onebitradar.model.Window;
import org.onebitradar.numerics.Vectors;

class RadarModelTest {
    private static double[][] echo(RadarModel model, CodedRadar radar, double[] p) {
        double[][] samples = new double[2 * radar.rows()][radar.samples()];
        model.moved(1, Arrays.copyOfRange(p, 2 * model.parameters(), p.length)).addEcho(atoms(model, p), samples);
        return samples;
    }

    private static List<Atom> atoms(RadarModel model, double[] p) {
        int size = model.parameters();
        return IntStream.of(0, size)
                .mapToObj(at -> new Atom(new Complex(p[at], p[at + 1]), Arrays.copyOfRange(p, at + 2, at + size)))
                .toList();
    }

    // Antennas on whole numbers, where pairs may overlap, or anywhere.
    private static CodedRadar radar(SplittableRandom random) {
        DoubleUnaryOperator place = random.nextBoolean() ? Math::rint : position -> position;
        Supplier<Complex> gain = () -> Complex.polar(random.nextDouble(0.5, 2), random.nextDouble(7));
        Antennas antennas = Antennas.standard(3, 2)
                .withPositions(
                        random.doubles(3, -3, 4).map(place).boxed().toList(),
                        random.doubles(2, 0, 3).map(place).boxed().toList())
                .withGains(
                        Stream.generate(gain).limit(3).toList(),
                        Stream.generate(gain).limit(2).toList());
        boolean periodic = random.nextInt(4) == 0;
        return CodedRadar.of(
                        Waveforms.qpsk(3, 5, random),
                        Schedule.full(3, 2, 7)
                                .with(antennas)
                                .thinned(random.nextInt(1, 4), random.nextInt(1, 3), random.nextInt(3, 8), random))
                .with(new Window(
                        5,
                        periodic ? 5 : List.of(5, 5, 8, 11).get(random.nextInt(4)),
                        periodic,
                        OptionalDouble.empty()));
    }

    @Property(tries = 120, seed = "1")
    void projectionAndGramMatchFiniteDifferences(
            @ForAll long seed, @ForAll boolean offset, @ForAll boolean calibrating) {
        SplittableRandom random = new SplittableRandom(seed);
        CodedRadar radar = radar(random);
        int rows = 2 * radar.rows();
        int length = radar.samples();
        RadarModel plain = new RadarModel(radar).withOffsets(offset ? Map.of(1, new Complex(1, 2)) : Map.of());
        RadarModel model = calibrating ? plain.calibrating() : plain;
        double[] p = random.doubles(2L * model.parameters() + model.extras()).toArray();
        double[][] weights = Stream.generate(() -> random.doubles(length).toArray())
                .limit(rows)
                .toArray(double[][]::new);
        double[][][] jacobian = new double[p.length][][];
        for (int i = 0; i < p.length; i++) {
            double[] up = p.clone();
            double[] down = p.clone();
            up[i] += 1e-6;
            down[i] -= 1e-6;
            jacobian[i] = echo(model, radar, up);
            double[][] below = echo(model, radar, down);
            for (int at = 0; at < length * rows; at++) {
                jacobian[i][at / length][at % length] =
                        (jacobian[i][at / length][at % length] - below[at / length][at % length]) / 2e-6;
            }
        }
        RadarModel there = model.moved(1, Arrays.copyOfRange(p, 2 * model.parameters(), p.length));
        double[] projection = there.project(atoms(model, p), weights);
        double[][] gram = there.gram(atoms(model, p), weights, true);
        for (int i = 0; i < p.length; i++) {
            assertEquals(Vectors.dot(jacobian[i], weights), projection[i], 1e-6);
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int at = 0; at < length * rows; at++) {
                    sum += jacobian[i][at / length][at % length]
                            * weights[at / length][at % length]
                            * jacobian[j][at / length][at % length];
                }
                assertEquals(sum, gram[i][j], 1e-4);
            }
        }
    }

    @Property(tries = 40, seed = "1")
    void theEchoAndTheSpectrumAreThoseOfTheRadar(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CodedRadar radar = radar(random);
        RadarModel model = new RadarModel(radar);
        int[] sizes = model.axes().stream().mapToInt(Aperture::gridSize).toArray();
        int[] point = {
            random.nextInt(sizes[0]),
            random.nextInt(sizes[1]),
            random.nextInt(model.delays().gridPoints())
        };
        Scatterer target = radar.folded(
                Scatterer.of((double) point[0] / sizes[0], (double) point[1] / sizes[1], new Complex(3, -1)));
        List<Scatterer> targets = List.of(
                model.hasRange()
                        ? target.withDelay(
                                (double) (model.delays().gridFirst() + point[2]) * radar.samples() / sizes[2])
                        : target);
        double[][] expected = Vectors.split(radar.echo(targets));
        double[][] echo = new double[expected.length][radar.samples()];
        model.addEcho(model.atoms(targets, 1), echo);
        for (int row = 0; row < echo.length; row++) {
            assertArrayEquals(expected[row], echo[row], 1e-9);
        }
        // Against its own unit atom, an echo sums to its energy over its magnitude. The search grid is in single
        // precision.
        double[] power = {Double.NaN};
        new Planes(model, sizes[0], sizes[1])
                .forEach(
                        model.matched(echo),
                        nsf -> 1,
                        (delay, ndf, powers, from) ->
                                power[0] = delay == point[2] && ndf == point[1] ? powers[from + point[0]] : power[0]);
        assertEquals(1, Math.sqrt(power[0]) * target.magnitude() / Vectors.dot(echo, echo), 1e-5);
    }

    @Test
    void findsEachKindOfAmbiguity() {
        assertEquals(Optional.empty(), Ambiguity.of((CodedRadar)
                Scenario.standard(0, 1).sensor()));
        List<Pulse> evenElements = IntStream.range(0, 4)
                .mapToObj(q -> new Pulse(q, List.of(0, 1), List.of(0, 2)))
                .toList();
        assertTrue(Ambiguity.of(CodedRadar.of(
                        Waveforms.qpsk(2, 5, new SplittableRandom(1)), new Schedule(2, 4, 4, evenElements)))
                .orElseThrow()
                .contains("NSF is known only up to multiples of 1/2"));
        List<Pulse> diagonal = IntStream.range(0, 4)
                .mapToObj(q -> new Pulse(q, List.of(0), List.of(q)))
                .toList();
        assertTrue(Ambiguity.of(
                        CodedRadar.of(Waveforms.qpsk(1, 5, new SplittableRandom(1)), new Schedule(1, 4, 4, diagonal)))
                .orElseThrow()
                .contains("step in time"));
    }
}
