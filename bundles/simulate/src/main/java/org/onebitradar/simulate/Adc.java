package org.onebitradar.simulate;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.onebitradar.model.Converter;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Sensor;

/**
 * A comparator or a converter, as it acts on one part of a sample.
 *
 * @param levels those that the observation states; empty for a deep converter, or for none
 * @param step the rounding that counts as noise; 0 where the levels are stated
 * @param output of a value and its threshold
 * @param glitch what it gives in place of the right output, from that and a uniform draw from [0, 1)
 */
record Adc(List<Double> levels, double step, DoubleBinaryOperator output, DoubleBinaryOperator glitch) {
    /** The deepest converter whose levels an observation states. */
    static final int FEW_BITS = 8;

    /** For 2 to 8 bits: the step, over the rms, that rounds a Gaussian signal with the least mean square error. */
    private static final double[] BEST_STEPS = {0.9957, 0.5860, 0.3352, 0.1881, 0.1041, 0.0569, 0.0308};

    /**
     * A frame's converter spans the rails and has no level at zero. A coded radar's takes the best step for few bits, and is two's complement
     * for more.
     *
     * @param rms of the samples' moduli
     */
    static Adc of(Sensor sensor, int bits, double rail, DoubleSupplier rms) {
        DoubleUnaryOperator clip = value -> Math.max(-rail, Math.min(rail, value));
        if (bits == 1) {
            return new Adc(
                    List.of(-1.0, 1.0),
                    0,
                    (value, threshold) -> clip.applyAsDouble(value) >= threshold ? 1 : -1,
                    (bit, draw) -> -bit);
        }
        boolean frame = sensor instanceof FrameShape;
        double step = bits == 0 ? 0 : Math.scalb(rail, 1 - bits);
        if (bits > 0 && bits <= FEW_BITS) {
            return ofLevels(
                    bits, frame ? step : Math.min(BEST_STEPS[bits - 2] * rms.getAsDouble() / Math.sqrt(2), step));
        }
        double half = Math.scalb(1.0, bits - 1);
        DoubleUnaryOperator round = frame && step > 0
                ? value -> step * (Math.max(-half, Math.min(half - 1, Math.floor(value / step))) + 0.5)
                : Quantizer.rounding(bits, rail);
        return new Adc(
                List.of(),
                step,
                (value, threshold) -> round.applyAsDouble(clip.applyAsDouble(value)),
                (right, draw) -> round.applyAsDouble((2 * draw - 1) * rail));
    }

    private static Adc ofLevels(int bits, double step) {
        int count = 1 << bits;
        List<Double> levels = IntStream.range(0, count)
                .mapToObj(i -> (i + 0.5 - count / 2.0) * (step > 0 ? step : 1))
                .toList();
        Converter converter = new Converter(levels, Optional.empty());
        return new Adc(
                levels,
                0,
                (value, threshold) -> levels.get(converter.cell(value - threshold)),
                (right, draw) -> levels.get((int) (draw * count)));
    }

    /** What a stuck one gives. */
    double highest() {
        return output.applyAsDouble(Double.MAX_VALUE, 0);
    }
}
