package org.onebitradar.numerics;

import java.util.Arrays;

/**
 * The innermost loops in single precision, in plain Java. {@code VectorFloatKernels} has the same on the Vector API. Both do the same operations
 * in the same order, so they agree to the last bit: a sum along a row is always {@link #PARTS} partial sums, and the same products are {@link Fused}.
 */
class FloatKernels {
    static final int PARTS = 16;

    /** The floats of a point in a {@link Strip}. */
    static final int POINT = 2 * PARTS;

    /** An odd radix takes so many groups at a time, which makes rows that are long enough to vectorize. */
    private static final int GROUPS = 8;

    /** Beyond this margin, a bit's terms are under 1e-9 and are taken as 0. */
    static final float CERTAIN = 4.8f;

    /** Below this margin, the formula for the weight cancels, and the weight is within 0.2% of 2. */
    static final float HOPELESS = -16;

    /** Adding this rounds a small float to a whole number, which then stands in the sum's lowest bits. */
    static final float ROUNDER = 12_582_912f;

    /** The products of a few numbers between the exponentials of minus and plus this are still normal floats. */
    static final float WIDEST = 36;

    static final int ROUNDER_BITS = 0x4B400000;
    static final int ROOT_HALF_BITS = 0x3F3504F3;
    static final float MINUS_LOG2_E = -1.442695f;
    static final float LOG_TWO = 0.6931472f;
    static final float OVER_ROOT_PI = 0.5641896f;
    static final float SINE_OF_THIRD = 0.8660254f;

    // Minimax polynomials, highest power first, each good to 2e-7 of its value: 2^x for |x| <= 1/2; erfcx(a) / (2t) in
    // t = 1 / (1 + 0.4 a);
    // and log(1 + x) / x from 1/sqrt(2) - 1 to sqrt(2) - 1.
    static final float E5 = 0.0013276467f;
    static final float E4 = 0.009675542f;
    static final float E3 = 0.055507135f;
    static final float E2 = 0.2402212f;
    static final float E1 = 0.69314694f;
    static final float E0 = 1.0000001f;
    static final float R8 = 0.025131084f;
    static final float R7 = -0.09145082f;
    static final float R6 = 0.08454284f;
    static final float R5 = -0.0028038693f;
    static final float R4 = 0.07071576f;
    static final float R3 = 0.08427098f;
    static final float R2 = 0.10392135f;
    static final float R1 = 0.1128348f;
    static final float R0 = 0.11283793f;
    static final float L7 = -0.10106765f;
    static final float L6 = 0.16222537f;
    static final float L5 = -0.17250852f;
    static final float L4 = 0.19900171f;
    static final float L3 = -0.24969909f;
    static final float L2 = 0.3333506f;
    static final float L1 = -0.50000364f;
    static final float L0 = 0.99999994f;

    /** y[i] += the sum over k of left[i][k] * right[k], for the first rows of y. The terms are added in the order of k. */
    void addProduct(float[][] y, int rows, float[][] left, float[][] right, int inner, int length) {
        for (int i = 0; i < rows; i++) {
            float[] factors = left[i];
            int k = 0;
            for (; k + 4 <= inner; k += 4) {
                add(
                        y[i],
                        factors[k],
                        right[k],
                        factors[k + 1],
                        right[k + 1],
                        factors[k + 2],
                        right[k + 2],
                        factors[k + 3],
                        right[k + 3],
                        length);
            }
            for (; k < inner; k++) {
                add(y[i], factors[k], right[k], length);
            }
        }
    }

    private static void add(
            float[] y, float a, float[] u, float b, float[] v, float c, float[] w, float d, float[] x, int length) {
        for (int l = 0; l < length; l++) {
            y[l] = Fused.add(x[l], d, Fused.add(w[l], c, Fused.add(v[l], b, Fused.add(u[l], a, y[l]))));
        }
    }

    private static void add(float[] y, float a, float[] u, int length) {
        for (int l = 0; l < length; l++) {
            y[l] = Fused.add(u[l], a, y[l]);
        }
    }

    /** See {@link Floats#probit}. */
    void probit(float[] signs, float[] margins, float[] chances, float[] logs, float[] score, float[] weight) {
        probit(signs, margins, chances, logs, score, weight, 0);
    }

    static void probit(
            float[] signs, float[] margins, float[] chances, float[] logs, float[] score, float[] weight, int first) {
        Arrays.fill(chances, first, margins.length, 1);
        Arrays.fill(logs, first, margins.length, 0);
        Arrays.fill(score, first, margins.length, 0);
        Arrays.fill(weight, first, margins.length, 0);
        for (int from = first; from < margins.length; from += Long.SIZE) {
            // Most bits are certain, and which ones no processor can guess. So the others are marked first, with no
            // branch.
            long doubtful = 0;
            for (int i = 0, count = Math.min(margins.length - from, Long.SIZE); i < count; i++) {
                doubtful |= (long) (Float.floatToRawIntBits(signs[from + i] * margins[from + i] - CERTAIN) >>> 31) << i;
            }
            for (; doubtful != 0; doubtful &= doubtful - 1) {
                int i = from + Long.numberOfTrailingZeros(doubtful);
                float z = signs[i] * margins[i];
                float bell = Math.abs(z) < CERTAIN ? bell(z) : 0;
                float ratio = ratio(z);
                // With z < 0, the chance is bell * ratio, and its first factor is kept out of the division and the
                // logarithm.
                float rest = z < 0 ? ratio : 1 - bell * ratio;
                float slope = (z < 0 ? 1 : bell) * OVER_ROOT_PI / rest;
                chances[i] = z < 0 ? bell * ratio : rest;
                logs[i] = (z < 0 ? z * -z : 0) + log(rest);
                score[i] = slope * signs[i];
                weight[i] = (z < HOPELESS ? 2 : (z + z + slope) * slope) * Math.abs(signs[i]);
            }
        }
    }

    // exp(-z^2).
    private static float bell(float z) {
        return twoTo(z * z * MINUS_LOG2_E);
    }

    // The chance of the other side, over the bell.
    private static float ratio(float z) {
        float t = 1 / (Math.abs(z) * 0.4f + 1);
        float ratio = Fused.add(Fused.add(R8, t, R7), t, R6);
        ratio = Fused.add(Fused.add(Fused.add(ratio, t, R5), t, R4), t, R3);
        return Fused.add(Fused.add(Fused.add(ratio, t, R2), t, R1), t, R0) * t;
    }

    /** See {@link Floats#binomial}. */
    void binomial(float[] margins, float unit, float[] highs, float[] totals, float[][] terms) {
        binomial(margins, unit, highs, totals, terms, 0);
    }

    static void binomial(float[] margins, float unit, float[] highs, float[] totals, float[][] terms, int first) {
        for (int l = first; l < margins.length; l++) {
            float margin = margins[l] * unit;
            float z = Math.abs(margin);
            float with = margin < 0 ? totals[l] - highs[l] : highs[l];
            float against = totals[l] - with;
            float ratio = ratio(z);
            float tail = (z < CERTAIN ? bell(z) : 0) * ratio;
            float over = OVER_ROOT_PI / ((1 - tail) * ratio);
            float near = tail * over;
            float far = (1 - tail) * over;
            float slope = (near * with - far * against) * unit;
            terms[0][l] = (log(ratio) - z * z) * against + log(1 - tail) * with;
            terms[1][l] = margin < 0 ? -slope : slope;
            terms[2][l] = ((z > -HOPELESS ? 2 : (far - (z + z)) * far) * against + (near + (z + z)) * near * with)
                    * (unit * unit);
        }
    }

    static float twoTo(float power) {
        float rounded = power + ROUNDER;
        float x = power - (rounded - ROUNDER);
        float fraction = Fused.add(Fused.add(E5, x, E4), x, E3);
        fraction = Fused.add(Fused.add(Fused.add(fraction, x, E2), x, E1), x, E0);

        return Float.intBitsToFloat(Float.floatToRawIntBits(fraction) + (Float.floatToRawIntBits(rounded) << 23));
    }

    static float log(float value) {
        int bits = Float.floatToRawIntBits(value);
        int exponent = (bits - ROOT_HALF_BITS) >> 23;
        float x = Float.intBitsToFloat(bits - (exponent << 23)) - 1;
        float sum = Fused.add(Fused.add(L7, x, L6), x, L5);
        sum = Fused.add(Fused.add(Fused.add(sum, x, L4), x, L3), x, L2);
        sum = Fused.add(Fused.add(sum, x, L1), x, L0);
        return sum * x + exponent * LOG_TWO;
    }

    /** y += log(u), for positive u. */
    void addLog(float[] y, float[] u, int length) {
        for (int l = 0; l < length; l++) {
            y[l] += log(u[l]);
        }
    }

    /** y = exp(u), with u taken to within {@link #WIDEST} of 0. */
    void exp(float[] y, float[] u, int length) {
        for (int l = 0; l < length; l++) {
            y[l] = exp(u[l]);
        }
    }

    static float exp(float value) {
        return twoTo(Math.min(Math.max(value, -WIDEST), WIDEST) * -MINUS_LOG2_E);
    }

    /** Writes the partial sums of u*a + v*b, and after them those of u*c - v*d, over a multiple of {@link #PARTS} entries. */
    void dots(float[] u, float[] v, float[] a, float[] b, float[] c, float[] d, int length, float[] parts) {
        for (int part = 0; part < PARTS; part++) {
            float first = 0;
            float second = 0;
            for (int l = part; l < length; l += PARTS) {
                first += Fused.add(u[l], a[l], v[l] * b[l]);
                second += u[l] * c[l] - v[l] * d[l];
            }
            parts[part] = first;
            parts[PARTS + part] = second;
        }
    }

    /** Those of u*v alone. */
    void dot(float[] u, float[] v, int length, float[] parts) {
        for (int part = 0; part < PARTS; part++) {
            float sum = 0;
            for (int l = part; l < length; l += PARTS) {
                sum += u[l] * v[l];
            }
            parts[part] = sum;
        }
    }

    /** Writes the partial sums of the logs, the score, the weight, score * lever and weight * lever^2, likewise. */
    void moments(float[] logs, float[] score, float[] weight, float[] lever, int from, int to, float[] parts) {
        for (int part = 0; part < PARTS; part++) {
            float first = 0;
            float second = 0;
            float third = 0;
            float fourth = 0;
            float fifth = 0;
            for (int l = from + part; l < to; l += PARTS) {
                first += logs[l];
                second += score[l];
                third += weight[l];
                fourth += score[l] * lever[l];
                fifth += weight[l] * lever[l] * lever[l];
            }
            parts[part] = first;
            parts[PARTS + part] = second;
            parts[2 * PARTS + part] = third;
            parts[3 * PARTS + part] = fourth;
            parts[4 * PARTS + part] = fifth;
        }
    }

    /** (u, v) = (u + v, u - v). */
    void butterfly(float[] u, float[] v, int length) {
        for (int i = 0; i < length; i++) {
            float first = u[i];
            float second = v[i];
            u[i] = first + second;
            v[i] = first - second;
        }
    }

    /** Replaces three rows by their transform. */
    void transformThree(float[] re0, float[] re1, float[] re2, float[] im0, float[] im1, float[] im2, int length) {
        transformThree(re0, re1, re2, im0, im1, im2, 0, length);
    }

    static void transformThree(
            float[] re0, float[] re1, float[] re2, float[] im0, float[] im1, float[] im2, int from, int to) {
        for (int l = from; l < to; l++) {
            float sumRe = re1[l] + re2[l];
            float sumIm = im1[l] + im2[l];
            float gapRe = (re1[l] - re2[l]) * SINE_OF_THIRD;
            float gapIm = (im1[l] - im2[l]) * SINE_OF_THIRD;
            float restRe = re0[l] - sumRe * 0.5f;
            float restIm = im0[l] - sumIm * 0.5f;
            re0[l] += sumRe;
            im0[l] += sumIm;
            re1[l] = restRe + gapIm;
            im1[l] = restIm - gapRe;
            re2[l] = restRe - gapIm;
            im2[l] = restIm + gapRe;
        }
    }

    /**
     * For each of {@code step} rows from the first on: the transform of it and of the three that follow at that step. The result q of the k-th is
     * then multiplied by the turn at {@code q * k * stride}. Arrays may change places.
     */
    void transformFours(
            float[][] re, float[][] im, int first, int step, float[] cos, float[] sin, int stride, int length) {
        for (int at = first; at < first + step; at++) {
            butterfly(re[at], re[at + 2 * step], length);
            butterfly(re[at + step], re[at + 3 * step], length);
            butterfly(re[at], re[at + step], length);
            butterfly(im[at], im[at + 2 * step], length);
            butterfly(im[at + step], im[at + 3 * step], length);
            butterfly(im[at], im[at + step], length);
            exchange(re, at + step, re, at + 2 * step);
            exchange(im, at + step, im, at + 2 * step);
            // Times -j is an exchange of the parts, which costs nothing here.
            butterfly(re[at + step], im[at + 3 * step], length);
            butterfly(im[at + step], re[at + 3 * step], length);
            exchange(re, at + 3 * step, im, at + 3 * step);
            exchange(im, at + step, im, at + 3 * step);
            for (int q = 1, row = at + step; q < 4 && at > first; q++, row += step) {
                turn(
                        re[row],
                        im[row],
                        cos[q * (at - first) * stride],
                        sin[q * (at - first) * stride],
                        re[row],
                        im[row],
                        length);
            }
        }
    }

    static void exchange(float[][] rows, int row, float[][] others, int other) {
        float[] old = rows[row];
        rows[row] = others[other];
        others[other] = old;
    }

    /** Replaces each pair of neighbouring points of a {@link Strip} by their sum and their difference. */
    void twos(float[] x, int from, int to) {
        for (int pair = POINT * from; pair < POINT * to; pair += 2 * POINT) {
            for (int at = pair; at < pair + POINT; at++) {
                float first = x[at];
                float second = x[at + POINT];
                x[at] = first + second;
                x[at + POINT] = first - second;
            }
        }
    }

    /** Replaces every four points that are a gap apart by their transform, and turns the last three. The gap is a power of two. */
    void fours(float[] x, int from, int to, int gap, float[] turns) {
        int step = POINT * gap;
        for (int n = 0; 4 * n < to - from; n++) {
            int k = n & (gap - 1);
            int t = 6 * k;
            for (int a = POINT * (from + 4 * n - 3 * k), end = a + PARTS; a < end; a++) {
                int b = a + step;
                int c = b + step;
                int d = c + step;
                float evenRe = x[a] + x[c];
                float oddRe = x[a] - x[c];
                float sumRe = x[b] + x[d];
                float gapRe = x[b] - x[d];
                float evenIm = x[a + PARTS] + x[c + PARTS];
                float oddIm = x[a + PARTS] - x[c + PARTS];
                float sumIm = x[b + PARTS] + x[d + PARTS];
                float gapIm = x[b + PARTS] - x[d + PARTS];
                x[a] = evenRe + sumRe;
                x[a + PARTS] = evenIm + sumIm;
                setTurned(x, b, oddRe + gapIm, oddIm - gapRe, turns[t], turns[t + 1]);
                setTurned(x, c, evenRe - sumRe, evenIm - sumIm, turns[t + 2], turns[t + 3]);
                setTurned(x, d, oddRe - gapIm, oddIm + gapRe, turns[t + 4], turns[t + 5]);
            }
        }
    }

    private static void setTurned(float[] y, int at, float re, float im, float cos, float sin) {
        y[at] = Fused.add(re, cos, im * -sin);
        y[at + PARTS] = Fused.add(im, cos, re * sin);
    }

    /**
     * Transforms each group of an odd number of neighbouring points, and turns the results. The q-th of each goes into the q-th part of y. Points k and radix - k
     * share their cosines and have opposite sines, so their sum and their difference take real weights.
     *
     * @param weights for each q up to half the radix, a row of cosines from k = 1 on, and after those the rows of minus the sines
     */
    void odds(float[] y, float[] x, int radix, float[][] weights, float[] turns) {
        int half = radix / 2;
        int groups = x.length / POINT / radix;
        // Java vectorizes only loops over separate rows, so some groups at a time are laid out as those.
        int length = POINT * Math.min(groups, GROUPS);
        float[][][] folded = new float[2][half][length];
        float[][][] sums = new float[2][half + 1][length];
        for (int first = 0; first < groups; first += GROUPS) {
            int count = Math.min(GROUPS, groups - first);
            for (int g = 0; g < count; g++) {
                System.arraycopy(x, POINT * radix * (first + g), sums[0][0], POINT * g, POINT);
                for (int k = 1; k <= half; k++) {
                    System.arraycopy(x, POINT * (radix * (first + g) + k), folded[0][k - 1], POINT * g, POINT);
                    System.arraycopy(x, POINT * (radix * (first + g + 1) - k), folded[1][k - 1], POINT * g, POINT);
                }
            }
            for (int q = 0; q <= half; q++) {
                System.arraycopy(sums[0][0], 0, sums[0][q], 0, length);
                Arrays.fill(sums[1][q], 0);
            }
            for (int k = 0; k < half; k++) {
                butterfly(folded[0][k], folded[1][k], length);
            }
            addProduct(sums[0], half + 1, weights, folded[0], half, length);
            addProduct(
                    sums[1], half + 1, Arrays.copyOfRange(weights, half + 1, weights.length), folded[1], half, length);
            for (int q = 0; q < radix; q++) {
                unfold(
                        y,
                        POINT * (q * groups + first),
                        sums,
                        Math.min(q, radix - q),
                        q <= half ? 1 : -1,
                        turns,
                        2 * (radix * first + q),
                        2 * radix,
                        count);
            }
        }
    }

    private static void unfold(
            float[] y, int to, float[][][] sums, int row, float sign, float[] turns, int first, int step, int count) {
        float[] even = sums[0][row];
        float[] odd = sums[1][row];
        for (int g = 0; g < count; g++) {
            float cos = turns[first + g * step];
            float sin = turns[first + g * step + 1];
            for (int at = POINT * g, end = at + PARTS; at < end; at++) {
                setTurned(y, to + at, even[at] - sign * odd[at + PARTS], even[at + PARTS] + sign * odd[at], cos, sin);
            }
        }
    }

    /** Adds some points of x to some of y, each times its own factor and one for all. */
    void addTurned(float[] y, int[] to, float[] x, int[] from, float[] factors, float gainRe, float gainIm) {
        for (int i = 0; i < to.length; i++) {
            float cos = factors[2 * i] * gainRe - factors[2 * i + 1] * gainIm;
            float sin = factors[2 * i] * gainIm + factors[2 * i + 1] * gainRe;
            for (int a = POINT * to[i], b = POINT * from[i], end = a + PARTS; a < end; a++, b++) {
                y[a] = Fused.add(x[b], cos, Fused.add(x[b + PARTS], -sin, y[a]));
                y[a + PARTS] = Fused.add(x[b + PARTS], cos, Fused.add(x[b], sin, y[a + PARTS]));
            }
        }
    }

    /** y = a*u, all complex. The two may be the same. */
    void turn(float[] yRe, float[] yIm, float aRe, float aIm, float[] uRe, float[] uIm, int length) {
        for (int i = 0; i < length; i++) {
            float re = uRe[i];
            float im = uIm[i];
            yRe[i] = re * aRe - im * aIm;
            yIm[i] = im * aRe + re * aIm;
        }
    }

    /** y = a*u + b*v. */
    void mix(float[] y, float a, float[] u, float b, float[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = a * u[i] + b * v[i];
        }
    }

    /** y += |u|^2. */
    void addPower(float[] y, float[] uRe, float[] uIm, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = Fused.add(uIm[i], uIm[i], Fused.add(uRe[i], uRe[i], y[i]));
        }
    }

    /** See {@link Floats#spread}. */
    void spread(float[][] yRe, float[][] yIm, float[][] w, int count, float[] uRe, float[] uIm) {
        for (int k = 0; k < count; k++) {
            addProducts(yRe[k], yIm[k], w[k], uRe, uIm);
        }
    }

    /** See {@link Floats#gather}. */
    void gather(float[] yRe, float[] yIm, float[][] w, int count, float[][] uRe, float[][] uIm) {
        Arrays.fill(yRe, 0);
        Arrays.fill(yIm, 0);
        for (int k = 0; k < count; k++) {
            addProducts(yRe, yIm, w[k], uRe[k], uIm[k]);
        }
    }

    private static void addProducts(float[] yRe, float[] yIm, float[] w, float[] uRe, float[] uIm) {
        for (int i = 0; i < w.length; i++) {
            yRe[i] = Fused.add(w[i], uRe[i], yRe[i]);
            yIm[i] = Fused.add(w[i], uIm[i], yIm[i]);
        }
    }
}
