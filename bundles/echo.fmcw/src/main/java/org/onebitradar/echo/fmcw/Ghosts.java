package org.onebitradar.echo.fmcw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;

/**
 * Tells the ghosts of a strong point from weak targets. Whatever changes an echo along one axis leaves its ghosts in line with it on the others, where a target is only by chance.
 */
final class Ghosts {
    /** The axes, and the cause of ghosts that differ from their point along each. */
    private static final List<Integer> AXES = List.of(FrameAxes.BEAT, Operator.NDF, Operator.NSF);

    private static final List<Cause> ALONG = List.of(Cause.SWEEP, Cause.MODULATION, Cause.COUPLING);

    /** A ghost has less than this share of its point's power. */
    private static final double FAINT = 0.1;

    /** The half width of the Cauchy law by which it misses the line, in bins. */
    private static final double MISS = 0.25;

    /** The odds for ghosts that name a misfit. */
    private static final double ODDS = 20;

    private final FrameModel model;
    private final List<Atom> atoms;

    Ghosts(FrameModel model, List<Atom> atoms) {
        this.model = model;
        this.atoms = atoms;
    }

    /** Why some strong atoms have ghosts, if they have. */
    Optional<Cause> of(List<Atom> strong) {
        // One that has its like beside it, and not exactly in line, is a part of an object.
        List<Atom> points = strong.stream()
                .filter(point -> atoms.stream()
                        .noneMatch(other -> !other.equals(point)
                                && !isFaint(other, point)
                                && odds(other, point) > ODDS
                                && AXES.stream()
                                                .filter(axis -> bins(other, point, axis) < MISS / 2)
                                                .count()
                                        < 2))
                .toList();
        double evidence = 0;
        List<List<Atom>> pairs = new ArrayList<>();
        for (Atom atom : atoms) {
            List<Atom> sources =
                    points.stream().filter(point -> isFaint(atom, point)).toList();
            sources.forEach(point -> pairs.add(List.of(atom, point)));
            // A weak atom is a target one time in three, whatever the others are.
            evidence += Math.log((1
                            + 2
                                    * sources.stream()
                                            .mapToDouble(point -> odds(atom, point))
                                            .average()
                                            .orElse(1))
                    / 3);
        }
        return evidence > Math.log(ODDS)
                ? pairs.stream()
                        .max(Comparator.comparingDouble(pair -> odds(pair.get(0), pair.get(1))))
                        .map(pair -> cause(pair.get(0), pair.get(1)))
                : Optional.empty();
    }

    private static boolean isFaint(Atom atom, Atom point) {
        return atom.power() < FAINT * point.power();
    }

    // A ghost is in line on each axis two times in three. Much stands still, so sharing that speed tells nothing.
    private double odds(Atom atom, Atom point) {
        double odds = 1;
        for (int axis : AXES) {
            double size = model.axes().get(axis).size();
            double density =
                    MISS / (2 * Math.atan(size / 2 / MISS)) / (MISS * MISS + Math.pow(bins(atom, point, axis), 2));
            boolean tells =
                    size > 1 && (axis != Operator.NDF || model.frame.dopplerBins(point.frequency(axis), 0) > MISS);
            odds *= tells ? (1 + 2 * size * density) / 3 : 1;
        }
        return odds;
    }

    private double bins(Atom atom, Atom point, int axis) {
        return axis == Operator.NDF ? ChirpBins.dopplerBins(model, atom, point) : model.bins(atom, point, axis);
    }

    private Cause cause(Atom ghost, Atom point) {
        List<Integer> apart =
                AXES.stream().filter(axis -> bins(ghost, point, axis) > 1).toList();
        return apart.isEmpty()
                ? Cause.SPREAD
                : apart.size() > 1 ? Cause.CLUTTER : ALONG.get(AXES.indexOf(apart.get(0)));
    }
}
