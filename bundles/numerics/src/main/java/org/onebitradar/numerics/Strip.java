package org.onebitradar.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;

/**
 * Some complex signals side by side in one array, for discrete Fourier transforms along rows. Each point has the signals' real parts and then their imaginary parts, so a
 * butterfly works on whole vectors. The points are in the order that suits the transform, and {@link #inputs} and {@link #outputs} find them. It is a workspace for one thread.
 */
public final class Strip {
    /** The signals in a strip. */
    public static final int WIDTH = FloatKernels.PARTS;

    /** The floats of a point. */
    public static final int POINT = 2 * WIDTH;

    /** A prime factor costs its own size for each point. Beyond this, a convolution of twice the length is cheaper. */
    private static final int LARGEST_RADIX = 100;

    /** Signals are copied so many points at a time, which stay in the first cache. */
    private static final int NEAR = 128;

    private final int size;
    private final StripPlan plan;
    private final Optional<Chirp> chirp;

    /** The points, and room for as many. */
    private final float[][] both;

    private final int[] inOrder;

    /** For signals of any size. One from {@link Fourier#fastSize} is the fastest. */
    public Strip(int size) {
        this.size = size;
        boolean chirped = Arrays.stream(StripPlan.oddFactors(size)).anyMatch(factor -> factor > LARGEST_RADIX);
        plan = new StripPlan(chirped ? Fourier.fastSize(2 * size) : size);
        both = new float[2][POINT * plan.inputs.length];
        chirp = chirped ? Optional.of(new Chirp(size, plan)) : Optional.empty();
        inOrder = inputs(IntStream.range(0, size));
    }

    /** The points that take some samples, whose indices may be whole cycles away. */
    public int[] inputs(IntStream indices) {
        return indices.map(i -> plan.inputs[Math.floorMod(i, size)]).toArray();
    }

    /** The points that give some frequencies after a transform. Minus each index gives the inverse transform, times the size. */
    public int[] outputs(IntStream indices) {
        return indices.map(k -> plan.outputs[Math.floorMod(k, size)]).toArray();
    }

    /** Gives each frequency k the sum of the samples i times exp(-j 2 pi i k / size). */
    public void transform() {
        Lanes.countStrips(plan.work);

        if (chirp.isEmpty()) {
            plan.transform(both);
            return;
        }
        Chirp own = chirp.get();
        setProduct(inOrder, this, inOrder, own.chirp, 1, 0);
        plan.transform(both);
        setProduct(plan.inputs, this, plan.outputs, own.filter, 1, 0);
        plan.transform(both);
        setProduct(own.results, this, own.convolved, own.chirp, 1, 0);
    }

    /** Sets some points to those of a strip, which may be this one, each times its own complex factor and one for all. Points that come twice add, and the rest are 0. */
    public void setProduct(int[] points, Strip other, int[] from, float[] factors, float gainRe, float gainIm) {
        float[] source = other.both[0];
        float[] target = both[1];
        Arrays.fill(target, 0);
        Lanes.strips().addTurned(target, points, source, from, factors, gainRe, gainIm);
        both[1] = both[0];
        both[0] = target;
    }

    /** Sets the samples of its first signals from split rows, with one row for each signal. The others are 0. */
    public void setSignals(float[][] rows, int signals) {
        float[] values = both[0];
        if (signals < WIDTH) {
            Arrays.fill(values, 0);
        }
        for (int first = 0; first < size; first += NEAR) {
            for (int lane = 0, end = Math.min(size, first + NEAR); lane < signals; lane += 2) {
                int next = Math.min(lane + 1, signals - 1);
                float[] re = rows[2 * lane];
                float[] im = rows[2 * lane + 1];
                float[] nextRe = rows[2 * next];
                float[] nextIm = rows[2 * next + 1];
                for (int i = first; i < end; i++) {
                    int at = POINT * inOrder[i];
                    values[at + lane] = re[i];
                    values[at + next] = nextRe[i];
                    values[at + WIDTH + lane] = im[i];
                    values[at + WIDTH + next] = nextIm[i];
                }
            }
        }
    }

    /** The other way round, from some points. */
    public void getSignals(int[] points, float[][] rows, int signals) {
        float[] values = both[0];
        for (int first = 0; first < points.length; first += NEAR) {
            for (int lane = 0, end = Math.min(points.length, first + NEAR); lane < signals; lane += 2) {
                int next = Math.min(lane + 1, signals - 1);
                float[] re = rows[2 * lane];
                float[] im = rows[2 * lane + 1];
                float[] nextRe = rows[2 * next];
                float[] nextIm = rows[2 * next + 1];
                for (int i = first; i < end; i++) {
                    int at = POINT * points[i];
                    re[i] = values[at + lane];
                    nextRe[i] = values[at + next];
                    im[i] = values[at + WIDTH + lane];
                    nextIm[i] = values[at + WIDTH + next];
                }
            }
        }
    }

    /** Writes some points one after another. */
    public void copy(int[] points, float[] to) {
        for (int i = 0; i < points.length; i++) {
            System.arraycopy(both[0], POINT * points[i], to, POINT * i, POINT);
        }
    }

    /** Transforms down all the columns of some rows, which are the signals here. */
    void transformColumns(float[][] re, float[][] im, int columns) {
        for (int first = 0; first < columns; first += WIDTH) {
            int width = Math.min(WIDTH, columns - first);
            for (int i = 0; i < size; i++) {
                System.arraycopy(re[i], first, both[0], POINT * inOrder[i], width);
                System.arraycopy(im[i], first, both[0], POINT * inOrder[i] + WIDTH, width);
            }
            transform();
            for (int k = 0; k < size; k++) {
                System.arraycopy(both[0], POINT * plan.outputs[k], re[k], first, width);
                System.arraycopy(both[0], POINT * plan.outputs[k] + WIDTH, im[k], first, width);
            }
        }
    }

    /** Bluestein's way: with ik = (i^2 + k^2 - (k - i)^2) / 2, a transform is a convolution with a chirp. */
    private static final class Chirp {
        final float[] chirp;
        final float[] filter;
        final int[] convolved;
        final int[] results;

        Chirp(int size, StripPlan plan) {
            int padded = plan.inputs.length;
            chirp = new float[2 * size];
            double[][] taps = new double[2][padded];
            for (int i = 0; i < size; i++) {
                Complex turn = Cycles.turn(-((long) i * i % (2L * size)) / (2.0 * size));
                chirp[2 * i] = (float) turn.re();
                chirp[2 * i + 1] = (float) turn.im();
                for (int at : new int[] {i, (padded - i) % padded}) {
                    taps[0][at] = turn.re() / padded;
                    taps[1][at] = -turn.im() / padded;
                }
            }
            filter = new float[2 * padded];
            Floats.set(filter, 1, new Fourier(padded).forward(taps[0], taps[1]));
            convolved = IntStream.range(0, size)
                    .map(k -> plan.outputs[(padded - k) % padded])
                    .toArray();
            results = Arrays.copyOf(plan.outputs, size);
        }
    }
}
