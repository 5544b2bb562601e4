package released;

import java.util.*;
import org.onebitradar.api.*;
import org.onebitradar.model.*;

/** One target of its own invention, whose amplitude is the first reading, for either kind of sensor. */
public class First implements TargetEstimator {
    private static final Setting<Double> NSF = Setting.number("at", 0.125, -0.5, 0.5, "The target's NSF.");

    public String name() {
        return "first";
    }

    public List<Setting<?>> settings() {
        return List.of(NSF);
    }

    public Set<Class<? extends Sensor>> sensors() {
        return Set.of(CodedRadar.class, FrameShape.class);
    }

    public Findings estimate(Observation observation, OptionalInt targets, Settings settings, Progress progress) {
        Scatterer target = Scatterer.of(settings.get(NSF), 0.25, observation.readings().get(0))
                .withCovariance(Covariance.ofErrors(Map.of(Quantity.NSF, 0.01)))
                .withSnrDb(17);
        return Findings.of(List.of(observation.sensor().has(Quantity.DELAY) ? target.withDelay(9) : target))
                .withNoiseSigma(OptionalDouble.of(0.125))
                .withWarning(observation.sensor().extent() + ", signs: " + observation.readings().areSigns()
                        + ", servo: " + observation.thresholds().map(all -> all.servoStep().isPresent()).orElse(false))
                .withFaults(List.of(new Fault("first", "A fault.", OptionalInt.of(1), OptionalDouble.of(0.5), Map.of())));
    }
}
