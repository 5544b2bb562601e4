package org.onebitradar.model;

import java.util.function.DoubleUnaryOperator;

/** Comparators and converters. Each acts on the real and the imaginary part apart. */
public final class Quantizer {
    private Quantizer() {}

    /** The signs of {@code samples - thresholds}; a tie is +1. */
    public static ComplexMatrix signs(ComplexMatrix samples, ComplexMatrix thresholds) {
        Radar.requireShape("thresholds", thresholds, samples.rows(), samples.columns());
        return ComplexMatrix.of(
                samples.rows(),
                samples.columns(),
                (row, l) -> new Complex(
                        samples.re(row, l) >= thresholds.re(row, l) ? 1 : -1,
                        samples.im(row, l) >= thresholds.im(row, l) ? 1 : -1));
    }

    /**
     * A two's-complement converter: 2^bits levels, {@code fullScale / 2^(bits-1)} apart, from {@code -fullScale} up. Zero
     * is a level, and values beyond the ends are clipped. With 0 bits the values pass unchanged.
     */
    public static ComplexMatrix convert(ComplexMatrix values, int bits, double fullScale) {
        if (bits == 0 || fullScale == 0) {
            return values;
        }
        DoubleUnaryOperator level = rounding(bits, fullScale);
        return ComplexMatrix.of(
                values.rows(),
                values.columns(),
                (row, l) ->
                        new Complex(level.applyAsDouble(values.re(row, l)), level.applyAsDouble(values.im(row, l))));
    }

    /** What that converter makes of one value. */
    public static DoubleUnaryOperator rounding(int bits, double fullScale) {
        double half = Math.scalb(1.0, bits - 1);
        double step = fullScale / half;
        // Adding 0.0 turns -0.0 into 0.0.
        return bits == 0 || fullScale == 0
                ? value -> value
                : value -> step * Math.max(-half, Math.min(half - 1, Math.rint(value / step))) + 0.0;
    }
}
