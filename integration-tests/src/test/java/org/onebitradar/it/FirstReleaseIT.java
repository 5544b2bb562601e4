package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.report.Csv;
import org.onebitradar.report.Fields;
import org.onebitradar.testing.files.Project;

/** The present code, on what version 1.0.0 made. */
class FirstReleaseIT {

    /** NSF, NDF and magnitude, strongest first. */
    private static final double[][] TRUTH = {{0.125, 0.25, 1}, {-0.3, -0.1, 0.5}};

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheFixtures() throws IOException {
        Project.copy("release-1", folder);
    }

    @Test
    void itsCapturesGiveTheirTargets() {
        List<JsonNode> results = Run.onebit(
                        folder, "estimate", "one-bit.npz", "one-bit.mat", "high-bit.npz", "high-bit.mat", "--json")
                .ok()
                .json();
        assertEquals(4, results.size());
        for (JsonNode result : results) {
            // Four standard errors of the weaker target.
            double tolerance = result.get("file").asText().startsWith("one") ? 0.025 : 0.004;
            assertEquals(2, result.get("targets").size(), result.toString());
            for (int k = 0; k < 2; k++) {
                JsonNode target = result.get("targets").get(k);
                assertEquals(TRUTH[k][0], target.get("nsf").asDouble(), tolerance);
                assertEquals(TRUTH[k][1], target.get("ndf").asDouble(), tolerance / 2);
                assertEquals(TRUTH[k][2], target.get("magnitude").asDouble(), 4 * tolerance);
            }
            assertEquals(0.019091, result.get("noise_sigma").asDouble(), 1e-6);
            assertEquals(2, result.at("/score/detected").asInt(), "the stored truth was read");
        }
    }

    // The exact numbers are the plug-ins' own arithmetic, as the release printed it.
    @Test
    void itsPluginsAndItsConfigurationRun() throws IOException {
        Files.move(
                folder.resolve("defaults/org.onebitradar.solver.admm.cfg"),
                folder.resolve("plugins/org.onebitradar.solver.admm.cfg"));
        Run run = Run.shell(folder, """
                        estimate one-bit.npz high-bit.mat --estimator peak --json
                        estimate one-bit.npz high-bit.mat --solver matched --json
                        estimate one-bit.npz --solver admm --json
                        simulate --scene small.study --thresholds ramp --set share=0.5 --threshold-bits 0 --out ramp.npz
                        """, "--plugins", "plugins").ok();
        assertFalse(run.err().contains("left out"), run.err());
        List<JsonNode> results = run.json();
        assertEquals(0.109375, results.get(0).at("/targets/0/nsf").asDouble());
        assertEquals(3.368785549, results.get(0).at("/targets/0/magnitude").asDouble(), 1e-8);
        assertEquals(0.125, results.get(1).at("/targets/0/nsf").asDouble());
        assertEquals(0.25, results.get(1).at("/targets/0/ndf").asDouble());
        assertEquals(0.961586561, results.get(1).at("/targets/0/magnitude").asDouble(), 1e-8);
        assertEquals(1.0 / 64, results.get(1).at("/targets/0/nsf_std").asDouble());
        assertEquals(3.748443741, results.get(2).at("/solver/objective").asDouble(), 1e-8);
        assertEquals(3.740722627, results.get(3).at("/solver/objective").asDouble(), 1e-8);
        assertEquals(7, results.get(4).at("/solver/iterations").asInt());
        assertEquals("1e-9", results.get(4).at("/services/1/settings/tolerance").asText());

        ComplexMatrix ramp =
                ((Capture.OneBit) CaptureFiles.read(folder.resolve("ramp.npz")).capture()).thresholds();
        assertTrue(ramp.re(0, 31) > 0);
        for (int sample = 0; sample < 32; sample++) {
            assertEquals((2 * sample - 31) / 31.0, ramp.re(0, sample) / ramp.re(0, 31), 1e-12);
            assertEquals(-ramp.re(0, sample), ramp.im(0, sample));
        }
    }

    @Test
    void itsMacroRuns() throws IOException {
        Project.need("xvfb-run");
        Files.copy(
                Project.ROOT.resolve("features/imagej/target/OneBit_Radar.jar"),
                Files.createDirectories(folder.resolve("imagej/plugins")).resolve("OneBit_Radar.jar"));
        Run run = Run.of(
                        folder,
                        "",
                        "xvfb-run",
                        "-a",
                        Run.JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.home=" + folder,
                        "-Dplugins.dir=" + folder.resolve("imagej"),
                        "-Donebit.plugins=plugins",
                        "-cp",
                        Path.of("target/dependency/ij.jar").toAbsolutePath(),
                        "ij.ImageJ",
                        "-batch",
                        folder.resolve("estimate.ijm"))
                .ok();
        List<String> rows =
                run.out().lines().filter(line -> line.startsWith("ROW")).toList();
        assertEquals(4, rows.size(), run.out() + run.err());
        for (int k = 0; k < 4; k++) {
            String[] cells = rows.get(k).split(" ", -1);
            assertEquals(TRUTH[k % 2][0], Double.parseDouble(cells[1]), 0.025, run.out());
            assertEquals(TRUTH[k % 2][1], Double.parseDouble(cells[2]), 0.0125, run.out());
            assertEquals(TRUTH[k % 2][2], Double.parseDouble(cells[3]), 0.1, run.out());
        }
    }

    @Test
    void itsStoppedStudyIsFinishedByLaterVersions() throws IOException {
        Path trials = folder.resolve("stopped/trials.csv");
        // A measure that the release did not take: its trials must have no say in the mean.
        List<Map<String, String>> released = table(trials);
        released.forEach(row -> row.remove("success"));
        Files.writeString(
                trials,
                Csv.of(released.stream().map(row -> new Fields().with(row)).toList()));
        Path later = Files.copy(Project.JAR, folder.resolve("later.jar"));
        try (FileSystem jar = FileSystems.newFileSystem(later);
                Stream<Path> bundles = Files.list(jar.getPath("bundles"))) {
            for (Path bundle : bundles.filter(path -> path.toString().contains("org.onebitradar."))
                    .toList()) {
                setVersion(bundle, "9.1.0");
            }
        }
        setVersion(folder.resolve("plugins/strategy.jar"), "2.0.0");

        String study = "study small.study --out stopped";
        Run run = Run.of(
                        folder,
                        study + " --seed 4\n" + study + " --set kappa=3 --set max-targets=5\n" + study + " --json\n"
                                + study + "\n",
                        Run.JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        later,
                        "shell",
                        "--plugins",
                        "plugins")
                .failed(
                        2,
                        "Resumed 17 of 32 trials, and ran 15.",
                        "Resumed 32 of 32 trials, and ran 0.",
                        "Build 0 made 17 of the trials",
                        "org.onebitradar.estimator.ml 1.0.0 (now 9.1.0)",
                        "plugin.strategy 1.0.0 (now 2.0.0)",
                        "plugin.estimator 1.0.0 (its hash was not recorded");
        assertEquals(
                2,
                run.err()
                        .lines()
                        .filter(line -> line.contains("different study"))
                        .count(),
                run.err());
        JsonNode result = run.json().get(0);
        assertEquals(17, result.get("resumed").asInt());
        for (JsonNode row : result.get("summary")) {
            assertEquals(
                    List.of(4, 0),
                    List.of(row.get("trials").asInt(), row.get("failed").asInt()));
            // The plug-in reports one target of the two.
            assertEquals(
                    row.get("radar").asText().equals("Plug-ins") ? 0 : 1,
                    row.get("success").asDouble());
        }

        List<Map<String, String>> finished = table(trials);
        assertEquals(32, finished.size());
        for (Map<String, String> trial : released) {
            assertTrue(
                    finished.stream()
                            .anyMatch(row ->
                                    row.entrySet().containsAll(trial.entrySet()) && "0".equals(row.get("build"))),
                    trial.toString());
        }
        String report = Files.readString(folder.resolve("stopped/report.html")).replaceAll("(<[^>]*>|\\s)+", " ");
        for (String row : List.of(
                "Default 10 0 to 2 0 Default 10 3 1",
                "Convex 10 | 20 0 to 1 0 Convex 10 | 20 2 to 3 1",
                "0 org.onebitradar.estimator.ml 1.0.0",
                "1 org.onebitradar.estimator.ml 9.1.0")) {
            assertTrue(report.contains(row), row);
        }
    }

    private static List<Map<String, String>> table(Path file) throws IOException {
        List<List<String>> lines =
                Files.readAllLines(file).stream().map(Csv::cells).toList();
        List<Map<String, String>> rows = new ArrayList<>();
        for (List<String> cells : lines.subList(1, lines.size())) {
            Map<String, String> row = new LinkedHashMap<>();
            IntStream.range(0, cells.size()).forEach(i -> row.put(lines.get(0).get(i), cells.get(i)));
            rows.add(row);
        }
        return rows;
    }

    private static void setVersion(Path bundle, String version) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(bundle)) {
            Path manifest = jar.getPath("META-INF/MANIFEST.MF");
            Files.writeString(
                    manifest,
                    Files.readString(manifest).replaceFirst("Bundle-Version: \\S+", "Bundle-Version: " + version));
        }
    }
}
