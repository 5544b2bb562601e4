package org.onebitradar.echo.coded;

import java.util.List;
import java.util.Optional;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.Settlement;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Floats;

/** Tests for delays that follow the speed, in a capture that does not state it. */
final class WalkTest {
    /** A walk splits a target into a group, and adds ghosts that have less than this share of their target's power, and lie within so many bins of it. */
    private static final double FAINT = 0.1;

    private static final double NEAR = 2;

    private WalkTest() {}

    static Optional<Cause> cause(SearchContext context, Settlement settled) {
        Fit fit = settled.peak();
        RadarModel model = RadarModel.of(fit);
        boolean possible = model.hasRange()
                && model.paths().radar().rangeWalk() == 0
                && !fit.atoms().isEmpty();
        return possible
                        && (smears(fit)
                                || rise(context, fit) > context.criterion().atomPrice()
                                || explainsGhosts(context, fit))
                ? Optional.of(Cause.RANGE_WALK)
                : Optional.empty();
    }

    // Where the stated rates take a target through a whole bin, it comes out as a row of atoms, and no first-order test
    // holds.
    private static boolean smears(Fit fit) {
        CodedRadar radar = RadarModel.of(fit).paths().radar();
        return radar.timing().isPresent()
                && radar.window().sampleRateHz().isPresent()
                && Groups.of(fit.model(), fit.atoms()).stream()
                        .anyMatch(group -> group.size() > 2
                                && Math.abs(fit.atoms().get(group.get(0)).frequency(Operator.NDF))
                                                * radar.withRangeWalk(1).walk()
                                                * radar.slots()
                                        > 1);
    }

    private static boolean explainsGhosts(SearchContext context, Fit fit) {
        List<Atom> ghosts = fit.atoms().stream()
                .filter(atom -> fit.atoms().stream()
                        .anyMatch(other -> atom.power() < FAINT * other.power()
                                && fit.model().bins(atom, other) < NEAR))
                .toList();
        List<Atom> rest = fit.minus(ghosts).atoms();
        List<Atom> points = Groups.of(fit.model(), rest).stream()
                .map(group -> Groups.merged(
                                fit.model(), group.stream().map(rest::get).toList())
                        .withRidge(0))
                .toList();
        if (points.size() == fit.atoms().size()) {
            return false;
        }
        Fit lean = context.refit(fit.with(points));
        return rise(context, lean) > Math.max(context.criterion().atomPrice(), (fit.merit() - lean.merit()) / 2);
    }

    // What one more parameter promises, by which every delay grows with its NDF and the time.
    private static double rise(SearchContext context, Fit fit) {
        RadarModel model = RadarModel.of(fit);
        CodedRadar radar = model.paths().radar();
        Terms terms = context.likelihood().terms(fit);
        float[][] timed = new float[terms.score.length][terms.score[0].length];
        double spread = 1e-300;
        for (int row = 0; row < timed.length; row++) {
            double time = radar.pulses().get(row / 2 / radar.activeReceivers()).slot()
                    - model.axes().get(Operator.NDF).centre();
            Floats.mix(timed[row], (float) time, terms.score[row], 0, terms.score[row], timed[row].length);
            spread += time * time * terms.of(row, Terms.Sum.WEIGHT) / 2;
        }
        double[] slopes = model.project(fit.atoms(), timed);
        double slope = 0;
        double power = 1e-300;
        for (int k = 0; k < fit.atoms().size(); k++) {
            double ndf = model.scatterer(fit.atoms().get(k), 1).ndf();
            slope += ndf * slopes[model.parameters() * k + 2 + model.axis(Quantity.DELAY)];
            power += ndf * ndf * fit.atoms().get(k).power();
        }
        return slope
                * slope
                / (2
                        * spread
                        * model.gain()
                        * power
                        * Math.pow(Math.PI * model.delays().size(), 2)
                        / 3);
    }
}
