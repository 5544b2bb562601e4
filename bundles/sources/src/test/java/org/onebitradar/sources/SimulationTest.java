package org.onebitradar.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Recording;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.streams.Heard;

class SimulationTest {
    private static Heard predictive(Map<String, String> motion, int count, String... keys) {
        Heard heard = Heard.of(
                Simulation.captures(SceneDescription.of(Services.values(keys)), motion, 3, Optional.empty()),
                "thresholds=predictive",
                "count=" + count,
                "unknown-noise=true");
        assertEquals(List.of(), heard.failures);
        return heard;
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "20", "40"})
    void predictiveThresholdsSettleAndRecover(String snr) {
        Heard heard = predictive(Map.of("events", "5 appear 0.2 0.25 | 9 jump 1 | 13 leave 0"), 17, "snr=" + snr);
        assertTrue(heard.lossDb(0) > 7, "the first capture has nothing to go by");
        for (int capture : List.of(3, 4, 8, 12, 16)) {
            assertTrue(heard.isExact(capture), "capture " + capture);
            assertTrue(heard.lossDb(capture) < 2.6, capture + ": " + heard.lossDb(capture));
        }
        assertEquals(
                List.of(4, 5, 5, 4),
                Stream.of(4, 5, 12, 13)
                        .map(capture -> heard.scene(capture).targets().size())
                        .toList());
        assertEquals(
                "predictive",
                heard.outcomes
                        .get(0)
                        .result()
                        .orElseThrow()
                        .nameOf("thresholds")
                        .orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"0.1,window=80", "0,offset=0.3"})
    void theyFollowMotionDelaysAndOffsets(String drift, String key) {
        Heard heard = predictive(Map.of("drift", drift), 6, "snr=20", key);
        assertTrue(heard.isExact(5));

        assertTrue(heard.outcomes
                        .get(5)
                        .result()
                        .orElseThrow()
                        .estimate()
                        .detections()
                        .get(0)
                        .errors()
                        .orElseThrow()
                        .ndf()
                < 0.4
                        * heard.outcomes
                                .get(0)
                                .result()
                                .orElseThrow()
                                .estimate()
                                .detections()
                                .get(0)
                                .errors()
                                .orElseThrow()
                                .ndf());
    }

    @Test
    void savedCapturesFollowOneAnotherWithNoGapOnAnyNumberOfThreads(@TempDir Path folder) {
        SceneDescription description = SceneDescription.of(Map.of("slots", "12", "targets", "0.1 0.21 1 0"));
        Heard.of(
                Simulation.captures(description, Map.of(), 1, Optional.of(folder)),
                "thresholds=predictive",
                "count=3",
                "threads=1");
        Recording third = CaptureFiles.read(folder.resolve("0002.npz"));
        assertEquals(
                2 * Math.PI * Cycles.wrap(24 * 0.21),
                third.truth().orElseThrow().get(0).phase(),
                1e-9);
        assertFalse(Files.exists(folder.resolve("0003.npz")));
        assertEquals(
                third,
                Heard.of(
                                Simulation.captures(description, Map.of(), 1, Optional.empty()),
                                "thresholds=predictive",
                                "count=3",
                                "threads=3")
                        .recording(2));
    }

    @Test
    void aFramesPointsMoveAtTheirVelocity() {
        Heard heard = Heard.of(
                Simulation.frames(FrameDescription.of(Map.of("loops", "32", "targets", "3 10 2")), 1, Optional.empty()),
                "count=20");
        assertEquals(
                3 + 2 * 19 * 64 * 92e-6,
                heard.outcomes
                        .get(19)
                        .frameResult()
                        .orElseThrow()
                        .cloud()
                        .points()
                        .get(0)
                        .range(),
                0.02);
    }

    @ParameterizedTest
    @CsvSource({"1 leave 4,no target 4", "1 vanish,is not", "2 appear 0.7 0,nsf", "1 appear 0 0 1 3,delay"})
    void aBadEventIsRefusedAtOnce(String events, String words) {
        assertTrue(assertThrows(
                        InputException.class,
                        () -> Simulation.captures(
                                SceneDescription.of(Map.of()), Map.of("events", events), 1, Optional.empty()))
                .getMessage()
                .matches("events: .*" + words + ".*"));
    }

    @Test
    void predictiveFallsBackAndSaysSoWhereThePhaseIsNotKept() {
        Heard heard = predictive(Map.of("random-phase", "true"), 7, "snr=20");
        assertEquals(12.3, heard.lossDb(6), 0.7);
        assertTrue(heard.outcomes
                .get(6)
                .result()
                .orElseThrow()
                .estimate()
                .warnings()
                .toString()
                .contains("two-level"));
    }

    @Test
    void aDelayFollowsItsDoppler() {
        Heard heard = predictive(
                Map.of("migrate", "true"),
                6,
                "window=80",
                "delays=9",
                "targets=0.1 0.25",
                "carrier-hz=1e9",
                "pri-s=1e-5",
                "sample-rate-hz=1e7");
        // A positive velocity is away, so the echo comes a cycle of the carrier later for each cycle of Doppler.
        assertEquals(
                9 + 5 * 36 * 0.25 * 1e7 / 1e9,
                heard.outcomes
                        .get(5)
                        .input()
                        .recorded()
                        .truth()
                        .orElseThrow()
                        .get(0)
                        .get(Quantity.DELAY),
                1e-9);
        assertTrue(heard.lossDb(5) < 3, heard.lossDb(5) + " dB");
    }

    @Test
    void aResultHasItsTimeIfTheRadarHasAClock() {
        SceneDescription scene = SceneDescription.of(
                Services.values("slots=8", "tx=2", "targets=0.1 0.2", "carrier-hz=77e9", "pri-s=0.125"));
        String last = Heard.of(Simulation.captures(scene, Map.of(), 1, Optional.empty()), "count=3")
                .outcomes
                .get(2)
                .json();
        assertTrue(last.contains("\"time_s\":2.0,"), last);
    }
}
