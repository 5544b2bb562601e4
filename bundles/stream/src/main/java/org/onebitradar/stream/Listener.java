package org.onebitradar.stream;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Gets the results of every stream, for as long as it is registered as a service. Those of one stream come in order
 * and one at a time, so a slow listener fills that stream's queue.
 */
@ConsumerType
@FunctionalInterface
public interface Listener {
    void accept(Outcome outcome);

    /** An input has no result, or the source or another listener failed. The message is complete as it stands. */
    default void failed(String source, RuntimeException problem) {}

    /** What a source has to say that is no fault. */
    default void noted(String source, String line) {}
}
