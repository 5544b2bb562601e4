package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An observation with, where they are known, its true scatterers. The truth is for scores and bounds: estimators get the observation alone. */
public final class Recorded {
    private final Observation observation;
    private final Optional<List<Scatterer>> truth;

    private Recorded(Observation observation, Optional<List<Scatterer>> truth) {
        this.observation = observation;
        this.truth = truth.map(List::copyOf);
    }

    public static Recorded of(Observation observation, Optional<List<Scatterer>> truth) {
        return new Recorded(observation, truth);
    }

    public Observation observation() {
        return observation;
    }

    public Optional<List<Scatterer>> truth() {
        return truth;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Recorded that && observation.equals(that.observation) && truth.equals(that.truth);
    }

    @Override
    public int hashCode() {
        return Objects.hash(observation, truth);
    }
}
