package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.testing.files.Project;

/** The present code, on what version 1.1.0 made. */
class SecondReleaseIT {
    @TempDir
    Path folder;

    @BeforeEach
    void copyTheFixtures() throws IOException {
        Project.copy("release-2", folder);
    }

    @Test
    void itsCapturesAndFramesGiveTheirTargets() {
        List<JsonNode> results = Run.shell(folder, """
                estimate range.npz periodic.mat levels.npz positions.mat --json
                fmcw frame.npz --json
                fmcw frame-one-bit.npz --json
                """).ok().json();
        assertEquals(6, results.size());
        for (JsonNode result : results) {
            assertEquals(2, result.get("targets").size(), result.toString());
            assertEquals(2, result.at("/score/detected").asInt(), "the stored truth was read");
        }
        for (JsonNode capture : results.subList(0, 4)) {
            assertNear(capture.at("/targets/1"), Map.of("nsf", -0.3, "ndf", -0.1, "magnitude", 0.5));
        }
        assertNear(results.get(0).at("/targets/1"), Map.of("delay", 11.25));
        assertNear(results.get(1).at("/targets/0"), Map.of("delay", 3.5));
        assertEquals(11.25 * 1.499, results.get(0).at("/targets/1/range_m").asDouble(), 0.2);
        for (JsonNode frame : results.subList(4, 6)) {
            assertNear(
                    frame.at("/targets/0"),
                    Map.of("range_m", 2.0, "angle_deg", 20.0, "elevation_deg", 10.0, "velocity_mps", 1.5));
        }
    }

    static void assertNear(JsonNode target, Map<String, Double> truth) {
        truth.forEach((key, value) -> {
            double error = target.get(key.replaceFirst("_.*|$", "_std")).asDouble();
            assertTrue(error > 0 && error < 0.1 * Math.abs(value), key + " in " + target);
            assertEquals(value, target.get(key).asDouble(), 4 * error, key);
        });
    }

    @Test
    void itsEstimatorsAndItsSourceAndListenerRun() {
        Run run = Run.shell(folder, """
                fmcw frame-one-bit.npz --estimator beat --json
                estimate range.npz levels.npz positions.mat --estimator late --json
                stream --source bench --thresholds predictive
                """, "--plugins", "plugins").ok();
        List<JsonNode> results = run.json();
        assertEquals(
                "One bit: true, thresholds: true",
                results.get(0).at("/warnings/0").asText());
        assertEquals(0.125, results.get(0).get("noise_sigma").asDouble());
        Map.of(
                        "x_m",
                        0.7151700163985731,
                        "angle_deg",
                        22.0,
                        "elevation_deg",
                        -12.0,
                        "velocity_mps",
                        1.25,
                        "range_std",
                        0.05,
                        "velocity_std",
                        0.5,
                        "angle_std",
                        7.0,
                        "elevation_std",
                        3.0,
                        "snr_db",
                        17.0,
                        "velocity_step_mps",
                        4.5)
                .forEach((key, value) -> assertEquals(
                        value, results.get(0).at("/targets/0/" + key).asDouble(), 1e-9, key));
        assertEquals(2, results.get(0).at("/targets/0/group").asInt());

        assertNear(results.get(1).at("/targets/1"), Map.of("delay", 12.25));
        assertEquals(48, results.get(1).at("/faults/0/window").asInt());
        assertEquals(
                "8 levels at [0.0, 1.0, 2.0]",
                results.get(2).at("/faults/0/message").asText());
        assertEquals("bits at [0.0, 1.0, 2.5]", results.get(3).at("/warnings/0").asText());

        assertEquals(
                List.of("TOLD capture 5.5 5.5 false", "TOLD capture 5.5 5.5 false", "TOLD frame 3.0 3.0 false"),
                run.err().lines().filter(line -> line.startsWith("TOLD")).toList());
        assertEquals("From the bench.", results.get(5).at("/warnings/0").asText());
        assertEquals(1, results.get(6).at("/score/detected").asInt());
    }

    @Test
    void itsCompiledProgramPrintsWhatItDid() throws IOException {
        assertPrints(folder, "Program", "program.txt");
    }

    static void assertPrints(Path folder, String program, String lines) throws IOException {
        assertEquals(Files.readAllLines(folder.resolve(lines)), printed(folder, program));
    }

    static List<String> printed(Path folder, String program) {
        return Run.of(folder, "", Run.JAVA, "-cp", Project.JAR + File.pathSeparator + "program.jar", program)
                .ok()
                .out()
                .lines()
                .toList();
    }

    @Test
    void itsStoppedStudyIsFinished() {
        JsonNode result = Run.onebit(
                        folder, "study", "small.study", "--plugins", "plugins", "--out", "stopped", "--json")
                .ok()
                .says("Resumed 18 of 32 trials, and ran 14.")
                .json()
                .get(0);
        assertEquals(8, result.get("summary").size());
        for (JsonNode row : result.get("summary")) {
            String radar = row.get("radar").asText();
            assertEquals(
                    List.of(4, 0),
                    List.of(row.get("trials").asInt(), row.get("failed").asInt()));
            // The plug-in reports one point of the two.
            assertEquals(
                    radar.equals("Frame plug-in") ? 0 : 1, row.get("success").asDouble(), row.toString());
            // Thresholds that follow the echo at its delays lose far less than the 16 dB of uniform ones.
            assertTrue(!radar.equals("Range") || row.get("loss_db").asDouble() < 11, row.toString());
        }
    }
}
