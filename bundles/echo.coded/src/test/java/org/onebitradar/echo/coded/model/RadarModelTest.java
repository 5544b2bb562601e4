package org.onebitradar.echo.coded.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.DifferenceGram;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.likelihood.model.Weights;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Waveforms;
import org.onebitradar.model.Window;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

class RadarModelTest {
    private static double[][] echo(RadarModel model, CodedRadar radar, double[] p) {
        double[][] samples = new double[2 * radar.rows()][radar.samples()];
        Superposition.Exact signal = model.moved(1, Arrays.copyOfRange(p, 2 * model.parameters(), p.length))
                .signal(atoms(model, p))
                .exactly()
                .orElseThrow();
        for (int row = 0; row < radar.rows(); row++) {
            signal.add(row, samples[2 * row], samples[2 * row + 1]);
            Arrays.fill(samples[2 * row + 1], 0, radar.real() ? radar.samples() : 0, 0);
        }
        return samples;
    }

    private static List<Atom> atoms(RadarModel model, double[] p) {
        int size = model.parameters();
        return IntStream.of(0, size)
                .mapToObj(at -> new Atom(new Complex(p[at], p[at + 1]), Arrays.copyOfRange(p, at + 2, at + size)))
                .toList();
    }

    // Antennas on whole numbers, where pairs may overlap, or anywhere; and in half of the radars, any of the later
    // traits.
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
        boolean later = random.nextBoolean();
        BooleanSupplier has = () -> later && random.nextBoolean();
        int oversampling = has.getAsBoolean() ? 3 : 1;
        CodedRadar radar = CodedRadar.of(
                        Waveforms.qpsk(3, 5 * oversampling, random),
                        oversampling,
                        Schedule.full(3, 2, 7)
                                .with(
                                        has.getAsBoolean()
                                                ? antennas.withHeights(
                                                        random.doubles(3, -1, 2)
                                                                .boxed()
                                                                .toList(),
                                                        List.of(0.0, 1.0))
                                                : antennas)
                                .thinned(random.nextInt(1, 4), random.nextInt(1, 3), random.nextInt(3, 8), random))
                .with(new Window(
                        5,
                        periodic ? 5 : List.of(5, 5, 8, 11).get(random.nextInt(4)),
                        periodic,
                        OptionalDouble.empty()));
        return radar.withRealSamples(has.getAsBoolean())
                .withSamplesPerSlot(has.getAsBoolean() ? OptionalDouble.of(12.5) : OptionalDouble.empty())
                .withTxCodes(Optional.of(ComplexMatrix.of(radar.pulses().size(), 3, (p, m) -> gain.get()))
                        .filter(any -> has.getAsBoolean()));
    }

    @Property(tries = 120, seed = "1")
    void projectionAndGramMatchFiniteDifferences(
            @ForAll long seed, @ForAll boolean offset, @ForAll boolean calibrating, @ForAll boolean leaking) {
        SplittableRandom random = new SplittableRandom(seed);
        CodedRadar radar = radar(random);
        int rows = 2 * radar.rows();
        int length = radar.samples();
        RadarModel plain = new RadarModel(radar)
                .with(
                        offset
                                ? Offsets.none(radar.receivers()).with(1, new Complex(1, 2))
                                : Offsets.none(radar.receivers()));
        RadarModel model = (calibrating ? plain.with(Gains.ones(plain.antennas())) : plain)
                .with(plain.leakage().at(leaking ? List.of(0.0) : List.of()));
        double[] p = random.doubles(2L * model.parameters() + model.extras()).toArray();
        double[][] weights = Stream.generate(() -> random.doubles(length).toArray())
                .limit(rows)
                .toArray(double[][]::new);
        for (int row = 1; row < rows && radar.real(); row += 2) {
            Arrays.fill(weights[row], 0);
        }
        float[][] floats = Floats.of(weights, 1);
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
        RadarModel there =
                model.with(model.nuisances().moved(1, Arrays.copyOfRange(p, 2 * model.parameters(), p.length)));
        double[] projection = there.project(atoms(model, p), floats);
        double[][] gram =
                there.gram(atoms(model, p), new Weights(floats, floats, Vectors.sum(weights), 0), Weights.Detail.BOUND);
        for (int i = 0; i < p.length; i++) {
            assertEquals(
                    Vectors.dot(jacobian[i], weights),
                    projection[i],
                    1e-5 * Math.sqrt(gram[i][i] * rows * length) + 1e-6);
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int at = 0; at < length * rows; at++) {
                    sum += jacobian[i][at / length][at % length]
                            * weights[at / length][at % length]
                            * jacobian[j][at / length][at % length];
                }
                assertEquals(sum, gram[i][j], 1e-5 * Math.sqrt(gram[i][i] * gram[j][j]) + 1e-6);
            }
        }
    }

    @Property(tries = 100, seed = "1")
    void theEchoAndTheCubeAreThoseOfTheRadar(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CodedRadar radar = radar(random);
        RadarModel model = new RadarModel(radar);
        RadarCube cube = new RadarCube(model);
        int point = random.nextInt(cube.grid().size());
        Scatterer target = Scatterer.of(
                random.nextDouble(-0.5, 0.5), cube.grid().frequency(point, RadarCube.DOPPLER), new Complex(3, -1));
        target = model.hasRange()
                ? target.withDelay(cube.grid().frequency(point, RadarCube.DELAY) * radar.samples())
                : target;
        target = radar.has(Quantity.NEF) ? target.with(Quantity.NEF, random.nextDouble(-0.5, 0.5)) : target;
        double[][] expected = Vectors.split(radar.echo(List.of(target)));
        float[][] echo = new float[expected.length][radar.samples()];
        Mixture signal = model.signal(model.atoms(List.of(target), 1));
        signal.add(echo, 0, radar.rows());
        for (int row = 0; row < echo.length; row += radar.real() ? 2 : 1) {
            double[][] exact = new double[2][radar.samples()];
            signal.exactly().orElseThrow().add(row / 2, exact[0], exact[1]);
            assertArrayEquals(expected[row], exact[row % 2], 1e-9);
            assertArrayEquals(Floats.of(expected, 1)[row], echo[row], 1e-4f);
        }

        // Against its own unit atom, an echo sums to its energy over its amplitude.
        int channels = cube.channels().size();
        float[] snapshot = new float[2 * channels];
        cube.forEach(model, echo, slot -> 1, 0, Progress.NONE, () -> row -> {
            if (row.number() == cube.grid().index(point, RadarCube.DOPPLER)) {
                row.copy(cube.grid().index(point, RadarCube.DELAY), snapshot);
            }
        });
        Complex sum = Complex.ZERO;
        for (int c = 0; c < channels; c++) {
            Channel channel = cube.channels().get(c);
            sum = sum.plus(new Complex(snapshot[c], snapshot[channels + c])
                    .times(Cycles.turn(-channel.across() * target.nsf() - channel.up() * target.get(Quantity.NEF))));
        }
        assertEquals(
                1,
                sum.times(target.amplitude().conjugate()).re()
                        * Math.sqrt(model.gain())
                        / Vectors.dot(expected, expected),
                1e-4);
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

    // A tap of leakage with no amplitude changes no sample, but takes the paper's radar to the general operator.
    @Property(tries = 20)
    void theTwoOperatorsAgree(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CodedRadar radar = CodedRadar.of(
                Waveforms.qpsk(3, 13, random), Schedule.full(3, 4, 9).thinned(2, 3, 6, random));
        RadarModel plain = new RadarModel(radar);
        RadarModel general = plain.with(plain.leakage().at(List.of(0.0)));
        List<Atom> atoms = Stream.generate(
                        () -> new Atom(Cycles.turn(random.nextDouble()), random.nextDouble(), random.nextDouble()))
                .limit(3)
                .toList();
        float[][][] echoes = new float[2][2 * radar.rows()][Floats.padded(13)];
        plain.signal(atoms).add(echoes[0], 0, radar.rows());
        general.signal(atoms).add(echoes[1], 0, radar.rows());
        double[][] values = new double[echoes[0].length][13];
        for (int row = 0; row < values.length; row++) {
            assertArrayEquals(echoes[0][row], echoes[1][row], 1e-5f);
            Arrays.setAll(values[row], l -> random.nextDouble());
        }
        float[][] rows = Floats.of(values, 1);
        assertArrayEquals(plain.project(atoms, rows), Arrays.copyOf(general.project(atoms, rows), 12), 1e-3);
        Weights weights = new Weights(rows, rows, Vectors.sum(values), 1);
        double[][] one = plain.gram(atoms, weights, Weights.Detail.BOUND);
        for (double[][] other : List.of(
                general.gram(atoms, weights, Weights.Detail.BOUND),
                DifferenceGram.of(plain, atoms, weights).lower())) {
            for (int i = 0; i < 12; i++) {
                for (int j = 0; j <= i; j++) {
                    assertEquals(one[i][j], other[i][j], 2e-4 * Math.sqrt(one[i][i] * one[j][j]));
                }
            }
        }
    }
}
