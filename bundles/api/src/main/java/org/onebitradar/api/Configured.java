package org.onebitradar.api;

import java.util.Map;

/** A service with its settings, both fixed for the length of a run. */
public record Configured<S extends Service>(S service, Settings settings) {
    /** The service with its defaults, except for the given keys. */
    public static <S extends Service> Configured<S> of(S service, Map<String, String> values) {
        return new Configured<>(service, Settings.of(service.settings(), values));
    }
}
