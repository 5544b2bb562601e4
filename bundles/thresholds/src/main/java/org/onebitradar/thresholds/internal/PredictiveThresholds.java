package org.onebitradar.thresholds.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.PastObservation;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Complex;
import org.osgi.service.component.annotations.Component;

/** All of a capture's thresholds are the echo that the earlier captures predict, so hardware can load them before the first pulse. */
@Component
public final class PredictiveThresholds implements ThresholdStrategy {
    private static final Setting<Double> EXPLORE =
            Setting.number("explore", 0.03, 0, 1, "The share of thresholds that stay uniform, to catch new targets.");
    private static final Setting<Double> DITHER = Setting.number(
            "dither",
            0.2,
            0,
            1e6,
            "The least spread about the prediction, in sigmas. It lets the bits tell the noise level.");

    /** The share that is uniform after a capture that the model did not fit. */
    private static final double IN_DOUBT = 0.5;

    @Override
    public String name() {
        return "predictive";
    }

    @Override
    public String summary() {
        return "Fixed before the first pulse, at the echo that a stream's earlier captures predict. Uniform where there are none.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(EXPLORE, DITHER);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        List<PastObservation> past = acquisition.history();
        if (past.isEmpty() || !(past.get(0).findings().noiseSigma().orElse(0) > 0)) {
            return pulse -> UniformThresholds.draw(acquisition);
        }
        Findings last = past.get(0).findings();
        Forecast forecast = Forecast.of(past, acquisition.coded());
        if (forecast.lost()) {
            acquisition.warn(
                    "predictive: the last forecasts were far off, as they are when targets do not keep their phase from one capture to the next. This capture has two-level thresholds instead.");
            return TwoLevelThresholds.usual(acquisition);
        }
        double explore = Math.max(
                settings.get(EXPLORE),
                last.faults().stream().anyMatch(fault -> fault.kind().equals(Fault.MISFIT)) ? IN_DOUBT : 0);
        // The prediction's own error spreads the margins too, so half as much again is enough.
        double spread = Math.hypot(settings.get(DITHER) * last.noiseSigma().getAsDouble(), forecast.error() / 2);
        RandomGenerator random = acquisition.random();
        int receivers = acquisition.coded().activeReceivers();
        return pulse -> acquisition.fill((receiver, sample) -> random.nextDouble() < explore
                ? acquisition.range().draw(random)
                : forecast.echo()
                        .get(pulse * receivers + receiver, sample)
                        .plus(new Complex(random.nextGaussian(), random.nextGaussian()).times(spread)));
    }
}
