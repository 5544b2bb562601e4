package org.onebitradar.numerics;

import org.jspecify.annotations.Nullable;

/**
 * The "exponential of a semicircle" kernel of nonuniform Fourier transforms. On a grid twice as fine as the data need, it gives a
 * tone of any frequency to about a millionth.
 */
public final class GridKernel {
    /** In bins of the grid. */
    public static final int WIDTH = 7;

    private static final int STEPS = 1024;

    /** From a bin before the kernel's start to a bin after its end. */
    private static final float[] TABLE = new float[(WIDTH + 2) * STEPS + 2];

    static {
        for (int i = STEPS; i <= (WIDTH + 1) * STEPS; i++) {
            TABLE[i] = (float) at((double) i / STEPS - 1 - WIDTH / 2.0);
        }
    }

    private GridKernel() {}

    private static double at(double bins) {
        return Math.exp(2.3 * WIDTH * (Math.sqrt(Math.max(0, 1 - 4 * bins * bins / (WIDTH * WIDTH))) - 1))
                - Math.exp(-2.3 * WIDTH);
    }

    /** The first bin that a tone at this place touches. */
    public static int first(double place) {
        return (int) Math.ceil(place - WIDTH / 2.0);
    }

    /**
     * Writes one bin's weights for tones at the places {@code start + n * step} from it, and if wanted their derivatives by the place.
     */
    public static void write(double start, double step, int count, float[] weights, float @Nullable [] slopes) {
        // Fixed point, with 32 bits for the fraction of a step in the table.
        long at = (long) ((start + 1 + WIDTH / 2.0) * STEPS * 0x1p32);
        long stride = (long) (step * STEPS * 0x1p32);
        for (int n = 0; n < count; n++, at += stride) {
            int index = Math.max(0, Math.min(TABLE.length - 2, (int) (at >> 32)));
            float rise = TABLE[index + 1] - TABLE[index];
            weights[n] = TABLE[index] + ((int) at >>> 8) * 0x1p-24f * rise;
            if (slopes != null) {
                slopes[n] = STEPS * rise;
            }
        }
    }

    /** The kernel's transform at a frequency in cycles a bin: what it multiplies the tone by. */
    public static double transform(double frequency) {
        double sum = at(0);
        for (int i = 1; i < 2 * WIDTH; i++) {
            sum += 2 * at(i / 4.0) * Math.cos(2 * Math.PI * frequency * i / 4);
        }
        return sum / 4;
    }
}
