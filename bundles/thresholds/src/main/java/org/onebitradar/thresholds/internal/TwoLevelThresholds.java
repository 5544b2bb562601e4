package org.onebitradar.thresholds.internal;

import java.util.List;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.osgi.service.component.annotations.Component;

/** The cheapest thresholds that still tell amplitudes: one switch for I and one for Q. */
@Component
public final class TwoLevelThresholds implements ThresholdStrategy {
    private static final double USUAL = 0.6;
    private static final Setting<Double> LEVEL = Setting.number(
            "level",
            USUAL,
            Double.MIN_VALUE,
            1e6,
            "The two levels are plus and minus this, in rms of one part of the signal.");

    @Override
    public String name() {
        return "two-level";
    }

    @Override
    public String summary() {
        return "Two levels in a random order, shared by all receivers and set once a pulse.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(LEVEL);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        return at(settings.get(LEVEL), acquisition);
    }

    static Sequence usual(Acquisition acquisition) {
        return at(USUAL, acquisition);
    }

    private static Sequence at(double level, Acquisition acquisition) {
        return new Shares(List.of(-level, level), List.of(0.5, 0.5))
                .played(acquisition, acquisition.hardware().withShared(true).withHold(Integer.MAX_VALUE));
    }
}
