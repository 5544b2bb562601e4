package org.onebitradar.numerics;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Zero-padded discrete Fourier transforms over any number of axes. An instance is a workspace for one thread. */
public final class Fourier {
    private final int[] shape;
    private final int[] padded;
    private final DoubleFFT_1D[] plans;
    private final double[] values;

    /** For data of one shape, each axis padded to a size that is at least as large. The last axis runs fastest. */
    public Fourier(int[] shape, int[] padded) {
        this.shape = shape.clone();
        this.padded = padded.clone();
        plans = Arrays.stream(padded).mapToObj(DoubleFFT_1D::new).toArray(DoubleFFT_1D[]::new);
        values = new double[Arrays.stream(padded).reduce(2, Math::multiplyExact)];
    }

    /** The least size from {@code least} up that has no prime factor above 5. */
    public static int fastSize(int least) {
        for (int size = least; ; size++) {
            int rest = size;
            for (int factor = 2; factor <= 5; factor++) {
                while (rest % factor == 0) {
                    rest /= factor;
                }
            }
            if (rest == 1) {
                return size;
            }
        }
    }

    /** The padded grid, real and imaginary parts in turn, all zero. Write the data at the start of each axis. */
    public double[] cleared() {
        Arrays.fill(values, 0);
        return values;
    }

    /** Replaces the grid by its sums against exp(-j 2 pi i k / size), and returns it. */
    public double[] transform() {
        return transform(0, shape.length);
    }

    /** The same along some axes only. Those before them must have been transformed, and those after them not yet. */
    public double[] transform(int fromAxis, int toAxis) {
        // The first axis has the longest stride, so it goes while the others are still short.
        int stride = values.length;
        for (int axis = 0; axis < toAxis; axis++) {
            stride /= padded[axis];
            if (axis >= fromAxis && padded[axis] > 1) {
                transformLines(axis, stride, new double[2 * padded[axis]], 0, 0, values.length);
            }
        }
        return values;
    }

    // Walks every line along an axis, skipping those that are still all padding.
    private void transformLines(int axis, int stride, double[] line, int level, int start, int span) {
        if (level < shape.length) {
            int step = span / padded[level];
            int count = level < axis ? padded[level] : level == axis ? 1 : shape[level];
            for (int i = 0; i < count; i++) {
                transformLines(axis, stride, line, level + 1, start + i * step, step);
            }
        } else if (stride == 2) {
            plans[axis].complexForward(values, start);
        } else {
            for (int i = 0; i < padded[axis]; i++) {
                line[2 * i] = values[start + i * stride];
                line[2 * i + 1] = values[start + i * stride + 1];
            }
            plans[axis].complexForward(line);
            for (int i = 0; i < padded[axis]; i++) {
                values[start + i * stride] = line[2 * i];
                values[start + i * stride + 1] = line[2 * i + 1];
            }
        }
    }
}
