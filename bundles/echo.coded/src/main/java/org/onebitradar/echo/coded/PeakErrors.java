package org.onebitradar.echo.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Groups;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Covariance;

/**
 * The errors of a group's peak, carried over from those of its atoms to first order. The atoms of a spread object trade off against
 * each other, so their peak is often known far better than any of them.
 */
final class PeakErrors {
    /** For differences: in bins, and as a share of the peak's magnitude. */
    private static final double STEP = 1e-4;

    private final Operator model;
    private final Atom peak;
    private final int axes;

    private PeakErrors(Operator model, Atom peak) {
        this.model = model;
        this.peak = peak;
        axes = model.axes().size();
    }

    /** That of the peak's scatterer, times a factor. */
    static Covariance of(Fit fit, InverseFisher inverse, List<Integer> group, Atom peak, double factor) {
        double[][] slopes = new PeakErrors(fit.model(), peak).slopes(fit, group);
        for (int axis = 0; axis < fit.model().axes().size(); axis++) {
            if (fit.model().axes().get(axis).size() == 1) {
                Arrays.fill(slopes[axis], Double.POSITIVE_INFINITY);
            }
        }
        return inverse.covariance(0, slopes, factor);
    }

    // At the peak the power's gradient is zero, so a change of the atoms moves it by minus the inverse Hessian times
    // the gradient's change.
    private double[][] slopes(Fit fit, List<Integer> group) {
        List<Atom> members = group.stream().map(fit.atoms()::get).toList();
        DMatrixRMaj rest = gradient(members, peak.frequencies());
        DMatrixRMaj inverse = new DMatrixRMaj(axes, axes);
        for (int axis = 0; axis < axes; axis++) {
            DMatrixRMaj bend =
                    CommonOps_DDRM.subtract(gradient(members, moved(peak.frequencies(), axis, STEP)), rest, null);
            CommonOps_DDRM.insert(bend, inverse, 0, axis);
        }
        CommonOps_DDRM.pinv(inverse.copy(), inverse);
        double[][] slopes =
                new double[axes + 2][model.parameters() * fit.atoms().size()];
        for (int i = 0; i < members.size() * model.parameters(); i++) {
            int member = i / model.parameters();
            int parameter = i % model.parameters();
            double size = parameter < 2
                    ? STEP * peak.amplitude().abs()
                    : STEP / model.axes().get(parameter - 2).size();
            List<Atom> changed = new ArrayList<>(members);
            Atom atom = members.get(member);
            changed.set(
                    member,
                    parameter < 2
                            ? atom.moved(
                                    atom.amplitude().plus(new Complex(1 - parameter, parameter).times(size)),
                                    atom.frequencies())
                            : atom.moved(atom.amplitude(), moved(atom.frequencies(), parameter - 2, STEP)));
            DMatrixRMaj shift = CommonOps_DDRM.mult(
                    inverse, CommonOps_DDRM.subtract(rest, gradient(changed, peak.frequencies()), null), null);
            double[] place = peak.frequencies();
            for (int axis = 0; axis < axes; axis++) {
                place = moved(place, axis, STEP * shift.get(axis));
            }
            Atom now = Groups.response(model, changed, place);
            int column = group.get(member) * model.parameters() + parameter;
            for (int axis = 0; axis < axes; axis++) {
                slopes[axis][column] = (place[axis] - peak.frequency(axis)) / size;
            }
            slopes[axes][column] = (now.amplitude().abs() - peak.amplitude().abs())
                    / size
                    / fit.precision()
                    / Math.abs(model.averaging(peak.frequency(Operator.NDF)));
            slopes[axes + 1][column] =
                    model.atOrigin(now).times(model.atOrigin(peak).conjugate()).arg() / size;
        }
        return slopes;
    }

    private DMatrixRMaj gradient(List<Atom> members, double[] place) {
        return new DMatrixRMaj(IntStream.range(0, axes)
                .mapToDouble(axis -> Groups.response(model, members, moved(place, axis, 100 * STEP))
                                .power()
                        - Groups.response(model, members, moved(place, axis, -100 * STEP))
                                .power())
                .toArray());
    }

    private double[] moved(double[] place, int axis, double bins) {
        double[] moved = place.clone();
        moved[axis] += bins / model.axes().get(axis).size();
        return moved;
    }
}
