package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Recording;

/** Where the tests find things. */
final class Project {
    static final Path ROOT = Path.of(System.getProperty("onebit.root"));
    static final Path JAR = ROOT.resolve("features/cli/target/onebit.jar");

    private Project() {}

    static Path data(String name) {
        return ROOT.resolve("testdata").resolve(name);
    }

    static Recording recording(String name) {
        return CaptureFiles.read(data(name));
    }

    static List<JsonNode> expected(String key) {
        try {
            return StreamSupport.stream(
                            new ObjectMapper()
                                    .readTree(data("expected.json").toFile())
                                    .get(key)
                                    .spliterator(),
                            false)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Measured data are not part of the project, so their tests are skipped where they are absent. */
    static Path measured(String name) {
        Path file = ROOT.resolve("../shared/measured").resolve(name);
        assumeTrue(Files.exists(file), "the measured data are not in ../shared/measured");
        return file;
    }

    /** Skips a test whose program is missing, except in CI, which installs them all. */
    static void need(String program) {
        boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
        assertTrue(found || System.getenv("ONEBIT_ALL_TESTS") == null, program + " is not installed");
        assumeTrue(found, program + " is not installed");
    }

    /** The fenced code blocks of one language in a docs page. */
    static List<String> blocks(String page, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
