package org.onebitradar.numerics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs each vector kernel on made-up rows until Java has compiled it, which shows as its vectors no longer going on the heap. A stopwatch cannot tell, as the plain twin may not be compiled either. */
final class WarmUp {
    /** Whole vectors and every kind of remainder. A branch that the compiler has not seen taken would undo its work later. */
    private static final int[] LENGTHS = {8, 16, 24, 32, 40, 61, 64, 96, 127, 256};

    private static final int[] POINTS = IntStream.range(0, 16).toArray();

    /** A kernel runs so many times on each length in a round. */
    private static final int REPEATS = 5;

    /** Now and then a compiled kernel still puts a vector on the heap. It may take this share of the bytes that it took at first. */
    private static final double LEFT = 0.05;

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
            (kernels, r) -> kernels.addProducts(r.d, 1, r.pairs[0], r.pairs[1], 2, r.length),
            (kernels, r) -> kernels.rotate(r.d[0], r.d[1], 0.6, 0.8, r.length),
            (kernels, r) -> kernels.dots(r.d[0], r.d[1], r.d[2], r.d[3], r.d[4], r.d[5], r.sums));

    private WarmUp() {}

    private static final class Rows {
        final int length;
        final int whole;
        final float[][] f;
        final double[][] d;
        final double[][][] pairs;
        final float[] signs;
        final int radix;
        final float[][] strips;
        final float[][][][] slices = new float[17][17][][];
        final float[] turns = new float[128];
        final float[][] left = new float[5][8];
        final float[] parts = new float[Floats.ROOM];
        final double[] sums = new double[Vectors.DOTS];

        Rows(int length) {
            this.length = length;
            f = new float[16][Floats.padded(length)];
            d = new double[6][length];
            pairs = new double[][][] {{d[0], d[0]}, {d[0], d[5]}};
            whole = f[0].length & -FloatKernels.PARTS;
            signs = new float[f[0].length];
            Arrays.fill(signs, 1);
            radix = length < 64 ? 3 : length < 256 ? 5 : 11;
            strips = new float[2][Strip.POINT * radix * (1 + POINTS.length / radix)];
            Arrays.fill(turns, 0.5f);
            Stream.of(left).forEach(row -> Arrays.fill(row, 0.5f));
        }

        float[][] floats(int from, int to) {
            slices[from][to] = slices[from][to] == null ? Arrays.copyOfRange(f, from, to) : slices[from][to];
            return slices[from][to];
        }

        // Values that overflow or fade would make the arithmetic itself slow.
        void reset() {
            for (float[] row : f) {
                Arrays.fill(row, 0.5f);
            }
            for (float[] row : strips) {
                Arrays.fill(row, 0.5f);
            }
            for (double[] row : d) {
                Arrays.fill(row, 0.5);
            }
        }
    }

    /** Returns whether they all were compiled. */
    static boolean of(FloatKernels vectors) {
        return until(OF_FLOATS, vectors);
    }

    static boolean ofStrips(FloatKernels vectors) {
        return until(OF_STRIPS, vectors);
    }

    static boolean of(Kernels vectors) {
        return until(OF_DOUBLES, vectors);
    }

    private static <K> boolean until(List<BiConsumer<K, Rows>> exercises, K vectors) {
        List<Rows> rows = IntStream.of(LENGTHS).mapToObj(Rows::new).toList();
        Map<BiConsumer<K, Rows>, Long> slow = new LinkedHashMap<>();
        exercises.forEach(exercise -> slow.put(exercise, Math.max(0, bytes(exercise, vectors, rows))));
        for (int round = 0; round < MOST_ROUNDS && !slow.isEmpty(); round++) {
            slow.entrySet().removeIf(first -> bytes(first.getKey(), vectors, rows) <= LEFT * first.getValue());
            if (round > QUEUED) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
        return slow.isEmpty();
    }

    // Those that one round puts on the heap, less twice what counting them takes.
    private static <K> long bytes(BiConsumer<K, Rows> exercise, K kernels, List<Rows> rows) {
        long idle = HotSpot.allocated();
        long before = HotSpot.allocated();
        for (int i = 0; i < REPEATS * rows.size(); i++) {
            Rows each = rows.get(i % rows.size());
            each.reset();
            exercise.accept(kernels, each);
        }
        return HotSpot.allocated() - before - 2 * (before - idle);
    }
}
