package org.onebitradar.io.mmwave;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;

/** Shows where the tones in a run of samples jump, as they do where a chirp or a frame starts. */
public final class Surprise {
    /** The predictor's order along a chirp. A jump is felt for so many samples. */
    public static final int ALONG_CHIRP = 12;

    /** So many values give a median to a few percent. */
    private static final int DRAWS = 4096;

    private Surprise() {}

    /** The power of what Burg's linear predictor misses in each sample, over its median. */
    public static double[] of(int count, IntFunction<Complex> samples, int order) {
        double[] re = new double[count];
        double[] im = new double[count];
        for (int i = 0; i < count; i++) {
            Complex sample = samples.apply(i);
            re[i] = sample.re();
            im[i] = sample.im();
        }
        double[] backRe = re.clone();
        double[] backIm = im.clone();
        for (int stage = 1; stage <= order; stage++) {
            double crossRe = 0;
            double crossIm = 0;
            double power = Double.MIN_NORMAL;
            for (int i = stage; i < count; i++) {
                crossRe += re[i] * backRe[i - 1] + im[i] * backIm[i - 1];
                crossIm += im[i] * backRe[i - 1] - re[i] * backIm[i - 1];
                power += (re[i] * re[i] + im[i] * im[i] + backRe[i - 1] * backRe[i - 1] + backIm[i - 1] * backIm[i - 1])
                        / 2;
            }
            double a = crossRe / power;
            double b = crossIm / power;
            for (int i = count - 1; i >= stage; i--) {
                backRe[i] = backRe[i - 1] - (a * re[i] + b * im[i]);
                backIm[i] = backIm[i - 1] - (a * im[i] - b * re[i]);
                re[i] -= a * backRe[i - 1] - b * backIm[i - 1];
                im[i] -= a * backIm[i - 1] + b * backRe[i - 1];
            }
        }
        double[] missed = new double[count];
        Arrays.setAll(missed, i -> re[i] * re[i] + im[i] * im[i]);
        // A large prime stride is in step with no chirp.
        double median = median(IntStream.range(0, Math.min(count, DRAWS))
                        .mapToDouble(i -> missed[(int) (i * 1_000_003L % count)])
                        .toArray())
                + Double.MIN_NORMAL;
        Arrays.setAll(missed, i -> missed[i] / median);
        return missed;
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }
}
