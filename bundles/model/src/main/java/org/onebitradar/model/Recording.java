package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A capture with, where known, the true targets. The truth is for scores and bounds: estimators get the capture alone.
 *
 * @deprecated use {@link Recorded}
 */
@Deprecated
public record Recording(Capture capture, Optional<List<Target>> truth) {
    public Recording {
        truth = truth.map(Delayed::copyOf);
    }

    /** Each true target's delay in samples; empty where they are not known. */
    public List<Double> delays() {
        return truth.map(Delayed::delays).orElse(List.of());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Recording that
                && capture.equals(that.capture)
                && truth.equals(that.truth)
                && delays().equals(that.delays());
    }

    @Override
    public int hashCode() {
        return Objects.hash(capture, truth);
    }
}
