package org.onebitradar.plugins.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;

/** Finds faults in a bundle's components that Declarative Services would only log. */
final class Components {
    private static final Pattern IMPLEMENTATION = Pattern.compile("implementation\\s+class\\s*=\\s*[\"']([^\"']+)");

    private Components() {}

    /** A class may be missing, or built for a newer Java. */
    static void requireLoadable(Bundle bundle) throws IOException, ClassNotFoundException {
        for (String entry : Objects.requireNonNullElse(bundle.getHeaders().get("Service-Component"), "")
                .split(",", -1)) {
            URL description = entry.isBlank() ? null : bundle.getEntry(entry.strip());
            if (description != null) {
                try (InputStream in = description.openStream()) {
                    Matcher name = IMPLEMENTATION.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8));
                    if (name.find()) {
                        bundle.loadClass(name.group(1));
                    }
                }
            }
        }
    }
}
