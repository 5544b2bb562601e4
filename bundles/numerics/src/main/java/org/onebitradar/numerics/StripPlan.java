package org.onebitradar.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The stages of a {@link Strip}'s transform. Each odd radix reads neighbouring points and writes them far apart, which brings the next radix's points together. What
 * is left is a power of two, and is done in place. It is immutable.
 */
final class StripPlan {
    /** So many points fit the first cache. */
    private static final int CACHED = 256;

    /** The point that takes each input, and the one that gives each frequency. */
    final int[] inputs;

    final int[] outputs;

    /** A transform takes about as long as a pass over so many samples. */
    final long work;

    private final int size;
    private final List<OddStage> odds = new ArrayList<>();
    private final int even;

    /** For each stage of radix 4, the turns of each butterfly's last three results. */
    private final List<float[]> fours = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record OddStage(int radix, float[][] weights, float[] turns) {}

    StripPlan(int size) {
        this.size = size;
        even = Integer.lowestOneBit(size);
        float[] circle = new float[2 * size];
        for (int i = 0; i < size; i++) {
            circle[2 * i] = (float) Math.cos(2 * Math.PI * i / size);
            circle[2 * i + 1] = (float) -Math.sin(2 * Math.PI * i / size);
        }
        int[] radices = oddFactors(size);
        work = size * (8L + 8L * radices.length);
        // For each point: its index in the transform that remains, and what the stages so far add to its frequency.
        int[] index = new int[size];
        int[] frequency = new int[size];
        inputs = new int[size];
        for (int point = 0; point < size; point++) {
            int rest = point;
            int left = size;
            for (int radix : radices) {
                left /= radix;
                index[point] += rest % radix * left;
                rest /= radix;
            }
            index[point] += rest;
            inputs[index[point]] = point;
        }
        int done = 1;
        for (int radix : radices) {
            int groups = size / radix;
            int[] before = index.clone();
            int[] soFar = frequency.clone();
            float[] turns = new float[2 * size];
            for (int point = 0; point < size; point++) {
                int q = point % radix;
                int to = q * groups + point / radix;
                index[to] = before[point - q];
                frequency[to] = soFar[point] + q * done;
                System.arraycopy(circle, 2 * q * index[to] * done, turns, 2 * point, 2);
            }
            odds.add(new OddStage(radix, weights(radix, circle), turns));
            done *= radix;
        }
        for (int span = even; span >= 4; span /= 4) {
            float[] turns = new float[6 * span / 4];
            for (int i = 0; i < turns.length / 2; i++) {
                System.arraycopy(circle, 2 * (i / 3) * (1 + i % 3) * (size / span), turns, 2 * i, 2);
            }
            fours.add(turns);
        }
        outputs = new int[size];
        for (int point = 0; point < size; point++) {
            outputs[frequency[point] + done * reversed(point % even)] = point;
        }
    }

    /** The odd prime factors of a size, from the largest down. */
    static int[] oddFactors(int size) {
        IntStream.Builder factors = IntStream.builder();
        for (int rest = size / Integer.lowestOneBit(size), factor = 3; rest > 1; factor += 2) {
            for (; rest % factor == 0; rest /= factor) {
                factors.add(-factor);
            }
        }
        return factors.build().sorted().map(factor -> -factor).toArray();
    }

    private float[][] weights(int radix, float[] circle) {
        int half = radix / 2;
        float[][] weights = new float[2 * (half + 1)][half];
        for (int row = 0; row < weights.length; row++) {
            for (int k = 1; k <= half; k++) {
                weights[row][k - 1] = circle[2 * (row % (half + 1) * k % radix) * (size / radix) + row / (half + 1)];
            }
        }
        return weights;
    }

    private int reversed(int point) {
        int frequency = 0;
        for (int span = even, weight = 1; span > 1; weight *= 4, span /= 4) {
            frequency += weight * (point % span / Math.max(1, span / 4));
        }
        return frequency;
    }

    /** Transforms the points in the first of two arrays. The result is then the first, though the two may have changed places. */
    void transform(float[][] both) {
        for (OddStage stage : odds) {
            float[] from = both[0];
            Lanes.strips().odds(both[1], from, stage.radix, stage.weights, stage.turns);
            both[0] = both[1];
            both[1] = from;
        }
        evens(both[0], 0, size, 0);
    }

    // Depth first, so that the later stages find their points in the cache.
    private void evens(float[] values, int from, int to, int stage) {
        int span = even >> (2 * stage);
        int piece = Math.max(span, CACHED);
        for (int at = from; at < to && span > 1; at += piece) {
            int end = Math.min(to, at + piece);
            if (span == 2) {
                Lanes.strips().twos(values, at, end);
            } else {
                Lanes.strips().fours(values, at, end, span / 4, fours.get(stage));
                evens(values, at, end, stage + 1);
            }
        }
    }
}
