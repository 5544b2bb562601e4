package org.onebitradar.stream;

import java.util.function.Function;
import org.onebitradar.api.Configured;
import org.onebitradar.api.ThresholdStrategy;
import org.osgi.annotation.versioning.ProviderType;

/** Where a source hands its inputs in. It is thread-safe. */
@ProviderType
public interface Feed {
    /**
     * Queues an input. If the queue is full, it waits or drops one, as the stream's option {@code overflow} says.
     *
     * @return whether the stream wants more
     */
    boolean give(Input input) throws InterruptedException;

    /**
     * Has an input made with the stream's present threshold strategy, and gives it. The strategy sees the earlier
     * captures that came this way. For hardware, {@code Thresholding.ahead} gives all thresholds at once.
     *
     * @param slot the capture's first slot, counted from any fixed moment
     * @param acquisition called again if the strategy's bundle is removed while it is in use
     * @return whether the stream wants more
     */
    boolean acquire(double slot, Function<Configured<ThresholdStrategy>, Input> acquisition)
            throws InterruptedException;

    /** Tells the listeners of an input that could not be had. The stream goes on. */
    void complain(RuntimeException problem);

    /** Tells them something that is no fault, such as how a file was read. */
    void note(String line);

    /**
     * Counts inputs as dropped that the source knows of but could not give, such as a file that was deleted before its
     * turn, and tells the listeners. They take no part of the stream's {@code count}.
     */
    default void missed(int inputs, String line) {
        note(line);
    }
}
