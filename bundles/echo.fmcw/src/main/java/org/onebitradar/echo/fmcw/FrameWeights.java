package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Dirichlet;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/** The likelihood's curvatures over a frame, taken as a product of one for each channel and one for each loop. */
final class FrameWeights {
    /** Loops whose weights differ by less than this share count as alike. */
    private static final double EVEN = 0.25;

    /** For each channel, the sum over its samples of a part's weight. */
    final double[] channels;

    private final int count;

    /** Each loop's share of the whole; empty if they are alike. */
    private final double[] loops;

    FrameWeights(FrameAxes frame, float[][] weights) {
        count = frame.loops;
        channels = new double[frame.channels];
        double[] byLoop = new double[count];
        float[] ones = new float[weights[0].length];
        Arrays.fill(ones, 1);
        float[] room = new float[Floats.ROOM];
        int step = frame.shape.real() ? 2 : 1;
        double sum = 0;
        for (int row = 0; row < weights.length; row += step) {
            sum = row > 0 && weights[row] == weights[row - step]
                    ? sum
                    : Floats.dot(weights[row], ones, room) * step / 2;
            channels[row / 2 % frame.channels] += sum;
            byLoop[row / 2 / frame.channels] += sum;
        }
        double total = Vectors.sum(byLoop);
        loops = Arrays.stream(byLoop).allMatch(each -> Math.abs(each * count - total) <= EVEN * total)
                ? new double[0]
                : Arrays.stream(byLoop).map(each -> each / total).toArray();
    }

    /** The weighted means over the loops x of {@code exp(j 2 pi doppler x)} times 1, x and x^2. */
    Complex[] overLoops(double doppler) {
        if (loops.length == 0) {
            return moments(Dirichlet.of(count, doppler));
        }
        Complex[] means = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
        Complex step = Cycles.turn(doppler);
        Complex tone = Cycles.turn(-doppler * (count - 1) / 2);
        for (int loop = 0; loop < count; loop++, tone = tone.times(step)) {
            double weight = loops[loop];
            for (int k = 0; k < 3; k++, weight *= loop - (count - 1) / 2.0) {
                means[k] = means[k].plus(tone.times(weight));
            }
        }
        return means;
    }

    static Complex[] moments(Dirichlet even) {
        return new Complex[] {new Complex(even.plain(), 0), new Complex(0, even.first()), new Complex(even.second(), 0)
        };
    }
}
