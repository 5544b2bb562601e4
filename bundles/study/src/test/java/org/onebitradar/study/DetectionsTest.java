package org.onebitradar.study;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DetectionsTest {
    // The false alarms lie at 0 to 99 dB and the targets at 50 to 149, so a tenth of false alarms leaves 60 targets.
    @Test
    void theLevelIsSetByTheFalseAlarmsThatWereMeasured() {
        List<Trial> trials = IntStream.range(0, 100)
                .mapToObj(i -> new Trial(
                        new Trial.Id(0, i),
                        "",
                        Map.of(Metric.GHOST_SNR_DB, (double) i, Metric.TARGET_SNR_DB, 50.0 + i)))
                .toList();
        Detections detections = new Detections(trials);
        assertEquals(0.6, detections.chance(trials, 0.1).mean(), 1e-12);
        assertTrue(detections.reaches(0.01));
        assertFalse(detections.reaches(0.003));
    }
}
