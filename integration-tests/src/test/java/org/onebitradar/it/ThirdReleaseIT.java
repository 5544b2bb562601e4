package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.onebitradar.it.SecondReleaseIT.assertNear;
import static org.onebitradar.it.SecondReleaseIT.assertPrints;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Observation;
import org.onebitradar.testing.files.Project;

/** The present code, on what version 1.2.0 made. */
class ThirdReleaseIT {
    @TempDir
    Path folder;

    @BeforeEach
    void copyTheFixtures() throws IOException {
        Project.copy("release-3", folder);
    }

    @Test
    void itsCapturesAndItsFrameGiveTheirTargets() {
        List<JsonNode> results = Run.onebit(
                        folder,
                        "estimate",
                        "packed.npz",
                        "servo.npz",
                        "designed.npz",
                        "planar.mat",
                        "frame.npz",
                        "--json")
                .ok()
                .json();
        assertEquals(5, results.size());
        for (JsonNode result : results) {
            assertEquals(2, result.get("targets").size(), result.toString());
            assertEquals(2, result.at("/score/detected").asInt(), "the stored truth was read");
        }
        for (JsonNode capture : results.subList(0, 4)) {
            assertNear(capture.at("/targets/1"), Map.of("nsf", -0.3, "ndf", -0.1, "magnitude", 0.5));
        }
        assertNear(results.get(3).at("/targets/1"), Map.of("nef", -0.2));
        assertNear(results.get(4).at("/targets/0"), Map.of("range_m", 2.0, "angle_deg", 20.0, "velocity_mps", 1.5));
    }

    @Test
    void itsDesignIsPlayedAsItWas() {
        Run.shell(folder, """
                simulate --tx 2 --rx 3 --samples 32 --active-tx all --active-rx all --pulses all --slots 16 \
                --targets '0.125 0.25 | -0.3 -0.1 0.5' --thresholds designed --set file=design.json --out again.npz
                """).ok();
        Observation then = CaptureFiles.load(folder.resolve("designed.npz")).observation();
        Observation now = CaptureFiles.load(folder.resolve("again.npz")).observation();
        assertEquals(then.readings(), now.readings());
        assertEquals(
                then.thresholds().orElseThrow().rms(),
                now.thresholds().orElseThrow().rms(),
                1e-9);
    }

    @Test
    void itsEstimatorRunsOnBothKindsOfSensor() {
        List<JsonNode> results =
                Run.shell(folder, """
                estimate servo.npz --estimator first --set at=0.2 --json
                fmcw frame.npz --estimator first --json
                """, "--plugins", "plugins").ok().json();
        assertEquals(
                "32 x 3 x 32, signs: true, servo: true",
                results.get(0).at("/warnings/0").asText());
        assertEquals(
                "16 x 6 x 32, signs: false, servo: false",
                results.get(1).at("/warnings/0").asText());
        Map.of("nsf", 0.2, "nsf_std", 0.01, "phase", -2.356194490192345, "snr_db", 17.0)
                .forEach((key, value) -> assertEquals(
                        value, results.get(0).at("/targets/0/" + key).asDouble(), 1e-9, key));
        assertEquals(1.7565964335938, results.get(1).at("/targets/0/range_m").asDouble(), 1e-9);
        for (JsonNode result : results) {
            assertEquals("first", result.at("/faults/0/kind").asText());
            assertEquals(0.125, result.get("noise_sigma").asDouble());
        }
    }

    @Test
    void itsCompiledProgramPrintsWhatItDid() throws IOException {
        assertPrints(folder, "Program", "program.txt");
    }

    @Test
    void itsSeedsGiveTheirScenesAndSamples() throws IOException {
        // The servo's default step is now its own choice, so its thresholds differ. It must still run.
        UnaryOperator<String> butServo = line -> line.replaceFirst("^(servo;.*:).*", "$1");
        assertEquals(
                Files.readAllLines(folder.resolve("draws.txt")).stream()
                        .map(butServo)
                        .toList(),
                SecondReleaseIT.printed(folder, "Draws").stream().map(butServo).toList());
    }

    @Test
    void itsStoppedStudyIsFinished() {
        JsonNode result = Run.onebit(
                        folder, "study", "small.study", "--plugins", "plugins", "--out", "stopped", "--json")
                .ok()
                .says("Resumed 13 of 32 trials, and ran 19.")
                .json()
                .get(0);
        assertEquals(8, result.get("summary").size());
        for (JsonNode row : result.get("summary")) {
            assertEquals(
                    List.of(4, 0),
                    List.of(row.get("trials").asInt(), row.get("failed").asInt()));
            // The plug-in reports one target of the two.
            assertEquals(
                    row.get("radar").asText().equals("Plug-in") ? 0 : 1,
                    row.get("success").asDouble(),
                    row.toString());
        }
    }
}
