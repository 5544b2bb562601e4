package org.onebitradar.likelihood.search;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.api.Setting;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;

/**
 * Where a search looks and when it stops.
 *
 * @param candidates the only places where new atoms may start; empty to look everywhere
 * @param threshold the rise in merit, in nats, that an atom must bring
 * @param cap the most atoms
 * @param wanted how many targets the user asked for
 * @param calibrate whether to fit each antenna's gain
 */
public record SearchRule(
        Optional<List<Atom>> candidates, double threshold, int cap, OptionalInt wanted, boolean calibrate) {
    /** The default chance that noise alone gives a target. */
    public static final double FALSE_ALARM = 0.002;

    /** The setting of the cap, for estimators to declare. */
    public static final Setting<OptionalInt> MAX_TARGETS = Setting.automaticInteger(
            "max-targets",
            1,
            1024,
            "The most targets to look for; reaching it gives a warning. By default it is 32 to 1024, by the size of the data.");

    /** The setting of calibration, likewise. */
    public static final Setting<Boolean> CALIBRATE =
            Setting.flag("calibrate", false, "Estimate each antenna's gain and phase together with the targets.");

    public SearchRule {
        cap = Math.max(cap, wanted.orElse(0));
    }

    /** Looks everywhere, and lets noise alone give a target with the given chance. */
    public static SearchRule everywhere(Operator model, double falseAlarm, int cap, OptionalInt wanted) {
        return new SearchRule(Optional.empty(), thresholdFor(model.axes(), falseAlarm), cap, wanted, false);
    }

    public SearchRule calibrating(boolean on) {
        return new SearchRule(candidates, threshold, cap, wanted, on);
    }

    /** The rise x that the highest peak of noise passes with a given chance: about {@code cells * x^(axes/2) * exp(-x)}. */
    public static double thresholdFor(List<Aperture> all, double falseAlarm) {
        double cells = all.stream()
                .mapToDouble(axis -> Math.max(1, axis.span() * axis.size()))
                .reduce(1, (a, b) -> a * b);

        double rise = 10;
        for (int i = 0; i < 20; i++) {
            rise = Math.max(1, Math.log(cells / falseAlarm) + searched(all) / 2.0 * Math.log(rise));
        }
        return rise;
    }

    static long searched(List<Aperture> axes) {
        return axes.stream().filter(axis -> axis.gridSize() > 1).count();
    }
}
