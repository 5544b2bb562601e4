package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.onebitradar.model.Capture;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Radar;
import org.onebitradar.model.SignalRange;

/** A strategy that is told of earlier captures. */
record Informed(ThresholdStrategy strategy, Supplier<List<PastCapture>> past) implements ThresholdStrategy {
    @Override
    public String name() {
        return strategy.name();
    }

    @Override
    public List<Setting<?>> settings() {
        return strategy.settings();
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        return strategy.start(new WithPast(acquisition, past), settings);
    }

    private record WithPast(Acquisition plain, Supplier<List<PastCapture>> source) implements Acquisition {
        @Override
        public List<PastCapture> past() {
            return source.get();
        }

        @Override
        public Radar radar() {
            return plain.radar();
        }

        @Override
        public Optional<FrameShape> frame() {
            return plain.frame();
        }

        @Override
        public SignalRange range() {
            return plain.range();
        }

        @Override
        public OptionalDouble noiseSigma() {
            return plain.noiseSigma();
        }

        @Override
        public Optional<Capture.OneBit> earlier() {
            return plain.earlier();
        }

        @Override
        public Capture.OneBit survey() {
            return plain.survey();
        }

        @Override
        public RandomGenerator random() {
            return plain.random();
        }

        @Override
        public Progress progress() {
            return plain.progress();
        }
    }
}
