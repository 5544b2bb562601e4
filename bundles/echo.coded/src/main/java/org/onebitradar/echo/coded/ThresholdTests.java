package org.onebitradar.echo.coded;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.echo.coded.model.Leakage;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.Settlement;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.Extent;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Floats;

/** Tests whether the comparators met other thresholds than the stated ones. */
final class ThresholdTests {
    /** A drift of the leakage leaves its ghosts within so many bins of it. */
    private static final double BESIDE = 3;

    private ThresholdTests() {}

    static Optional<Cause> cause(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        if (!fit.receiver().oneBit() || fit.receiver().rms() == 0) {
            return Optional.empty();
        }
        double[] rises = rises(fit, context.likelihood().terms(fit));
        if (hasGhostsAtLeakage(fit)
                || rises[0] > Math.max(rises[1], context.criterion().atomPrice())) {
            return Optional.of(Cause.DROOP);
        }
        return rises[1] > context.criterion().atomPrice() ? Optional.of(Cause.SETTLING) : Optional.empty();
    }

    // Atoms take up much of a drift, and then no pattern is left to see. A weaker tap may be a part of a vehicle that
    // keeps its distance.
    private static boolean hasGhostsAtLeakage(Fit fit) {
        RadarModel model = RadarModel.of(fit);
        Leakage leakage = model.leakage();
        Optional<Double> main = IntStream.range(0, leakage.delays().size())
                .boxed()
                .max(Comparator.comparingDouble(leakage::power))
                .map(leakage.delays()::get);
        return model.hasRange()
                && main.isPresent()
                && fit.atoms().stream()
                                .map(atom -> model.scatterer(atom, 1))
                                .filter(found -> Math.abs(found.ndf())
                                                < BESIDE * model.sensor().bin(Quantity.NDF)
                                        && Math.abs(model.sensor()
                                                        .difference(
                                                                Quantity.DELAY, found.get(Quantity.DELAY), main.get()))
                                                < 0.5)
                                .count()
                        > 1;
    }

    // What a factor on each of two patterns promises: the thresholds times the time, and their step from the sample
    // before.
    private static double[] rises(Fit fit, Terms terms) {
        Receiver data = fit.receiver();
        Extent extent = data.extent();
        float[][] patterns = new float[3][terms.score[0].length];
        float[] last = new float[2 * extent.receivers()];
        float[] room = new float[Floats.ROOM];
        double[][] sums = new double[2][2];
        float[][] means = new float[last.length][patterns[0].length];
        for (int row = 0; row < terms.score.length; row++) {
            float[] mean = means[row % last.length];
            Floats.mix(mean, 1, mean, 1f / extent.pulses(), data.thresholds(row), mean.length);
        }
        // Only thresholds that mostly stand still are an accumulator's. Leakage takes up what a slow DAC makes of that
        // part.
        double still = Arrays.stream(means)
                        .mapToDouble(mean -> Floats.dot(mean, mean, room))
                        .sum()
                * extent.pulses()
                / IntStream.range(0, terms.score.length)
                        .mapToDouble(row -> Floats.dot(data.thresholds(row), data.thresholds(row), room))
                        .sum();
        float absorbed = RadarModel.of(fit).leakage().delays().isEmpty() ? 0 : 1;
        float[] levels = new float[patterns[0].length];
        for (int row = 0; row < terms.score.length; row++) {
            float[] stated = data.thresholds(row);
            int pulse = row / last.length;
            float time = pulse - (extent.pulses() - 1) / 2f;
            Floats.mix(patterns[0], still > 0.5 ? time : 0, stated, 0, stated, levels.length);
            Floats.mix(levels, 1, stated, -absorbed, means[row % last.length], levels.length);
            System.arraycopy(levels, 0, patterns[1], 1, extent.samples() - 1);
            patterns[1][0] = last[row % last.length];
            last[row % last.length] = levels[extent.samples() - 1];
            Floats.mix(patterns[1], 1, patterns[1], -1, levels, levels.length);
            for (int kind = 0; kind < sums.length; kind++) {
                Floats.product(patterns[2], patterns[kind], terms.weights[row]);
                sums[kind][0] += Floats.dot(patterns[kind], terms.score[row], room);
                sums[kind][1] += Floats.dot(patterns[kind], patterns[2], room);
            }
        }
        // A droop lowers the thresholds as time goes on, and a slow DAC holds them back. The other signs are other
        // flaws'.
        return new double[] {
            sums[0][0] * Math.max(0, sums[0][0]) / (2 * sums[0][1] + 1e-300),
            sums[1][0] * Math.min(0, sums[1][0]) / (2 * sums[1][1] + 1e-300)
        };
    }
}
