package org.onebitradar.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.model.InputException;

class SettingsTest {
    private static final Setting<OptionalDouble> LAMBDA =
            Setting.automatic("lambda", Double.MIN_VALUE, Double.POSITIVE_INFINITY, "");
    private static final Setting<Integer> ITERATIONS = Setting.integer("iterations", 5, 1, 1000, "");
    private static final List<Setting<?>> ALL = List.of(LAMBDA, ITERATIONS);

    @Test
    void valuesOverrideDefaults() {
        Settings settings = Settings.of(ALL, Map.of("lambda", " Inf"));
        assertEquals(OptionalDouble.of(Double.POSITIVE_INFINITY), settings.get(LAMBDA));
        assertEquals(5, settings.get(ITERATIONS));
    }

    @ParameterizedTest
    @CsvSource({
        "lambda,0,above 0",
        "lambda,NaN,NaN",
        "iterations,2.5,whole",
        "iterations,1e4,to 1000",
        "lamdba,3,did you mean 'lambda'"
    })
    void aBadValueIsRefusedWithItsCause(String key, String value, String cause) {
        String message = assertThrows(InputException.class, () -> Settings.of(ALL, Map.of(key, value)))
                .getMessage();
        assertTrue(message.contains(key) && message.contains(cause), message);
    }
}
