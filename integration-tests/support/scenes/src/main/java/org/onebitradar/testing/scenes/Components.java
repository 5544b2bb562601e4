package org.onebitradar.testing.scenes;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.onebitradar.api.Service;

/** Finds services as Declarative Services would, from the manifests, so that a test names no other bundle's class. */
final class Components {
    private Components() {}

    static List<Service> onClassPath() {
        List<Service> services = new ArrayList<>();
        try {
            for (URL manifest : Collections.list(ClassLoader.getSystemResources("META-INF/MANIFEST.MF"))) {
                String header;
                try (InputStream in = manifest.openStream()) {
                    header = new Manifest(in).getMainAttributes().getValue("Service-Component");
                }
                for (MatchResult component : Pattern.compile("OSGI-INF/(org\\.onebitradar\\.[\\w.]+)\\.xml")
                        .matcher(String.valueOf(header))
                        .results()
                        .toList()) {
                    if (!component.group(1).startsWith("org.onebitradar.engine.")) {
                        Class<?> type = Class.forName(component.group(1));
                        if (Service.class.isAssignableFrom(type)) {
                            services.add(type.asSubclass(Service.class)
                                    .getConstructor()
                                    .newInstance());
                        }
                    }
                }
            }
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return List.copyOf(services);
    }
}
