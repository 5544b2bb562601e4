package org.onebitradar.it;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.onebitradar.testing.files.Project;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;

/** What Pax Exam installs: the command line's bundles, less the console and the folder watcher. */
final class Containers {
    private Containers() {}

    static List<File> bundles() {
        return Arrays.stream(Project.ROOT
                        .resolve("features/cli/target/classes/bundles")
                        .toFile()
                        .listFiles())
                .filter(file -> !file.getName().matches(".*(gogo|jline|shell|fileinstall).*"))
                .sorted()
                .toList();
    }

    static Option[] options() {
        return Stream.concat(
                        bundles().stream()
                                .map(file -> CoreOptions.bundle(file.toURI().toString())),
                        Stream.of(
                                CoreOptions.junitBundles(),
                                CoreOptions.systemProperty("org.ops4j.pax.logging.DefaultServiceLog.level")
                                        .value("NONE")))
                .toArray(Option[]::new);
    }
}
