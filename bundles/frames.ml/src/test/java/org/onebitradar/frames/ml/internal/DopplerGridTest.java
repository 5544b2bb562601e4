package org.onebitradar.frames.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.onebitradar.api.Progress;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameScene;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Point;
import org.onebitradar.model.Seeds;

/** The fast transforms against the echo that {@link FrameScene} adds up sample by sample. */
class DopplerGridTest {
    private static double misfit(Frame frame, Atom atom) {
        DopplerGrid grid = new DopplerGrid(new EchoModel(Legacy.observation(frame)));
        grid.synthesize(List.of(atom));
        return -new LinearReceiver(Legacy.observation(frame), grid).compare(0).merit()
                / frame.shape().size();
    }

    @Property(tries = 12, seed = "1")
    void theEchoIsExactAndTheGradientMatchesFiniteDifferences(@ForAll long seed) {
        RandomGenerator random = Seeds.random(seed, "case");
        FrameShape plain = new FrameShape(
                Chirp.from(60e9, random.nextInt(9, 40), 100e12, 1e6, 60e-6),
                random.nextInt(5, 20),
                2,
                ArrayGeometry.of(List.of(0.0, 2.3), List.of(0.0, 1.0), List.of(0.0, 1.0, 3.0), List.of(0.0, 0.5, 0.0)));
        FrameShape shape = random.nextBoolean() ? plain : plain.withCodes(List.of(List.of(1, 1), List.of(1, -1)));
        Point point = new Point(
                random.nextDouble(0.3, 1.2),
                shape.velocity(random.nextDouble(-1.4, 1.4)),
                random.nextDouble(-50, 50),
                random.nextDouble(-30, 30),
                new Complex(1, 0));
        Frame frame = new FrameScene(shape, List.of(point), 0).receive(random);
        EchoModel model = new EchoModel(Legacy.observation(frame));
        Complex amplitude = model.beams
                .atOrigin(new Complex(1 / frame.values().range().fullScale(), 0), point.across(), point.up())
                .conjugate();
        Atom truth = new Atom(amplitude, shape.beat(point), shape.doppler(point), point.across(), point.up(), 0);
        assertEquals(0, misfit(frame, truth), 1e-9);

        List<Atom> off = model.moved(
                List.of(truth),
                new double[][] {random.doubles(model.parameters, -0.1, 0.1).toArray()},
                1);
        DopplerGrid grid = new DopplerGrid(model);
        double[] gradient = new Refit(model, grid, new LinearReceiver(Legacy.observation(frame), grid), Progress.NONE)
                .of(off)
                .gradient()[0];
        for (int i = 0; i < model.parameters; i++) {
            double[][] step = new double[1][model.parameters];
            step[0][i] = 0.003;
            double slope = (misfit(frame, model.moved(off, step, -1).get(0))
                            - misfit(frame, model.moved(off, step, 1).get(0)))
                    / 0.006;
            assertEquals(slope * model.channels / (2 * model.beams.gain()), gradient[i], 3e-4);
        }
    }
}
