package org.onebitradar.build;

import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Jar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;

/**
 * A bundle's jar, its Maven coordinates and what its manifest says.
 *
 * @param feature the Karaf feature of one of ours; empty text for a library
 */
record BundleFile(
        Path jar,
        String group,
        String artifact,
        String version,
        String feature,
        Set<String> exports,
        Set<String> imports) {
    static BundleFile read(Path jar, String group, String artifact, String version) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            Attributes headers = file.getManifest().getMainAttributes();
            return new BundleFile(
                    jar,
                    group,
                    artifact,
                    version,
                    Objects.requireNonNullElse(headers.getValue("OneBit-Feature"), ""),
                    new Parameters(headers.getValue("Export-Package")).keySet(),
                    new Parameters(headers.getValue("Import-Package")).keySet());
        }
    }

    /** The packages that are exported for our own bundles alone. */
    static List<String> internalPackages(Jar bundle) throws Exception {
        return new Parameters(bundle.getManifest().getMainAttributes().getValue("Export-Package"))
                .stream()
                        .filterValue(attributes -> "internal".equals(attributes.get("status")))
                        .keys()
                        .toList();
    }

    boolean needs(BundleFile other) {
        return !Collections.disjoint(imports, other.exports);
    }

    String url() {
        return "mvn:" + group + "/" + artifact + "/" + version;
    }
}
