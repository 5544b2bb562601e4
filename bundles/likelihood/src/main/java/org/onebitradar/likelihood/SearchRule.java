package org.onebitradar.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.api.Setting;

/**
 * Where a search looks and when it stops.
 *
 * @param candidates the only places where new atoms may start; empty to look everywhere
 * @param threshold the rise in merit, in nats, that an atom must bring
 * @param cap the most atoms
 * @param wanted how many targets the user asked for
 */
public record SearchRule(Optional<List<Atom>> candidates, double threshold, int cap, OptionalInt wanted) {
    /** The default chance that noise alone gives a target. */
    public static final double FALSE_ALARM = 0.002;

    /** The default cap. */
    public static final int CAP = 32;

    /** The setting of the cap, for estimators to declare. */
    public static final Setting<Integer> MAX_TARGETS =
            Setting.integer("max-targets", CAP, 1, 256, "The most targets to look for; reaching it gives a warning.");

    public SearchRule {
        cap = Math.max(cap, wanted.orElse(0));
    }

    /** A fit's merit less what its atoms had to bring, by which fits of different sizes compare. */
    public double worth(Fit fit) {
        return fit.merit() - threshold * fit.atoms().size();
    }

    /** Looks everywhere, and lets noise alone give a target with the given chance. */
    public static SearchRule everywhere(AtomModel model, double falseAlarm, int cap, OptionalInt wanted) {
        return new SearchRule(Optional.empty(), thresholdFor(model, falseAlarm), cap, wanted);
    }

    /** The rise x that the highest peak of noise passes with a given chance: about {@code cells * x^(axes/2) * exp(-x)}. */
    public static double thresholdFor(AtomModel model, double falseAlarm) {
        double cells = model.axes().stream().mapToDouble(Aperture::size).reduce(1, (a, b) -> a * b);
        long axes = model.axes().stream().filter(axis -> axis.size() > 1).count();
        double rise = 10;
        for (int i = 0; i < 20; i++) {
            rise = Math.max(1, Math.log(cells / falseAlarm) + axes / 2.0 * Math.log(rise));
        }
        return rise;
    }
}
