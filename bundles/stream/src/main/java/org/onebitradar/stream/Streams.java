package org.onebitradar.stream;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The service that starts streams. */
@ProviderType
public interface Streams {
    /** The registered source of that name. It throws an {@code InputException} if there is none. */
    Source source(String name);

    /**
     * Starts a stream. Its results go to the given listener and to every registered one.
     *
     * @param options the stream's own, such as {@code estimator}, {@code queue} and {@code overflow}, and settings of services
     * @throws org.onebitradar.model.InputException if a name, a key or a value is wrong
     */
    Flow start(Source source, Map<String, String> options, Listener listener);
}
