package org.onebitradar.likelihood.fit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Vectors;

/**
 * What the last steps of a refit showed of the true curvature, laid over a Gram matrix as L-BFGS does. A frame's takes the weights as unrelated to the echo. Where that fails, as with fixed thresholds or clipping, it errs in a few directions, and Newton's method would creep along them.
 */
final class Secants {
    /** Older steps were taken too far away to tell the curvature here. */
    private static final int KEPT = 6;

    /** Amplitudes are in units of the noise, so steps at noise levels further apart than this share cannot be compared. */
    private static final double SAME_SCALE = 0.1;

    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Pair(double[] step, double[] fall, double product) {}

    private final Deque<Pair> pairs = new ArrayDeque<>();
    private @Nullable Fit before;
    private double[] slope = {};
    private double[] offered = {};
    private boolean kept;

    /** Whether the step that was last offered was taken. If not, the earlier ones were a bad guide. */
    void keep(boolean learn) {
        kept = learn;
    }

    /** Takes note of the fit that a step has led to. */
    void reach(Fit fit, double[] gradient) {
        if (before == null || !kept || Math.abs(fit.precision() / before.precision() - 1) > SAME_SCALE) {
            pairs.clear();
        } else {
            double[] step = taken(before, fit);
            double[] fall = new double[gradient.length];
            Vectors.mix(fall, 1, slope, -1, gradient);
            double product = Vectors.dot(step, fall);
            if (product > 0.02 * Vectors.dot(step, slope)) {
                pairs.addFirst(new Pair(step, fall, product));
            }
            if (pairs.size() > KEPT) {
                pairs.removeLast();
            }
        }
        before = fit;
        slope = gradient;
    }

    // A refit limits and stretches steps, so the atoms' are read off the two fits. The others are in proportion to the
    // amplitudes'.
    private double[] taken(Fit from, Fit to) {
        double[] step = offered.clone();
        double scale = to.precision() / from.precision();
        double[] sums = {1e-300, 1e-300};
        for (int k = 0, at = 0; k < from.atoms().size(); k++, at += from.model().parameters()) {
            Atom old = from.atoms().get(k);
            Complex change = to.atoms().get(k).amplitude().minus(old.amplitude().times(scale));
            sums[0] += change.re() * step[at] + change.im() * step[at + 1];
            sums[1] += step[at] * step[at] + step[at + 1] * step[at + 1];
            step[at] = change.re();
            step[at + 1] = change.im();
            for (int axis = 0; axis < from.model().axes().size(); axis++) {
                step[at + 2 + axis] = to.atoms().get(k).frequency(axis) - old.frequency(axis);
            }
        }
        for (int i = from.parameters() - from.model().extras(); i < step.length; i++) {
            step[i] *= sums[0] / sums[1];
        }
        step[from.parameters()] = offered[from.parameters()] == 0 ? 0 : scale - 1;
        return step;
    }

    /** The step for a gradient, given the Gram matrix's. */
    double[] step(UnaryOperator<double[]> newton, double[] gradient) {
        double[] rest = gradient.clone();
        Deque<Double> shares = new ArrayDeque<>();
        for (Pair pair : pairs) {
            shares.push(Vectors.dot(pair.step, rest) / pair.product);
            Vectors.mix(rest, 1, rest, -shares.getFirst(), pair.fall);
        }
        double[] step = newton.apply(rest);
        pairs.descendingIterator()
                .forEachRemaining(pair -> Vectors.mix(
                        step, 1, step, shares.pop() - Vectors.dot(pair.fall, step) / pair.product, pair.step));
        offered = step;
        return step;
    }
}
