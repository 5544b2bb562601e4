package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.testing.files.Capturing;
import org.onebitradar.testing.files.Cube;
import org.onebitradar.testing.files.Project;

/** The stream command, from outside. */
class StreamIT {
    @TempDir
    Path folder;

    @Test
    @Timeout(120)
    void aRunningStreamFollowsThePluginFolderAndStopsOnCtrlC() throws IOException, InterruptedException {
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        Process stream = Run.builder(
                        folder,
                        Run.JAVA,
                        "-jar",
                        Project.JAR,
                        "stream",
                        "--simulate",
                        "--slots",
                        "12",
                        "--queue",
                        "1",
                        "--plugins",
                        plugins)
                .redirectError(folder.resolve("err").toFile())
                .start();
        try (BufferedReader lines = stream.inputReader(StandardCharsets.UTF_8)) {
            assertTrue(lines.readLine().startsWith("{\"sequence\":0,\"dropped\":0,"));
            Files.copy(
                    Project.ROOT.resolve("features/examples/custom-strategy/target/custom-strategy.jar"),
                    plugins.resolve("narrow.jar"));
            Files.writeString(plugins.resolve("org.onebitradar.engine.cfg"), "thresholds = narrow\n");
            assertTrue(lines.lines().anyMatch(line -> line.contains("\"name\":\"narrow\"")));
            // A shell that starts a job in the background has it ignore SIGINT. SIGTERM takes the same way.
            stream.toHandle().destroy();
            assertTrue(lines.lines().allMatch(line -> line.endsWith("}")));
            stream.waitFor();
        } finally {
            stream.destroyForcibly();
        }
        String said = Files.readString(folder.resolve("err"));
        assertTrue(said.contains("The stream has ended") && !said.contains("error"), said);
    }

    @Test
    void everyKindOfSourceRunsInTheShell() throws IOException {
        Cube cube = new Cube(List.of(1, 2), 4, 16, 64, List.of(new Cube.Mover(5.3, 20, 2.1, 200)), 20);
        Files.write(
                folder.resolve("adc.bin"),
                Capturing.joined(List.of(cube.bytes(cube.frame(1), false), cube.bytes(cube.frame(2), false))));
        Files.write(
                folder.resolve("adc.bin"),
                new byte[2 * cube.bytes(cube.frame(1), false).length],
                StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("a.cfg"), cube.tiConfig());
        Files.writeString(
                folder.resolve("Bench.java"),
                Project.samples("docs/streams.md", "java").get(0));
        Files.createDirectory(folder.resolve("plugins"));
        Run run = Run.shell(folder, """
            stream --simulate --window 80 --slots 12 --sample-rate-hz 1e8 --count 2 --save saved
            stream --watch saved --count 2
            stream adc.bin --config a.cfg
            pack Bench.java --out plugins/bench.jar
            stream --source bench --thresholds predictive --count 2
            stream --watch saved --count 1 --estimator anm
            stream --simulate --window 80 --estimator anm
            stream --simulate --window 80 --slots 12 --sample-rate-hz 1e8 --estimator anm --save saved
            stream --watch saved --set lamda=1
            estimate saved/0001.npz --plot range.png
            """, "--plugins", "plugins")
                .failed(
                        2,
                        "several range bins",
                        "unknown setting 'lamda'",
                        "holds captures of another run",
                        "4 of 4 detected");
        assertEquals(
                List.of("warning: adc.bin, 2 of 4 frames, first frame 2"),
                run.err()
                        .lines()
                        .filter(line -> line.contains("all zero"))
                        .map(line -> line.replaceFirst(": The.*", ""))
                        .toList());
        List<JsonNode> lines = run.json();
        assertEquals(
                List.of(0, 1, 0, 1, 0, 1, 2, 3, 0, 1),
                lines.stream().map(line -> line.get("sequence").asInt()).toList());
        assertEquals(
                lines.get(1).at("/targets/0/range_m").asDouble(),
                lines.get(3).at("/targets/0/range_m").asDouble(),
                1e-6);
        assertEquals(
                lines.get(1).at("/targets/0/delay").asDouble() * 1.49896229,
                lines.get(1).at("/targets/0/range_m").asDouble(),
                1e-6);
        assertEquals(5.3, lines.get(5).at("/targets/0/range_m").asDouble(), 0.02);
        assertTrue(lines.get(9).at("/targets/0/ndf_std").asDouble()
                < lines.get(8).at("/targets/0/ndf_std").asDouble() / 2);
        // The third panel is the view from above.
        assertEquals(2700, ImageIO.read(folder.resolve("range.png").toFile()).getWidth());
    }
}
