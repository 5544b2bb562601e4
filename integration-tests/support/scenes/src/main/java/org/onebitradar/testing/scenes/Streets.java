package org.onebitradar.testing.scenes;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.onebitradar.api.Configured;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.SceneFile;
import org.onebitradar.model.Complex;

/** The built-in street, cut down for quick tests. */
public final class Streets {
    public static final Configured<ThresholdStrategy> TWO_LEVELS = Services.strategy(
            "two levels",
            pass -> new Complex(
                            pass.random().nextBoolean() ? 1 : -1, pass.random().nextBoolean() ? 1 : -1)
                    .times(0.6 * pass.rms()));

    private static final String SMALL =
            "tx=2;rx=4;slots=32;samples=127;samples-per-slot=127;targets=street 8;spread-db=14;snr=4;leakage-db=5;threshold-hold=pulse;threshold-shared=true;";

    private Streets() {}

    /** With more keys, as key=value apart by semicolons. */
    public static SceneDescription small(String keys) {
        Map<String, String> values = new HashMap<>(SceneFile.street());
        values.remove("thresholds");
        Stream.of((SMALL + keys).split(";", 0)).forEach(pair -> values.putAll(Services.values(pair)));
        return SceneDescription.of(values);
    }
}
