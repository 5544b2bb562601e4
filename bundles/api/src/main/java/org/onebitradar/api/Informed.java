package org.onebitradar.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.SignalRange;

/** A strategy that is told of earlier captures, and whose survey passes and warnings are reported. */
record Informed(
        ThresholdStrategy strategy, Supplier<List<PastObservation>> past, Runnable surveyed, Consumer<String> warned)
        implements ThresholdStrategy {
    @Override
    public String name() {
        return strategy.name();
    }

    @Override
    public List<Setting<?>> settings() {
        return strategy.settings();
    }

    @Override
    public Sequence start(Acquisition plain, Settings settings) {
        return strategy.start(
                new LegacyAcquisition() {
                    @Override
                    public List<PastObservation> history() {
                        return past.get();
                    }

                    @Override
                    public Observation surveyPass() {
                        surveyed.run();
                        return plain.surveyPass();
                    }

                    @Override
                    public Observation earlierDwell(Function<Acquisition, Sequence> other) {
                        return plain.earlierDwell(other);
                    }

                    @Override
                    public void warn(String message) {
                        warned.accept(message);
                    }

                    @Override
                    public Sensor sensor() {
                        return plain.sensor();
                    }

                    @Override
                    public CodedRadar coded() {
                        return plain.coded();
                    }

                    @Override
                    public ThresholdHardware hardware() {
                        return plain.hardware();
                    }

                    @Override
                    public SignalRange range() {
                        return plain.range();
                    }

                    @Override
                    public double rms() {
                        return plain.rms();
                    }

                    @Override
                    public OptionalDouble noiseSigma() {
                        return plain.noiseSigma();
                    }

                    @Override
                    public Optional<Observation> soFar() {
                        return plain.soFar();
                    }

                    @Override
                    public RandomGenerator random() {
                        return plain.random();
                    }

                    @Override
                    public Progress progress() {
                        return plain.progress();
                    }
                },
                settings);
    }
}
