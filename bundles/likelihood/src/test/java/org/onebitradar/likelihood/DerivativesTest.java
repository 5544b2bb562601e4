package org.onebitradar.likelihood;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Waveforms;
import org.onebitradar.numerics.Vectors;

class DerivativesTest {
    private static double[][] echo(AtomModel model, Radar radar, double[] p) {
        double[][] samples = new double[2 * radar.rows()][radar.samples()];
        model.addEcho(atoms(p), samples);
        return samples;
    }

    private static List<Atom> atoms(double[] p) {
        return List.of(new Atom(new Complex(p[0], p[1]), p[2], p[3]), new Atom(new Complex(p[4], p[5]), p[6], p[7]));
    }

    @Property(tries = 40, seed = "1")
    void projectionAndGramMatchFiniteDifferences(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Radar radar = new Radar(
                Waveforms.qpsk(3, 5, random),
                Schedule.full(3, 2, 7).thinned(random.nextInt(1, 4), 2, random.nextInt(3, 8), random));
        int rows = 2 * radar.rows();
        RadarModel model = new RadarModel(radar);
        double[] p = random.doubles(8).toArray();
        double[][] weights =
                Stream.generate(() -> random.doubles(5).toArray()).limit(rows).toArray(double[][]::new);
        double[][][] jacobian = new double[8][][];
        for (int i = 0; i < 8; i++) {
            double[] up = p.clone();
            double[] down = p.clone();
            up[i] += 1e-6;
            down[i] -= 1e-6;
            jacobian[i] = echo(model, radar, up);
            double[][] below = echo(model, radar, down);
            for (int at = 0; at < 5 * rows; at++) {
                jacobian[i][at / 5][at % 5] = (jacobian[i][at / 5][at % 5] - below[at / 5][at % 5]) / 2e-6;
            }
        }
        double[] projection = model.project(atoms(p), weights);
        double[][] gram = model.gram(atoms(p), weights);
        for (int i = 0; i < 8; i++) {
            assertEquals(Vectors.dot(jacobian[i], weights), projection[i], 1e-6);
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int at = 0; at < 5 * rows; at++) {
                    sum += jacobian[i][at / 5][at % 5] * weights[at / 5][at % 5] * jacobian[j][at / 5][at % 5];
                }
                assertEquals(sum, gram[i][j], 1e-4);
            }
        }
    }

    @Test
    void whatWasEvaluatedBeforeChangesNoResult() {
        Scene scene = Scene.standard(10, 1);
        RadarModel model = new RadarModel(scene.radar());
        ComplexMatrix ones = ComplexMatrix.of(scene.radar().rows(), 64, (i, j) -> new Complex(1, j % 2 == 0 ? 1 : -1));
        Observations data = Observations.ofBits(ones, scene.radar().echo(scene.targets()));
        List<Atom> atoms = atoms(new SplittableRandom(1).doubles(8).toArray());
        Likelihood used = new Likelihood(model, data);
        Fit fit = used.evaluate(atoms, 2);

        assertArrayEquals(new Likelihood(model, data).information(atoms, 2), used.information(atoms, 2));
        assertArrayEquals(new Likelihood(model, data).curvature(fit), used.curvature(fit));
        assertEquals(new Likelihood(model, data).evaluate(atoms, 3), used.evaluate(atoms, 3));
        used.information(atoms.subList(0, 1), 3);
        assertArrayEquals(new Likelihood(model, data).gradient(fit), used.gradient(fit));
    }

    @Test
    void findsEachKindOfAmbiguity() {
        assertEquals(Optional.empty(), Ambiguity.of(Scene.standard(0, 1).radar().schedule()));
        List<Pulse> evenElements = IntStream.range(0, 4)
                .mapToObj(q -> new Pulse(q, List.of(0, 1), List.of(0, 2)))
                .toList();
        assertTrue(Ambiguity.of(new Schedule(2, 4, 4, evenElements))
                .orElseThrow()
                .contains("NSF is known only up to multiples of 1/2"));
        List<Pulse> diagonal = IntStream.range(0, 4)
                .mapToObj(q -> new Pulse(q, List.of(0), List.of(q)))
                .toList();
        assertTrue(Ambiguity.of(new Schedule(1, 4, 4, diagonal)).orElseThrow().contains("step in time"));
    }
}
