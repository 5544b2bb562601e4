package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onebitradar.testing.files.Project;

/** The two paths of the kernels, in the real jar. */
class KernelsIT {
    /** Enough work for the process to change over, at a point that the last estimates come after. */
    private static final String SCRIPT = """
            list --json
            estimate a.npz --json --estimator anm --set tolerance=1e-3
            estimate a.npz --json
            estimate a.npz --json --estimator anm
            fmcw f.npz --json --one-bit
            """;

    @TempDir
    static Path folder;

    private static List<JsonNode> plain;

    @BeforeAll
    static void onThePlainPath() {
        plain = Run.shell(
                        folder,
                        "simulate --tx 2 --rx 2 --slots 4 --active-tx all --active-rx all --pulses all --targets '0.1 0.2' --out tiny.npz\n"
                                + "simulate --out a.npz\nsimulate --frame --loops 16 --targets 'random 4' --out f.npz\n"
                                + SCRIPT)
                .ok()
                .json();
        assertEquals("plain", plain.get(0).get("kernels").asText());
    }

    @ParameterizedTest
    @MethodSource("org.onebitradar.it.Run#javas")
    void theVectorPathNeedsNoFlagAndGivesTheSameTargets(String java) {
        Run run = Run.of(folder, SCRIPT, java, "-XX:TieredStopAtLevel=4", "-jar", Project.JAR, "shell")
                .ok();
        assertFalse(run.err().contains("incubat"), run.err());
        List<JsonNode> results = run.json();
        if (System.getProperty("os.arch").equals("amd64")) {
            // Other processors may have vectors that are too narrow to pay.
            assertEquals("vector", results.get(0).get("kernels").asText());
        }
        for (int i = 1; i < plain.size(); i++) {
            JsonNode targets = results.get(i).get("targets");
            assertEquals(plain.get(i).get("targets").size(), targets.size());
            for (int k = 0; k < targets.size(); k++) {
                for (String key : List.of("angle_deg", "magnitude")) {
                    assertEquals(
                            plain.get(i).get("targets").get(k).get(key).asDouble(),
                            targets.get(k).get(key).asDouble(),
                            1e-4);
                }
            }
        }
    }

    // The first file is enough work for an early change. The tiny ones add none, but make it a small share of the job.
    @ParameterizedTest
    @CsvSource({"estimate, 2, , false", "estimate, 20, , true", "estimate, 0, early, true", "shell, 0, , true"})
    @EnabledIfSystemProperty(named = "os.arch", matches = "amd64")
    void aCommandThatEndsWithItsJobChangesOverOnlyIfThatIsLong(String command, int more, String when, boolean changes)
            throws IOException {
        String job = "estimate --estimator anm --set tolerance=4e-3 --threads 1 a.npz" + " tiny.npz".repeat(more);
        boolean shell = command.equals("shell");
        Object[] words = Stream.of(
                        Stream.of(Run.JAVA, "-XX:TieredStopAtLevel=4", "-Xlog:class+load:file=loaded.txt::filecount=0"),
                        Stream.ofNullable(when).map(value -> "-Donebit.kernels=" + value),
                        Stream.of("-Duser.home=" + folder, "-jar", Project.JAR),
                        Stream.of((shell ? command : job).split(" ")))
                .flatMap(part -> part)
                .toArray();
        Run.of(folder, shell ? job + "\n" : "", words).ok();
        assertEquals(changes, Files.readString(folder.resolve("loaded.txt")).contains("numerics.VectorKernels"));
    }

    // No manifest of ours lets the framework at the module there.
    @ParameterizedTest
    @MethodSource("org.onebitradar.it.Run#javas")
    @EnabledIfSystemProperty(named = "os.arch", matches = "amd64")
    void anotherProgramUsesUnsafeOnlyOnRequest(String java) {
        Map.of("early", "Kernels: plain", "unsafe", "Kernels: vector")
                .forEach((value, said) -> Run.of(
                                folder,
                                "",
                                java,
                                "-XX:TieredStopAtLevel=4",
                                "-Donebit.kernels=" + value,
                                "-cp",
                                Project.JAR,
                                "org.onebitradar.cli.Main",
                                "list",
                                "--plugins",
                                folder)
                        .ok()
                        .says(said));
    }
}
