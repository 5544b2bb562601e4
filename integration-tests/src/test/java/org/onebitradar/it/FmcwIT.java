package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.StreamSupport;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.testing.files.Capturing;
import org.onebitradar.testing.files.Cube;
import org.onebitradar.testing.files.Project;

/** The fmcw command, from outside. */
class FmcwIT {
    private static final Cube CUBE = new Cube(List.of(1, 2), 4, 16, 64, List.of(new Cube.Mover(5.3, 20, 2.1, 200)), 20);

    @TempDir
    Path folder;

    @Test
    void aFrameFarIntoAHugeFileIsReadInASmallHeap() throws IOException {
        byte[] frame = CUBE.bytes(CUBE.frame(1), true);
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("adc.bin").toFile(), "rw")) {
            file.write(frame);
            // A hole, which takes no room on disk.
            file.seek(200_000L * frame.length);
            file.write(frame);
        }
        Files.writeString(folder.resolve("a.cfg"), CUBE.tiConfig());
        List<JsonNode> lines = Run.of(
                        folder,
                        "",
                        Run.JAVA,
                        "-Xmx64m",
                        "-jar",
                        Project.JAR,
                        "fmcw",
                        "adc.bin",
                        "--config",
                        "a.cfg",
                        "--frames",
                        "199999-200000",
                        "--side-by-side",
                        "--json",
                        "--out",
                        "r.csv",
                        "--plot",
                        "p.png")
                .ok()
                .json();
        assertEquals(
                List.of(0, 0, 1, 1),
                lines.stream().map(line -> line.get("targets").size()).toList());
        assertEquals(200_000, lines.get(3).get("frame").asInt());
        assertEquals("one-bit", lines.get(3).get("precision").asText());
        assertEquals(20_000, lines.get(3).get("time_s").asDouble(), 1e-6);
        assertTrue(lines.get(3).get("complete").asBoolean()
                && lines.get(3).get("faults").isArray());
        assertEquals(5.3, lines.get(3).at("/targets/0/range_m").asDouble(), 0.02);
        assertTrue(Files.readAllLines(folder.resolve("r.csv")).get(2).startsWith("adc.bin,200000,1,5."));
        assertEquals(1800, ImageIO.read(folder.resolve("p.png").toFile()).getWidth());

        Run.onebit(folder, "fmcw", "adc.bin", "--config", "a.cfg", "--save-bin", "x.mat", "--range", "5.3")
                .ok();
        Run.onebit(folder, "estimate", "x.mat", "--targets", "1", "--out", "r.mat")
                .ok();
        assertEquals(
                20,
                ArrayFiles.read(folder.resolve("r.mat"), arrays -> arrays.require("angle_deg"))
                        .get(0)
                        .re(),
                0.5);
    }

    private void record(int frames) throws IOException {
        Files.write(
                folder.resolve("adc.bin"),
                Capturing.joined(Collections.nCopies(frames, CUBE.bytes(CUBE.frame(1), false))));
        Files.writeString(folder.resolve("a.cfg"), CUBE.tiConfig());
    }

    @Test
    void ctrlCKeepsTheFinishedFrames() throws IOException, InterruptedException {
        // Their lines do not fit into a pipe, so the command cannot end by itself.
        record(500);
        Process fmcw = Run.builder(
                        folder,
                        Run.JAVA,
                        "-jar",
                        Project.JAR,
                        "fmcw",
                        "adc.bin",
                        "--config",
                        "a.cfg",
                        "--estimator",
                        "fft",
                        "--json",
                        "--out",
                        "r.mat")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader lines = fmcw.inputReader(StandardCharsets.UTF_8)) {
            assertEquals(3, lines.lines().limit(3).count());
            fmcw.toHandle().destroy();
            int printed = 3 + (int) lines.lines().count();
            fmcw.waitFor();
            assertTrue(printed < 500);
            NdArray frames = ArrayFiles.read(folder.resolve("r.mat"), arrays -> arrays.require("frame"));
            assertEquals(printed - 1, frames.get(frames.size() - 1).re());
        } finally {
            fmcw.destroyForcibly();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskFailsTheCommandAndAReaderThatHasSeenEnoughDoesNot() throws IOException {
        record(100);
        Files.copy(Project.data("tiny-noisy.npz"), folder.resolve("a.npz"));
        Run run = Run.script(
                        folder,
                        List.of(
                                "onebit estimate a.npz >/dev/full || echo alone $?",
                                "printf 'fmcw adc.bin --config a.cfg --json\\nstream adc.bin --config a.cfg\\n' | onebit shell >/dev/full || echo shell $?",
                                "{ onebit fmcw adc.bin --config a.cfg --json --estimator fft; echo piped $? >&2; } | head -n 1"))
                .ok()
                .says("alone 1", "shell 1", "piped 0", "ended: 0 results");
        assertEquals(
                3,
                run.err()
                        .lines()
                        .filter(line -> line.startsWith("error: standard output: cannot be written"))
                        .count(),
                run.err());
    }

    @Test
    void aVersion73FileOpensInsideTheFramework() {
        assertEquals(
                "",
                Run.onebit(folder, "bound", Project.data("tiny-noisy-v73.mat"))
                        .ok()
                        .err());
    }

    @Test
    void aSimulatedFrameIsScoredByAnyEstimatorAndWrittenForViewers() throws IOException {
        Plugin.pack(folder.resolve("plugins/one.jar"), "1.0.0", """
        implements FrameEstimator {
            public String name() { return "one"; }
            public PointCloud estimate(Frame frame, Settings settings, Progress progress) {
                return new PointCloud(java.util.List.of(new PointEstimate(new Point(3, 1, 30, 0, new Complex(1, 0)),
                        new Point.Errors(1, 1, 1, 1), 20, 1, java.util.OptionalInt.empty())), java.util.OptionalDouble.empty(), java.util.List.of());
            }
        }""");
        Run run = Run.shell(folder, """
        simulate --frame --loops 16 --samples 64 --targets '3 30 1 | 5 -10 7 0.5' --out f.npz
        fmcw f.npz --json --out f.ply
        fmcw f.npz --json --estimator fft
        fmcw f.npz --json --estimator one
        fmcw f.npz --json --one-bit --thresholds zero
        list --json
        """, "--plugins", "plugins").ok();
        List<JsonNode> lines = run.json();
        assertEquals(
                List.of("ml 2", "fft 1", "one 1", "ml 2"),
                lines.stream()
                        .limit(4)
                        .map(line -> line.get("estimator").asText() + " " + line.at("/score/detected"))
                        .toList());
        assertEquals(1.5, lines.get(0).at("/targets/0/x_m").asDouble(), 0.01);
        assertTrue(lines.get(0).at("/targets/0/elevation_deg").isNull());
        assertEquals("plugin", lines.get(2).at("/services/0/bundle").asText().replaceFirst(".*plugin.*", "plugin"));
        assertEquals(
                List.of("fft", "ml", "one"),
                StreamSupport.stream(lines.get(4).get("frame_estimators").spliterator(), false)
                        .map(each -> each.get("name").asText())
                        .sorted()
                        .toList());
        List<String> ply = Files.readAllLines(folder.resolve("f.ply"));
        assertTrue(ply.contains("element vertex 2"));
        assertEquals(
                1.5, Double.parseDouble(ply.get(ply.indexOf("end_header") + 1).split(" ", -1)[0]), 0.01);
    }
}
