package org.onebitradar.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers the modules of {@code bundles/pom.xml} and the launcher's libraries, for onebit.jar and for Karaf. */
public final class Assembly {
    private static final Pattern MODULE = Pattern.compile("(?m)^\\s*<module>(.*)</module>");

    /** A line of {@code dependency:list}: group, artifact, type, version, scope and file. */
    private static final Pattern LIBRARY = Pattern.compile("(?m)^\\s*([^:\\s]+):([^:]+):jar:([^:]+):\\w+:(.*\\.jar)");

    private Assembly() {}

    /** Takes the folder of bundles, the product's version, the list of libraries, and the two places to write. */
    public static void main(String[] arguments) throws IOException {
        List<BundleFile> ours = ours(Path.of(arguments[0]), arguments[1]);
        List<BundleFile> libraries = new ArrayList<>();
        for (MatchResult line : matches(LIBRARY, Path.of(arguments[2]))) {
            libraries.add(BundleFile.read(Path.of(line.group(4)), line.group(1), line.group(2), line.group(3)));
        }
        Path folder = Files.createDirectories(Path.of(arguments[3]));
        try (Stream<Path> earlier = Files.list(folder)) {
            for (Path jar : earlier.toList()) {
                Files.delete(jar);
            }
        }
        for (BundleFile bundle :
                Stream.concat(ours.stream(), libraries.stream()).toList()) {
            Files.copy(bundle.jar(), folder.resolve(bundle.artifact() + ".jar"));
        }
        Files.writeString(Path.of(arguments[4]), KarafFeatures.xml(ours, libraries, arguments[1]));
    }

    private static List<BundleFile> ours(Path bundles, String version) throws IOException {
        List<BundleFile> shipped = new ArrayList<>();
        for (MatchResult module : matches(MODULE, bundles.resolve("pom.xml"))) {
            String artifact = "org.onebitradar." + module.group(1);
            Path folder = bundles.resolve(module.group(1));
            Path jar = folder.resolve("target").resolve(artifact + ".jar");
            if (!Files.exists(jar)) {
                throw new IllegalStateException(
                        jar + " is not built. Build onebit.jar with 'mvn -Dlauncher package', on one thread.");
            }
            BundleFile bundle = BundleFile.read(jar, "org.onebitradar", artifact, version);
            if (!bundle.feature().equals("none")) {
                shipped.add(bundle);
            }
        }
        return shipped;
    }

    private static List<MatchResult> matches(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(Files.readString(file)).results().toList();
    }
}
