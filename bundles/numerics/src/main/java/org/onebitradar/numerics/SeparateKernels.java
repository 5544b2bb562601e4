package org.onebitradar.numerics;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Calls the {@code VectorFloatKernels} through handles that the JIT cannot see through, so that it compiles each loop by itself. Inlined into a
 * large caller, a loop can meet Java 17's limit on the size of a compilation. Its vectors then go on the heap, and it runs ten times slower.
 */
final class SeparateKernels extends FloatKernels {
    private final MethodHandle addProduct;
    private final MethodHandle bells;
    private final MethodHandle ratios;
    private final MethodHandle slopes;
    private final MethodHandle weights;
    private final MethodHandle addLog;
    private final MethodHandle sides;
    private final MethodHandle counted;
    private final MethodHandle transformThree;
    private final MethodHandle dots;
    private final MethodHandle dot;
    private final MethodHandle spread;
    private final MethodHandle gather;
    private final MethodHandle exp;
    private final MethodHandle moments;
    private final MethodHandle butterfly;
    private final MethodHandle transformFour;
    private final MethodHandle turnedFours;
    private final MethodHandle twos;
    private final MethodHandle fours;
    private final MethodHandle odds;
    private final MethodHandle addTurned;
    private final MethodHandle turn;
    private final MethodHandle mix;
    private final MethodHandle addPower;

    SeparateKernels(FloatKernels vectors) throws IllegalAccessException {
        addProduct = handle(vectors, "addProduct");
        bells = handle(vectors, "bells");
        ratios = handle(vectors, "ratios");
        slopes = handle(vectors, "slopes");
        weights = handle(vectors, "weights");
        addLog = handle(vectors, "addLog");
        sides = handle(vectors, "sides");
        counted = handle(vectors, "counted");
        transformThree = handle(vectors, "transformThree");
        dots = handle(vectors, "dots");
        dot = handle(vectors, "dot");
        spread = handle(vectors, "spread");
        gather = handle(vectors, "gather");
        exp = handle(vectors, "exp");
        moments = handle(vectors, "moments");
        butterfly = handle(vectors, "butterfly");
        transformFour = handle(vectors, "transformFour");
        turnedFours = handle(vectors, "turnedFours");
        twos = handle(vectors, "twos");
        fours = handle(vectors, "fours");
        odds = handle(vectors, "odds");
        addTurned = handle(vectors, "addTurned");
        turn = handle(vectors, "turn");
        mix = handle(vectors, "mix");
        addPower = handle(vectors, "addPower");
    }

    private static MethodHandle handle(FloatKernels vectors, String name) throws IllegalAccessException {
        Method method = Stream.of(vectors.getClass().getDeclaredMethods())
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        MethodHandle handle = MethodHandles.lookup().unreflect(method);
        return Modifier.isStatic(method.getModifiers()) ? handle : handle.bindTo(vectors);
    }

    // A kernel throws nothing that is checked.
    private static RuntimeException unchecked(Throwable problem) {
        if (problem instanceof Error error) {
            throw error;
        }
        return (RuntimeException) problem;
    }

    // The outputs hold the steps between: the score has the bell, and the weight first the ratio and then what the
    // logarithm is taken of.
    @Override
    void probit(float[] signs, float[] margins, float[] chances, float[] logs, float[] score, float[] weight) {
        int whole = margins.length & -PARTS;
        try {
            if (whole > 0) {
                bells.invokeExact(signs, margins, score, whole);
                ratios.invokeExact(signs, margins, weight, whole);
                slopes.invokeExact(signs, margins, chances, logs, score, weight, whole);
                addLog.invokeExact(logs, weight, whole);
                weights.invokeExact(signs, margins, score, weight, whole);
            }
        } catch (Throwable e) {
            throw unchecked(e);
        }
        if (whole < margins.length) {
            probit(signs, margins, chances, logs, score, weight, whole);
        }
    }

    @Override
    void binomial(float[] margins, float unit, float[] highs, float[] totals, float[][] terms) {
        int whole = margins.length & -PARTS;
        Arrays.fill(terms[0], 0);
        Arrays.fill(terms[3], 0);
        Arrays.fill(terms[4], unit);
        try {
            bells.invokeExact(terms[4], margins, terms[1], whole);
            ratios.invokeExact(terms[4], margins, terms[2], whole);
            sides.invokeExact(terms[1], terms[2], terms[4], terms[5], whole);
            addLog.invokeExact(terms[0], terms[4], whole);
            addLog.invokeExact(terms[3], terms[5], whole);
            counted.invokeExact(margins, unit, highs, totals, terms[0], terms[3], terms[1], terms[2], whole);
        } catch (Throwable e) {
            throw unchecked(e);
        }
        binomial(margins, unit, highs, totals, terms, whole);
    }

    @Override
    void transformThree(float[] re0, float[] re1, float[] re2, float[] im0, float[] im1, float[] im2, int length) {
        try {
            transformThree.invokeExact(re0, re1, re2, im0, im1, im2, length);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void addProduct(float[][] y, int rows, float[][] left, float[][] right, int inner, int length) {
        try {
            addProduct.invokeExact(y, rows, left, right, inner, length);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void addLog(float[] y, float[] u, int length) {
        try {
            addLog.invokeExact(y, u, length);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void exp(float[] y, float[] u, int length) {
        try {
            exp.invokeExact(y, u, length);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void dots(float[] u, float[] v, float[] a, float[] b, float[] c, float[] d, int length, float[] parts) {
        try {
            dots.invokeExact(u, v, a, b, c, d, length, parts);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void moments(float[] logs, float[] score, float[] weight, float[] lever, int from, int to, float[] parts) {
        try {
            moments.invokeExact(logs, score, weight, lever, from, to, parts);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void butterfly(float[] u, float[] v, int length) {
        try {
            butterfly.invokeExact(u, v, length);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void transformFours(
            float[][] re, float[][] im, int first, int step, float[] cos, float[] sin, int stride, int length) {
        if (length % PARTS != 0) {
            super.transformFours(re, im, first, step, cos, sin, stride, length);
            return;
        }
        try {
            transformFour.invokeExact(
                    re[first],
                    re[first + step],
                    re[first + 2 * step],
                    re[first + 3 * step],
                    im[first],
                    im[first + step],
                    im[first + 2 * step],
                    im[first + 3 * step],
                    length);
            if (step > 1) {
                turnedFours.invokeExact(re, im, first, step, cos, sin, stride, length);
            }
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void twos(float[] x, int from, int to) {
        try {
            twos.invokeExact(x, from, to);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void fours(float[] x, int from, int to, int gap, float[] turns) {
        try {
            fours.invokeExact(x, from, to, gap, turns);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void odds(float[] y, float[] x, int radix, float[][] weights, float[] turns) {
        try {
            odds.invokeExact(y, x, radix, weights, turns);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void addTurned(float[] y, int[] to, float[] x, int[] from, float[] factors, float gainRe, float gainIm) {
        try {
            addTurned.invokeExact(y, to, x, from, factors, gainRe, gainIm);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void turn(float[] yRe, float[] yIm, float aRe, float aIm, float[] uRe, float[] uIm, int length) {
        try {
            turn.invokeExact(yRe, yIm, aRe, aIm, uRe, uIm, length);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void mix(float[] y, float a, float[] u, float b, float[] v, int length) {
        try {
            mix.invokeExact(y, a, u, b, v, length);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void addPower(float[] y, float[] uRe, float[] uIm, int length) {
        try {
            addPower.invokeExact(y, uRe, uIm, length);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void spread(float[][] yRe, float[][] yIm, float[][] w, int count, float[] uRe, float[] uIm) {
        try {
            spread.invokeExact(yRe, yIm, w, count, uRe, uIm);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void gather(float[] yRe, float[] yIm, float[][] w, int count, float[][] uRe, float[][] uIm) {
        try {
            gather.invokeExact(yRe, yIm, w, count, uRe, uIm);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    void dot(float[] u, float[] v, int length, float[] parts) {
        try {
            dot.invokeExact(u, v, length, parts);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }
}
