package org.onebitradar.build;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class KarafFeaturesTest {
    private static BundleFile bundle(String group, String name, String feature, String... imports) {
        return new BundleFile(Path.of(name), group, name, "1", feature, Set.of(name), Set.of(imports));
    }

    @Test
    void aLibraryGoesToTheFirstFeatureThatNeedsIt() {
        String xml = KarafFeatures.xml(
                List.of(bundle("g", "shell", "commands", "csv", "cli", "gogo"), bundle("g", "io", "core", "csv")),
                List.of(
                        bundle("g", "codec", ""),
                        bundle("g", "csv", "", "codec"),
                        bundle("g", "cli", ""),
                        bundle("g", "idle", ""),
                        bundle("org.apache.felix", "gogo", "")),
                "1");
        assertEquals(
                List.of("core", "io", "csv", "codec", "charts", "commands", "shell", "cli"),
                Pattern.compile("(?:feature name=\"onebit-|mvn:[\\w.]+/)(\\w+)")
                        .matcher(xml)
                        .results()
                        .map(match -> match.group(1))
                        .toList());
    }

    @Test
    void aMisspeltFeatureIsRefused() {
        assertThrows(
                IllegalStateException.class,
                () -> KarafFeatures.xml(List.of(bundle("g", "io", "cor")), List.of(), "1"));
    }
}
