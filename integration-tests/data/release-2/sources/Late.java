package released;

import java.util.*;
import org.onebitradar.api.*;
import org.onebitradar.model.*;

/** Moves the targets of another estimator one sample later, and names a fault. */
public class Late implements Estimator {
    private static final Setting<Configured<Estimator>> INNER = Setting.service("inner", Estimator.class, "ml", "The other one.");

    public String name() {
        return "late";
    }

    public List<Setting<?>> settings() {
        return List.of(INNER);
    }

    public Set<Trait> handles() {
        return Set.of(Trait.RANGE, Trait.POSITIONS, Trait.GAINS);
    }

    public Estimate estimate(Capture capture, OptionalInt targets, Settings settings, Progress progress) {
        Configured<Estimator> inner = settings.get(INNER);
        Estimate found = inner.service().estimate(capture, targets, inner.settings(), progress);
        String levels = capture instanceof Capture.HighBit high
                ? high.converter().map(converter -> converter.levels().size()).orElse(0) + " levels"
                : "bits";
        return found.withDelays(found.delays().stream().map(delay -> delay + 1).toList(), found.delayErrors())
                .withFaults(List.of(new Fault(
                        "late",
                        levels + " at " + capture.radar().schedule().antennas().rxPositions(),
                        OptionalInt.of(1),
                        OptionalDouble.of(0.5),
                        Map.of("window", capture.radar().window().samples()))));
    }
}
