package org.onebitradar.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Illumination;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;

/** Runs a threshold strategy against a signal, one pulse after another, and keeps from it what it may not know. */
public final class OneBitReceiver {
    private OneBitReceiver() {}

    /**
     * Captures the signal.
     *
     * @param thresholdBits the depth of the converter that makes the thresholds, over the signal's range; 0 for none
     * @throws ServiceException if the strategy gives thresholds of the wrong shape, or NaN
     */
    public static Capture.OneBit capture(
            Illumination signal,
            Configured<ThresholdStrategy> strategy,
            int thresholdBits,
            long seed,
            Progress progress) {
        return capture(signal, Ideal.of(signal, seed), strategy, thresholdBits, seed, progress);
    }

    /** The same through given comparators. The strategy sees the bits that they give, right or wrong. */
    public static Capture.OneBit capture(
            Illumination signal,
            Comparators comparators,
            Configured<ThresholdStrategy> strategy,
            int thresholdBits,
            long seed,
            Progress progress) {
        return new Pass(signal, comparators, thresholdBits, seed, progress)
                .run(strategy.service().name(), pass -> strategy.service().start(pass, strategy.settings()));
    }

    /**
     * All of a capture's thresholds, P*R x L, before its first pulse: what hardware that cannot wait for a strategy needs.
     *
     * @param range what the gain control expects of the signal
     * @throws InputException if the strategy asks for bits of this capture
     */
    public static ComplexMatrix thresholdsAhead(
            Radar radar,
            SignalRange range,
            OptionalDouble noiseSigma,
            Configured<ThresholdStrategy> strategy,
            long seed) {
        String name = strategy.service().name();
        ThresholdStrategy.Sequence sequence = strategy.service()
                .start(
                        new Ahead(name, radar, range, noiseSigma, Seeds.random(seed, "thresholds"), Progress.NONE),
                        strategy.settings());
        return ComplexMatrix.stack(IntStream.range(0, radar.schedule().pulses().size())
                .mapToObj(pulse -> thresholds(name, sequence, pulse, radar))
                .toList());
    }

    private record Ahead(
            String name,
            Radar radar,
            SignalRange range,
            OptionalDouble noiseSigma,
            RandomGenerator random,
            Progress progress)
            implements Acquisition {
        @Override
        public Optional<Capture.OneBit> earlier() {
            return Optional.of(survey());
        }

        @Override
        public Capture.OneBit survey() {
            throw new InputException(
                    "threshold strategy '" + name
                            + "' needs bits of the capture itself, so its thresholds cannot be fixed ahead; use predictive or uniform");
        }
    }

    /** What a strategy wants for a pulse, once it is checked. */
    static ComplexMatrix thresholds(String name, ThresholdStrategy.Sequence sequence, int pulse, Radar radar) {
        int receivers = radar.schedule().activeReceivers();
        ComplexMatrix wanted = sequence.thresholds(pulse);
        if (wanted == null || wanted.rows() != receivers || wanted.columns() != radar.samples()) {
            throw new ServiceException("threshold strategy '" + name + "' returned the wrong shape for pulse " + pulse
                    + ": " + wanted + ", not " + receivers + " x " + radar.samples());
        }
        if (!wanted.isFinite()) {
            throw new ServiceException("threshold strategy '" + name + "' returned NaN or infinity for pulse " + pulse);
        }
        return wanted;
    }

    private record Ideal(Illumination signal, ComplexMatrix received) implements Comparators {
        static Ideal of(Illumination signal, long seed) {
            return new Ideal(signal, signal.receive(Seeds.random(seed, "noise")));
        }

        @Override
        public SignalRange range() {
            return SignalRange.of(received);
        }

        @Override
        public ComplexMatrix signs(int pulse, ComplexMatrix thresholds) {
            int rows = thresholds.rows();
            return Quantizer.signs(received.rowRange(pulse * rows, (pulse + 1) * rows), thresholds);
        }

        @Override
        public Comparators again(long seed) {
            return of(signal, seed);
        }
    }

    private static final class Pass implements Acquisition {
        private final Illumination signal;
        private final int thresholdBits;
        private final long seed;
        private final Progress progress;
        private final Comparators comparators;
        private final SignalRange range;
        private final RandomGenerator random;
        private final PulseRecord record;

        Pass(Illumination signal, Comparators comparators, int thresholdBits, long seed, Progress progress) {
            this.signal = signal;
            this.thresholdBits = thresholdBits;
            this.seed = seed;
            this.progress = progress;
            this.comparators = comparators;
            range = comparators.range();
            random = Seeds.random(seed, "thresholds");
            record = new PulseRecord(signal.radar(), signal.noiseSigma());
        }

        Capture.OneBit run(String name, Function<Acquisition, ThresholdStrategy.Sequence> start) {
            ThresholdStrategy.Sequence sequence = start.apply(this);

            int pulses = radar().schedule().pulses().size();
            for (int pulse = 0; pulse < pulses; pulse++) {
                progress.step((double) pulse / pulses);
                ComplexMatrix wanted = OneBitReceiver.thresholds(name, sequence, pulse, radar());
                ComplexMatrix applied = Quantizer.convert(wanted, thresholdBits, range.fullScale());
                record.add(comparators.signs(pulse, applied), applied);
            }
            return earlier().orElseThrow();
        }

        @Override
        public Radar radar() {
            return signal.radar();
        }

        @Override
        public SignalRange range() {
            return range;
        }

        @Override
        public OptionalDouble noiseSigma() {
            return signal.noiseSigma();
        }

        @Override
        public Optional<Capture.OneBit> earlier() {
            return record.soFar();
        }

        @Override
        public Capture.OneBit survey() {
            long own = Seeds.derive(seed, "survey");
            return new Pass(signal, comparators.again(own), thresholdBits, own, progress.quiet())
                    .run(
                            "survey",
                            pass -> pulse -> pass.fill((r, l) -> pass.range().draw(pass.random())));
        }

        @Override
        public RandomGenerator random() {
            return random;
        }

        @Override
        public Progress progress() {
            return progress;
        }
    }
}
