package org.onebitradar.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;

class StripTest {
    // Powers of two, odd radices that repeat, and primes that are too large to be a radix.
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 8, 15, 45, 98, 127, 192, 511, 514, 1023, 1536, 2048})
    void aTransformIsTheLibrarysEitherWay(int size) {
        SplittableRandom random = new SplittableRandom(size);
        int signals = 1 + size % Strip.WIDTH;
        double[][] rows = Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                .limit(2L * signals)
                .toArray(double[][]::new);
        Strip strip = new Strip(size);
        strip.setSignals(Floats.of(rows, 1), signals);
        strip.transform();
        float[][][] found = new float[2][rows.length][size];
        strip.getSignals(strip.outputs(IntStream.range(0, size)), found[0], signals);
        strip.setSignals(found[0], signals);
        strip.transform();
        strip.getSignals(strip.outputs(IntStream.range(0, size).map(k -> -k)), found[1], signals);
        for (int row = 0; row < rows.length; row++) {
            double[] expected = new Fourier(size).forward(rows[row & -2], rows[row | 1]);
            for (int k = 0; k < size; k++) {
                assertEquals(expected[2 * k + row % 2], found[0][row][k], 2e-6 * Math.sqrt(size));
                assertEquals(rows[row][k], found[1][row][k] / size, 2e-6);
            }
        }
    }

    @Test
    void phasorsGatherNoError() {
        float[][] rows = new float[2][20_000];
        Floats.phasors(rows[0], rows[1], 3, 19_990, 0.3, -0.123456789);
        for (int i = 0; i < rows[0].length; i++) {
            Complex expected = i < 3 || i >= 19_993 ? Complex.ZERO : Cycles.turn(0.3 - 0.123456789 * (i - 3));
            assertEquals(0, expected.minus(new Complex(rows[0][i], rows[1][i])).abs(), 3e-7);
        }
    }
}
