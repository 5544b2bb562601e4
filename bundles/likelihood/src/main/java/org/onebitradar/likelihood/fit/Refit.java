package org.onebitradar.likelihood.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Quadratic;

/** Damped Gauss-Newton on all amplitudes, all frequencies, the faults and the noise level together. */
public final class Refit {
    /** In nats. A tenth of a standard error costs 0.005. */
    public static final double FINE = 1e-3;

    /** Enough to compare fits, or to look for the next atom. */
    public static final double COARSE = 0.3;

    private static final int MAX_STEPS = 60;
    private static final double MAX_MOVE_BINS = 0.35;

    /** Once the slope along a step falls to this share of the one before, twice the length would overshoot. */
    private static final double LEVELLING = 1.0 / 3;

    private final Likelihood likelihood;
    private final boolean freeNoise;
    private final Progress progress;

    public Refit(Likelihood likelihood, boolean freeNoise, Progress progress) {
        this.likelihood = likelihood;
        this.freeNoise = freeNoise;
        this.progress = progress.quiet();
    }

    public Fit from(Fit start, double tolerance) {
        return from(start, tolerance, Double.NEGATIVE_INFINITY);
    }

    /** Stops early once the merit has no prospect of reaching {@code wanted}. If it is cancelled, it gives what it has. */
    public Fit from(Fit start, double tolerance, double wanted) {
        Fit fit = likelihood.evaluate(start, freeNoise);
        int parameters = fit.model().parameters();
        int last = fit.parameters();
        IntPredicate free = i -> i != last || (freeNoise && !start.receiver().gaussian());
        double damping = 0;
        double promise = 0;
        double enough = Math.max(tolerance, FINE * Likelihood.roughness(fit));
        Quadratic local = null;
        boolean steered = true;
        for (int steps = 0; steps < MAX_STEPS && !progress.cancelled(); steps++) {
            double[] gradient = likelihood.gradient(fit);
            // The curvature costs the most, and that of the step before is enough to see that the fit has settled.
            if (local != null) {
                promise = Quadratic.promise(gradient, local.step(gradient));
                if (promise < enough / 2) {
                    break;
                }
            }
            // Only the frequencies make the problem non-concave, so only they are damped.
            double frequencyDamping = damping;
            double[][] matrix = steered ? likelihood.curvature(fit) : likelihood.freshCurvature(fit);
            local = new Quadratic(
                    matrix,
                    free,
                    i -> i < parameters * start.atoms().size() && i % parameters >= 2 ? frequencyDamping : 0);
            double[] step = local.step(gradient);
            promise = Quadratic.promise(gradient, step);
            if (!(promise > enough) || fit.merit() + 5 * promise + 2 < wanted) {
                break;
            }
            double length = Math.min(1, step[last] < 0 ? -0.8 / step[last] : 1);
            Fit next = move(fit, step, length);
            while (!(next.posterior() > fit.posterior()) && length > 1e-3 && !progress.cancelled()) {
                length /= 4;
                next = move(fit, step, length);
            }
            double rise = next.posterior() - fit.posterior();
            steered = Math.abs(rise / promise - 1) < 0.3;
            if (!(rise > 0) && damping > 10) {
                break;
            }
            damping = rise > promise / 4 ? damping / 8 : Math.max(1e-3, 10 * damping);
            if (rise > 0) {
                fit = length == 1 && rise > 1.2 * promise + 1 ? stretch(fit, step, next) : next;
            }
        }
        return fit.judged(fit.merit(), promise);
    }

    // The probit flattens as bits become certain, so Newton's step toward a smaller sigma falls short.
    private Fit stretch(Fit from, double[] step, Fit reached) {
        Fit best = reached;
        double slope = reached.posterior() - from.posterior();
        for (double length = 2;
                length <= 8 && !progress.cancelled() && length * step[from.parameters()] > -0.8;
                length *= 2) {
            Fit further = move(from, step, length);
            if (!(further.posterior() > best.posterior())) {
                break;
            }
            double flatter = (further.posterior() - best.posterior()) / (length / 2);
            best = further;
            if (flatter < LEVELLING * slope) {
                break;
            }
            slope = flatter;
        }
        return best;
    }

    private Fit move(Fit fit, double[] step, double length) {
        RadarModel model = fit.model();
        int last = fit.parameters();
        double scale = 1 + length * step[last];
        List<Atom> moved = new ArrayList<>();
        for (Atom atom : fit.atoms()) {
            int at = model.parameters() * moved.size();
            Complex amplitude = atom.amplitude().times(scale).plus(new Complex(step[at], step[at + 1]).times(length));
            // The step fixes amplitude times frequency shift, so an atom that grows moves less.
            double share =
                    amplitude.abs() > atom.amplitude().abs() ? atom.amplitude().abs() / amplitude.abs() : 1;
            double[] frequencies = atom.frequencies();
            for (int axis = 0; axis < frequencies.length; axis++) {
                Aperture aperture = model.axes().get(axis);
                double limit = MAX_MOVE_BINS / aperture.size();
                frequencies[axis] = aperture.allowed(frequencies[axis]
                        + Math.max(-limit, Math.min(limit, share * length * step[at + 2 + axis])));
            }
            moved.add(atom.moved(amplitude, frequencies));
        }
        double random = fit.receiver().random();
        return likelihood.evaluate(
                new Fit(
                        model.moved(
                                scale,
                                Arrays.stream(step, last - model.extras(), last)
                                        .map(part -> length * part)
                                        .toArray()),
                        random > 0
                                ? fit.receiver().withRandom(Math.max(random / 10, random + length * step[last + 1]))
                                : fit.receiver(),
                        moved,
                        scale * fit.precision()),
                freeNoise);
    }
}
