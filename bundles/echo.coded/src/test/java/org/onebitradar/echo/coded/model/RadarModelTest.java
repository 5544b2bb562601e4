package org.onebitradar.echo.coded.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.fmcw.DifferenceGram;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Gains;
import org.onebitradar.likelihood.model.Offsets;
import org.onebitradar.likelihood.model.Superposition;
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
import org.onebitradar.model.Timing;
import org.onebitradar.model.Waveforms;
import org.onebitradar.model.Window;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;
import org.onebitradar.numerics.Weights;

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
        return radar(random, 7);
    }

    private static CodedRadar radar(SplittableRandom random, int slots) {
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
                        Schedule.full(3, 2, slots)
                                .with(
                                        has.getAsBoolean()
                                                ? antennas.withHeights(
                                                        random.doubles(3, -1, 2)
                                                                .boxed()
                                                                .toList(),
                                                        List.of(0.0, 1.0))
                                                : antennas)
                                .thinned(
                                        random.nextInt(1, 4),
                                        random.nextInt(1, 3),
                                        random.nextInt(slots / 2, slots + 1),
                                        random))
                .with(new Window(
                        5,
                        periodic ? 5 : List.of(5, 5, 8, 11).get(random.nextInt(4)),
                        periodic,
                        OptionalDouble.of(1e9)));
        int repeats = has.getAsBoolean() ? 3 : 1;
        return radar.withRealSamples(has.getAsBoolean())
                .withRepeats(repeats)
                .withSamplesPerSlot(has.getAsBoolean() ? OptionalDouble.of(12.5 * repeats) : OptionalDouble.empty())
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
        Superposition signal = model.signal(model.atoms(List.of(target), 1));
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
                        * model.averaging(target.ndf())
                        * Math.sqrt(model.gain())
                        / Vectors.dot(expected, expected),
                1e-4);
    }

    // One atom at a time is too few for the grid, and is what the finite differences above check.
    @Property(tries = 24, seed = "1")
    void manyAtomsOnTheToneGridAreTheSumOfEach(@ForAll long seed, @ForAll boolean calibrating, @ForAll boolean walks) {
        SplittableRandom random = new SplittableRandom(seed);
        CodedRadar radar = walks ? walking(1, random.nextDouble(20e9, 80e9), 100) : radar(random, 100);
        RadarModel plain = new RadarModel(radar, 2);
        RadarModel model = (calibrating ? plain.with(Gains.ones(plain.antennas())) : plain)
                .with(plain.leakage().at(List.of(0.0)));
        List<Atom> atoms = Stream.generate(() -> new Atom(
                        Cycles.turn(random.nextDouble()),
                        random.doubles(model.axes().size(), -1, 1).toArray()))
                .limit(150)
                .toList();
        assertTrue(ToneGrid.pays(model, model.separable().fronts(model, atoms)));

        float[][][] echoes = new float[2][2 * radar.rows()][model.ones.length];
        double[][] noise = new double[2 * radar.rows()][];
        Arrays.setAll(
                noise,
                row -> random.doubles(radar.samples(), -1, 1)
                        .map(value -> radar.real() && row % 2 == 1 ? 0 : value)
                        .toArray());
        float[][] samples = Floats.of(noise, 1);
        model.signal(atoms).add(echoes[0], 0, radar.rows());
        double[] together = model.project(atoms, samples);
        double[] extras = new double[model.extras()];
        double size = Math.sqrt(model.gain() * radar.extent().size());
        for (int k = 0; k < atoms.size(); k++) {
            List<Atom> one = atoms.subList(k, k + 1);
            assertFalse(ToneGrid.pays(model, model.separable().fronts(model, one)));
            model.signal(one).add(echoes[1], 0, radar.rows());
            double[] alone = model.project(one, samples);
            for (int i = 0; i < model.parameters(); i++) {
                assertEquals(
                        alone[i],
                        together[k * model.parameters() + i],
                        size * (i < 2 ? 2e-5 : 5e-3 * model.axes().get(i - 2).size()));
            }
            Vectors.mix(extras, 1, extras, 1, Arrays.copyOfRange(alone, model.parameters(), alone.length));
        }
        for (int i = 0; i < extras.length - model.leakage().parameters(); i++) {
            assertEquals(extras[i], together[atoms.size() * model.parameters() + i], 1e-3 * size);
        }
        float peak = Stream.of(echoes[1]).map(Floats::max).reduce(0f, Math::max);
        for (int row = 0; row < samples.length; row++) {
            assertArrayEquals(echoes[1][row], echoes[0][row], 1e-5f * peak);
        }
    }

    @Property(tries = 30, seed = "1")
    void beamsAreTheSumsThatDefineThem(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CodedRadar radar = radar(random);
        RadarModel model = new RadarModel(radar);
        RadarCube cube = new RadarCube(model);
        Grid angles = new Grid(model.angles().stream().map(model.axes()::get).toList());
        Beams beams = new Beams(cube.channels(), angles);
        float[] factors = new float[angles.size()];
        Arrays.fill(factors, 2);
        float[][] samples = Floats.of(
                Stream.generate(() -> random.doubles(radar.samples()).toArray())
                        .limit(2L * radar.rows())
                        .toArray(double[][]::new),
                1);
        int channels = cube.channels().size();
        cube.forEach(
                model,
                samples,
                slot -> 1,
                0,
                Progress.NONE,
                () -> row -> beams.new Former(factors).forEach(row, new int[] {0}, (delay, powers, snapshot) -> {
                    float[][] column = new float[snapshot.length][1];
                    Floats.transpose(new float[][] {snapshot}, 1, column, 0, snapshot.length, 0);
                    for (int beam = 0; beam < powers.length; beam++) {
                        Complex sum = Complex.ZERO;
                        for (int c = 0; c < channels; c++) {
                            Channel channel = cube.channels().get(c);
                            sum = sum.plus(new Complex(snapshot[c], snapshot[channels + c])
                                    .times(Cycles.turn(-channel.across() * angles.frequency(beam, 0)
                                            - channel.up() * angles.frequency(beam, 1))));
                        }
                        assertEquals(0, sum.minus(beams.sum(snapshot, beam)).abs(), 1e-4);
                        assertEquals(sum.abs(), Math.sqrt(powers[beam] / 2), 1e-4);
                        assertEquals(sum.abs(), Math.sqrt(beams.powers(column, beam)[0]), 1e-4);
                    }
                }));
    }

    private static CodedRadar walking(int sign, double carrier, int slots) {
        return CodedRadar.of(Waveforms.qpsk(2, 16, new SplittableRandom(1)), Schedule.full(2, 2, slots))
                .with(new Window(16, 16, true, OptionalDouble.of(1e9)))
                .withTiming(Optional.of(new Timing(carrier, 1e-6)))
                .withRangeWalk(sign);
    }

    // The walks are of 0.1 samples and of 4.
    @ParameterizedTest
    @CsvSource({"1, 77e9", "-1, 77e9", "1, 2e9", "-1, 2e9"})
    void aWalkingEchoHasTheDelayOfEachSlotAndItsSlopes(int sign, double carrier) {
        CodedRadar radar = walking(sign, carrier, 24);
        RadarModel model = new RadarModel(radar);
        Scatterer target = Scatterer.of(0.2, 0.35, new Complex(3e4, -1e4)).withDelay(5.3);
        ComplexMatrix walked = radar.echo(List.of(target));
        List<Atom> atoms = model.atoms(List.of(target, target.withDelay(9).with(Quantity.NDF, -0.1)), 1);
        float[][] fitted = new float[2 * radar.rows()][16];
        model.signal(atoms.subList(0, 1)).add(fitted, 0, radar.rows());
        for (int row = 0; row < radar.rows(); row++) {
            ComplexMatrix still = radar.withRangeWalk(0)
                    .echo(List.of(
                            target.withDelay(5.3 + sign * 0.35 * 1e9 / carrier * (Math.floor(row / 2.0) - 11.5))));
            for (int l = 0; l < 16; l++) {
                assertEquals(0, walked.get(row, l).minus(still.get(row, l)).abs(), 1e-3);
                assertEquals(still.re(row, l), fitted[2 * row][l], 0.05);
            }
        }
        float[][] ones = new float[fitted.length][16];
        Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
        Weights weights = new Weights(ones, ones, 16.0 * ones.length, 0);
        double[][] expected = DifferenceGram.of(model, atoms, weights).lower();
        double[][] gram = model.gram(atoms, weights, Weights.Detail.BOUND);
        for (int i = 0; i < 10; i++) {
            for (int j = 0; j <= i; j++) {
                assertEquals(expected[i][j], gram[i][j], 1e-3 * Math.sqrt(gram[i][i] * gram[j][j]));
            }
        }
    }

    @Test
    void threeShortSumsGiveTheGramMatrixOfWeightsThatAreTheirProduct() {
        CodedRadar radar = CodedRadar.of(Waveforms.qpsk(2, 16, new SplittableRandom(1)), Schedule.full(2, 3, 12))
                .with(new Window(16, 16, true, OptionalDouble.empty()))
                .withSamplesPerSlot(OptionalDouble.of(20));
        RadarModel model = new RadarModel(radar);
        List<Atom> atoms =
                List.of(new Atom(new Complex(1, 2), 0.1, 0.2, 0.3), new Atom(new Complex(-2, 1), 0.15, 0.23, 0.33));
        float[][] weights = new float[2 * radar.rows()][16];
        for (int i = 0; i < 16 * weights.length; i++) {
            weights[i / 16][i % 16] = (1 + i / 96 % 3) * (1 + i / 32 % 3) * (1 + i % 16 % 5) / 50f;
        }
        double sum = Arrays.stream(weights)
                .mapToDouble(row -> Floats.dot(row, model.ones, new float[Floats.ROOM]))
                .sum();
        double[][] whole = model.gram(atoms, new Weights(weights, weights, sum, 0), Weights.Detail.BOUND);
        double[][] factored = new Factors(model, model.separable().fronts(model, atoms), weights).between(1, 0);
        for (int i = 0; i < 25; i++) {
            assertEquals(
                    whole[5 + i / 5][i % 5],
                    factored[i / 5][i % 5],
                    1e-4 * Math.sqrt(whole[5 + i / 5][5 + i / 5] * whole[i % 5][i % 5]));
        }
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
