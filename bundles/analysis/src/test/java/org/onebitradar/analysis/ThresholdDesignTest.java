package org.onebitradar.analysis;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.model.InputException;

class ThresholdDesignTest {
    private static ThresholdDesign design(String snr, ThresholdHardware dac, String goal) {
        SceneDescription scene = SceneDescription.of(Map.of("snr", snr));
        return ThresholdDesign.of(
                LongStream.range(0, 4).mapToObj(scene::scenario).toList(), dac, goal, 1, Progress.NONE);
    }

    // The references are from an independent design in NumPy, on other draws.
    @ParameterizedTest
    @CsvSource({"-10,2.5,6.4", "10,7.8,11.2"})
    void itEndsAtItsFloorAndAtTheReference(String snr, double best, double uniform) {
        ThresholdDesign design = design(snr, ThresholdHardware.ofBits(12), ThresholdDesign.ALL);
        assertEquals(best, design.lossDb(), 0.15);
        assertEquals(uniform, design.uniformDb(), 0.4);
        assertEquals(design.floorDb() + 0.03, design.lossDb(), 0.031);
        assertEquals(Double.POSITIVE_INFINITY, design.zeroDb());
    }

    @Test
    void zeroIsBestForFaintTargetsAndKeepsTwoOverPi() {
        ThresholdDesign design = design("-40", ThresholdHardware.ofBits(12), ThresholdDesign.DETECTION);
        assertEquals(List.of(0.0), design.levels());
        assertEquals(10 * Math.log10(Math.PI / 2), design.lossDb(), 0.01);
    }

    @Test
    void onlyTheDacsLevelsAreUsed() {
        ThresholdHardware dac = ThresholdHardware.ofBits(2).withSpan(OptionalDouble.of(1.5));
        assertTrue(List.of(-1.5, -0.5, 0.5, 1.5)
                .containsAll(design("20", dac, ThresholdDesign.ALL).levels()));
        assertThrows(
                InputException.class, () -> design("20", dac.withSpan(OptionalDouble.of(90)), ThresholdDesign.ALL));
    }
}
