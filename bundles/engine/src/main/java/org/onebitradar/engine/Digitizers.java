package org.onebitradar.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.api.Comparators;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Converter;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;

/** The digital half of the receivers in one pass: comparators or converters, with their rails, glitches and stuck outputs. */
final class Digitizers implements Comparators {
    /** The deepest converter whose levels a capture states. */
    static final int FEW_BITS = 8;

    /** For 2 to 8 bits: the step, over the rms, that rounds a Gaussian signal with the least mean square error. */
    private static final double[] BEST_STEPS = {0.9957, 0.5860, 0.3352, 0.1881, 0.1041, 0.0569, 0.0308};

    private final Mixers mixers;
    private final Settings settings;
    private final int bits;
    private final ComplexMatrix received;
    private final SignalRange range;
    private final double rail;
    private final List<Double> levels;

    /** For each part, NaN, or else it is a glitch and this is a uniform draw from [0, 1). */
    private final Optional<ComplexMatrix> glitches;

    Digitizers(Mixers mixers, Settings settings, int bits, long seed) {
        this.mixers = mixers;
        this.settings = settings;
        this.bits = bits;
        received = mixers.receive(seed);
        range = SignalRange.of(received);
        rail = settings.get(FaultKeys.CLIP) * range.fullScale();
        levels = areFew(bits) ? symmetricLevels(received.rms(), bits, rail) : List.of();
        double share = settings.get(FaultKeys.FLIPS);
        RandomGenerator random = Seeds.random(seed, "flips");
        glitches = share == 0
                ? Optional.empty()
                : Optional.of(ComplexMatrix.of(
                        received.rows(),
                        received.columns(),
                        (row, l) -> new Complex(glitch(random, share), glitch(random, share))));
    }

    static boolean areFew(int bits) {
        return bits > 1 && bits <= FEW_BITS;
    }

    @Override
    public SignalRange range() {
        return range;
    }

    @Override
    public double rms() {
        return received.rms() / Math.sqrt(mixers.radar().real() ? 1 : 2);
    }

    /** Of a converter, a strategy sees the top bit. */
    @Override
    public ComplexMatrix signs(int pulse, ComplexMatrix thresholds) {
        int first = pulse * thresholds.rows();
        ComplexMatrix input = received.rowRange(first, first + thresholds.rows());
        if (bits == 1) {
            return damaged(Quantizer.signs(clipped(input), thresholds), first, 1, (bit, draw) -> -bit);
        }
        return Quantizer.signs(
                outputs(new Converter(levels, Optional.of(thresholds)), input, first),
                ComplexMatrix.zeros(input.rows(), input.columns()));
    }

    @Override
    public Comparators again(long seed) {
        return new Digitizers(mixers, settings, bits, seed);
    }

    /** The capture of 2 to 8 bits. */
    Observation fewBits(Signal signal, Optional<Thresholds> thresholds) {
        Converter converter = new Converter(levels, thresholds.map(all -> all.toMatrix(received.columns())));
        return Observation.ofLevels(
                        signal.radar(), outputs(converter, received, 0).entries(), levels, thresholds)
                .withNoiseSigma(signal.noiseSigma());
    }

    /** The capture of a deeper converter, or of none. Its rounding counts as noise. */
    Observation manyBits(Signal signal) {
        // Rounding adds step^2/12 to each part.
        double step = bits == 0 ? 0 : Math.scalb(rail, 1 - bits);
        return Observation.of(
                        signal.radar(),
                        Readings.ofSamples(Quantizer.convert(
                                damaged(clipped(received), 0, rail, (part, draw) -> (2 * draw - 1) * rail),
                                bits,
                                rail)))
                .withNoiseSigma(signal.noiseSigma().stream()
                        .map(noise -> Math.hypot(noise, step / Math.sqrt(6)))
                        .findFirst());
    }

    private ComplexMatrix outputs(Converter converter, ComplexMatrix input, int first) {
        return damaged(
                converter.convert(input),
                first,
                levels.get(levels.size() - 1),
                (part, draw) -> levels.get((int) (draw * levels.size())));
    }

    // Symmetric, with no level at zero. Its cells reach no further than the rail.
    private static List<Double> symmetricLevels(double rms, int bits, double rail) {
        int count = 1 << bits;
        double best = Math.min(BEST_STEPS[bits - 2] * rms / Math.sqrt(2), 2 * rail / count);
        double step = best > 0 ? best : 1;
        return IntStream.range(0, count)
                .mapToObj(i -> (i + 0.5 - count / 2.0) * step)
                .toList();
    }

    private ComplexMatrix clipped(ComplexMatrix input) {
        return rail == range.fullScale()
                ? input
                : ComplexMatrix.of(
                        input.rows(),
                        input.columns(),
                        (row, l) -> new Complex(
                                Math.max(-rail, Math.min(rail, input.re(row, l))),
                                Math.max(-rail, Math.min(rail, input.im(row, l)))));
    }

    /** The outputs of the rows from {@code first} on. {@code glitch} takes the right output and a uniform draw. */
    private ComplexMatrix damaged(ComplexMatrix outputs, int first, double highest, DoubleBinaryOperator glitch) {
        List<Integer> stuck = mixers.listed(FaultKeys.STUCK);
        if (stuck.isEmpty() && glitches.isEmpty()) {
            return outputs;
        }
        DoubleBinaryOperator part = (right, draw) -> Double.isNaN(draw) ? right : glitch.applyAsDouble(right, draw);
        return ComplexMatrix.of(
                outputs.rows(),
                outputs.columns(),
                (row, l) -> stuck.contains(mixers.radar().receiver(first + row))
                        ? new Complex(highest, highest)
                        : glitches.map(draws -> new Complex(
                                        part.applyAsDouble(outputs.re(row, l), draws.re(first + row, l)),
                                        part.applyAsDouble(outputs.im(row, l), draws.im(first + row, l))))
                                .orElse(outputs.get(row, l)));
    }

    private static double glitch(RandomGenerator random, double share) {
        double draw = random.nextDouble();
        return draw < share ? draw / share : Double.NaN;
    }
}
