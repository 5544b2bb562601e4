package org.onebitradar.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Target;

class KernelsTest {
    @Test
    void probitMatchesClosedForms() {
        assertEquals(Math.log(0.5), Probit.log(0), 1e-15);
        assertEquals(Math.log((1 + 0.8427007929497149) / 2), Probit.log(1), 1e-15);
        assertEquals(2 / Math.PI, Probit.weight(0), 1e-15);
        assertEquals(-1e8 - Math.log(2e4 * Math.sqrt(Math.PI)), Probit.log(-1e4), 1e-7);
        assertEquals(0, Probit.weight(-1e9));
    }

    @Test
    void theProbitTableKeepsItsStatedErrors() {
        for (double z = -14; z < 9; z += 0.000731) {

            assertEquals(Probit.log(z), Probit.fastLog(z), 1e-11);
            assertEquals(Probit.slope(z), Probit.fastSlope(z), 1e-8);
            assertEquals(Probit.weight(z), Probit.fastWeight(z), 3e-8);

            assertEquals((Probit.log(z + 1e-4) - Probit.log(z - 1e-4)) / 2e-4, Probit.slope(z), 1e-7);
            assertEquals(
                    (Probit.slope(z - 1e-4) - Probit.slope(z + 1e-4)) / 2e-4,
                    Probit.curvature(z, Probit.slope(z)),
                    1e-6);
        }
    }

    @Test
    void theTransformIsTheSumItStandsFor() {
        double[] re = new double[21];
        double[] im = new double[21];
        re[4] = 1;
        Fourier fourier = new Fourier(21);
        double[] result = fourier.forward(re, im);
        for (int at = 0; at < 21; at++) {
            assertEquals(Math.cos(2 * Math.PI * 4 * at / 21), result[2 * at], 1e-12);
            assertEquals(-Math.sin(2 * Math.PI * 4 * at / 21), result[2 * at + 1], 1e-12);
        }
        fourier.inverse(result, im, re);
        assertEquals(1, im[4], 1e-12);
    }

    @Test
    void theFastOperatorEqualsTheModels() {
        Scene scene = Scene.standard(10, 4);
        Measurement fast = new Measurement(Legacy.coded(scene.radar()));
        ComplexMatrix x = Target.matrix(scene.targets(), 36, 36);
        double[] re = IntStream.range(0, 400)
                .mapToDouble(c -> x.re(fast.element(c), fast.slot(c)))
                .toArray();
        double[] im = IntStream.range(0, 400)
                .mapToDouble(c -> x.im(fast.element(c), fast.slot(c)))
                .toArray();
        double[][] samples = new double[200][64];
        fast.addForward(re, im, samples);
        ComplexMatrix echo = scene.radar().forward(x);
        assertArrayEquals(Vectors.split(echo)[77], samples[77], 1e-12);
        fast.adjoint(samples, re, im, new double[Vectors.DOTS]);
        assertEquals(scene.radar().adjoint(echo).im(fast.element(123), fast.slot(123)), im[123], 1e-12);
        assertEquals(400, fast.energy(), 1e-9);
    }
}
