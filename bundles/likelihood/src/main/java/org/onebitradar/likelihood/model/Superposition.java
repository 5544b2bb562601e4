package org.onebitradar.likelihood.model;

import java.util.Optional;

/** A signal in units of the noise, ready to be added to rows of samples. Threads may share it. */
public interface Superposition {
    /** The rows of samples that go through one matrix product. */
    int BLOCK = 16;

    /** Adds it to the rows of samples from one up to another. */
    void add(float[][] rows, int from, int to);

    /** The same in double precision, for a signal that is too far above the noise for floats; empty if there is no such thing. */
    default Optional<Exact> exactly() {
        return Optional.empty();
    }

    /** Adds a signal to one row of samples. */
    interface Exact {
        void add(int row, double[] re, double[] im);
    }
}
