package org.onebitradar.numerics;

import org.jtransforms.fft.DoubleFFT_1D;

/** Discrete Fourier transforms of one size, which may be any. Values are real and imaginary parts in turn. */
public final class Fourier {
    private final DoubleFFT_1D plan;

    public Fourier(int size) {
        plan = new DoubleFFT_1D(size);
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

    /** The sums of a row against exp(-j 2 pi i k / size). */
    public double[] forward(double[] re, double[] im) {
        double[] values = new double[2 * re.length];
        for (int i = 0; i < re.length; i++) {
            values[2 * i] = re[i];
            values[2 * i + 1] = im[i];
        }
        plan.complexForward(values);
        return values;
    }

    /** Writes the row that has these sums, which are overwritten. */
    public void inverse(double[] values, double[] re, double[] im) {
        plan.complexInverse(values, true);
        for (int i = 0; i < re.length; i++) {
            re[i] = values[2 * i];
            im[i] = values[2 * i + 1];
        }
    }
}
