package org.onebitradar.testing.files;

import static org.junit.jupiter.api.Assertions.assertFalse;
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
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Recording;

/** Where the tests find things. */
public final class Project {
    public static final Path ROOT = Path.of(System.getProperty("onebit.root"));
    public static final Path JAR = ROOT.resolve("features/cli/target/onebit.jar");
    private static final boolean CI = System.getenv("ONEBIT_ALL_TESTS") != null;

    private Project() {}

    public static Path data(String name) {
        return ROOT.resolve("integration-tests/data").resolve(name);
    }

    /** Copies what is in one folder of the test data. */
    public static void copy(String name, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(data(name))) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, to.resolve(data(name).relativize(file)));
            }
        }
    }

    public static Recording recording(String name) {
        return CaptureFiles.read(data(name));
    }

    public static List<JsonNode> expected(String key) {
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

    /** The reference optima, each with its file, its weight and its objective. */
    public static List<JsonNode> optima() {
        return expected("optima");
    }

    /** The solver's setting for one of them. */
    public static String weightOf(JsonNode optimum) {
        return optimum.has("lambda")
                ? "lambda=" + optimum.get("lambda").asText()
                : "epsilon=" + optimum.get("epsilon").asText();
    }

    /** Measured data are not part of the project. Without them a test is skipped, unless CI finds the folder they belong in. */
    public static Path measured(String name) {
        Path file = ROOT.resolve("../shared/measured").resolve(name);
        String absent = name + " is not in ../shared/measured";
        if (CI && !Files.exists(file)) {
            assertFalse(Files.exists(ROOT.resolve("../shared")), absent);
            System.err.println("WARNING: NOT TESTED ON MEASURED DATA: " + absent);
        }
        assumeTrue(Files.exists(file), absent);
        return file;
    }

    /** Skips a test whose program is missing, except in CI, which installs them all. */
    public static void need(String program) {
        boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
        need(program, found);
    }

    /** The same for anything else. */
    public static void need(String what, boolean found) {
        assertTrue(found || !CI, what + " is not installed");
        assumeTrue(found, what + " is not installed");
    }

    /** The fenced code blocks of one language in a page of the manual. */
    public static List<String> samples(String page, String language) {
        Path file = ROOT.resolve(page);
        List<String> samples = blocks(FileAccess.read(file, () -> Files.readString(file)), language);
        assertFalse(samples.isEmpty(), page + " has no sample in " + language);
        return samples;
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** The text of one of the sample configurations. */
    public static String configuration(String name) {
        Path file = ROOT.resolve("features/examples/configurations").resolve(name);
        return FileAccess.read(file, () -> Files.readString(file));
    }
}
