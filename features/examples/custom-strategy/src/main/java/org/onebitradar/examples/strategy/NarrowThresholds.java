package org.onebitradar.examples.strategy;

import java.util.List;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.osgi.service.component.annotations.Component;

/** Uniform thresholds over the middle of the signal's range, where most samples are. */
@Component
public final class NarrowThresholds implements ThresholdStrategy {
    private static final Setting<Double> SHARE =
            Setting.number("share", 0.4, 0, 1, "The part of the range to draw from.");

    @Override
    public String name() {
        return "narrow";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SHARE);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        double share = settings.get(SHARE);
        return pulse -> acquisition.fill((receiver, sample) ->
                acquisition.range().draw(acquisition.random()).times(share));
    }
}
