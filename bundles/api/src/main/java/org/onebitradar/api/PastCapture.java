package org.onebitradar.api;

import java.util.List;
import java.util.function.Supplier;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Target;

/**
 * An earlier capture of the same scene, with what was estimated from it.
 *
 * @param slotsAgo from its first slot to that of the capture under way
 * @deprecated use {@link PastObservation}
 */
@Deprecated
public record PastCapture(Capture capture, Estimate estimate, double slotsAgo) {
    /** The most earlier captures that a strategy is shown. */
    public static final int KEPT = PastObservation.KEPT;

    /** Its targets as the capture under way will see them, if they are steady. {@code Radar.echo} gives their echo. */
    public List<Target> targetsNow() {
        return Target.after(estimate.targets(), slotsAgo);
    }

    /** A strategy whose acquisitions have a past. The supplier is asked only if the strategy wants to know. */
    public static Configured<ThresholdStrategy> shownTo(
            Configured<ThresholdStrategy> strategy, Supplier<List<PastCapture>> past) {
        return Thresholding.informed(
                strategy, () -> past.get().stream().map(LegacyServices::past).toList(), () -> {});
    }
}
