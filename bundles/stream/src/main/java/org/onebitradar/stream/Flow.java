package org.onebitradar.stream;

import java.time.Duration;
import org.osgi.annotation.versioning.ProviderType;

/** A running stream. */
@ProviderType
public interface Flow extends AutoCloseable {
    /** Waits for the stream to end, and tells whether it has. */
    boolean await(Duration most) throws InterruptedException;

    /** The inputs that the source has given so far. */
    long given();

    /** Those of them that a full queue dropped, or that the source {@link Feed#missed missed}. */
    long dropped();

    /** Stops the source, cancels the work under way and empties the queue. No listener is called once this has returned. */
    @Override
    void close();
}
