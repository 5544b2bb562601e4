package org.onebitradar.stream;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Gives captures or frames, one after another. Register one as a service, and {@code onebit stream --source NAME} or
 * {@link Streams} runs it. With the service property {@link #START} it runs for as long as it is registered.
 */
@ConsumerType
public interface Source {
    /** A service property: true starts a stream at once. Each other property {@code onebit.stream.KEY} is then one of its options. */
    String START = "onebit.stream.start";

    /** What users type to choose it, and what its results are labelled with. */
    String name();

    /** Feeds one stream, on a thread of its own. The stream ends when this returns. The thread is interrupted when the stream is stopped. */
    void run(Feed feed) throws InterruptedException;
}
