package org.onebitradar.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs each vector kernel on made-up rows until Java has compiled it, which shows as its keeping up with the plain one. */
final class WarmUp {
    /** Whole vectors and every kind of remainder. A branch that the compiler has not seen taken would undo its work later. */
    private static final int[] LENGTHS = {8, 16, 24, 32, 40, 61, 64, 96, 127, 256};

    private static final int[] POINTS = IntStream.range(0, 16).toArray();

    /** Compiled, a kernel is about as fast as its plain twin or faster. Before that it is over ten times slower. */
    private static final double KEEPS_UP = 2;

    /** A Java that has not compiled a kernel after so many rounds never will. */
    private static final int MOST_ROUNDS = 5_000;

    /** After so many rounds the kernels wait for the compiler, and more of them would only take its core. */
    private static final int QUEUED = 100;

    private static final long PAUSE_NANOS = 10_000_000;

    private static final List<BiConsumer<FloatKernels, Rows>> OF_FLOATS = List.of(
            (kernels, r) -> kernels.addProduct(r.floats(0, 5), 5, r.left, r.floats(5, 10), 5, r.length),
            (kernels, r) -> kernels.probit(r.signs, r.f[0], r.f[1], r.f[2], r.f[3], r.f[4]),
            (kernels, r) -> kernels.binomial(r.f[0], 0.7f, r.f[1], r.f[2], r.floats(3, 9)),
            (kernels, r) -> kernels.addLog(r.f[0], r.f[1], r.length),
            (kernels, r) -> kernels.exp(r.f[0], r.f[1], r.length),
            (kernels, r) -> kernels.dots(r.f[0], r.f[1], r.f[2], r.f[3], r.f[4], r.f[5], r.whole, r.parts),
            (kernels, r) -> kernels.dot(r.f[0], r.f[1], r.whole, r.parts),
            (kernels, r) -> kernels.moments(r.f[0], r.f[1], r.f[2], r.f[3], 0, r.whole, r.parts),
            (kernels, r) -> kernels.butterfly(r.f[0], r.f[1], r.length),
            (kernels, r) -> kernels.transformThree(r.f[0], r.f[1], r.f[2], r.f[3], r.f[4], r.f[5], r.length),
            (kernels, r) ->
                    kernels.transformFours(r.floats(0, 8), r.floats(8, 16), 0, 2, r.left[0], r.left[1], 1, r.length),
            (kernels, r) ->
                    kernels.transformFours(r.floats(0, 4), r.floats(8, 12), 0, 1, r.left[0], r.left[1], 1, r.length),
            (kernels, r) -> kernels.turn(r.f[0], r.f[1], 0.6f, -0.8f, r.f[2], r.f[3], r.length),
            (kernels, r) -> kernels.mix(r.f[0], 0.3f, r.f[1], 0.7f, r.f[2], r.length),
            (kernels, r) -> kernels.addPower(r.f[0], r.f[1], r.f[2], r.length),
            (kernels, r) -> kernels.spread(r.floats(0, 3), r.floats(3, 6), r.floats(6, 9), 3, r.f[9], r.f[10]),
            (kernels, r) -> kernels.gather(r.f[9], r.f[10], r.floats(6, 9), 3, r.floats(0, 3), r.floats(3, 6)));

    private static final List<BiConsumer<FloatKernels, Rows>> OF_STRIPS = List.of(
            (kernels, r) -> kernels.twos(r.strips[0], 0, POINTS.length),
            (kernels, r) -> kernels.fours(r.strips[0], 0, POINTS.length, r.length % 16 == 0 ? 4 : 1, r.turns),
            (kernels, r) -> kernels.odds(r.strips[0], r.strips[1], r.radix, r.floats(0, r.radix + 1), r.turns),
            (kernels, r) -> kernels.addTurned(r.strips[0], POINTS, r.strips[1], POINTS, r.turns, 0.6f, 0.8f));

    private static final List<BiConsumer<Kernels, Rows>> OF_DOUBLES = List.of(
            (kernels, r) -> kernels.add(r.d[0], 0.3, r.d[1], -0.7, r.d[2], r.length),
            (kernels, r) -> kernels.add(r.d[0], 0.1, r.d[1], 1.3, r.d[2], -0.9, r.d[3], 0.6, r.d[4], r.length),
            (kernels, r) -> kernels.add(r.d[0], r.d[1], 0.7, -0.3, r.d[2], r.d[3], 1.1, 0.2, r.d[4], r.d[5], r.length),
            (kernels, r) -> kernels.mix(r.d[0], 0.3, r.d[1], 0.9, r.d[2]),
            (kernels, r) -> kernels.multiply(r.d[0], r.d[1], r.d[2]),
            (kernels, r) -> kernels.addProducts(
                    r.d, 1, new double[][] {r.d[0], r.d[0]}, new double[][] {r.d[0], r.d[5]}, 2, r.length),
            (kernels, r) -> kernels.rotate(r.d[0], r.d[1], 0.6, 0.8, r.length),
            (kernels, r) -> kernels.dots(r.d[0], r.d[1], r.d[2], r.d[3], r.d[4], r.d[5], r.sums));

    private WarmUp() {}

    private static final class Rows {
        final int length;
        final int whole;
        final float[][] f;
        final double[][] d;
        final float[] signs;
        final int radix;
        final float[][] strips;
        final float[] turns = new float[128];
        final float[][] left = new float[5][8];
        final float[] parts = new float[Floats.ROOM];
        final double[] sums = new double[Vectors.DOTS];

        Rows(int length) {
            this.length = length;
            f = new float[16][Floats.padded(length)];
            d = new double[6][length];
            whole = f[0].length & -FloatKernels.PARTS;
            signs = new float[f[0].length];
            Arrays.fill(signs, 1);
            radix = length < 64 ? 3 : length < 256 ? 5 : 11;
            strips = new float[2][Strip.POINT * radix * (1 + POINTS.length / radix)];
            Arrays.fill(turns, 0.5f);
            Stream.of(left).forEach(row -> Arrays.fill(row, 0.5f));
        }

        float[][] floats(int from, int to) {
            return Arrays.copyOfRange(f, from, to);
        }

        // Values that overflow or fade would make the arithmetic itself slow.
        void reset() {
            Stream.of(f, strips).flatMap(Stream::of).forEach(row -> Arrays.fill(row, 0.5f));
            Stream.of(d).forEach(row -> Arrays.fill(row, 0.5));
        }
    }

    /** Returns whether they all came to keep up. */
    static boolean of(FloatKernels vectors) {
        return until(OF_FLOATS, new FloatKernels(), vectors);
    }

    static boolean ofStrips(FloatKernels vectors) {
        return until(OF_STRIPS, new FloatKernels(), vectors);
    }

    static boolean of(Kernels vectors) {
        return until(OF_DOUBLES, new Kernels(), vectors);
    }

    private static <K> boolean until(List<BiConsumer<K, Rows>> exercises, K plain, K vectors) {
        List<Rows> rows = IntStream.of(LENGTHS).mapToObj(Rows::new).toList();
        List<BiConsumer<K, Rows>> slow = new ArrayList<>(exercises);
        for (int round = 0; round < MOST_ROUNDS && !slow.isEmpty(); round++) {
            slow.removeIf(exercise -> nanos(exercise, vectors, rows) < KEEPS_UP * nanos(exercise, plain, rows));
            if (round > QUEUED) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
        return slow.isEmpty();
    }

    // The least of several, as the thread may be put aside at any time.
    private static <K> long nanos(BiConsumer<K, Rows> exercise, K kernels, List<Rows> rows) {
        long least = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 5; attempt++) {
            rows.forEach(Rows::reset);
            long start = System.nanoTime();
            for (Rows each : rows) {
                exercise.accept(kernels, each);
            }
            least = Math.min(least, System.nanoTime() - start);
        }
        return least;
    }
}
