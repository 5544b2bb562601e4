package org.onebitradar.thresholds.internal;

import java.util.List;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Complex;
import org.osgi.service.component.annotations.Component;

/** A staircase over the pulses, as a counter and one slow DAC make it. */
@Component
public final class RampThresholds implements ThresholdStrategy {
    private static final Setting<Double> TOP = Setting.number(
            "top",
            1,
            Double.MIN_VALUE,
            1e6,
            "The ramp runs from minus to plus this, in rms of one part of the signal.");

    @Override
    public String name() {
        return "ramp";
    }

    @Override
    public String summary() {
        return "A ramp over the pulses, shared by all receivers and set once a pulse. It rises in I and falls in Q.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TOP);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        int pulses = acquisition.coded().pulses().size();
        double top = settings.get(TOP) * acquisition.rms();
        return pulse -> {
            double level = top * ((2.0 * pulse + 1) / pulses - 1);
            return acquisition.fill((receiver, sample) -> new Complex(level, -level));
        };
    }
}
