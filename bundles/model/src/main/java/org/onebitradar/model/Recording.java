package org.onebitradar.model;

import java.util.List;
import java.util.Optional;

/** A capture with, where known, the true targets. The truth is for scores and bounds: estimators get the capture alone. */
public record Recording(Capture capture, Optional<List<Target>> truth) {
    public Recording {
        truth = truth.map(List::copyOf);
    }
}
