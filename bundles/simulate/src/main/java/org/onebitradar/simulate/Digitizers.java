package org.onebitradar.simulate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.api.Comparators;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;

/** The digital half of the receivers in one pass: comparators or converters, with their glitches and stuck outputs. It is for one thread. */
final class Digitizers implements Comparators {
    private final Mixers mixers;
    private final Settings settings;
    private final int bits;
    private final long pass;
    private final Receivers receivers;
    private final Readings received;
    private final SignalRange range;
    private final Adc adc;
    private final List<Integer> stuck;
    private final double flips;
    private final double hysteresis;
    private final int length;

    /** One draw for each part, in the order of the samples. */
    private RandomGenerator glitches;

    private TrueThresholds dac;

    Digitizers(Mixers mixers, Settings settings, int bits, long pass) {
        this(mixers, settings, bits, pass, mixers.receive(pass));
    }

    private Digitizers(Mixers mixers, Settings settings, int bits, long pass, Readings received) {
        this.mixers = mixers;
        this.settings = settings;
        this.bits = bits;
        this.pass = pass;
        receivers = mixers.receivers();
        this.received = received;
        length = receivers.sensor().extent().samples();
        range = received.range();
        adc = Adc.of(
                receivers.sensor(),
                bits,
                settings.get(FaultKeys.CLIP) * range.fullScale(),
                () -> receivers.rms(received::get));
        stuck = mixers.listed(FaultKeys.STUCK);
        flips = settings.get(FaultKeys.FLIPS);
        hysteresis = settings.get(FaultKeys.HYSTERESIS) == 0 || bits != 1
                ? 0
                : settings.get(FaultKeys.HYSTERESIS) * mixers.noiseSigma().orElseGet(this::rms);
        dac = new TrueThresholds(settings, receivers.sensor());
        glitches = Seeds.random(pass, "flips");
    }

    @Override
    public SignalRange range() {
        return range;
    }

    @Override
    public double rms() {
        return receivers.rms(received::get) / Math.sqrt(receivers.sensor().real() ? 1 : 2);
    }

    /** The pulses come in order. Of a converter, a strategy sees the top bit. */
    @Override
    public ComplexMatrix signs(int pulse, ComplexMatrix thresholds) {
        List<Complex[]> rows = IntStream.range(0, thresholds.rows())
                .mapToObj(row -> sums(
                        pulse * thresholds.rows() + row,
                        l -> thresholds.get(row, l),
                        output -> new Complex(output.re() >= 0 ? 1 : -1, output.im() >= 0 ? 1 : -1)))
                .toList();
        return ComplexMatrix.of(thresholds.rows(), length, (row, l) -> rows.get(row)[l]);
    }

    /** A frame's other passes see its own noise, as those of a recording do, and so need no second frame in memory. */
    @Override
    public Comparators again(long seed) {
        return new Digitizers(
                mixers,
                settings,
                bits,
                seed,
                receivers.sensor() instanceof FrameShape ? received : mixers.receive(seed));
    }

    /** What converters put out, with the glitches that a strategy saw. */
    Observation converted(Optional<Thresholds> thresholds, OptionalDouble noiseSigma) {
        glitches = Seeds.random(pass, "flips");
        dac = new TrueThresholds(settings, receivers.sensor());
        Complex[][] row = {{}};
        int repeats = receivers.sensor().repeats();
        boolean ideal = bits == 0 && repeats == 1 && flips == 0 && stuck.isEmpty() && settings.get(FaultKeys.CLIP) == 1;
        Readings outputs = ideal
                ? received
                : receivers.store(receivers.sensor().extent(), i -> {
                    row[0] = i % length > 0
                            ? row[0]
                            : sums(
                                    i / length,
                                    l -> thresholds.isPresent()
                                            ? thresholds.get().get(i + l)
                                            : Complex.ZERO,
                                    output -> output.times(1.0 / repeats));
                    return row[0][i % length];
                });
        Observation observation = adc.levels().isEmpty()
                ? Observation.of(receivers.sensor(), outputs)
                : Observation.ofLevels(receivers.sensor(), outputs, adc.levels(), thresholds);
        // Rounding adds step^2/12 to each part.
        return observation.withNoiseSigma(noiseSigma.stream()
                .map(noise -> Math.hypot(noise, adc.step() / Math.sqrt(6)))
                .findFirst());
    }

    // Those of one row over its repeats, which is gone through in the order of time.
    private Complex[] sums(int row, IntFunction<Complex> thresholds, UnaryOperator<Complex> kept) {
        Complex[] met = dac.of(row, thresholds);
        Complex[] sums = new Complex[length];
        Complex last = Complex.ZERO;
        for (int l = 0; l < met.length; l++) {
            last = output(row * met.length + l, hysteresis == 0 ? met[l] : met[l].minus(last.times(hysteresis)));
            sums[l % length] = l < length ? kept.apply(last) : sums[l % length].plus(kept.apply(last));
        }
        return sums;
    }

    private Complex output(int index, Complex threshold) {
        boolean held = !stuck.isEmpty() && stuck.contains(receivers.at(index));
        double re = part(received.re(index), threshold.re(), held);
        double im = part(received.im(index), threshold.im(), held);
        return new Complex(re, receivers.sensor().real() ? 0 : im);
    }

    private double part(double value, double threshold, boolean held) {
        double draw = flips == 0 ? 1 : glitches.nextDouble();
        double right = adc.output().applyAsDouble(value, threshold);
        return held ? adc.highest() : draw < flips ? adc.glitch().applyAsDouble(right, draw / flips) : right;
    }
}
