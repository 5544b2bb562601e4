package org.onebitradar.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.PastCapture;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Radar;
import org.onebitradar.model.SignalRange;

/** Watches one capture of a strategy, since each survey that it asks for costs as many bits again. */
final class CountedPasses implements ThresholdStrategy {
    private final ThresholdStrategy strategy;
    private int passes = 1;

    CountedPasses(ThresholdStrategy strategy) {
        this.strategy = strategy;
    }

    int passes() {
        return passes;
    }

    @Override
    public String name() {
        return strategy.name();
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        return strategy.start(
                new Acquisition() {
                    @Override
                    public Capture.OneBit survey() {
                        passes++;
                        return acquisition.survey();
                    }

                    @Override
                    public Radar radar() {
                        return acquisition.radar();
                    }

                    @Override
                    public SignalRange range() {
                        return acquisition.range();
                    }

                    @Override
                    public OptionalDouble noiseSigma() {
                        return acquisition.noiseSigma();
                    }

                    @Override
                    public Optional<Capture.OneBit> earlier() {
                        return acquisition.earlier();
                    }

                    @Override
                    public List<PastCapture> past() {
                        return acquisition.past();
                    }

                    @Override
                    public RandomGenerator random() {
                        return acquisition.random();
                    }

                    @Override
                    public Progress progress() {
                        return acquisition.progress();
                    }
                },
                settings);
    }
}
