package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.testing.files.Project;

/** The manual's samples, as they stand, from outside the project's folder. Python's are among its own tests. */
class ManualIT {
    @TempDir
    Path folder;

    @Test
    void theJavaProgramsNeedOnlyTheJar() throws IOException {
        Files.copy(Project.data("standard-40db-uniform.npz"), folder.resolve("a.npz"));
        Files.copy(
                Project.data("release-1/plugins/estimator.jar"),
                Files.createDirectory(folder.resolve("plugins")).resolve("peak.jar"));
        Path jar = Files.copy(Project.JAR, folder.resolve("onebit.jar"));
        StringBuilder said = new StringBuilder();
        for (String source : Project.samples("docs/java.md", "java")) {
            String name = source.replaceFirst("(?s).*public class (\\w+).*", "$1");
            Path file = Files.writeString(folder.resolve(name + ".java"), source);
            assertEquals(
                    0,
                    javax.tools.ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-Werror", "-cp", jar.toString(), file.toString()));
            Run run = Run.of(folder, "", Run.JAVA, "-cp", jar + File.pathSeparator + ".", name)
                    .ok();
            assertEquals("", run.err());
            said.append(run.out());
        }
        for (String line :
                List.of("NSF -0.45, NDF 0.13", "[anm, fft, memp, ml, peak]", "4 of 4 detected, with [flips]")) {
            assertTrue(said.toString().contains(line), said.toString());
        }
    }

    @Test
    void octaveRunsItsSamplesAndItsChecks() throws IOException {
        Project.need("octave-cli");
        Path matlab = Project.ROOT.resolve("features/matlab");
        Files.writeString(
                folder.resolve("manual.m"),
                String.join("\n", Project.samples("docs/matlab.md", "matlab")) + "check_onebit(getenv('ROOT'));\n");
        ProcessBuilder octave = Run.builder(
                folder,
                "octave-cli",
                "--norc",
                "--no-history",
                "--path",
                matlab,
                "--path",
                matlab.resolve("tests"),
                "manual.m");
        octave.environment()
                .putAll(Map.of(
                        "ROOT",
                        Project.ROOT.toString(),
                        "ONEBIT_JAR",
                        Project.JAR.toString(),
                        "ONEBIT_JAVA_OPTIONS",
                        String.join(" ", Run.BRIEF)));
        Run.of(octave, "").ok().says("0.20 -0.30", "All checks passed");
    }

    @Test
    void theCommandsRun() throws IOException {
        Files.writeString(
                folder.resolve("scene.txt"),
                Project.samples("docs/scenes.md", "properties").get(0));
        Files.writeString(
                folder.resolve("walk.txt"),
                Project.samples("docs/tracks.md", "properties").get(0));
        Files.writeString(
                folder.resolve("my.study"),
                Project.samples("docs/studies.md", "ini").get(0));
        String lines = Stream.of(
                        "../README",
                        "first-estimate",
                        "commands",
                        "scenes",
                        "json",
                        "faults",
                        "thresholds",
                        "streams",
                        "tracks",
                        "fmcw")
                .map(page -> "docs/" + page + ".md")
                .flatMap(page -> Project.samples(page, "sh").stream())
                .collect(Collectors.joining())
                .replaceAll("(?m)^(\\./)?onebit | +#.*", "");
        Run.shell(folder, lines + "study my.study --trials 1 --out mine\n")
                .ok()
                .says(
                        "4 of 4 detected",
                        "\"sequence\":7",
                        "Gaussian, through the convex problem",
                        "Receiver 2 (counting from 0) is stuck",
                        "I/Q imbalance",
                        "0 switches of identity");
    }

    @Test
    void everyLinkLeadsToAPageAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        try (Stream<Path> manual = Files.list(Project.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            manual.filter(Files::isRegularFile), Stream.of(Project.ROOT.resolve("README.md")))
                    .toList()) {
                Matcher link = Pattern.compile("(?:\\]\\(|src=\")(?!http)([^)#\"]*)#?([^)\"]*)")
                        .matcher(Files.readString(page));
                while (link.find()) {
                    Path to = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    if (!Files.exists(to)
                            || !(link.group(2).isEmpty() || anchors(to).contains(link.group(2)))) {
                        broken.add(page.getFileName() + ": " + link.group());
                    }
                }
            }
        }
        assertEquals(List.of(), broken);
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
