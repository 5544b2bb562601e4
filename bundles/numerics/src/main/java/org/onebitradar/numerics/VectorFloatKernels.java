package org.onebitradar.numerics;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link FloatKernels} on the processor's widest vectors. Only {@link Lanes} names this class, as its module may be missing. No vector is passed
 * to a helper, and each loop is short: where Java gave up inlining, it would put every vector on the heap. Nor is a method
 * called on a running sum within its loop, as Java knows that one's class only if it happens to have profiled the call.
 */
final class VectorFloatKernels extends FloatKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > PARTS ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int WIDE = FLOATS.length();

    /** The rows of a product's right factor that go through the first cache together. */
    private static final int DEPTH = 64;

    // A few rows of right and a few columns come first, so that what a tile needs stays in the cache for all rows of y.
    @Override
    void addProduct(float[][] y, int rows, float[][] left, float[][] right, int inner, int length) {
        for (int from = 0; from < inner; from += DEPTH) {
            int to = Math.min(inner, from + DEPTH);
            int l = 0;
            for (; l + 2 * WIDE <= length; l += 2 * WIDE) {
                for (int i = 0; i + 4 <= rows; i += 4) {
                    addTile(y, i, left, right, from, to, l);
                }
            }
            for (int i = rows & -4; i < rows; i++) {
                int at = 0;
                for (; at + 4 * WIDE <= l; at += 4 * WIDE) {
                    addVectors(y[i], left[i], right, from, to, at);
                }
                for (; at < l; at += WIDE) {
                    addVector(y[i], left[i], right, from, to, at);
                }
            }
            for (; l + WIDE <= length; l += WIDE) {
                int i = 0;
                for (; i + 4 <= rows; i += 4) {
                    addColumn(y, i, left, right, from, to, l);
                }
                for (; i < rows; i++) {
                    addVector(y[i], left[i], right, from, to, l);
                }
            }
            for (; l < length; l++) {
                for (int i = 0; i < rows; i++) {
                    for (int k = from; k < to; k++) {
                        y[i][l] = Math.fma(right[k][l], left[i][k], y[i][l]);
                    }
                }
            }
        }
    }

    private static void addTile(float[][] y, int i, float[][] left, float[][] right, int from, int to, int l) {
        float[] first = left[i];
        float[] second = left[i + 1];
        float[] third = left[i + 2];
        float[] fourth = left[i + 3];
        FloatVector a = FloatVector.fromArray(FLOATS, y[i], l);
        FloatVector b = FloatVector.fromArray(FLOATS, y[i], l + WIDE);
        FloatVector c = FloatVector.fromArray(FLOATS, y[i + 1], l);
        FloatVector d = FloatVector.fromArray(FLOATS, y[i + 1], l + WIDE);
        FloatVector e = FloatVector.fromArray(FLOATS, y[i + 2], l);
        FloatVector f = FloatVector.fromArray(FLOATS, y[i + 2], l + WIDE);
        FloatVector g = FloatVector.fromArray(FLOATS, y[i + 3], l);
        FloatVector h = FloatVector.fromArray(FLOATS, y[i + 3], l + WIDE);
        for (int k = from; k < to; k++) {
            FloatVector u = FloatVector.fromArray(FLOATS, right[k], l);
            FloatVector v = FloatVector.fromArray(FLOATS, right[k], l + WIDE);
            FloatVector factor = FloatVector.broadcast(FLOATS, first[k]);
            a = u.fma(factor, a);
            b = v.fma(factor, b);
            factor = FloatVector.broadcast(FLOATS, second[k]);
            c = u.fma(factor, c);
            d = v.fma(factor, d);
            factor = FloatVector.broadcast(FLOATS, third[k]);
            e = u.fma(factor, e);
            f = v.fma(factor, f);
            factor = FloatVector.broadcast(FLOATS, fourth[k]);
            g = u.fma(factor, g);
            h = v.fma(factor, h);
        }
        a.intoArray(y[i], l);
        b.intoArray(y[i], l + WIDE);
        c.intoArray(y[i + 1], l);
        d.intoArray(y[i + 1], l + WIDE);
        e.intoArray(y[i + 2], l);
        f.intoArray(y[i + 2], l + WIDE);
        g.intoArray(y[i + 3], l);
        h.intoArray(y[i + 3], l + WIDE);
    }

    private static void addColumn(float[][] y, int i, float[][] left, float[][] right, int from, int to, int l) {
        float[] first = left[i];
        float[] second = left[i + 1];
        float[] third = left[i + 2];
        float[] fourth = left[i + 3];
        FloatVector a = FloatVector.fromArray(FLOATS, y[i], l);
        FloatVector b = FloatVector.fromArray(FLOATS, y[i + 1], l);
        FloatVector c = FloatVector.fromArray(FLOATS, y[i + 2], l);
        FloatVector d = FloatVector.fromArray(FLOATS, y[i + 3], l);
        for (int k = from; k < to; k++) {
            FloatVector u = FloatVector.fromArray(FLOATS, right[k], l);
            a = u.fma(FloatVector.broadcast(FLOATS, first[k]), a);
            b = u.fma(FloatVector.broadcast(FLOATS, second[k]), b);
            c = u.fma(FloatVector.broadcast(FLOATS, third[k]), c);
            d = u.fma(FloatVector.broadcast(FLOATS, fourth[k]), d);
        }
        a.intoArray(y[i], l);
        b.intoArray(y[i + 1], l);
        c.intoArray(y[i + 2], l);
        d.intoArray(y[i + 3], l);
    }

    private static void addVector(float[] y, float[] factors, float[][] right, int from, int to, int l) {
        FloatVector sum = FloatVector.fromArray(FLOATS, y, l);
        for (int k = from; k < to; k++) {
            sum = FloatVector.fromArray(FLOATS, right[k], l).fma(FloatVector.broadcast(FLOATS, factors[k]), sum);
        }
        sum.intoArray(y, l);
    }

    // Four sums at once, so that none waits for its own last step.
    private static void addVectors(float[] y, float[] factors, float[][] right, int from, int to, int l) {
        FloatVector a = FloatVector.fromArray(FLOATS, y, l);
        FloatVector b = FloatVector.fromArray(FLOATS, y, l + WIDE);
        FloatVector c = FloatVector.fromArray(FLOATS, y, l + 2 * WIDE);
        FloatVector d = FloatVector.fromArray(FLOATS, y, l + 3 * WIDE);
        for (int k = from; k < to; k++) {
            FloatVector factor = FloatVector.broadcast(FLOATS, factors[k]);
            a = FloatVector.fromArray(FLOATS, right[k], l).fma(factor, a);
            b = FloatVector.fromArray(FLOATS, right[k], l + WIDE).fma(factor, b);
            c = FloatVector.fromArray(FLOATS, right[k], l + 2 * WIDE).fma(factor, c);
            d = FloatVector.fromArray(FLOATS, right[k], l + 3 * WIDE).fma(factor, d);
        }
        a.intoArray(y, l);
        b.intoArray(y, l + WIDE);
        c.intoArray(y, l + 2 * WIDE);
        d.intoArray(y, l + 3 * WIDE);
    }

    static void bells(float[] signs, float[] margins, float[] bells, int length) {
        for (int l = 0; l < length; l += WIDE) {
            FloatVector z = FloatVector.fromArray(FLOATS, signs, l).mul(FloatVector.fromArray(FLOATS, margins, l));
            FloatVector power = z.mul(z).mul(MINUS_LOG2_E);
            FloatVector rounded = power.add(ROUNDER);
            FloatVector x = power.sub(rounded.sub(ROUNDER));
            FloatVector.broadcast(FLOATS, E5)
                    .fma(x, FloatVector.broadcast(FLOATS, E4))
                    .fma(x, FloatVector.broadcast(FLOATS, E3))
                    .fma(x, FloatVector.broadcast(FLOATS, E2))
                    .fma(x, FloatVector.broadcast(FLOATS, E1))
                    .fma(x, FloatVector.broadcast(FLOATS, E0))
                    .reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .blend(0, z.abs().compare(VectorOperators.GE, CERTAIN))
                    .intoArray(bells, l);
        }
    }

    static void ratios(float[] signs, float[] margins, float[] ratios, int length) {
        for (int l = 0; l < length; l += WIDE) {
            FloatVector z = FloatVector.fromArray(FLOATS, signs, l).mul(FloatVector.fromArray(FLOATS, margins, l));
            FloatVector t =
                    FloatVector.broadcast(FLOATS, 1f).div(z.abs().mul(0.4f).add(1f));
            FloatVector.broadcast(FLOATS, R8)
                    .fma(t, FloatVector.broadcast(FLOATS, R7))
                    .fma(t, FloatVector.broadcast(FLOATS, R6))
                    .fma(t, FloatVector.broadcast(FLOATS, R5))
                    .fma(t, FloatVector.broadcast(FLOATS, R4))
                    .fma(t, FloatVector.broadcast(FLOATS, R3))
                    .fma(t, FloatVector.broadcast(FLOATS, R2))
                    .fma(t, FloatVector.broadcast(FLOATS, R1))
                    .fma(t, FloatVector.broadcast(FLOATS, R0))
                    .mul(t)
                    .intoArray(ratios, l);
        }
    }

    static void slopes(
            float[] signs, float[] margins, float[] chances, float[] logs, float[] score, float[] weight, int length) {
        for (int l = 0; l < length; l += WIDE) {
            FloatVector z = FloatVector.fromArray(FLOATS, signs, l).mul(FloatVector.fromArray(FLOATS, margins, l));
            VectorMask<Float> against = z.compare(VectorOperators.LT, 0f);
            FloatVector bell = FloatVector.fromArray(FLOATS, score, l);
            FloatVector ratio = FloatVector.fromArray(FLOATS, weight, l);
            FloatVector tail = bell.mul(ratio);
            FloatVector rest = FloatVector.broadcast(FLOATS, 1f).sub(tail).blend(ratio, against);
            bell.blend(1f, against).mul(OVER_ROOT_PI).div(rest).intoArray(score, l);
            rest.blend(tail, against).intoArray(chances, l);
            FloatVector.zero(FLOATS).blend(z.mul(z.neg()), against).intoArray(logs, l);
            rest.intoArray(weight, l);
        }
    }

    static void weights(float[] signs, float[] margins, float[] score, float[] weight, int length) {
        for (int l = 0; l < length; l += WIDE) {
            FloatVector sign = FloatVector.fromArray(FLOATS, signs, l);
            FloatVector z = sign.mul(FloatVector.fromArray(FLOATS, margins, l));
            FloatVector slope = FloatVector.fromArray(FLOATS, score, l);
            z.add(z)
                    .add(slope)
                    .mul(slope)
                    .blend(2f, z.compare(VectorOperators.LT, HOPELESS))
                    .mul(sign.abs())
                    .intoArray(weight, l);
            slope.mul(sign).intoArray(score, l);
        }
    }

    // The score comes with the bell, and the weight with the ratio. They leave as the slopes of the likelier and of the
    // other side.
    static void sides(float[] score, float[] weight, float[] rests, float[] ratios, int length) {
        for (int l = 0; l < length; l += WIDE) {
            FloatVector bell = FloatVector.fromArray(FLOATS, score, l);
            FloatVector ratio = FloatVector.fromArray(FLOATS, weight, l);
            FloatVector rest = FloatVector.broadcast(FLOATS, 1f).sub(bell.mul(ratio));
            FloatVector over = FloatVector.broadcast(FLOATS, OVER_ROOT_PI).div(rest.mul(ratio));
            bell.mul(ratio).mul(over).intoArray(score, l);
            rest.mul(over).intoArray(weight, l);
            rest.intoArray(rests, l);
            ratio.intoArray(ratios, l);
        }
    }

    static void counted(
            float[] margins,
            float unit,
            float[] highs,
            float[] totals,
            float[] logs,
            float[] others,
            float[] score,
            float[] weight,
            int length) {
        for (int l = 0; l < length; l += WIDE) {
            FloatVector margin = FloatVector.fromArray(FLOATS, margins, l).mul(unit);
            VectorMask<Float> below = margin.compare(VectorOperators.LT, 0f);
            FloatVector high = FloatVector.fromArray(FLOATS, highs, l);
            FloatVector total = FloatVector.fromArray(FLOATS, totals, l);
            FloatVector with = high.blend(total.sub(high), below);
            FloatVector against = total.sub(with);
            FloatVector z = margin.abs();
            FloatVector.fromArray(FLOATS, others, l)
                    .sub(z.mul(z))
                    .mul(against)
                    .add(FloatVector.fromArray(FLOATS, logs, l).mul(with))
                    .intoArray(logs, l);
            FloatVector near = FloatVector.fromArray(FLOATS, score, l);
            FloatVector far = FloatVector.fromArray(FLOATS, weight, l);
            FloatVector slope = near.mul(with).sub(far.mul(against)).mul(unit);
            slope.blend(slope.neg(), below).intoArray(score, l);
            FloatVector twice = z.add(z);
            far.sub(twice)
                    .mul(far)
                    .blend(2f, z.compare(VectorOperators.GT, -HOPELESS))
                    .mul(against)
                    .add(near.add(twice).mul(near).mul(with))
                    .mul(unit * unit)
                    .intoArray(weight, l);
        }
    }

    @Override
    void transformThree(float[] re0, float[] re1, float[] re2, float[] im0, float[] im1, float[] im2, int length) {
        int whole = FLOATS.loopBound(length);
        for (int l = 0; l < whole; l += WIDE) {
            FloatVector b = FloatVector.fromArray(FLOATS, re1, l);
            FloatVector c = FloatVector.fromArray(FLOATS, re2, l);
            FloatVector a = FloatVector.fromArray(FLOATS, re0, l);
            FloatVector sum = b.add(c);
            FloatVector gapRe = b.sub(c).mul(SINE_OF_THIRD);
            FloatVector restRe = a.sub(sum.mul(0.5f));
            a.add(sum).intoArray(re0, l);
            b = FloatVector.fromArray(FLOATS, im1, l);
            c = FloatVector.fromArray(FLOATS, im2, l);
            a = FloatVector.fromArray(FLOATS, im0, l);
            sum = b.add(c);
            FloatVector gapIm = b.sub(c).mul(SINE_OF_THIRD);
            FloatVector restIm = a.sub(sum.mul(0.5f));
            a.add(sum).intoArray(im0, l);
            restRe.add(gapIm).intoArray(re1, l);
            restIm.sub(gapRe).intoArray(im1, l);
            restRe.sub(gapIm).intoArray(re2, l);
            restIm.add(gapRe).intoArray(im2, l);
        }
        transformThree(re0, re1, re2, im0, im1, im2, whole, length);
    }

    @Override
    void addLog(float[] y, float[] u, int length) {
        int l = 0;
        for (int whole = FLOATS.loopBound(length); l < whole; l += WIDE) {
            IntVector bits = FloatVector.fromArray(FLOATS, u, l).reinterpretAsInts();
            IntVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
            FloatVector x = bits.sub(exponent.lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .sub(1f);
            FloatVector.broadcast(FLOATS, L7)
                    .fma(x, FloatVector.broadcast(FLOATS, L6))
                    .fma(x, FloatVector.broadcast(FLOATS, L5))
                    .fma(x, FloatVector.broadcast(FLOATS, L4))
                    .fma(x, FloatVector.broadcast(FLOATS, L3))
                    .fma(x, FloatVector.broadcast(FLOATS, L2))
                    .fma(x, FloatVector.broadcast(FLOATS, L1))
                    .fma(x, FloatVector.broadcast(FLOATS, L0))
                    .mul(x)
                    .add(exponent.add(ROUNDER_BITS)
                            .reinterpretAsFloats()
                            .sub(ROUNDER)
                            .mul(LOG_TWO))
                    .add(FloatVector.fromArray(FLOATS, y, l))
                    .intoArray(y, l);
        }
        for (; l < length; l++) {
            y[l] += log(u[l]);
        }
    }

    @Override
    void exp(float[] y, float[] u, int length) {
        int l = 0;
        for (int whole = FLOATS.loopBound(length); l < whole; l += WIDE) {
            FloatVector power =
                    FloatVector.fromArray(FLOATS, u, l).max(-WIDEST).min(WIDEST).mul(-MINUS_LOG2_E);
            FloatVector rounded = power.add(ROUNDER);
            FloatVector x = power.sub(rounded.sub(ROUNDER));
            FloatVector.broadcast(FLOATS, E5)
                    .fma(x, FloatVector.broadcast(FLOATS, E4))
                    .fma(x, FloatVector.broadcast(FLOATS, E3))
                    .fma(x, FloatVector.broadcast(FLOATS, E2))
                    .fma(x, FloatVector.broadcast(FLOATS, E1))
                    .fma(x, FloatVector.broadcast(FLOATS, E0))
                    .reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .intoArray(y, l);
        }
        for (; l < length; l++) {
            y[l] = exp(u[l]);
        }
    }

    @Override
    void dots(float[] u, float[] v, float[] a, float[] b, float[] c, float[] d, int length, float[] parts) {
        for (int part = 0; part < PARTS; part += WIDE) {
            FloatVector first = FloatVector.zero(FLOATS);
            FloatVector second = first;
            for (int l = part; l < length; l += PARTS) {
                FloatVector p = FloatVector.fromArray(FLOATS, u, l);
                FloatVector q = FloatVector.fromArray(FLOATS, v, l);
                first = p.fma(FloatVector.fromArray(FLOATS, a, l), q.mul(FloatVector.fromArray(FLOATS, b, l)))
                        .add(first);
                second = p.mul(FloatVector.fromArray(FLOATS, c, l))
                        .sub(q.mul(FloatVector.fromArray(FLOATS, d, l)))
                        .add(second);
            }
            // Reading single lanes is far slower than this.
            first.intoArray(parts, part);
            second.intoArray(parts, PARTS + part);
        }
    }

    @Override
    void dot(float[] u, float[] v, int length, float[] parts) {
        for (int part = 0; part < PARTS; part += WIDE) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int l = part; l < length; l += PARTS) {
                sum = FloatVector.fromArray(FLOATS, u, l)
                        .mul(FloatVector.fromArray(FLOATS, v, l))
                        .add(sum);
            }
            sum.intoArray(parts, part);
        }
    }

    @Override
    void moments(float[] logs, float[] score, float[] weight, float[] lever, int from, int to, float[] parts) {
        for (int part = 0; part < PARTS; part += WIDE) {
            FloatVector first = FloatVector.zero(FLOATS);
            FloatVector second = first;
            FloatVector third = first;
            FloatVector fourth = first;
            FloatVector fifth = first;
            for (int l = from + part; l < to; l += PARTS) {
                FloatVector s = FloatVector.fromArray(FLOATS, score, l);
                FloatVector w = FloatVector.fromArray(FLOATS, weight, l);
                FloatVector m = FloatVector.fromArray(FLOATS, lever, l);
                first = FloatVector.fromArray(FLOATS, logs, l).add(first);
                second = s.add(second);
                third = w.add(third);
                fourth = s.mul(m).add(fourth);
                fifth = w.mul(m).mul(m).add(fifth);
            }
            first.intoArray(parts, part);
            second.intoArray(parts, PARTS + part);
            third.intoArray(parts, 2 * PARTS + part);
            fourth.intoArray(parts, 3 * PARTS + part);
            fifth.intoArray(parts, 4 * PARTS + part);
        }
    }

    @Override
    void butterfly(float[] u, float[] v, int length) {
        int i = 0;
        for (int whole = FLOATS.loopBound(length); i < whole; i += WIDE) {
            FloatVector first = FloatVector.fromArray(FLOATS, u, i);
            FloatVector second = FloatVector.fromArray(FLOATS, v, i);
            first.add(second).intoArray(u, i);
            first.sub(second).intoArray(v, i);
        }
        for (; i < length; i++) {
            float first = u[i];
            u[i] = first + v[i];
            v[i] = first - v[i];
        }
    }

    static void turnedFours(
            float[][] re, float[][] im, int first, int step, float[] cos, float[] sin, int stride, int length) {
        for (int k = 1; k < step; k++) {
            float[] re0 = re[first + k];
            float[] re1 = re[first + k + step];
            float[] re2 = re[first + k + 2 * step];
            float[] re3 = re[first + k + 3 * step];
            float[] im0 = im[first + k];
            float[] im1 = im[first + k + step];
            float[] im2 = im[first + k + 2 * step];
            float[] im3 = im[first + k + 3 * step];
            FloatVector cos1 = FloatVector.broadcast(FLOATS, cos[k * stride]);
            FloatVector sin1 = FloatVector.broadcast(FLOATS, sin[k * stride]);
            FloatVector cos2 = FloatVector.broadcast(FLOATS, cos[2 * k * stride]);
            FloatVector sin2 = FloatVector.broadcast(FLOATS, sin[2 * k * stride]);
            FloatVector cos3 = FloatVector.broadcast(FLOATS, cos[3 * k * stride]);
            FloatVector sin3 = FloatVector.broadcast(FLOATS, sin[3 * k * stride]);
            for (int l = 0; l < length; l += WIDE) {
                FloatVector a = FloatVector.fromArray(FLOATS, re0, l);
                FloatVector b = FloatVector.fromArray(FLOATS, re1, l);
                FloatVector c = FloatVector.fromArray(FLOATS, re2, l);
                FloatVector d = FloatVector.fromArray(FLOATS, re3, l);
                FloatVector even = a.add(c);
                FloatVector sum = b.add(d);
                FloatVector oddRe = a.sub(c);
                FloatVector gapRe = b.sub(d);
                even.add(sum).intoArray(re0, l);
                FloatVector x = even.sub(sum);
                a = FloatVector.fromArray(FLOATS, im0, l);
                b = FloatVector.fromArray(FLOATS, im1, l);
                c = FloatVector.fromArray(FLOATS, im2, l);
                d = FloatVector.fromArray(FLOATS, im3, l);
                even = a.add(c);
                sum = b.add(d);
                FloatVector oddIm = a.sub(c);
                FloatVector gapIm = b.sub(d);
                even.add(sum).intoArray(im0, l);
                FloatVector y = even.sub(sum);
                x.mul(cos2).sub(y.mul(sin2)).intoArray(re2, l);
                y.mul(cos2).add(x.mul(sin2)).intoArray(im2, l);
                x = oddRe.add(gapIm);
                y = oddIm.sub(gapRe);
                x.mul(cos1).sub(y.mul(sin1)).intoArray(re1, l);
                y.mul(cos1).add(x.mul(sin1)).intoArray(im1, l);
                x = oddRe.sub(gapIm);
                y = oddIm.add(gapRe);
                x.mul(cos3).sub(y.mul(sin3)).intoArray(re3, l);
                y.mul(cos3).add(x.mul(sin3)).intoArray(im3, l);
            }
        }
    }

    static void transformFour(
            float[] re0,
            float[] re1,
            float[] re2,
            float[] re3,
            float[] im0,
            float[] im1,
            float[] im2,
            float[] im3,
            int length) {
        for (int l = 0; l < length; l += WIDE) {
            FloatVector a = FloatVector.fromArray(FLOATS, re0, l);
            FloatVector b = FloatVector.fromArray(FLOATS, re1, l);
            FloatVector c = FloatVector.fromArray(FLOATS, re2, l);
            FloatVector d = FloatVector.fromArray(FLOATS, re3, l);
            FloatVector even = a.add(c);
            FloatVector sum = b.add(d);
            FloatVector oddRe = a.sub(c);
            FloatVector gapRe = b.sub(d);
            even.add(sum).intoArray(re0, l);
            even.sub(sum).intoArray(re2, l);
            a = FloatVector.fromArray(FLOATS, im0, l);
            b = FloatVector.fromArray(FLOATS, im1, l);
            c = FloatVector.fromArray(FLOATS, im2, l);
            d = FloatVector.fromArray(FLOATS, im3, l);
            even = a.add(c);
            sum = b.add(d);
            FloatVector oddIm = a.sub(c);
            FloatVector gapIm = b.sub(d);
            even.add(sum).intoArray(im0, l);
            even.sub(sum).intoArray(im2, l);
            oddRe.add(gapIm).intoArray(re1, l);
            oddIm.sub(gapRe).intoArray(im1, l);
            oddRe.sub(gapIm).intoArray(re3, l);
            oddIm.add(gapRe).intoArray(im3, l);
        }
    }

    @Override
    void twos(float[] x, int from, int to) {
        for (int pair = POINT * from; pair < POINT * to; pair += 2 * POINT) {
            for (int lane = 0; lane < POINT; lane += WIDE) {
                FloatVector first = FloatVector.fromArray(FLOATS, x, pair + lane);
                FloatVector second = FloatVector.fromArray(FLOATS, x, pair + lane + POINT);
                first.add(second).intoArray(x, pair + lane);
                first.sub(second).intoArray(x, pair + lane + POINT);
            }
        }
    }

    @Override
    void fours(float[] x, int from, int to, int gap, float[] turns) {
        int step = POINT * gap;
        for (int n = 0; 4 * n < to - from; n++) {
            int k = n & (gap - 1);
            int t = 6 * k;
            for (int lane = 0; lane < PARTS; lane += WIDE) {
                int at = POINT * (from + 4 * n - 3 * k) + lane;
                FloatVector a = FloatVector.fromArray(FLOATS, x, at);
                FloatVector b = FloatVector.fromArray(FLOATS, x, at + step);
                FloatVector c = FloatVector.fromArray(FLOATS, x, at + 2 * step);
                FloatVector d = FloatVector.fromArray(FLOATS, x, at + 3 * step);
                FloatVector evenRe = a.add(c);
                FloatVector oddRe = a.sub(c);
                FloatVector sumRe = b.add(d);
                FloatVector gapRe = b.sub(d);
                a = FloatVector.fromArray(FLOATS, x, at + PARTS);
                b = FloatVector.fromArray(FLOATS, x, at + step + PARTS);
                c = FloatVector.fromArray(FLOATS, x, at + 2 * step + PARTS);
                d = FloatVector.fromArray(FLOATS, x, at + 3 * step + PARTS);
                FloatVector evenIm = a.add(c);
                FloatVector oddIm = a.sub(c);
                FloatVector sumIm = b.add(d);
                FloatVector gapIm = b.sub(d);
                evenRe.add(sumRe).intoArray(x, at);
                evenIm.add(sumIm).intoArray(x, at + PARTS);
                FloatVector re = oddRe.add(gapIm);
                FloatVector im = oddIm.sub(gapRe);
                FloatVector cos = FloatVector.broadcast(FLOATS, turns[t]);
                re.fma(cos, im.mul(-turns[t + 1])).intoArray(x, at + step);
                im.fma(cos, re.mul(turns[t + 1])).intoArray(x, at + step + PARTS);
                re = evenRe.sub(sumRe);
                im = evenIm.sub(sumIm);
                cos = FloatVector.broadcast(FLOATS, turns[t + 2]);
                re.fma(cos, im.mul(-turns[t + 3])).intoArray(x, at + 2 * step);
                im.fma(cos, re.mul(turns[t + 3])).intoArray(x, at + 2 * step + PARTS);
                re = oddRe.sub(gapIm);
                im = oddIm.add(gapRe);
                cos = FloatVector.broadcast(FLOATS, turns[t + 4]);
                re.fma(cos, im.mul(-turns[t + 5])).intoArray(x, at + 3 * step);
                im.fma(cos, re.mul(turns[t + 5])).intoArray(x, at + 3 * step + PARTS);
            }
        }
    }

    @Override
    void odds(float[] y, float[] x, int radix, float[][] weights, float[] turns) {
        int half = radix / 2;
        int part = x.length / radix;
        for (int first = 0, to = 0, t = 0; first < x.length; first += POINT * radix, to += POINT, t += 2 * radix) {
            for (int q = 0; q <= half; q++) {
                int mirror = q == 0 ? 0 : radix - q;
                float[] cosines = weights[q];
                float[] sines = weights[half + 1 + q];
                for (int lane = 0; lane < PARTS; lane += WIDE) {
                    FloatVector sumRe = FloatVector.fromArray(FLOATS, x, first + lane);
                    FloatVector sumIm = FloatVector.fromArray(FLOATS, x, first + lane + PARTS);
                    FloatVector gapRe = FloatVector.zero(FLOATS);
                    FloatVector gapIm = gapRe;
                    int a = first + lane + POINT;
                    int b = first + lane + POINT * (radix - 1);
                    for (int k = 0; a < b; k++, a += POINT, b -= POINT) {
                        FloatVector cos = FloatVector.broadcast(FLOATS, cosines[k]);
                        FloatVector sin = FloatVector.broadcast(FLOATS, sines[k]);
                        FloatVector u = FloatVector.fromArray(FLOATS, x, a);
                        FloatVector v = FloatVector.fromArray(FLOATS, x, b);
                        sumRe = u.add(v).fma(cos, sumRe);
                        gapRe = u.sub(v).fma(sin, gapRe);
                        u = FloatVector.fromArray(FLOATS, x, a + PARTS);
                        v = FloatVector.fromArray(FLOATS, x, b + PARTS);
                        sumIm = u.add(v).fma(cos, sumIm);
                        gapIm = u.sub(v).fma(sin, gapIm);
                    }
                    FloatVector re = sumRe.sub(gapIm);
                    FloatVector im = sumIm.add(gapRe);
                    FloatVector cos = FloatVector.broadcast(FLOATS, turns[t + 2 * q]);
                    re.fma(cos, im.mul(-turns[t + 2 * q + 1])).intoArray(y, to + lane + q * part);
                    im.fma(cos, re.mul(turns[t + 2 * q + 1])).intoArray(y, to + lane + q * part + PARTS);
                    re = sumRe.add(gapIm);
                    im = sumIm.sub(gapRe);
                    cos = FloatVector.broadcast(FLOATS, turns[t + 2 * mirror]);
                    re.fma(cos, im.mul(-turns[t + 2 * mirror + 1])).intoArray(y, to + lane + mirror * part);
                    im.fma(cos, re.mul(turns[t + 2 * mirror + 1])).intoArray(y, to + lane + mirror * part + PARTS);
                }
            }
        }
    }

    @Override
    void addTurned(float[] y, int[] to, float[] x, int[] from, float[] factors, float gainRe, float gainIm) {
        for (int i = 0; i < to.length; i++) {
            FloatVector cos = FloatVector.broadcast(FLOATS, factors[2 * i] * gainRe - factors[2 * i + 1] * gainIm);
            float sin = factors[2 * i] * gainIm + factors[2 * i + 1] * gainRe;
            for (int lane = 0; lane < PARTS; lane += WIDE) {
                int at = POINT * to[i] + lane;
                FloatVector re = FloatVector.fromArray(FLOATS, x, POINT * from[i] + lane);
                FloatVector im = FloatVector.fromArray(FLOATS, x, POINT * from[i] + lane + PARTS);
                re.fma(cos, im.fma(FloatVector.broadcast(FLOATS, -sin), FloatVector.fromArray(FLOATS, y, at)))
                        .intoArray(y, at);
                im.fma(cos, re.fma(FloatVector.broadcast(FLOATS, sin), FloatVector.fromArray(FLOATS, y, at + PARTS)))
                        .intoArray(y, at + PARTS);
            }
        }
    }

    @Override
    void turn(float[] yRe, float[] yIm, float aRe, float aIm, float[] uRe, float[] uIm, int length) {
        int i = 0;
        for (int whole = FLOATS.loopBound(length); i < whole; i += WIDE) {
            FloatVector re = FloatVector.fromArray(FLOATS, uRe, i);
            FloatVector im = FloatVector.fromArray(FLOATS, uIm, i);
            re.mul(aRe).sub(im.mul(aIm)).intoArray(yRe, i);
            im.mul(aRe).add(re.mul(aIm)).intoArray(yIm, i);
        }
        for (; i < length; i++) {
            float re = uRe[i];
            yRe[i] = re * aRe - uIm[i] * aIm;
            yIm[i] = uIm[i] * aRe + re * aIm;
        }
    }

    @Override
    void mix(float[] y, float a, float[] u, float b, float[] v, int length) {
        int i = 0;
        for (int whole = FLOATS.loopBound(length); i < whole; i += WIDE) {
            FloatVector.fromArray(FLOATS, u, i)
                    .mul(a)
                    .add(FloatVector.fromArray(FLOATS, v, i).mul(b))
                    .intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] = a * u[i] + b * v[i];
        }
    }

    @Override
    void addPower(float[] y, float[] uRe, float[] uIm, int length) {
        int i = 0;
        for (int whole = FLOATS.loopBound(length); i < whole; i += WIDE) {
            FloatVector re = FloatVector.fromArray(FLOATS, uRe, i);
            FloatVector im = FloatVector.fromArray(FLOATS, uIm, i);
            im.fma(im, re.fma(re, FloatVector.fromArray(FLOATS, y, i))).intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] = Math.fma(uIm[i], uIm[i], Math.fma(uRe[i], uRe[i], y[i]));
        }
    }

    @Override
    void spread(float[][] yRe, float[][] yIm, float[][] w, int count, float[] uRe, float[] uIm) {
        if (uRe.length % WIDE != 0) {
            super.spread(yRe, yIm, w, count, uRe, uIm);
            return;
        }
        for (int k = 0; k < count; k++) {
            float[] weights = w[k];
            float[] re = yRe[k];
            float[] im = yIm[k];
            for (int l = 0; l < uRe.length; l += WIDE) {
                FloatVector weight = FloatVector.fromArray(FLOATS, weights, l);
                weight.fma(FloatVector.fromArray(FLOATS, uRe, l), FloatVector.fromArray(FLOATS, re, l))
                        .intoArray(re, l);
                weight.fma(FloatVector.fromArray(FLOATS, uIm, l), FloatVector.fromArray(FLOATS, im, l))
                        .intoArray(im, l);
            }
        }
    }

    @Override
    void gather(float[] yRe, float[] yIm, float[][] w, int count, float[][] uRe, float[][] uIm) {
        if (yRe.length % (2 * WIDE) != 0) {
            super.gather(yRe, yIm, w, count, uRe, uIm);
            return;
        }
        for (int l = 0; l < yRe.length; l += 2 * WIDE) {
            FloatVector a = FloatVector.zero(FLOATS);
            FloatVector b = a;
            FloatVector c = a;
            FloatVector d = a;
            for (int k = 0; k < count; k++) {
                FloatVector weight = FloatVector.fromArray(FLOATS, w[k], l);
                a = weight.fma(FloatVector.fromArray(FLOATS, uRe[k], l), a);
                b = weight.fma(FloatVector.fromArray(FLOATS, uIm[k], l), b);
                weight = FloatVector.fromArray(FLOATS, w[k], l + WIDE);
                c = weight.fma(FloatVector.fromArray(FLOATS, uRe[k], l + WIDE), c);
                d = weight.fma(FloatVector.fromArray(FLOATS, uIm[k], l + WIDE), d);
            }
            a.intoArray(yRe, l);
            b.intoArray(yIm, l);
            c.intoArray(yRe, l + WIDE);
            d.intoArray(yIm, l + WIDE);
        }
    }
}
