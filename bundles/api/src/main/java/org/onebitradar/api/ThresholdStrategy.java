package org.onebitradar.api;

import org.onebitradar.model.ComplexMatrix;
import org.osgi.annotation.versioning.ConsumerType;

/** Chooses the comparators' thresholds, pulse by pulse. It never sees the targets or the samples. */
@ConsumerType
public interface ThresholdStrategy extends Service {
    /** Begins one capture. Whatever the strategy remembers between pulses lives in the object that it returns. */
    Sequence start(Acquisition acquisition, Settings settings);

    /** The thresholds of one capture. */
    @ConsumerType
    @FunctionalInterface
    interface Sequence {
        /** R x L thresholds. Called once for each sent pulse, with 0, 1, 2 and so on, on one thread. */
        ComplexMatrix thresholds(int pulse);
    }
}
