package org.onebitradar.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One service's part in a result.
 *
 * @param kind {@code estimator}, {@code solver}, {@code backend}, {@code thresholds}, {@code frame_estimator} or {@code tracker}
 * @param bundle the symbolic name of its bundle
 * @param version that of its bundle, which a plus sign and the {@link #hash} may follow, as in semantic versioning
 * @param settings every setting, defaults included
 */
public record Provenance(String kind, String name, String bundle, String version, Map<String, String> settings) {
    public Provenance {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    public Provenance(
            String kind, String name, String bundle, String version, Map<String, String> settings, String hash) {
        this(kind, name, bundle, hash.isEmpty() ? version : version + "+" + hash, settings);
    }

    /** That of its bundle, without the hash. */
    @Override
    public String version() {
        return version.replaceFirst("\\+[^+]*$", "");
    }

    /** That of a plug-in's code, which changes when it is rebuilt under the same version; "" for a built-in service. */
    public String hash() {
        return version.substring(Math.min(version.length(), version().length() + 1));
    }
}
