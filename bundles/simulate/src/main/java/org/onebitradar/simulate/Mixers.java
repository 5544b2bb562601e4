package org.onebitradar.simulate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Seeds;

/** The analogue half of the receivers: it adds noise, splits the signal into I and Q, and adds offsets. */
final class Mixers {
    private final Signal signal;
    private final Settings settings;
    private final Receivers receivers;
    private final List<Complex> offsets;

    /** The seed fixes the hardware, which is the same in every pass. */
    Mixers(Signal signal, Settings settings, long seed) {
        this.signal = signal;
        this.settings = settings;
        receivers = Receivers.of(signal.sensor());
        RandomGenerator random = Seeds.random(seed, "offsets");
        ComplexMatrix drawn = ComplexMatrix.of(
                1,
                receivers.count(),
                (row, receiver) ->
                        new Complex(random.nextGaussian(), signal.sensor().real() ? 0 : random.nextGaussian()));
        double share = settings.get(FaultKeys.OFFSET);
        double rms = share == 0
                ? 0
                : share
                        * Math.hypot(
                                receivers.rms(signal.samples()),
                                signal.noiseSigma().orElse(0));
        ComplexMatrix scaled = drawn.times(rms / drawn.rms());
        offsets = IntStream.range(0, rms > 0 ? drawn.columns() : 0)
                .mapToObj(r -> scaled.get(0, r))
                .toList();
    }

    /** By receiver; empty if there are none. */
    List<Complex> offsets() {
        return offsets;
    }

    Receivers receivers() {
        return receivers;
    }

    /** Empty for a signal that has no noise added. */
    OptionalDouble noiseSigma() {
        return signal.noiseSigma().stream().filter(sigma -> sigma > 0).findFirst();
    }

    /** The receivers that a key lists. */
    List<Integer> listed(Setting<String> key) {
        return FaultKeys.receivers(settings, key, receivers.count());
    }

    /** What reaches the comparators or converters in the pass with this seed. Each stage wraps the one before it. */
    Readings receive(long pass) {
        IntFunction<Complex> heard = withInterferer(signal.samples(), Seeds.random(pass, "interferer"));
        return receivers.store(
                receivers.extent(), withOffsets(unbalanced(noisy(withDead(heard), Seeds.random(pass, "noise")))));
    }

    private IntFunction<Complex> withInterferer(IntFunction<Complex> input, RandomGenerator random) {
        return Interferer.of(settings, signal.noiseSigma().orElse(0))
                .map(other -> other.heard(receivers, random))
                .<IntFunction<Complex>>map(other -> i -> input.apply(i).plus(other.apply(i)))
                .orElse(input);
    }

    private IntFunction<Complex> withDead(IntFunction<Complex> input) {
        List<Integer> dead = listed(FaultKeys.DEAD);
        return dead.isEmpty() ? input : i -> input.apply(i).times(dead.contains(receivers.at(i)) ? 0 : 1);
    }

    // A first-order filter along each pulse, which keeps the noise's power.
    private IntFunction<Complex> noisy(IntFunction<Complex> input, RandomGenerator random) {
        boolean real = signal.sensor().real();
        int length = receivers.extent().samples();
        double part = signal.noiseSigma().orElse(0) / Math.sqrt(real ? 1 : 2);
        double correlation = settings.get(FaultKeys.NOISE_CORRELATION);
        double fresh = Math.sqrt(1 - correlation * correlation);
        double[] noise = new double[2];
        return i -> {
            for (int axis = 0; axis < (real ? 1 : 2); axis++) {
                double white = part * random.nextGaussian();
                noise[axis] = i % length == 0 ? white : correlation * noise[axis] + fresh * white;
            }
            Complex echo = input.apply(i);
            return new Complex(echo.re() + noise[0], real ? 0 : echo.im() + noise[1]);
        };
    }

    private IntFunction<Complex> unbalanced(IntFunction<Complex> input) {
        Complex q = Complex.polar(
                Math.pow(10, settings.get(FaultKeys.IQ_GAIN) / 20), Math.toRadians(settings.get(FaultKeys.IQ_PHASE)));
        if (signal.sensor().real() || (q.re() == 1 && q.im() == 0)) {
            return input;
        }
        return i -> {
            Complex sample = input.apply(i);
            return new Complex(sample.re(), sample.times(q).im());
        };
    }

    private IntFunction<Complex> withOffsets(IntFunction<Complex> input) {
        return offsets.isEmpty() ? input : i -> input.apply(i).plus(offsets.get(receivers.at(i)));
    }
}
