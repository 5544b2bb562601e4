package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.GrowingObservation;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Thresholds;

/**
 * Runs a threshold strategy against a signal, one pulse or chirp after another. It holds the strategy to the hardware, and keeps from it what
 * it may not know. Thresholds of the wrong shape, or NaN, give a {@link ServiceException}.
 */
public final class Thresholding {
    private final Configured<ThresholdStrategy> strategy;
    private final ThresholdHardware hardware;

    private Thresholding(Configured<ThresholdStrategy> strategy, ThresholdHardware hardware) {
        this.strategy = strategy;
        this.hardware = hardware;
    }

    public static Thresholding of(Configured<ThresholdStrategy> strategy, ThresholdHardware hardware) {
        return new Thresholding(strategy, hardware);
    }

    /**
     * A strategy whose acquisitions have a history.
     *
     * @param past asked only if the strategy wants to know
     * @param surveyed run for each survey pass that it asks for
     */
    public static Configured<ThresholdStrategy> informed(
            Configured<ThresholdStrategy> strategy, Supplier<List<PastObservation>> past, Runnable surveyed) {
        return informed(strategy, past, surveyed, message -> {});
    }

    /** The same, with a place for the strategy's warnings. */
    public static Configured<ThresholdStrategy> informed(
            Configured<ThresholdStrategy> strategy,
            Supplier<List<PastObservation>> past,
            Runnable surveyed,
            Consumer<String> warned) {
        return new Configured<>(new Informed(strategy.service(), past, surveyed, warned), strategy.settings());
    }

    /** The bits of a scenario, through comparators with no fault. */
    public Observation capture(Scenario scenario, long seed, Progress progress) {
        LongFunction<List<Observation>> draw = pass -> {
            RandomGenerator noise = Seeds.random(pass, "noise");
            return scenario.repeats().stream()
                    .map(repeat -> repeat.receive(noise))
                    .toList();
        };
        return capture(
                scenario.sensor(),
                OptionalDouble.of(scenario.noiseSigma()),
                new IdealComparators(draw.apply(seed), draw),
                seed,
                progress);
    }

    /** The bits of samples at full precision. Those cannot be had again with other noise, so a survey pass sees the same. */
    public Observation capture(Observation exact, long seed, Progress progress) {
        if (exact.readings().converter().isPresent()) {
            throw new InputException("the samples are quantized already, and one bit needs them at full precision");
        }
        if (exact.sensor().repeats() > 1) {
            throw new InputException(
                    "repeats: these samples are means over the repeats, and comparators would have seen each one");
        }
        Observation bits = capture(pass -> exact, seed, progress);
        return bits.with(bits.readings().without(exact.readings().lost())).withTime(exact.time());
    }

    Observation capture(LongFunction<Observation> draw, long seed, Progress progress) {
        Observation exact = draw.apply(seed);
        return capture(
                exact.sensor(),
                exact.noiseSigma(),
                new IdealComparators(List.of(exact), pass -> List.of(draw.apply(pass))),
                seed,
                progress);
    }

    /** The bits that given comparators put out. The strategy sees those, right or wrong. */
    public Observation capture(
            Sensor sensor, OptionalDouble noiseSigma, Comparators comparators, long seed, Progress progress) {
        Pass pass = new Pass(sensor, noiseSigma, comparators, seed, progress);
        return pass.run(strategy.service().start(pass, strategy.settings())).with(sensor);
    }

    /**
     * All of a capture's thresholds before its first pulse: what hardware that cannot wait for a strategy needs.
     *
     * @param range what the gain control expects of the signal
     * @throws InputException if the strategy asks for bits of this capture
     */
    public Thresholds ahead(Sensor sensor, SignalRange range, OptionalDouble noiseSigma, long seed) {
        Pass pass = new Pass(sensor, noiseSigma, new Unconnected(range, sensor.repeats()), seed, Progress.NONE) {
            @Override
            public Optional<Observation> soFar() {
                return Optional.of(surveyPass());
            }

            @Override
            public Observation earlierDwell(Function<Acquisition, ThresholdStrategy.Sequence> other) {
                return surveyPass();
            }

            @Override
            public Observation surveyPass() {
                throw new InputException(
                        "threshold strategy '" + strategy.service().name()
                                + "' needs bits of the capture itself, so its thresholds cannot be fixed ahead; use predictive or uniform");
            }
        };
        return pass.run(strategy.service().start(pass, strategy.settings()))
                .thresholds()
                .orElseThrow();
    }

    /** Stands in for comparators whose signal is still to come. */
    private record Unconnected(SignalRange range, int repeats) implements Comparators {
        @Override
        public ComplexMatrix signs(int pulse, ComplexMatrix thresholds) {
            return Quantizer.signs(thresholds, thresholds).times(repeats);
        }

        @Override
        public Comparators again(long seed) {
            return this;
        }
    }

    private class Pass extends LegacyAcquisition {
        private final Sensor sensor;
        private final CodedRadar pulses;
        private final OptionalDouble noiseSigma;
        private final Comparators comparators;
        private final long seed;
        private final Progress progress;
        private SignalRange range;
        private final RandomGenerator random;
        private final GrowingObservation record;
        private double rms = Double.NaN;
        private int dwells;

        Pass(Sensor sensor, OptionalDouble noiseSigma, Comparators comparators, long seed, Progress progress) {
            this.sensor = sensor;
            this.noiseSigma = noiseSigma;
            this.comparators = comparators;
            this.seed = seed;
            this.progress = progress;
            pulses = sensor instanceof FrameShape shape ? Chirps.of(shape) : (CodedRadar) sensor;
            range = comparators.range();
            random = Seeds.random(seed, "thresholds");
            record = new GrowingObservation(pulses, hardware.shared(), hold(), sensor instanceof FrameShape);
        }

        private int hold() {
            return Math.min(hardware.hold(), pulses.samples());
        }

        Observation run(ThresholdStrategy.Sequence sequence) {
            DoubleUnaryOperator exact = hardware.rounding(range.fullScale(), this::rms);
            // A frame is kept in single precision, and its comparators must see what is kept.
            DoubleUnaryOperator level =
                    sensor instanceof FrameShape ? value -> (float) exact.applyAsDouble(value) : exact;
            int hold = hold();
            int apart = hardware.shared() ? 0 : 1;
            for (int pulse = 0; pulse < pulses.pulses().size(); pulse++) {
                progress.step((double) pulse / pulses.pulses().size());
                ComplexMatrix wanted = checked(sequence.thresholds(pulse), pulse);
                ComplexMatrix applied = fill((r, l) -> {
                    int first = hold == 1 ? l : l - l % hold;
                    return new Complex(
                            level.applyAsDouble(wanted.re(r * apart, first)),
                            pulses.real() ? 0 : level.applyAsDouble(wanted.im(r * apart, first)));
                });
                record.add(comparators.signs(pulse, applied), applied);
            }
            return record.soFar().withNoiseSigma(noiseSigma);
        }

        private ComplexMatrix checked(@Nullable ComplexMatrix wanted, int pulse) {
            String complaint = "threshold strategy '" + strategy.service().name() + "' returned ";
            if (wanted == null || wanted.rows() != pulses.activeReceivers() || wanted.columns() != pulses.samples()) {
                throw new ServiceException(complaint + "the wrong shape for pulse " + pulse + ": " + wanted + ", not "
                        + pulses.activeReceivers() + " x " + pulses.samples());
            }
            if (!wanted.isFinite()) {
                throw new ServiceException(complaint + "NaN or infinity for pulse " + pulse);
            }
            return wanted;
        }

        @Override
        public Sensor sensor() {
            return sensor;
        }

        @Override
        public CodedRadar coded() {
            return pulses;
        }

        @Override
        public ThresholdHardware hardware() {
            return hardware;
        }

        @Override
        public SignalRange range() {
            return range;
        }

        @Override
        public double rms() {
            rms = Double.isNaN(rms) ? comparators.rms() : rms;
            return rms;
        }

        @Override
        public OptionalDouble noiseSigma() {
            return noiseSigma;
        }

        @Override
        public Optional<Observation> soFar() {
            return record.pulses() == 0
                    ? Optional.empty()
                    : Optional.of(record.soFar().withNoiseSigma(noiseSigma));
        }

        @Override
        public List<PastObservation> history() {
            return List.of();
        }

        @Override
        public Observation surveyPass() {
            long own = Seeds.derive(seed, "survey");
            Pass other = new Pass(sensor, noiseSigma, comparators.again(own), own, progress.quiet());
            return other.run(pulse -> other.fill((r, l) -> other.range.draw(other.random)));
        }

        @Override
        public Observation earlierDwell(Function<Acquisition, ThresholdStrategy.Sequence> other) {
            long own = Seeds.derive(seed, "dwell " + dwells++);
            // The DAC's levels are those of the capture, whatever the noise of that dwell does to the signal's peak.
            Pass dwell = new Pass(sensor, noiseSigma, comparators.again(own), own, progress.quiet());
            dwell.range = range;
            dwell.rms = rms();
            return dwell.run(other.apply(dwell));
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
