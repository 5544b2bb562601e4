package org.onebitradar.build;

import java.util.ArrayList;
import java.util.List;

/** Writes the features: our bundles by their {@code OneBit-Feature} header, with the libraries that they import. */
final class KarafFeatures {
    private record Feature(String name, String description, List<String> needs) {}

    /** Each builds on those before it. */
    private static final List<Feature> FEATURES = List.of(
            new Feature(
                    "core", "The engine, estimators, solvers, strategies and files, with no graphics", List.of("scr")),
            new Feature("charts", "Pictures of results and studies", List.of("onebit-core")),
            new Feature(
                    "commands", "Every command in Karaf's console, as onebit:NAME", List.of("shell", "onebit-charts")));

    /** Karaf brings its own of these. */
    private static final List<String> RUNTIME = List.of("org.osgi", "org.apache.felix", "org.jline");

    private KarafFeatures() {}

    static String xml(List<BundleFile> ours, List<BundleFile> libraries, String version) {
        for (BundleFile bundle : ours) {
            if (FEATURES.stream().noneMatch(feature -> feature.name().equals(bundle.feature()))) {
                throw new IllegalStateException(bundle.artifact() + ": OneBit-Feature is '" + bundle.feature()
                        + "', not core, charts, commands or none");
            }
        }
        List<BundleFile> unused = new ArrayList<>(libraries);
        unused.removeIf(library -> RUNTIME.contains(library.group()));
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <!-- Written by the build, from the bundles' manifests. -->
                <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="onebit-radar">
                """);
        for (Feature feature : FEATURES) {
            xml.append("  <feature name=\"onebit-%s\" version=\"%s\" description=\"%s\">\n"
                    .formatted(feature.name(), version, feature.description()));
            feature.needs().forEach(need -> xml.append("    <feature>" + need + "</feature>\n"));
            List<BundleFile> members = new ArrayList<>(ours);
            members.removeIf(bundle -> !bundle.feature().equals(feature.name()));
            for (int i = 0; i < members.size(); i++) {
                BundleFile member = members.get(i);
                List<BundleFile> needed = unused.stream().filter(member::needs).toList();
                unused.removeAll(needed);
                members.addAll(needed);
                xml.append("    <bundle" + (member.feature().isEmpty() ? " dependency=\"true\">" : ">") + member.url()
                        + "</bundle>\n");
            }
            xml.append("  </feature>\n");
        }
        return xml.append("</features>\n").toString();
    }
}
