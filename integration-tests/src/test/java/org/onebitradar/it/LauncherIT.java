package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.testing.files.Project;

/** The launchers. Most tests put a script in the place of Java. */
class LauncherIT {
    private static final String JAVA = """
            #!/bin/sh
            case $1 in -XX:AOTCacheOutput=*) exit 1 ;; -XX:ArchiveClassesAtExit=*) echo made >&3; : >"${1#*=}" ;; *) echo "$1" ;; esac
            """;

    @TempDir
    Path root;

    private String start() {
        ProcessBuilder launcher = Run.builder(root, "sh", "-c", "sh onebit 3>&1");
        launcher.environment().put("JAVA_HOME", root.resolve("jdk").toString());
        launcher.environment().remove("ONEBIT_JAVA_OPTIONS");
        return Run.of(launcher, "").ok().out().replaceAll("-XX:SharedArchiveFile=.*\\s", "used");
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), text);
    }

    @Test
    void theArchiveOfClassesIsMadeAgainAfterAnUpdateOfJava() throws IOException {
        Files.copy(Project.ROOT.resolve("onebit"), root.resolve("onebit"));
        write("target/run/onebit.jar", "");
        assertTrue(write("jdk/bin/java", JAVA).toFile().setExecutable(true));
        write("jdk/lib/modules", "17.0.1");
        assertEquals(List.of("made\nused", "used"), List.of(start(), start()));
        // A package's files have the time of its build, which is before that of the archive.
        Files.setLastModifiedTime(write("jdk/lib/modules", "17.0.2"), FileTime.from(Instant.EPOCH));
        assertEquals(List.of("made\nused", "used"), List.of(start(), start()));
    }

    @Test
    void anEstimateTakesOurClassesAndPicoclisFromTheArchive() {
        ProcessBuilder launcher = Run.builder(
                root,
                Project.ROOT.resolve("onebit").toString(),
                "estimate",
                Project.ROOT
                        .resolve("integration-tests/data/standard-0db-uniform.npz")
                        .toString(),
                "--estimator",
                "anm");
        launcher.environment().put("ONEBIT_JAVA_OPTIONS", "-Xlog:class+load");
        List<String> loaded = Run.of(launcher, "")
                .ok()
                .out()
                .lines()
                .filter(line -> line.matches(".* (picocli|org\\.onebitradar)\\.[^ /]* source: .*"))
                .toList();
        assumeTrue(Files.exists(Project.ROOT.resolve("target/run/onebit.jsa")), "this Java makes no archive");
        assertTrue(loaded.size() > 100, loaded::toString);
        assertEquals(
                List.of(),
                loaded.stream()
                        .filter(line -> !line.contains("shared objects file"))
                        .toList());
    }

    @Test
    void theOneForWindowsBuildsAndStartsAsTheOtherDoes() throws IOException {
        String batch = Files.readString(Project.ROOT.resolve("onebit.cmd"));
        assertEquals(
                2,
                Pattern.compile("-B -q .* package|-XX:-UsePerfData .* -jar")
                        .matcher(Files.readString(Project.ROOT.resolve("onebit")))
                        .results()
                        .filter(words -> batch.contains(words.group()))
                        .count());
        Pattern.compile("goto (\\w+)")
                .matcher(batch)
                .results()
                .forEach(jump -> assertTrue(batch.lines().anyMatch((":" + jump.group(1))::equals), jump.group()));
    }

    @Test
    void aMistypedOptionIsRefusedAndTheUsersOwnArchiveComesFirst() throws IOException {
        ProcessBuilder real = Run.builder(root, Project.ROOT.resolve("onebit").toString(), "--version");
        real.environment().put("ONEBIT_JAVA_OPTIONS", "-XMx8g");
        assertTrue(Run.of(real, "").err().contains("-XMx8g"));

        Files.copy(Project.ROOT.resolve("onebit"), root.resolve("onebit"));
        write("target/run/onebit.jar", "");
        assertTrue(write(
                        "jdk/bin/java",
                        "#!/bin/sh\ncase $1 in -XX:AOTCacheOutput=*) : >\"${1#*=}\" ;; *) echo \"$@\" ;; esac\n")
                .toFile()
                .setExecutable(true));
        assertTrue(start().contains("onebit.aot"));
        ProcessBuilder own = Run.builder(root, "sh", "onebit");
        own.environment().put("JAVA_HOME", root.resolve("jdk").toString());
        own.environment().put("ONEBIT_JAVA_OPTIONS", "-XX:AOTCache=mine");
        assertEquals(1, Run.of(own, "").ok().out().split("AOTCache", -1).length - 1);
    }

    @Test
    void theUsersOwnCollectorComesFirst() {
        for (String variable : List.of("ONEBIT_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS")) {
            ProcessBuilder launcher =
                    Run.builder(root, Project.ROOT.resolve("onebit").toString(), "--version");
            launcher.environment().put(variable, "-XX:+UseParallelGC -Xlog:gc");
            assertTrue(Run.of(launcher, "").ok().out().contains("Using Parallel"));
        }
    }
}
