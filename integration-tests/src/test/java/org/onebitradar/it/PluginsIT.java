package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Capture;
import org.onebitradar.testing.files.Project;

/** The plug-in folder, from the command line and from a running shell. */
class PluginsIT {
    @TempDir
    Path folder;

    private Process shell;
    private BufferedReader answers;

    @AfterEach
    void stop() {
        if (shell != null) {
            shell.destroyForcibly();
        }
    }

    private String ask(String line) throws IOException {
        shell.getOutputStream().write((line + "\necho END\n").getBytes(StandardCharsets.UTF_8));
        shell.getOutputStream().flush();
        return answers.lines().takeWhile(answer -> !answer.equals("END")).collect(Collectors.joining("\n"));
    }

    private double threshold() throws IOException {
        String answer = ask("simulate --out a.npz --threshold-bits 0 --thresholds zero");
        assertTrue(answer.contains("Wrote"), answer);
        return ((Capture.OneBit) CaptureFiles.read(folder.resolve("a.npz")).capture())
                .thresholds()
                .re(0, 0);
    }

    @Test
    @Timeout(120)
    void aRunningShellFollowsTheFolder() throws IOException, InterruptedException {
        Path plugins = Files.createDirectory(folder.resolve("my ${plug} ins"));
        Path one = Plugin.pack(folder.resolve("1/level.jar"), "1.0.0", Plugin.strategy("zero", "new Complex(1, 0)"));
        Path two = Plugin.pack(folder.resolve("2/level.jar"), "1.0.0", Plugin.strategy("zero", "new Complex(2, 0)"));
        shell = Run.builder(folder, Run.JAVA, "-jar", Project.JAR, "shell", "--plugins", plugins)
                .redirectErrorStream(true)
                .start();
        answers = shell.inputReader(StandardCharsets.UTF_8);
        Path jar = plugins.resolve("level.jar");

        assertEquals(0, threshold());
        Files.write(jar, Arrays.copyOf(Files.readAllBytes(one), 300));
        assertTrue(ask("list").contains("level.jar is left out: it is damaged"));
        Files.copy(one, jar, StandardCopyOption.REPLACE_EXISTING);
        String news = ask("pwd");
        assertTrue(
                news.contains("level.jar has changed")
                        && news.contains("replaces the built-in threshold strategy 'zero'"),
                news);
        assertEquals(1, threshold());
        Files.write(jar, Files.readAllBytes(two));
        assertEquals(2, threshold());
        Files.copy(one, plugins.resolve("a copy.jar"));
        assertEquals(1, threshold());
        Files.delete(plugins.resolve("a copy.jar"));
        assertEquals(2, threshold());
        Files.delete(jar);
        news = ask("pwd");
        assertTrue(news.contains("level.jar has left") && news.contains("'zero' is back"), news);
        assertEquals(0, threshold());

        Files.copy(
                Project.ROOT.resolve("features/examples/custom-solver/target/custom-solver.jar"),
                plugins.resolve("solver.jar"));
        ask("simulate --out b.npz");
        Path defaults =
                Files.writeString(plugins.resolve("org.onebitradar.engine.cfg"), "estimator = anm\nsolver = matched\n");
        String byPlugin = ask("estimate b.npz");
        assertTrue(byPlugin.contains("solver matched") && byPlugin.contains("4 of 4 detected"), byPlugin);
        Files.delete(defaults);
        assertTrue(ask("estimate b.npz").contains("by ml"));
        assertTrue(ask("estimate b*.npz").contains("b.npz: 4 targets"));
        ask("configure admm iterations=7");
        assertTrue(ask("estimate b.npz --estimator anm").contains("after 7 iterations"));

        ask("estimate missing.npz");
        shell.getOutputStream().close();
        assertEquals(2, shell.waitFor());
    }

    @Test
    void brokenPluginsAreNamedAndTheRestCarryOn() throws IOException {
        Path plugins = folder.resolve("plugins");
        Plugin.pack(
                plugins.resolve("bad.jar"),
                "1.0.0",
                Plugin.strategy("nan", "new Complex(Double.NaN, 0)"),
                Plugin.strategy("throws", "new Complex(Integer.parseInt(\"x\"), 0)"),
                Plugin.solver("small", "ComplexMatrix.zeros(2, 2)", 0),
                Plugin.strategy("unborn", "Complex.ZERO")
                        .replace("{ public String name", "{ int n = 1 / Integer.parseInt(\"0\"); public String name"));
        Manifest manifest = new Manifest(new ByteArrayInputStream(
                "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: needy\nImport-Package: no.such.thing\n"
                        .getBytes(StandardCharsets.UTF_8)));
        new JarOutputStream(Files.newOutputStream(plugins.resolve("needy.jar")), manifest).close();
        Files.copy(
                Project.ROOT.resolve("features/examples/custom-strategy/target/custom-strategy.jar"),
                plugins.resolve("narrow.jar"));

        List<JsonNode> rows = Run.onebit(
                        folder, "compare", "--plugins", plugins, "--snr", "20", "--trials", "2", "--json")
                .failed(
                        0,
                        "needy.jar (needy 0.0.0) is left out: it does not resolve",
                        "no.such.thing",
                        "'nan' (plugin.bad 1.0.0) returned NaN",
                        "'throws' (plugin.bad 1.0.0) failed",
                        "/ by zero")
                .json();
        Map<String, Double> losses = rows.stream()
                .collect(Collectors.toMap(
                        row -> row.get("thresholds").asText(),
                        row -> row.get("loss_db").asDouble()));
        assertEquals(16, losses.get("uniform"), 0.7);
        assertTrue(losses.get("narrow") < losses.get("uniform") - 2, losses.toString());
        Run.onebit(folder, "estimate", Project.data("tiny-noisy.npz"), "--plugins", plugins, "--solver", "small")
                .failed(1, "solver 'small'", "wrong shape");
        Run.onebit(folder, "list", "--plugins", "nowhere").failed(2, "nowhere", "does not exist");
    }

    @Test
    void theTutorialWorksAsWritten() throws IOException {
        String page = "docs/first-strategy.md";
        Files.writeString(
                folder.resolve("Sawtooth.java"), Project.samples(page, "java").get(0));
        Files.writeString(
                folder.resolve("Peak.java"), Project.samples(page, "java").get(1));
        Run.script(folder, Project.samples(page, "sh"))
                .ok()
                .says(
                        "sawtooth thresholds",
                        "4 of 4 detected",
                        "Wrote onebit-compare.png",
                        "1 target by peak",
                        "1 of 4 detected, 0 false");
        Files.writeString(
                folder.resolve("Sawtooth.java"),
                Project.samples(page, "java").get(0).replace("\"sawtooth\"", "\"ramp\""));
        Run.onebit(folder, "pack", "Sawtooth.java", "--out", "other.jar")
                .ok()
                .says("'ramp' is also the name of a built-in");
    }
}
