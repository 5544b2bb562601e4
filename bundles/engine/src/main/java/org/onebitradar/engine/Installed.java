package org.onebitradar.engine;

import java.util.List;
import java.util.Map;
import org.onebitradar.api.Setting;

/**
 * What is known of an installed service.
 *
 * @param defaults for each setting, the configured value or else the declared one
 * @param replaces the bundles of the services of the same name that wait behind it
 */
public record Installed(
        String name,
        String summary,
        List<Setting<?>> settings,
        Map<String, String> defaults,
        String bundle,
        String version,
        List<String> replaces) {
    public Installed {
        settings = List.copyOf(settings);
        defaults = Map.copyOf(defaults);
        replaces = List.copyOf(replaces);
    }
}
