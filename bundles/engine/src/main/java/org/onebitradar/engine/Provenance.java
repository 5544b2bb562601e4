package org.onebitradar.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One service's part in a result.
 *
 * @param kind {@code estimator}, {@code solver}, {@code backend}, {@code thresholds}, {@code frame_estimator} or {@code tracker}
 * @param bundle the symbolic name of its bundle
 * @param settings every setting, defaults included
 * @param hash of a plug-in's code, which changes when it is rebuilt under the same version; "" for a built-in service
 */
public record Provenance(
        String kind, String name, String bundle, String version, Map<String, String> settings, String hash) {
    public Provenance {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    /** With no hash. */
    public Provenance(String kind, String name, String bundle, String version, Map<String, String> settings) {
        this(kind, name, bundle, version, settings, "");
    }
}
