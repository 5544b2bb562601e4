package org.onebitradar.api;

import java.util.function.LongFunction;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.SignalRange;

/** Comparators with no fault, on samples that hold their noise. {@code redraw} gives those of another pass, from its seed. */
final class IdealComparators implements Comparators {
    private final Observation exact;
    private final LongFunction<Observation> redraw;

    IdealComparators(Observation exact, LongFunction<Observation> redraw) {
        this.exact = exact;
        this.redraw = redraw;
    }

    @Override
    public SignalRange range() {
        return exact.readings().range();
    }

    @Override
    public double rms() {
        return exact.readings().rms() / Math.sqrt(exact.sensor().real() ? 1 : 2);
    }

    @Override
    public ComplexMatrix signs(int pulse, ComplexMatrix thresholds) {
        double[] re = new double[thresholds.rows() * thresholds.columns()];
        double[] im = new double[re.length];
        exact.readings().copy(pulse * re.length, re.length, re, im);
        return Quantizer.signs(ComplexMatrix.of(thresholds.rows(), thresholds.columns(), re, im), thresholds);
    }

    @Override
    public Comparators again(long seed) {
        return new IdealComparators(redraw.apply(seed), redraw);
    }
}
