package org.onebitradar.api;

import java.util.concurrent.CancellationException;
import org.osgi.annotation.versioning.ConsumerType;

/** Where long work says how far it is, and learns that it should stop. */
@ConsumerType
@FunctionalInterface
public interface Progress {
    /** Shows nothing. Interrupting the thread still cancels. */
    Progress NONE = fraction -> {};

    /** Shows the part done, from 0 to 1. Called by {@link #step}, on the working thread. */
    void show(double fraction);

    default boolean cancelled() {
        return Thread.currentThread().isInterrupted();
    }

    /**
     * What workers call, often.
     *
     * @throws CancellationException if the work should stop
     */
    default void step(double fraction) {
        if (cancelled()) {
            throw new CancellationException("cancelled");
        }
        show(fraction);
    }

    /** For a part of the work, which runs from {@code from} to {@code to} of the whole. */
    default Progress part(double from, double to) {
        return showing(fraction -> show(from + (to - from) * fraction));
    }

    /** For inner work that can be cancelled but should show nothing. */
    default Progress quiet() {
        return showing(NONE);
    }

    private Progress showing(Progress display) {
        return new Progress() {
            @Override
            public void show(double fraction) {
                display.show(fraction);
            }

            @Override
            public boolean cancelled() {
                return Progress.this.cancelled();
            }
        };
    }
}
