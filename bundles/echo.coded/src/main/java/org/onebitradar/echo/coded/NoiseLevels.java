package org.onebitradar.echo.coded;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.faults.Evidence;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.numerics.Vectors;

/** Score tests for noise levels that differ between receivers, or between pulses. */
final class NoiseLevels {
    private NoiseLevels() {}

    static Stream<Evidence> of(CodedRadar radar, Terms terms) {
        return Stream.of(
                between(Cause.NOISY_RECEIVER, radar, terms, radar::receiver),
                between(Cause.NOISY_PULSES, radar, terms, row -> row / radar.activeReceivers()));
    }

    // Whether groups of rows want noise levels of their own.
    private static Evidence between(Cause cause, CodedRadar radar, Terms terms, IntUnaryOperator group) {
        double[][] sums = new double[2][Math.max(radar.rows(), radar.receivers())];
        for (int row = 0; row < 2 * radar.rows(); row++) {
            sums[0][group.applyAsInt(row / 2)] += terms.of(row, Terms.Sum.SCALE_SCORE);
            sums[1][group.applyAsInt(row / 2)] += terms.of(row, Terms.Sum.SCALE_CURVATURE);
        }
        double common = Vectors.sum(sums[0]) / Vectors.sum(sums[1]);
        int[] telling =
                IntStream.range(0, sums[0].length).filter(g -> sums[1][g] > 0).toArray();
        double rise = Arrays.stream(telling)
                .mapToDouble(g -> Math.pow(sums[0][g] - common * sums[1][g], 2) / (2 * sums[1][g]))
                .sum();
        return Evidence.of(cause, telling.length > 1 ? rise : 0, Math.max(1, telling.length - 1) / 2.0);
    }
}
