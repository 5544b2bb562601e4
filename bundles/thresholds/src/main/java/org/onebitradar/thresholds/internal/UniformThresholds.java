package org.onebitradar.thresholds.internal;

import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.ComplexMatrix;
import org.osgi.service.component.annotations.Component;

/** The paper's random uniform thresholds. */
@Component
public final class UniformThresholds implements ThresholdStrategy {
    @Override
    public String name() {
        return "uniform";
    }

    @Override
    public String summary() {
        return "Drawn uniformly between the least and the greatest value of the received signal.";
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        return pulse -> draw(acquisition);
    }

    static ComplexMatrix draw(Acquisition acquisition) {
        return acquisition.fill((receiver, sample) -> acquisition.range().draw(acquisition.random()));
    }
}
