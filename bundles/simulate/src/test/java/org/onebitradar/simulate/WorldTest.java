package org.onebitradar.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;

class WorldTest {
    private static Scenes drive(String... keys) {
        Map<String, String> values = new HashMap<>(SceneFiles.drive());
        values.remove("thresholds");
        Stream.of(keys).map(pair -> pair.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        return new CodedScenes(values);
    }

    // 10 dBm, twice 10 dBi, -8 dBsm, (3.893 mm)^2, (4 pi)^3 and (50 m)^4, over kT at 250 MHz and 12 dB.
    @Test
    void aPointHasTheLevelOfTheRadarEquation() {
        Scatterer point =
                drive("object=point 0 50 0 0 -8").scenario(1).scatterers().get(0);
        assertEquals(
                10 + 20 - 8 - 48.19 - 32.98 - 67.96 - (-173.98 + 83.98 + 12), 20 * Math.log10(point.magnitude()), 0.03);
    }

    @Test
    void theWorldMovesOnBetweenCaptures() {
        Scenario later = drive("object=point 30 42 0 -5")
                .course(1)
                .orElseThrow()
                .scenarios()
                .apply(2);
        Scatterer point = later.scatterers().get(0);
        assertEquals(50, later.sensor().value(Quantity.RANGE, point), 1e-6);
        assertEquals(-16, later.sensor().value(Quantity.VELOCITY, point), 1e-6);
        assertEquals(0.3, point.nsf(), 1e-9);
    }

    @Test
    void aPedestriansLimbsSwingAboutItsSpeed() {
        Scenario scene = drive("object=none", "ego-speed-mps=0", "find=pedestrian", "find-range-m=40")
                .scenario(1);
        assertArrayEquals(
                new double[] {0, 0.7, 1.4, 2.1, 2.8},
                scene.scatterers().stream()
                        .mapToDouble(part -> scene.sensor().value(Quantity.VELOCITY, part))
                        .sorted()
                        .toArray(),
                0.01);
    }

    @Test
    void normalizedKeysThatContradictAWorldAreRefused() {
        for (String key : List.of("snr", "leakage-db")) {
            assertTrue(assertThrows(InputException.class, () -> drive(key + "=3"))
                    .getMessage()
                    .startsWith(key + ": it contradicts"));
        }
    }
}
