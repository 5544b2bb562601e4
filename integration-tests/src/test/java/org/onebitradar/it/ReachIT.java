package org.onebitradar.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.testing.files.Project;

class ReachIT {
    private static final String CHIP =
            "--tx 2 --rx 4 --slots 16 --samples 63 --active-tx all --active-rx all --pulses all --waveforms m-sequence --periodic --repeats 2 --carrier-hz 60e9 --sample-rate-hz 50e6 --tx-power-dbm 10 --antenna-gain-dbi 8 --noise-figure-db 12 ";

    @TempDir
    Path folder;

    private List<JsonNode> reach(String... lines) {
        return Run.shell(
                        folder,
                        Stream.of(lines)
                                .map(line -> "reach --json " + line + "\n")
                                .collect(Collectors.joining()))
                .ok()
                .json();
    }

    private static double range(JsonNode row) {
        return row.get("range_m").asDouble();
    }

    @Test
    void rangesFollowTheRadarEquationAndTheLoss() {
        List<JsonNode> rows = reach(
                CHIP + "--rcs-dbsm 0 --receivers '0 | 1 zero' --out o",
                CHIP + "--rcs-dbsm -12 --receivers 0",
                CHIP + "--rcs-dbsm 0 --receivers 0 --swerling 1");
        // By hand, the 8,064 samples of 2 transmitters give a square metre 74.1 dB at 1 m. Nine in ten need about 14.2
        // dB.
        assertEquals(14.2, 74.1 - 40 * Math.log10(range(rows.get(0))), 0.6);
        assertEquals(1.96, rows.get(1).get("loss_db").asDouble(), 0.02);
        assertEquals(Math.pow(2 / Math.PI, 0.25), range(rows.get(1)) / range(rows.get(0)), 0.003);
        assertEquals(2 * 4 * 2 * 50e6 / 2, rows.get(1).get("bits_per_s").asDouble(), 1);
        assertEquals(Math.pow(10, -0.3), range(rows.get(2)) / range(rows.get(0)), 0.002);
        // The textbook's fluctuation loss of Swerling's case 1 at 90%.
        assertEquals(8.3, 40 * Math.log10(range(rows.get(0)) / range(rows.get(3))), 0.5);
        assertTrue(Stream.of("csv", "json", "png", "svg")
                .allMatch(kind -> Files.exists(folder.resolve("o/reach." + kind))));
    }

    @Test
    void trialsAgreeWithTheCurveUnlessTheHardwareIsFlawed() {
        List<JsonNode> rows = reach(
                CHIP + "--rcs-dbsm 0 --receivers '12 | 1 two-level' --trials 60",
                CHIP + "--rcs-dbsm 0 --receivers '1 two-level' --trials 12 --flips 0.2");
        for (JsonNode row : rows.subList(0, 2)) {
            assertEquals(0.9, row.at("/measured/0/chance").asDouble(), 0.1, row.toString());
            assertEquals(0, row.get("warnings").size(), row.toString());
        }
        assertTrue(
                rows.get(2).at("/warnings/0").asText().contains("disagrees"),
                rows.get(2).toString());
    }

    @Test
    void aReceiverThatFailsKeepsItsRowAndItsPlaceInTheLegend() throws IOException {
        List<JsonNode> rows = reach(CHIP + "--find pedestrian --receivers '12 | 1 given' --plot r.svg");
        assertTrue(
                rows.get(1).get("range_m").isNull()
                        && !rows.get(1).get("reason").asText().isEmpty(),
                rows.toString());
        assertTrue(Files.readString(folder.resolve("r.svg")).contains("1-bit given (failed)"));
    }

    @Test
    void aWrongRequestIsRefusedByName() {
        Run.onebit(folder, "reach", "--scene", "drive").failed(2, "rcs-dbsm or find");
        Run.onebit(folder, "reach", "--scene", "drive", "--find", "car", "--receivers", "servo")
                .failed(2, "receivers: 'servo'");
        Run.onebit(folder, "reach", "--scene", "drive", "--find", "car", "--snr", "3")
                .failed(2, "snr: it contradicts");
    }

    @Test
    void theTutorialRuns() throws IOException {
        String page = "docs/reach.md";
        Files.writeString(
                folder.resolve("chip.txt"), Project.samples(page, "properties").get(0));
        Files.writeString(
                folder.resolve("walk.study"),
                Project.samples(page, "properties").get(0)
                        + Project.samples(page, "ini").get(0));
        Run.shell(folder, String.join("", Project.samples(page, "sh")).replaceAll("(?m)^onebit | +#.*", ""))
                .ok()
                .says("finds a pedestrian nine times in ten", "found in trials", "rms error", "droop");
        assertTrue(Files.readString(folder.resolve("walk/summary.csv")).contains("object_found"));
        assertTrue(Files.readString(folder.resolve("road.svg")).contains("data:image/png;base64"));
    }
}
