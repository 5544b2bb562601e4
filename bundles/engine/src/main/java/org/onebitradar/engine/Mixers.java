package org.onebitradar.engine;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Seeds;

/** The analogue half of the receivers: it adds noise, splits the signal into I and Q, and adds offsets. */
final class Mixers {
    private final Signal signal;
    private final Settings settings;
    private final List<Complex> offsets;

    /** The seed fixes the hardware, which is the same in every pass. */
    Mixers(Signal signal, Settings settings, long seed) {
        this.signal = signal;
        this.settings = settings;
        RandomGenerator random = Seeds.random(seed, "offsets");
        ComplexMatrix drawn = ComplexMatrix.of(
                1,
                signal.radar().receivers(),
                (row, receiver) ->
                        new Complex(random.nextGaussian(), signal.radar().real() ? 0 : random.nextGaussian()));
        double rms = settings.get(FaultKeys.OFFSET)
                * Math.hypot(signal.echo().rms(), signal.noiseSigma().orElse(0));
        ComplexMatrix scaled = drawn.times(rms / drawn.rms());
        offsets = IntStream.range(0, rms > 0 ? drawn.columns() : 0)
                .mapToObj(r -> scaled.get(0, r))
                .toList();
    }

    /** By receiver; empty if there are none. */
    List<Complex> offsets() {
        return offsets;
    }

    CodedRadar radar() {
        return signal.radar();
    }

    private int receiver(int row) {
        return signal.radar().receiver(row);
    }

    /** The receivers that a key lists. */
    List<Integer> listed(Setting<String> key) {
        return FaultKeys.receivers(settings, key, signal.radar().receivers());
    }

    /** What reaches the comparators or converters in the pass with this seed. */
    ComplexMatrix receive(long seed) {
        List<Integer> dead = listed(FaultKeys.DEAD);
        ComplexMatrix all = Interferer.of(settings, signal.noiseSigma().orElse(0))
                .map(other -> signal.echo().plus(other.heard(radar(), Seeds.random(seed, "interferer"))))
                .orElse(signal.echo());
        ComplexMatrix echo = dead.isEmpty()
                ? all
                : entries((row, l) -> dead.contains(receiver(row)) ? Complex.ZERO : all.get(row, l));
        ComplexMatrix mixed = unbalanced(noisy(echo, Seeds.random(seed, "noise")));
        return offsets.isEmpty() ? mixed : entries((row, l) -> mixed.get(row, l).plus(offsets.get(receiver(row))));
    }

    // A first-order filter along each pulse, which keeps the noise's power.
    private ComplexMatrix noisy(ComplexMatrix echo, RandomGenerator random) {
        double correlation = settings.get(FaultKeys.NOISE_CORRELATION);
        if (correlation == 0) {
            return signal.radar().withNoise(echo, signal.noiseSigma().orElse(0), random);
        }
        ComplexMatrix white =
                signal.radar().withNoise(echo.times(0), signal.noiseSigma().orElse(0), random);
        double[] re = white.realParts();
        double[] im = white.imaginaryParts();
        double fresh = Math.sqrt(1 - correlation * correlation);
        for (int i = 0; i < re.length; i++) {
            if (i % echo.columns() > 0) {
                re[i] = correlation * re[i - 1] + fresh * re[i];
                im[i] = correlation * im[i - 1] + fresh * im[i];
            }
        }
        return echo.plus(ComplexMatrix.of(echo.rows(), echo.columns(), re, im));
    }

    private ComplexMatrix unbalanced(ComplexMatrix input) {
        Complex q = Complex.polar(
                Math.pow(10, settings.get(FaultKeys.IQ_GAIN) / 20), Math.toRadians(settings.get(FaultKeys.IQ_PHASE)));
        return radar().real() || (q.re() == 1 && q.im() == 0)
                ? input
                : entries((row, l) ->
                        new Complex(input.re(row, l), input.get(row, l).times(q).im()));
    }

    private ComplexMatrix entries(ComplexMatrix.Entries entries) {
        return ComplexMatrix.of(signal.echo().rows(), signal.echo().columns(), entries);
    }
}
