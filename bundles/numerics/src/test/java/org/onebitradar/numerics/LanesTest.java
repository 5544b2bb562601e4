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

        return List.of(Arrays.deepToString(d), Arrays.toString(Arrays.copyOf(sums, 4)));
    }

    private static String results(FloatKernels kernels, long seed, int length) {
        SplittableRandom random = new SplittableRandom(seed);
        float[][] f = Floats.of(
                Stream.generate(() -> random.doubles(length, -6, 6).toArray())
                        .limit(18)
                        .toArray(double[][]::new),
                1);
        float[][] left = Floats.of(
                Stream.generate(() -> random.doubles(5).toArray()).limit(5).toArray(double[][]::new), 1);
        float[][] parts = new float[2][Floats.ROOM];
        int whole = f[0].length & -FloatKernels.PARTS;
        float[] signs = new float[f[0].length];
        for (int l = 0; l < length; l++) {
            signs[l] = random.nextInt(-1, 2);
        }
        kernels.probit(signs, f[13], f[14], f[15], f[16], f[17]);
        kernels.moments(f[15], f[16], f[17], f[13], 0, whole, parts[0]);
        kernels.dots(f[0], f[1], f[2], f[3], f[4], f[5], whole, parts[1]);
        kernels.addProduct(f, 5, left, Arrays.copyOfRange(f, 5, 10), 5, length);
        kernels.butterfly(f[0], f[1], length);
        kernels.transformThree(f[8], f[9], f[10], f[11], f[12], f[13], length);
        float[][] counted = new float[6][signs.length];
        kernels.binomial(f[13], 0.7f, f[14], f[17], counted);
        kernels.turn(f[1], f[2], 0.6f, -0.8f, f[3], f[4], length);
        kernels.mix(f[0], 0.3f, f[0], 0.7f, f[2], length);
        kernels.addPower(f[14], f[0], f[1], length);
        kernels.addLog(f[2], f[14], length);
        float[][] re = Arrays.copyOfRange(f, 0, 4);
        float[][] im = Arrays.copyOfRange(f, 4, 8);
        kernels.transformFours(re, im, 0, 1, left[0], left[1], 1, length);
        int radix = 3 + 2 * (length % 6);
        float[][] strips = Floats.of(
                Stream.generate(() ->
                                random.doubles(16L * radix * Strip.POINT, -1, 1).toArray())
                        .limit(16)
                        .toArray(double[][]::new),
                1);
        // The first row of sines is always 0.
        Arrays.fill(strips[3 + radix / 2], 0);
        kernels.odds(strips[0], strips[1], radix, Arrays.copyOfRange(strips, 2, 3 + radix), strips[2]);
        kernels.fours(strips[0], 16, 48, length % 2 == 0 ? 4 : 1, strips[15]);
        kernels.twos(strips[0], 2, 20);
        kernels.addTurned(strips[0], new int[] {5, 1, 5}, strips[1], new int[] {0, 7, 9}, strips[15], 0.6f, -0.8f);
        // A zero may have either sign.
        return Arrays.deepToString(new float[][][] {
                    re, im, Arrays.copyOfRange(f, 8, 18), parts, Arrays.copyOf(counted, 3), {strips[0]}
                })
                .replaceAll("-0\\.0\\b", "0.0");
    }

    @Test
    void bothPathsGiveTheSameBits() throws ReflectiveOperationException {
        Kernels vector;
        try {
            vector = Lanes.onVectors(Kernels.class);
        } catch (InvocationTargetException narrow) {
            assumeFalse(narrow.getCause() instanceof UnsupportedOperationException);
            throw narrow;
        }
        FloatKernels floats = new SeparateKernels(Lanes.onVectors(FloatKernels.class));
        for (int length = 0; length < 70; length++) {
            assertEquals(results(new Kernels(), length, length), results(vector, length, length));
            assertEquals(results(new FloatKernels(), length, length), results(floats, length, length));
        }
    }

    @Test
    void theProbitOfFloatsIsThatOfTheErrorFunction() {
        float[][] rows = new float[6][4096];
        for (int l = 0; l < rows[0].length; l++) {
            rows[0][l] = l % 2 == 0 ? 1 : -1;
            rows[1][l] = (l - 2048) / 100f;
        }
        Floats.probit(rows[0], rows[1], rows[2], rows[3], rows[4], rows[5]);
        for (int l = 0; l < rows[0].length; l++) {
            double z = rows[0][l] * rows[1][l];
            double slope = Probit.slope(z);
            assertEquals(Math.exp(Probit.log(z)), rows[2][l], 4e-7);
            assertEquals(Probit.log(z), rows[3][l], 4e-7 * (1 - Probit.log(z)));
            assertEquals(rows[0][l] * slope, rows[4][l], 4e-7 * (1 + slope));
            assertEquals(Probit.curvature(z, slope), rows[5][l], 0.008);
        }
    }

    @Test
    void countsBringTheTermsOfAllTheirBits() {
        float[][] rows = new float[3][4096];
        for (int l = 0; l < rows[0].length; l++) {
            rows[0][l] = (l - 2048) / 50f;
            rows[1][l] = l % 9;
            rows[2][l] = 8;
        }
        float[][] terms = new float[6][4096];
        Floats.binomial(rows[0], 0.5f, rows[1], rows[2], terms);
        for (int l = 0; l < rows[0].length; l++) {
            double z = rows[0][l] / 2;
            double log = rows[1][l] * Probit.log(z) + (8 - rows[1][l]) * Probit.log(-z);
            double slope = (rows[1][l] * Probit.slope(z) - (8 - rows[1][l]) * Probit.slope(-z)) / 2;
            double bend = rows[1][l] * Probit.curvature(z, Probit.slope(z))
                    + (8 - rows[1][l]) * Probit.curvature(-z, Probit.slope(-z));
            assertEquals(log, terms[0][l], 1e-6 * (8 - log));
            assertEquals(slope, terms[1][l], 1e-6 * (8 + Math.abs(slope)));
            assertEquals(bend / 4, terms[2][l], 0.016);
        }
    }
}
