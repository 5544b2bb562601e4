package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.testing.files.Project;

/** The shell, on a terminal and on a script. */
class ShellIT {
    @TempDir
    Path folder;

    @Test
    void commandsFollowTheFolderAndTheHome() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("in here"));
        Files.copy(Project.data("tiny-noisy.npz"), folder.resolve("a.npz"));
        Files.writeString(inner.resolve("a.study"), "trials = 2\nslots = 8\nsamples = 16\nwaveforms = w.npy\n");
        CaptureFiles.writeSnapshots(
                inner.resolve("w.npy"), ComplexMatrix.of(6, 16, (m, l) -> Complex.polar(1, m * l * l)));
        List<JsonNode> results = Run.shell(folder, """
                cd 'in here'
                simulate --samples 16 --waveforms w.npy --out a.npz
                estimate a.npz '~/a.npz' ~/a*.npz --json
                study a.study --out out
                compare --thresholds zero --snr inf --trials 1 --json
                compare --thresholds zero --snr 0 --trials 1
                        cd nowhere
                """)
                .failed(2, "cd: nowhere: no such folder", "is empty: noise_sigma: a bound needs noise")
                .json();
        assertEquals(
                List.of(4, 0, 0),
                results.stream()
                        .limit(3)
                        .map(result -> result.at("/score/detected").asInt())
                        .toList());
        assertTrue(results.get(3).get("reason").asText().contains("needs noise"));
        assertTrue(Files.exists(inner.resolve("out/summary.csv")) && Files.exists(inner.resolve("onebit-compare.png")));
    }

    @Test
    void packRefusesABadNameOrDefault() throws IOException {
        String good = Plugin.strategy("good", "Complex.ZERO");
        Map<String, String> bodies = Map.of(
                "Name",
                good.replace("good", "not good"),
                "Value",
                good.replaceFirst(
                        "\\{", "{ static final Setting<Double> S = Setting.number(\"reach\", 5, 0, 1, \"\");"),
                "One",
                good,
                "Two",
                good);
        for (Map.Entry<String, String> body : bodies.entrySet()) {
            Files.writeString(
                    folder.resolve(body.getKey() + ".java"),
                    "import org.onebitradar.api.*; import org.onebitradar.model.*; public class " + body.getKey() + " "
                            + body.getValue());
        }
        Run.shell(
                        folder,
                        "pack Name.java --out a.jar\npack Value.java --out a.jar\npack One.java Two.java --out a.jar\n")
                .failed(
                        2,
                        "Name: its name, 'not good'",
                        "Value: the default of 'reach', 5, is not",
                        "is also that of One");
        assertFalse(Files.exists(folder.resolve("a.jar")));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTerminalHasCompletionAndHistoryAndCtrlCStopsOnlyTheCommand() throws IOException, InterruptedException {
        Project.need("script");
        Project.need("perl");
        Files.writeString(
                Files.createDirectory(folder.resolve("inner")).resolve("long.txt"), "a line\n".repeat(1_000_000));
        // A job that a shell starts in the background, as a build server does, ignores SIGINT, and so would its
        // children.
        ProcessBuilder builder = Run.builder(
                folder,
                "perl",
                "-e",
                "$SIG{INT} = 'DEFAULT'; exec @ARGV",
                "script",
                "-qec",
                "exec '" + Run.JAVA + "' -XX:TieredStopAtLevel=1 -Duser.home=. -jar '" + Project.JAR + "' shell",
                "/dev/null");
        builder.environment().put("TERM", "xterm");
        Process shell = builder.redirectErrorStream(true).start();
        // A read from a pipe heeds no timeout. This ends it, and the failure then shows the screen.
        CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(shell.toHandle()::destroyForcibly);
        try {
            type(shell, "", "onebit>");
            type(shell, "str\t--sim\t--slots 8 --thresholds ze\t\r", "\"name\":\"zero\"");
            type(shell, "\003", "The stream has ended");
            type(shell, "", "onebit>");
            type(shell, "\020 --count 1\r", "ended: 1 result");
            type(shell, "", "onebit>");
            // One of Gogo's own commands, stopped while it prints.
            type(shell, "cd inner; answer = 42\r", "42\r\n");
            type(shell, "cat long.txt\r", "a line");
            type(shell, "\003", "onebit>");
            type(shell, "echo $answer (pwd)\r", "42 " + folder.toRealPath().resolve("inner"));
            type(shell, "exit\r", "");
            assertEquals(0, shell.waitFor());
        } finally {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
        }
        assertTrue(Files.readString(folder.resolve(".onebit/history")).contains("stream --simulate"));
    }

    private static void type(Process shell, String keys, String awaited) throws IOException {

        shell.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        shell.getOutputStream().flush();
        StringBuilder shown = new StringBuilder();
        while (shown.indexOf(awaited, shown.length() - awaited.length()) < 0) {
            int next = shell.getInputStream().read();
            assertTrue(
                    next >= 0,
                    () -> awaited + " did not come after: " + shown.substring(Math.max(0, shown.length() - 500)));
            shown.append((char) next);
        }
    }
}
