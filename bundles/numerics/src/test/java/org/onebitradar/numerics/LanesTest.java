package org.onebitradar.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LanesTest {
    private static List<Object> results(Kernels kernels, long seed, int length) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] d = Stream.generate(() -> random.doubles(length, -1, 1).toArray())
                .limit(6)
                .toArray(double[][]::new);
        float[][] f = new float[3][length];
        for (int i = 0; i < 3 * length; i++) {
            f[i % 3][i / 3] = (float) random.nextGaussian();
        }
        double[] sums = new double[Vectors.DOTS];
        int part = random.nextInt(length + 1);
        kernels.add(d[0], 0.3, d[1], -0.7, d[2], part);
        kernels.add(d[1], 0.1, d[0], 1.3, d[2], -0.9, d[3], 0.6, d[4], part);
        kernels.add(d[2], d[3], 0.7, -0.3, d[0], d[1], 1.1, 0.2, d[4], d[5], part);
        kernels.mix(d[4], 0.3, d[2], 0.9, d[3]);
        kernels.multiply(d[3], d[3], d[1]);
        kernels.addProducts(
                d,
                1,
                new double[][] {random.doubles(5).toArray(), random.doubles(5).toArray()},
                new double[][] {d[0], d[5]},
                2,
                part);
        kernels.rotate(d[4], d[5], 0.6, 0.8, part);
        kernels.dots(d[0], d[1], d[4], d[5], d[2], d[3], sums);

        kernels.butterfly(f[0], f[1], part);
        kernels.rotate(f[1], f[2], 0.6f, -0.8f, part);
        kernels.mix(f[0], 0.3f, f[0], 0.7f, f[2], part);
        return List.of(Arrays.deepToString(d), Arrays.deepToString(f), Arrays.toString(Arrays.copyOf(sums, 4)));
    }

    @Test
    void bothPathsGiveTheSameBits() throws ReflectiveOperationException {
        Kernels vector;
        try {
            vector = Lanes.vectorKernels();
        } catch (InvocationTargetException narrow) {
            assumeFalse(narrow.getCause() instanceof UnsupportedOperationException);
            throw narrow;
        }
        for (int length = 0; length < 70; length++) {
            assertEquals(results(new Kernels(), length, length), results(vector, length, length));
        }
    }
}
