package org.onebitradar.echo.fmcw;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Seeds;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Weights;

/** The frame's operator against the echo that the simulator adds up sample by sample, and against finite differences of its own. */
class DopplerGridTest {
    private static FrameShape shape(RandomGenerator random) {
        Chirp chirp = Chirp.from(60e9, random.nextInt(9, 40), 100e12, 1e6, 60e-6);
        ArrayGeometry array =
                ArrayGeometry.of(List.of(0.0, 2.3), List.of(0.0, 1.0), List.of(0.0, 1.0, 3.0), List.of(0.0, 0.5, 0.0));
        FrameShape plain =
                new FrameShape(random.nextBoolean() ? chirp : chirp.withRealSamples(), random.nextInt(5, 20), 2, array);
        return List.of(
                        plain,
                        plain.withCodes(List.of(List.of(1, 1), List.of(1, -1))),
                        FrameShape.dopplerDivision(plain.chirp(), 4 * plain.loops(), array, List.of(0.25, 0.0)))
                .get(random.nextInt(3));
    }

    private static double dot(float[][] one, float[][] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(row -> IntStream.range(0, one[row].length)
                        .mapToDouble(l -> one[row][l] * other[row][l])
                        .sum())
                .sum();
    }

    // The derivative of the signal by one parameter.
    private static float[][] slope(Fit fit, int parameter) {
        double step = parameter < fit.model().parameters() * fit.atoms().size()
                        && parameter % fit.model().parameters() >= 2
                ? 2e-4
                : 0.05;
        List<float[][]> ends = Stream.of(step, -step)
                .map(by -> {
                    double[] steps = new double[fit.parameters()];
                    steps[parameter] = by;
                    List<Atom> atoms = IntStream.range(0, fit.atoms().size())
                            .mapToObj(k -> {
                                double[] place = fit.atoms().get(k).frequencies();
                                Arrays.setAll(place, axis -> place[axis] + steps[6 * k + 2 + axis]);
                                return fit.atoms()
                                        .get(k)
                                        .moved(
                                                fit.atoms()
                                                        .get(k)
                                                        .amplitude()
                                                        .plus(new Complex(steps[6 * k], steps[6 * k + 1])),
                                                place);
                            })
                            .toList();
                    return fit.with(atoms)
                            .with(fit.model().moved(1, Arrays.copyOfRange(steps, 6 * atoms.size(), steps.length)))
                            .signal();
                })
                .toList();
        IntStream.range(0, ends.get(0).length)
                .forEach(row -> Floats.mix(
                        ends.get(0)[row],
                        (float) (0.5 / step),
                        ends.get(0)[row],
                        (float) (-0.5 / step),
                        ends.get(1)[row],
                        ends.get(0)[row].length));
        return ends.get(0);
    }

    @Property(tries = 16, seed = "1")
    void theEchoIsExactAndItsProjectionMatchesFiniteDifferences(@ForAll long seed) {
        RandomGenerator random = Seeds.random(seed, "case");
        FrameShape shape = shape(random);
        Scatterer point = shape.scattererAt(
                random.nextDouble(0.3, 1.2),
                shape.velocity(random.nextDouble(-1.4, 1.4)),
                random.nextDouble(-50, 50),
                random.nextDouble(-30, 30),
                new Complex(1, 0));
        Observation frame = Observation.of(shape, shape.receive(List.of(point), 0, random));
        FrameModel model = new FrameModel(new FrameAxes(shape, 2));
        double[] place = {point.nsf(), point.ndf(), shape.beat(point), point.get(Quantity.NEF)};
        Fit fit = new Fit(
                model,
                Receiver.ofSamples(shape, frame.readings()),
                List.of(new Atom(
                        model.atOrigin(new Atom(new Complex(1, 0), place)).conjugate(), place)),
                1);
        float[][] echo = fit.signal();
        for (int i = 0; i < shape.size(); i++) {
            assertEquals(
                    0,
                    frame.readings()
                            .get(i)
                            .minus(new Complex(
                                    echo[i / shape.samples() * 2][i % shape.samples()],
                                    echo[i / shape.samples() * 2 + 1][i % shape.samples()]))
                            .abs(),
                    1e-4);
        }

        Fit full = fit.with(model.with(model.baseline.with(3)).calibrating());
        float[][] samples = fit.with(List.of(new Atom(
                        new Complex(0.6, 0.5),
                        Arrays.stream(place).map(value -> value + 0.01).toArray())))
                .signal();
        double[] projection = full.model().project(full.atoms(), samples);
        for (int i = 0; i < Math.min(24, projection.length); i++) {
            float[][] slope = slope(full, i);
            assertEquals(
                    dot(slope, samples),
                    projection[i],
                    2e-3 * Math.sqrt(dot(slope, slope) * dot(samples, samples)),
                    "parameter " + i);
        }
    }

    // If the curvature is right, the Newton step for the gradient of a small change is that change.
    @Property(tries = 16, seed = "2")
    void theCurvatureUndoesASmallChangeOfCloseAtomsAndABaseline(@ForAll long seed) {
        RandomGenerator random = Seeds.random(seed, "case");
        FrameShape shape = shape(random);
        Receiver data = Receiver.ofSamples(shape, shape.receive(List.of(), 1, random));
        Fit fit = new Fit(
                new FrameModel(new FrameAxes(shape, 2))
                        .with(Baseline.none(new FrameAxes(shape, 2)).with(3)),
                data,
                List.of(
                        new Atom(new Complex(1, 0.5), 0.1, 0.01, 2.4 / shape.samples(), 0.05),
                        new Atom(new Complex(-0.3, 1), -0.1, 0.02, 3.1 / shape.samples(), -0.1)),
                1);
        for (int parameter : List.of(0, 3, 4, 8, 11, 14)) {
            float[][] change = slope(fit, parameter);
            double[] gradient = Arrays.stream(
                            Arrays.copyOf(fit.model().project(fit.atoms(), change), fit.parameters() + 1))
                    .map(slope -> 2e-4 * slope)
                    .toArray();
            Terms terms = new Likelihood(data).terms(fit);
            double[] step = fit.model()
                    .curvature(
                            fit.atoms(), new Weights(terms.weights, terms.scaleSlopes, 0, 1), Weights.Detail.STEERING)
                    .steps(i -> true, i -> 0, gradient)
                    .apply(gradient);
            assertEquals(1, step[parameter] / 1e-4, 0.1, "parameter " + parameter);
        }
    }

    @Test
    void aLargeFrameIsSharedAmongTheThreads() {
        FrameShape shape = new FrameShape(
                Chirp.from(77e9, 320, 60e12, 8e6, 92e-6),
                48,
                5,
                ArrayGeometry.of(
                        List.of(0.0, 7.0, 14.0, 21.0, 28.0),
                        Collections.nCopies(5, 0.0),
                        List.of(0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0),
                        Collections.nCopies(7, 0.0)));
        assertEquals(3, Cores.limitedTo(3, () -> new DopplerGrid(new FrameAxes(shape, 1)).workers));
    }
}
