package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands for captures, on a simulated frame. */
class FrameFileIT {
    private static final String SCENE = "--frame --loops 16 --samples 32 --snr 0 --targets '2 20 1.5'";

    @TempDir
    Path folder;

    @Test
    void estimateGivesWhatFmcwGives() throws IOException {
        List<JsonNode> results = Run.shell(folder, """
                simulate %s --bits 2 --thresholds uniform --out f.mat
                fmcw f.mat --json
                estimate f.mat --json --plot f.png --out f.csv
                estimate f.mat --json --estimator fft --targets 1
                """.formatted(SCENE)).ok().json();
        assertEquals(results.get(0).get("targets"), results.get(1).get("targets"));
        assertEquals(2, results.get(1).at("/targets/0/range_m").asDouble(), 0.02);
        assertEquals("fft", results.get(2).get("estimator").asText());
        assertEquals(1, results.get(2).get("targets").size());
        assertTrue(Files.size(folder.resolve("f.png")) > 1000);
        assertTrue(Files.readAllLines(folder.resolve("f.csv")).get(0).contains("range_m"));
    }

    @Test
    void theUnquantizedBoundIsThatOfOneTone() {
        JsonNode bound = Run.shell(folder, """
                simulate %s --bits 1 --out f.npz
                bound f.npz --unquantized --json
                """.formatted(SCENE)).ok().json().get(0);
        // Rife and Boorstyn: 6 / ((2 pi)^2 SNR N (n^2 - 1)) in cycles a sample, with N samples of which n lie along the
        // axis.
        double beat = 6 / (4 * Math.PI * Math.PI * 16 * 8 * 32 * (32 * 32 - 1));
        double topRange = 299_792_458 * 2.5e6 / (2 * 60e12);
        assertEquals(1, bound.at("/range/0").asDouble() / (beat * topRange * topRange), 0.02);
        assertTrue(bound.has("angle") && !bound.has("elevation"), bound.toString());
    }

    // A weak echo loses pi/2 to a comparator at zero.
    @Test
    void boundsStudiesAndComparisonsTakeTheFramesOwnFrontEnd() throws IOException {
        Files.writeString(folder.resolve("f.study"), """
                frame = true
                loops = 16
                samples = 32
                snr = -20
                targets = 2 20 1.5
                trials = 2
                estimator = none
                thresholds = zero
                sweep = bits
                values = 0 1
                """);
        String weak = SCENE.replace("--snr 0", "--snr=-20");
        List<JsonNode> results =
                Run.shell(folder, """
                simulate %s --bits 1 --thresholds zero --out f.npz
                bound f.npz --json
                compare %s --thresholds zero --trials 2 --json
                study f.study --out s --json
                """.formatted(weak, weak)).ok().json();
        double floor = 10 * Math.log10(Math.PI / 2);
        assertEquals("one-bit", results.get(0).get("kind").asText());
        assertEquals(floor, results.get(0).at("/loss_db/range").asDouble(), 0.1);
        assertEquals(floor, results.get(1).get("loss_db").asDouble(), 0.1);
        JsonNode rows = results.get(2).get("summary");
        assertEquals(
                Math.PI / 2,
                rows.at("/1/range_bound").asDouble() / rows.at("/0/range_bound").asDouble(),
                0.04);
    }

    @Test
    void whatAFrameCannotHaveIsNamed() {
        Run.shell(folder, "simulate " + SCENE + " --out f.npz\n").ok();
        Run.onebit(folder, "bound", "f.npz", "--approximation", "uniform").says("this is a frame");
        Run.onebit(folder, "convert", "f.npz", "--out", "g.npz").says("f.npz: this is an FMCW frame");
        Run.onebit(folder, "simulate", "--frame", "--bits", "12", "--thresholds", "zero", "--out", "g.npz")
                .says("they go with 1 to 8 bits");
    }
}
