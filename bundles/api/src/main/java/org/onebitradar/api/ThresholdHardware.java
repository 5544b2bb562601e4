package org.onebitradar.api;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantizer;

/** The DAC that makes the thresholds. The receiver holds every strategy to it. */
public final class ThresholdHardware {
    private final int bits;
    private final int hold;
    private final boolean shared;
    private final OptionalDouble span;

    private ThresholdHardware(int bits, int hold, boolean shared, OptionalDouble span) {
        if (bits < 0 || bits > 48 || hold < 1 || !(span.orElse(1) > 0 && Double.isFinite(span.orElse(1)))) {
            throw new InputException("a threshold DAC needs 0 to 48 bits, a hold from 1 and a span above 0, not " + bits
                    + ", " + hold + " and " + span.orElse(1));
        }
        this.bits = bits;
        this.hold = hold;
        this.shared = shared;
        this.span = span;
    }

    /** The paper's: one for each comparator, new in each sample, over the signal's whole range. With 0 bits it is exact. */
    public static ThresholdHardware ofBits(int bits) {
        return new ThresholdHardware(bits, 1, false, OptionalDouble.empty());
    }

    /** With each threshold lasting some samples. It is set anew at the start of each pulse. */
    public ThresholdHardware withHold(int samples) {
        return new ThresholdHardware(bits, samples, shared, span);
    }

    public ThresholdHardware withShared(boolean oneForAll) {
        return new ThresholdHardware(bits, hold, oneForAll, span);
    }

    public ThresholdHardware withSpan(OptionalDouble inRms) {
        return new ThresholdHardware(bits, hold, shared, inRms);
    }

    /** 0 for exact thresholds. */
    public int bits() {
        return bits;
    }

    /** The samples that a threshold lasts. The one that a strategy gives for the first of them is taken. */
    public int hold() {
        return hold;
    }

    /** Whether one threshold serves all receivers. The one that a strategy gives for the first is taken. */
    public boolean shared() {
        return shared;
    }

    /**
     * Its levels lie evenly from minus to plus this many times the rms of one part of the signal, noise included. If it is empty, they are
     * those of a two's-complement converter over the signal's peak.
     */
    public OptionalDouble span() {
        return span;
    }

    /** The distance between its levels, on a signal with this peak and this rms of one part; 0 for exact thresholds. */
    public double step(double fullScale, DoubleSupplier rms) {
        return bits == 0
                ? 0
                : span.isEmpty()
                        ? Math.scalb(fullScale, 1 - bits)
                        : 2 * span.getAsDouble() * rms.getAsDouble() / (Math.scalb(1.0, bits) - 1);
    }

    /** The level that it gives for each that is wanted, on a signal with this peak and this rms of one part. */
    public DoubleUnaryOperator rounding(double fullScale, DoubleSupplier rms) {
        if (span.isEmpty()) {
            return Quantizer.rounding(bits, fullScale);
        }
        double top = span.getAsDouble() * rms.getAsDouble();
        double step = step(fullScale, rms);
        return wanted -> {
            double within = Math.max(-top, Math.min(top, wanted));
            return bits == 0 || top == 0 ? within : step * Math.floor((within + top) / step + 0.5) - top;
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ThresholdHardware that
                && bits == that.bits
                && hold == that.hold
                && shared == that.shared
                && span.equals(that.span);
    }

    @Override
    public int hashCode() {
        return Objects.hash(bits, hold, shared, span);
    }
}
