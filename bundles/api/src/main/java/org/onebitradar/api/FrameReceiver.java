package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Samples;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.SignalRange;
import org.onebitradar.model.Timing;

/** Runs a threshold strategy against a frame, one chirp after another, and keeps from it what it may not know. */
public final class FrameReceiver {
    private FrameReceiver() {}

    /**
     * The signs of a frame at full precision against the strategy's thresholds.
     *
     * @param noiseSigma the noise that the frame holds, if the strategy may know it
     * @param thresholdBits the depth of the converter that makes the thresholds, over the signal's range; 0 for none
     */
    public static Frame capture(
            Frame signal,
            OptionalDouble noiseSigma,
            Configured<ThresholdStrategy> strategy,
            int thresholdBits,
            long seed,
            Progress progress) {
        if (signal.converter().isPresent()) {
            throw new InputException("the frame is quantized already, and one bit needs its samples at full precision");
        }
        Pass pass = new Pass(signal, noiseSigma, thresholdBits, seed, progress);
        pass.run(strategy.service().name(), strategy.service().start(pass, strategy.settings()));
        Samples thresholds = Samples.of(pass.re, pass.im);
        return Frame.ofSigns(signal.shape(), Samples.of(thresholds.size(), pass::sign), thresholds)
                .without(signal.lost());
    }

    // Channels that do not come as the same receivers for each transmitter in turn are one pulse a loop.
    private static Radar radarOf(FrameShape shape) {
        List<ArrayGeometry.Channel> channels = shape.array().channels();
        int count = (int)
                channels.stream().map(ArrayGeometry.Channel::turn).distinct().count();
        int each = channels.size() / count;
        boolean regular = channels.size() % count == 0
                && IntStream.range(1, channels.size())
                        .allMatch(c -> c % each == 0
                                ? channels.get(c).turn() > channels.get(c - 1).turn()
                                : channels.get(c).turn() == channels.get(c - 1).turn());
        int tx = regular ? count : 1;
        int rx = channels.size() / tx;
        List<Integer> receivers = IntStream.range(0, rx).boxed().toList();
        List<Pulse> pulses = IntStream.range(0, shape.loops() * tx)
                .mapToObj(pulse -> new Pulse(
                        pulse / tx * shape.turns()
                                + (regular ? channels.get(pulse % tx * rx).turn() : 0),
                        List.of(pulse % tx),
                        receivers))
                .toList();
        Antennas antennas = Antennas.standard(tx, rx)
                .withPositions(
                        IntStream.range(0, tx)
                                .mapToObj(m -> channels.get(m * rx).across())
                                .toList(),
                        receivers.stream()
                                .map(r -> channels.get(r).across()
                                        - channels.get(0).across())
                                .toList());
        return new Radar(
                ComplexMatrix.of(tx, shape.samples(), (m, l) -> new Complex(1, 0)),
                new Schedule(tx, rx, shape.loops() * shape.turns(), pulses).with(antennas),
                Optional.of(new Timing(shape.chirp().carrierHz(), shape.chirp().period())));
    }

    private static final class Pass implements Acquisition {
        private final Frame signal;
        private final OptionalDouble noiseSigma;
        private final int thresholdBits;
        private final long seed;
        private final Progress progress;
        private final Radar radar;
        private final RandomGenerator random;
        private final float[] re;
        private final float[] im;
        private int done;
        // Made only for a strategy that asks, as it takes four times the frame's memory.
        private @Nullable PulseRecord record;

        Pass(Frame signal, OptionalDouble noiseSigma, int thresholdBits, long seed, Progress progress) {
            this.signal = signal;
            this.noiseSigma = noiseSigma;
            this.thresholdBits = thresholdBits;
            this.seed = seed;
            this.progress = progress;
            radar = radarOf(signal.shape());
            random = Seeds.random(seed, "thresholds");
            re = new float[signal.shape().size()];
            im = new float[re.length];
        }

        void run(String name, ThresholdStrategy.Sequence sequence) {
            int samples = radar.samples();
            int length = radar.schedule().activeReceivers() * samples;
            for (; done < radar.schedule().pulses().size(); done++) {
                progress.step((double) done * length / re.length);
                ComplexMatrix applied = Quantizer.convert(
                        OneBitReceiver.thresholds(name, sequence, done, radar), thresholdBits, range().fullScale());
                for (int i = 0; i < length; i++) {
                    re[done * length + i] = (float) applied.re(i / samples, i % samples);
                    im[done * length + i] = (float) applied.im(i / samples, i % samples);
                }
            }
        }

        Complex sign(int index) {
            Complex sample = signal.values().get(index);
            return new Complex(sample.re() >= re[index] ? 1 : -1, sample.im() >= im[index] ? 1 : -1);
        }

        @Override
        public Radar radar() {
            return radar;
        }

        @Override
        public Optional<FrameShape> frame() {
            return Optional.of(signal.shape());
        }

        @Override
        public SignalRange range() {
            return signal.values().range();
        }

        @Override
        public OptionalDouble noiseSigma() {
            return noiseSigma;
        }

        @Override
        public Optional<Capture.OneBit> earlier() {
            PulseRecord known = record == null ? new PulseRecord(radar, noiseSigma) : record;
            record = known;
            int samples = radar.samples();
            while (known.pulses() < done) {
                int first = known.pulses() * radar.schedule().activeReceivers() * samples;
                known.add(
                        fill((r, l) -> sign(first + r * samples + l)),
                        fill((r, l) -> new Complex(re[first + r * samples + l], im[first + r * samples + l])));
            }
            return known.soFar();
        }

        // A recorded frame cannot be had again with other noise.
        @Override
        public Capture.OneBit survey() {
            Pass other = new Pass(signal, noiseSigma, thresholdBits, Seeds.derive(seed, "survey"), progress.quiet());
            other.run("survey", pulse -> other.fill((r, l) -> range().draw(other.random)));
            return other.earlier().orElseThrow();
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
