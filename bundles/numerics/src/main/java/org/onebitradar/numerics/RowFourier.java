package org.onebitradar.numerics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Discrete Fourier transforms down the columns of a matrix of rows. Each butterfly works on two whole rows, so all columns go
 * at once on vector instructions. An instance is a workspace for one thread.
 */
public final class RowFourier {
    /** A larger factor needs so many calls on each row that copying into a {@link Strip} is cheaper. */
    private static final int LARGEST_RADIX = 5;

    private final int size;
    private final int length;

    private final float[] cos;
    private final float[] sin;
    private final int[] frequency;
    private final float[][] spareRe;
    private final float[][] spareIm;
    private final float[][] unsorted;

    /** For each odd radix up to 2h + 1, h rows of cosines and h rows of sines. */
    private final Map<Integer, float[][][]> weights = new HashMap<>();

    // For an odd radix: the rows that go in, and those that come out.
    private final float[][] inputs;
    private final float[][] outputs;
    private final Optional<Strip> strip;

    /** For {@code size} rows of {@code length} entries. A size from {@link Fourier#fastSize} is much the fastest. */
    public RowFourier(int size, int length) {
        this.size = size;
        this.length = length;

        cos = new float[size];
        sin = new float[size];
        frequency = new int[size];
        int largest = 0;
        for (int i = 0; i < size; i++) {
            cos[i] = (float) Math.cos(2 * Math.PI * i / size);
            sin[i] = (float) -Math.sin(2 * Math.PI * i / size);
            for (int count = size, weight = 1; count > 1; ) {
                int radix = radix(count);
                frequency[i] += weight * (i % count / (count / radix));
                weight *= radix;
                count /= radix;
                largest = Math.max(largest, radix % 2 == 1 ? radix : 0);
            }
        }
        strip = largest > LARGEST_RADIX ? Optional.of(new Strip(size)) : Optional.empty();
        largest = strip.isPresent() ? 0 : largest;
        spareRe = new float[largest][length];
        spareIm = new float[largest][length];
        unsorted = new float[size][];
        inputs = new float[largest][];
        outputs = new float[largest][];
    }

    private static int radix(int count) {
        int radix = 2;
        while (count % radix != 0) {
            radix++;
        }
        return count % 4 == 0 ? 4 : radix;
    }

    /**
     * Replaces row k by the sum of the rows i times exp(-j 2 pi i k / size). The rows' arrays change places, also with the
     * workspace's own. With the parts exchanged, it is the inverse transform times the size.
     */
    public void transform(float[][] re, float[][] im) {

        Lanes.count((long) size * length / 4);
        if (strip.isPresent()) {
            strip.get().transformColumns(re, im, length);
            return;
        }
        decimate(re, im, 0, size);
        sort(re);
        sort(im);
    }

    private void sort(float[][] rows) {
        System.arraycopy(rows, 0, unsorted, 0, size);
        for (int i = 0; i < size; i++) {
            rows[frequency[i]] = unsorted[i];
        }
    }

    // Depth first, so that the later stages find their rows in the cache.
    private void decimate(float[][] re, float[][] im, int from, int count) {
        if (count == 1) {
            return;
        }
        int radix = radix(count);
        int part = count / radix;
        if (radix == 4) {
            Lanes.floats().transformFours(re, im, from, part, cos, sin, size / count, length);
        }
        for (int at = from; at < from + part && radix != 4; at++) {
            if (radix == 2) {
                Lanes.floats().butterfly(re[at], re[at + part], length);
                Lanes.floats().butterfly(im[at], im[at + part], length);
            } else if (radix == 3) {
                Lanes.floats()
                        .transformThree(
                                re[at],
                                re[at + part],
                                re[at + 2 * part],
                                im[at],
                                im[at + part],
                                im[at + 2 * part],
                                length);
            } else {
                combine(re, im, at, part, radix);
            }
        }
        for (int q = 0; q < radix && part > 1; q++) {
            for (int k = 1, row = from + q * part + 1; k < part && q > 0 && radix != 4; k++, row++) {
                Floats.turn(
                        re[row],
                        im[row],
                        cos[k * q * (size / count)],
                        sin[k * q * (size / count)],
                        re[row],
                        im[row],
                        length);
            }
            decimate(re, im, from + q * part, part);
        }
    }

    // For an odd radix. Rows k and radix - k share their cosines and have opposite sines, so their sum and difference
    // take real weights.
    private void combine(float[][] re, float[][] im, int at, int part, int radix) {
        int half = radix / 2;
        float[][][] table = weights.computeIfAbsent(radix, this::weights);
        for (int k = 1; k <= half; k++) {
            Lanes.floats().butterfly(re[at + k * part], re[at + (radix - k) * part], length);
            Lanes.floats().butterfly(im[at + k * part], im[at + (radix - k) * part], length);
        }
        weigh(spareRe, 0, 1, table[0], re, at, part);
        weigh(spareIm, 0, 1, table[0], im, at, part);
        weigh(spareRe, radix - 1, -1, table[1], im, at + (radix - 1) * part, -part);
        weigh(spareIm, radix - 1, -1, table[2], re, at + (radix - 1) * part, -part);
        for (int q = 1; q <= half; q++) {
            Lanes.floats().butterfly(spareRe[q], spareRe[radix - q], length);
            Lanes.floats().butterfly(spareIm[q], spareIm[radix - q], length);
        }
        for (int q = 0; q < radix; q++) {
            FloatKernels.exchange(re, at + q * part, spareRe, q);
            FloatKernels.exchange(im, at + q * part, spareIm, q);
        }
    }

    // Sets some evenly spaced rows to a square matrix times others.
    private void weigh(float[][] to, int first, int step, float[][] matrix, float[][] from, int start, int stride) {
        for (int i = 0; i < matrix.length; i++) {
            inputs[i] = from[start + i * stride];
            outputs[i] = to[first + i * step];
            Arrays.fill(outputs[i], 0);
        }
        Floats.addProduct(outputs, matrix.length, matrix, inputs, matrix.length, length);
    }

    // The cosines from 0 on, and from 1 on the sines and minus the sines.
    private float[][][] weights(int radix) {
        int half = radix / 2;
        float[][][] table = {new float[half + 1][half + 1], new float[half][half], new float[half][half]};
        for (int q = 0; q <= half; q++) {
            for (int k = 0; k <= half; k++) {
                int angle = k * q % radix * (size / radix);
                table[0][q][k] = cos[angle];
                if (q * k > 0) {
                    table[1][q - 1][k - 1] = -sin[angle];
                    table[2][q - 1][k - 1] = sin[angle];
                }
            }
        }
        return table;
    }
}
