package org.onebitradar.api;

import java.util.List;
import java.util.function.LongFunction;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.SignalRange;

/** Comparators with no fault, on the samples of each repeat, which hold their noise. {@code redraw} gives those of another pass, from its seed. */
final class IdealComparators implements Comparators {
    private final List<Observation> repeats;
    private final LongFunction<List<Observation>> redraw;

    IdealComparators(List<Observation> repeats, LongFunction<List<Observation>> redraw) {
        this.repeats = repeats;
        this.redraw = redraw;
    }

    @Override
    public SignalRange range() {
        return repeats.get(0).readings().range();
    }

    @Override
    public double rms() {
        return repeats.get(0).readings().rms()
                / Math.sqrt(repeats.get(0).sensor().real() ? 1 : 2);
    }

    @Override
    public ComplexMatrix signs(int pulse, ComplexMatrix thresholds) {
        return repeats.stream()
                .map(exact -> {
                    double[] re = new double[thresholds.rows() * thresholds.columns()];
                    double[] im = new double[re.length];
                    exact.readings().copy(pulse * re.length, re.length, re, im);
                    return Quantizer.signs(
                            ComplexMatrix.of(thresholds.rows(), thresholds.columns(), re, im), thresholds);
                })
                .reduce(ComplexMatrix::plus)
                .orElseThrow();
    }

    @Override
    public Comparators again(long seed) {
        return new IdealComparators(redraw.apply(seed), redraw);
    }
}
