package released;

import java.util.List;
import org.onebitradar.api.*;

/** Thresholds that climb through the signal's range in each pulse. */
public class Ramp implements ThresholdStrategy {
    private static final Setting<Double> SHARE = Setting.number("share", 0.8, 0, 1, "The part of the range to use.");

    public String name() {
        return "ramp";
    }

    public List<Setting<?>> settings() {
        return List.of(SHARE);
    }

    public Sequence start(Acquisition acquisition, Settings settings) {
        double top = settings.get(SHARE) * acquisition.range().fullScale();
        int samples = acquisition.radar().samples();
        return pulse -> acquisition.fill((receiver, sample) -> {
            double level = top * (2 * (sample + 0.5) / samples - 1);
            return new org.onebitradar.model.Complex(level, -level);
        });
    }
}
