package org.onebitradar.fmcw;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.onebitradar.api.Findings;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;

/** What users asked to see of an estimator's points. Coupling is fitted like any echo, since it moves the bits too, and left out here. */
final class PointFilter {

    private final FmcwSetup setup;
    private final OptionalInt objects;
    /** The range at which beat frequencies wrap round. */
    private final double span;

    /** With a number of {@code objects}, each group is one, at its strongest component. */
    PointFilter(FmcwSetup setup, OptionalInt objects) {
        this.setup = setup;
        this.objects = objects;
        span = Math.abs(setup.shape().chirp().range(1));
    }

    /** {@code swapped} is whether I and Q were exchanged in reading. */
    Findings apply(Findings cloud, boolean swapped) {
        Set<Integer> groups = new HashSet<>();
        List<Scatterer> shown = new ArrayList<>();
        for (Scatterer estimate : cloud.scatterers()) {
            if (isShown(estimate)
                    && shown.size() < objects.orElse(Integer.MAX_VALUE)
                    && (objects.isEmpty()
                            || estimate.group().isEmpty()
                            || groups.add(estimate.group().getAsInt()))) {
                shown.add(farther(estimate, -setup.rangeBias()));
            }
        }
        List<String> warnings = new ArrayList<>();
        double atZero = power(
                cloud,
                point -> isTooNear(range(point))
                        && Math.abs(Cycles.wrap(point.ndf())) * setup.shape().loops() > 1);
        if (atZero > 0) {
            warnings.add(
                    "Echoes at zero range, which wraps round to the far end, were left out as antenna coupling, though they move; --min-range 0 keeps them."
                            + (atZero > power(cloud, point -> !isTooNear(range(point)))
                                    ? " They outweigh all other echoes, as a room's do when the axes of loops and samples are exchanged; see --axes."
                                    : ""));
        }
        if (cloud.scatterers().stream().anyMatch(point -> isImage(range(point)) && !isTooNear(range(point)))) {
            warnings.add("Echoes in the image band, where no target can be, were left out. They may be interference.");
        }
        if (looksSwapped(cloud)) {
            warnings.add("Nearly all the echo is at the far end of the range, as it is when I and Q are swapped"
                    + (swapped ? ". They were exchanged in reading; see --no-swap-iq." : "; see --swap-iq."));
        }
        return cloud.withScatterers(shown).withWarnings(warnings);
    }

    /** The true points that could be shown. */
    List<Scatterer> truth(List<Scatterer> points) {
        return points.stream()
                .filter(point -> isShown(farther(point, setup.rangeBias())))
                .toList();
    }

    // Taking the mean off a slow target leaves a still one behind, which may be put in any fold of the speed.
    private boolean isShown(Scatterer point) {
        return !isTooNear(range(point))
                && !isImage(range(point))
                && !(setup.movingOnly()
                        && Math.abs(Cycles.wrap(point.ndf())) * setup.shape().loops() < 0.25);
    }

    private boolean isImage(double range) {
        return range > setup.topRange();
    }

    // Coupling spreads to both sides of zero, and the negative side shows at the far end. The range is before the bias
    // is taken off.
    private boolean isTooNear(double range) {
        return range < setup.nearest() || span - range < Math.min(setup.nearest(), setup.coupling() / 2);
    }

    // Echoes fade with range, and swapping I and Q mirrors the range axis.
    private boolean looksSwapped(Findings cloud) {
        return !setup.shape().chirp().real()
                && power(cloud, point -> !isTooNear(range(point)) && range(point) > span / 2)
                        > 10 * power(cloud, point -> !isTooNear(range(point)) && range(point) <= span / 2);
    }

    private static double power(Findings cloud, Predicate<Scatterer> counted) {
        return cloud.scatterers().stream()
                .filter(counted)
                .mapToDouble(point -> Math.pow(point.magnitude(), 2))
                .sum();
    }

    private double range(Scatterer point) {
        return setup.shape().value(Quantity.RANGE, point);
    }

    private Scatterer farther(Scatterer point, double metres) {
        return point.withDelay(
                point.get(Quantity.DELAY) + metres / setup.shape().rangeBin());
    }
}
