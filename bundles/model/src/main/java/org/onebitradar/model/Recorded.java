package org.onebitradar.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An observation with, where they are known, its true scatterers. The truth is for scores and bounds: estimators get the observation alone. */
public final class Recorded {
    private final Observation observation;
    private final Optional<List<Scatterer>> truth;

    private final Background background;

    private Recorded(Observation observation, Optional<List<Scatterer>> truth, Background background) {
        this.background = background;
        this.observation = observation;
        this.truth = truth.map(List::copyOf);
    }

    public static Recorded of(Observation observation, Optional<List<Scatterer>> truth) {
        return new Recorded(observation, truth, Background.NONE);
    }

    /** With the scatterers and the background of the scenario that it was simulated from. */
    public static Recorded of(Observation observation, Scenario truth) {
        return new Recorded(observation, Optional.of(truth.scatterers()), truth.background());
    }

    /** The same truth with other data. */
    public Recorded with(Observation other) {
        return new Recorded(other, truth, background);
    }

    public Recorded with(Background other) {
        return new Recorded(observation, truth, other);
    }

    /** The true leakage and clutter; empty where there is none, or it is not known. */
    public Background background() {
        return background;
    }

    public Observation observation() {
        return observation;
    }

    public Optional<List<Scatterer>> truth() {
        return truth;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Recorded that
                && observation.equals(that.observation)
                && truth.equals(that.truth)
                && background.equals(that.background);
    }

    @Override
    public int hashCode() {
        return Objects.hash(observation, truth);
    }
}
