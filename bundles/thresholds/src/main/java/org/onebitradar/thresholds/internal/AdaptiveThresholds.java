package org.onebitradar.thresholds.internal;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.osgi.service.component.annotations.Component;

/** Each pulse's thresholds are the echo that the bits of all earlier pulses predict. */
@Component
public final class AdaptiveThresholds implements ThresholdStrategy {
    private static final Setting<Integer> WARM_UP =
            Setting.integer("warm-up", 3, 1, Integer.MAX_VALUE, "The first pulses, which get uniform thresholds.");
    private static final Setting<Double> EXPLORE = Setting.number(
            "explore",
            0.05,
            0,
            1,
            "The share of later thresholds that stay uniform, to catch what the prediction misses.");
    private static final Setting<Double> DITHER = Setting.number(
            "dither",
            0.3,
            0,
            1e6,
            "The spread about the prediction, in sigmas. It lets the bits tell the noise level.");
    /** Few pulses leave Doppler aliases that a refit would keep, so each of the first gets a fresh search. Later, ever fewer do. */
    private static final int ALWAYS_FRESH = 10;

    /** A refit waits until the pulses have grown by one in this many, so that a long capture takes a few dozen. */
    private static final int GROWTH = 16;

    @Override
    public String name() {
        return "adaptive";
    }

    @Override
    public String summary() {
        return "Follows the echo that the bits of earlier pulses predict.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(WARM_UP, EXPLORE, DITHER);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        RandomGenerator random = acquisition.random();
        double explore = settings.get(EXPLORE);
        return new Sequence() {
            private Optional<Prior> belief = Optional.empty();
            private int due;

            @Override
            public ComplexMatrix thresholds(int pulse) {
                if (pulse < settings.get(WARM_UP)) {
                    return UniformThresholds.draw(acquisition);
                }
                boolean fresh = pulse < ALWAYS_FRESH || Integer.bitCount(pulse) == 1;
                if (fresh || pulse >= due) {
                    belief = Optional.of(
                            Prior.update(belief, acquisition.soFar().orElseThrow(), fresh, acquisition.progress()));
                    due = pulse + pulse / GROWTH;
                }
                Prior prior = belief.orElseThrow();
                ComplexMatrix echo = prior.echo(acquisition.coded(), pulse);
                double spread = settings.get(DITHER) * prior.noiseSigma();
                return acquisition.fill((receiver, sample) -> random.nextDouble() < explore
                        ? acquisition.range().draw(random)
                        : echo.get(receiver, sample)
                                .plus(new Complex(random.nextGaussian(), random.nextGaussian()).times(spread)));
            }
        };
    }
}
