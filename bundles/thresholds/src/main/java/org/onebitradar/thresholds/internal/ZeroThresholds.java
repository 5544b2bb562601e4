package org.onebitradar.thresholds.internal;

import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Complex;
import org.osgi.service.component.annotations.Component;

/** Plain sign detectors. */
@Component
public final class ZeroThresholds implements ThresholdStrategy {
    @Override
    public String name() {
        return "zero";
    }

    @Override
    public String summary() {
        return "Always zero. The bits then tell amplitudes only in units of the noise level.";
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        return pulse -> acquisition.fill((receiver, sample) -> Complex.ZERO);
    }
}
