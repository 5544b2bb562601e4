package org.onebitradar.numerics;

/**
 * Discrete Fourier transforms down the columns of a matrix of rows. Each butterfly works on two whole rows, so all columns go
 * at once on vector instructions. An instance is a workspace for one thread.
 */
public final class RowFourier {
    private final int size;
    private final int length;
    private final float[] cos;
    private final float[] sin;
    private final int[] frequency;
    private final float[][] spareRe;
    private final float[][] spareIm;
    private final float[][] unsorted;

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
        spareRe = new float[largest][length];
        spareIm = new float[largest][length];
        unsorted = new float[size][];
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
        for (int k = 0; k < part; k++) {
            int at = from + k;
            int turn = k * (size / count);
            if (radix % 2 == 1) {
                combine(re, im, at, part, radix);
            } else if (radix == 2) {
                Lanes.used().butterfly(re[at], re[at + part], length);
                Lanes.used().butterfly(im[at], im[at + part], length);
            } else {
                combineFour(re, im, at, part);
            }
            for (int q = 1; q < radix && k > 0; q++) {
                Lanes.used().rotate(re[at + q * part], im[at + q * part], cos[q * turn], sin[q * turn], length);
            }
        }
        for (int q = 0; q < radix; q++) {
            decimate(re, im, from + q * part, part);
        }
    }

    // Times -j is an exchange of the parts, which costs nothing here.
    private void combineFour(float[][] re, float[][] im, int at, int part) {
        Lanes.used().butterfly(re[at], re[at + 2 * part], length);
        Lanes.used().butterfly(re[at + part], re[at + 3 * part], length);
        Lanes.used().butterfly(re[at], re[at + part], length);
        Lanes.used().butterfly(im[at], im[at + 2 * part], length);
        Lanes.used().butterfly(im[at + part], im[at + 3 * part], length);
        Lanes.used().butterfly(im[at], im[at + part], length);
        exchange(re, at + part, re, at + 2 * part);
        exchange(im, at + part, im, at + 2 * part);
        Lanes.used().butterfly(re[at + part], im[at + 3 * part], length);
        Lanes.used().butterfly(im[at + part], re[at + 3 * part], length);
        exchange(re, at + 3 * part, im, at + 3 * part);
        exchange(im, at + part, im, at + 3 * part);
    }

    // For an odd radix. Rows k and radix - k share their cosines and have opposite sines, so their sum and difference
    // take real weights.
    private void combine(float[][] re, float[][] im, int at, int part, int radix) {
        for (int k = 1; k <= radix / 2; k++) {
            Lanes.used().butterfly(re[at + k * part], re[at + (radix - k) * part], length);
            Lanes.used().butterfly(im[at + k * part], im[at + (radix - k) * part], length);
        }
        for (int q = 1; q <= radix / 2; q++) {
            for (int k = 1; k <= radix / 2; k++) {
                int angle = k * q % radix * (size / radix);
                int sum = at + k * part;
                int difference = at + (radix - k) * part;
                Floats.mix(spareRe[q], 1, k == 1 ? re[at] : spareRe[q], cos[angle], re[sum], length);
                Floats.mix(spareIm[q], 1, k == 1 ? im[at] : spareIm[q], cos[angle], im[sum], length);
                Floats.mix(spareRe[radix - q], k == 1 ? 0 : 1, spareRe[radix - q], -sin[angle], im[difference], length);
                Floats.mix(spareIm[radix - q], k == 1 ? 0 : 1, spareIm[radix - q], sin[angle], re[difference], length);
            }
            Lanes.used().butterfly(spareRe[q], spareRe[radix - q], length);
            Lanes.used().butterfly(spareIm[q], spareIm[radix - q], length);
        }
        for (int q = 1; q < radix; q++) {
            if (q <= radix / 2) {
                Floats.mix(re[at], 1, re[at], 1, re[at + q * part], length);
                Floats.mix(im[at], 1, im[at], 1, im[at + q * part], length);
            }
            exchange(re, at + q * part, spareRe, q);
            exchange(im, at + q * part, spareIm, q);
        }
    }

    private static void exchange(float[][] rows, int row, float[][] spare, int other) {
        float[] old = rows[row];
        rows[row] = spare[other];
        spare[other] = old;
    }
}
