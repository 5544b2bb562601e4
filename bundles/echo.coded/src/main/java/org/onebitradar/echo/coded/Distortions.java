package org.onebitradar.echo.coded;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.faults.Evidence;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.numerics.Floats;

/** Score tests for a receiver that distorts the whole echo. It is a workspace for one thread. */
final class Distortions {
    private final Fit fit;
    private final Terms terms;
    private final int rows;
    private final int length;
    private final float[] room = new float[Floats.ROOM];
    private final double[] parts = new double[2];
    private final float[][] spare;

    Distortions(Fit fit, Terms terms) {
        this.fit = fit;
        this.terms = terms;
        rows = fit.receiver().extent().rows();
        length = fit.receiver().extent().samples();
        spare = new float[2][terms.score[0].length];
    }

    /** Whether the score holds a distorted copy of the echo, which is overwritten, with a complex factor for each receiver or one for all. */
    List<Evidence> of(float[][] echo, List<Cause> causes) {
        float unit = (float) (1 / Math.sqrt(fit.snr() + 1e-30));
        double[][][] sums = new double[causes.size()][fit.receiver().receivers()][4];
        int padded = echo[0].length;
        float[][] copy = new float[2][padded];
        float[] excess = new float[padded];
        float[] minusWeights = new float[padded];
        float[] ramp = new float[padded];
        for (int l = 0; l < length; l++) {
            ramp[l] = (2f * l + 1 - length) / length;
        }
        for (int row = 0; row < rows; row++) {
            float[][] own = {echo[2 * row], echo[2 * row + 1]};
            Floats.scale(own[0], unit, padded);
            Floats.scale(own[1], unit, padded);
            Floats.mix(minusWeights, -1, terms.weights[2 * row], 0, terms.weights[2 * row], padded);
            Arrays.fill(excess, -2);
            Floats.addPower(excess, own[0], own[1], padded);
            for (int kind = 0; kind < causes.size(); kind++) {
                for (int part = 0; part < 2; part++) {
                    switch (causes.get(kind)) {
                        case IQ_IMBALANCE -> Floats.mix(copy[part], 1f - 2 * part, own[part], 0, own[part], padded);
                        case COMPRESSION -> Floats.product(copy[part], own[part], excess);
                        case DELAY -> slope(own[part], copy[part]);
                        default -> Floats.product(copy[part], own[part], ramp);
                    }
                }
                match(row, copy, minusWeights, sums[kind][fit.receiver().branch(2 * row) / 2]);
            }
        }
        return IntStream.range(0, causes.size())
                .mapToObj(kind -> Evidence.eachOrAll(causes.get(kind), sums[kind]))
                .toList();
    }

    // The difference of each sample's two neighbours, where it has both.
    private void slope(float[] row, float[] slope) {
        Arrays.fill(slope, 0);
        if (length > 2) {
            System.arraycopy(row, 2, slope, 1, length - 2);
            Arrays.fill(spare[0], 0);
            System.arraycopy(row, 0, spare[0], 1, length - 2);
            Floats.mix(slope, 1, slope, -1, spare[0], slope.length);
        }
    }

    // Adds the slopes by the two parts of a factor on a copy, and their curvatures, given minus the weights of I.
    private void match(int row, float[][] copy, float[] minusWeights, double[] sums) {
        Floats.inner(copy, 0, terms.score, row, room, parts);
        sums[0] += parts[0];
        sums[1] += parts[1];
        Floats.product(spare[0], copy[0], copy[0]);
        Floats.product(spare[1], copy[1], copy[1]);
        Floats.dots(
                spare[0],
                spare[1],
                terms.weights[2 * row],
                terms.weights[2 * row + 1],
                terms.weights[2 * row + 1],
                minusWeights,
                room,
                parts);
        sums[2] += parts[0];
        sums[3] += parts[1];
    }
}
