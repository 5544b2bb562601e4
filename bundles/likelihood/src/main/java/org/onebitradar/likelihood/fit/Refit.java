package org.onebitradar.likelihood.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Curvature;
import org.onebitradar.numerics.Quadratic;

/** Damped Gauss-Newton on all amplitudes, all frequencies, the faults and the noise level together. */
public final class Refit {
    /** In nats. A tenth of a standard error costs 0.005. */
    public static final double FINE = 1e-3;

    /** Enough to compare fits, or to look for the next atom. */
    public static final double COARSE = 0.3;

    /** Beyond the first few parameters, each may leave so many nats undone, which adds 0.4% to its variance. */
    private static final double EACH = 0.002;

    private static final int FEW = 40;

    /** The model does not fit around an atom whose floor is higher than this. */
    public static final double MISFIT = 1.5;

    /**
     * Around a spread object, steps creep on without end, and a trial would be judged by what that gains. So once a step promises more than this
     * share of the one before, the frequencies of such atoms are held: after a few steps while the fit still grows, and after more when it is finished.
     */
    private static final double CREEPING = 0.3;

    /** A step that gains more nats than this for each value, and so lowers the noise level by as large a share, is no creeping. */
    private static final double TRIFLE = 0.005;

    /** With even weights, only a step under so many nats shows the curvature where it ends. */
    private static final double SMALL_STEP = 50;

    /** The steps for which a trial frees an atom that lies in a misfit. There it creeps for ever, and the first steps bring the most. */
    public static final int HASTY = 2;

    /** The same for a fit that is kept. */
    public static final int PATIENT = 4;

    /** Gauss-Newton needs under ten, so this only bounds a refit that creeps. */
    private static final int MAX_STEPS = 60;

    /** The likelihood is concave only this near to a peak, so a longer step could land on a sidelobe. */
    private static final double MAX_MOVE_BINS = 0.35;

    private final Likelihood likelihood;
    private final boolean freeNoise;
    private final ToDoubleFunction<Atom> floor;
    private final Function<Fit, IntPredicate> crowded;
    private final Progress progress;

    public Refit(Likelihood likelihood, boolean freeNoise, Progress progress) {
        this(likelihood, freeNoise, atom -> 1, fit -> atom -> false, progress);
    }

    /** Each atom's share of a tolerance is multiplied by its {@code floor}: how much more than elsewhere is left around it. Those that are {@code crowded} are held as if the model did not fit there. */
    public Refit(
            Likelihood likelihood,
            boolean freeNoise,
            ToDoubleFunction<Atom> floor,
            Function<Fit, IntPredicate> crowded,
            Progress progress) {
        this.crowded = crowded;
        this.floor = floor;
        this.likelihood = likelihood;
        this.freeNoise = freeNoise;
        this.progress = progress.quiet();
    }

    public Fit from(Fit start, double tolerance) {
        return from(start, tolerance, Double.NEGATIVE_INFINITY, atom -> 0);
    }

    /** Stops early once the merit has no prospect of reaching {@code wanted}. If it is cancelled, it gives what it has, and with an infinite tolerance it takes no step.
     *
     * @param patience for each atom around which the model does not fit, the steps for which its frequencies are free in any case
     */
    public Fit from(Fit start, double tolerance, double wanted, ToIntFunction<Atom> patience) {
        Fit fit = likelihood.evaluate(start, freeNoise);
        int parameters = fit.model().parameters();
        int last = fit.parameters();

        double damping = 0;
        double promise = 0;
        double enough = Math.max(Math.max(tolerance, EACH * (last - FEW)), likelihood.rounding());
        double[] floors = fit.atoms().stream().mapToDouble(floor).toArray();
        IntPredicate inCrowd = crowded.apply(fit);
        int[] limits = IntStream.range(0, floors.length)
                .map(k -> floors[k] > MISFIT || inCrowd.test(k)
                        ? patience.applyAsInt(start.atoms().get(k))
                        : MAX_STEPS)
                .toArray();
        int heldUpTo = 0;
        double before = Double.POSITIVE_INFINITY;
        double unfinished = 0;
        UnaryOperator<double[]> local = null;
        Secants secants = new Secants();
        boolean steered = true;
        for (int steps = 0; steps < MAX_STEPS && Double.isFinite(tolerance) && !progress.cancelled(); steps++) {
            double[] gradient = likelihood.gradient(fit);
            secants.reach(fit, gradient);
            // The curvature costs the most, and that of the step before is enough to see that the fit has settled.
            if (local != null) {
                promise = pending(gradient, secants.step(local, gradient), floors, parameters);
                if (promise < enough / 2) {
                    break;
                }
            }
            // Only the frequencies make the problem non-concave, so only they are damped.
            double frequencyDamping = damping;
            int held = heldUpTo;
            IntPredicate free = i -> i < parameters * limits.length
                    ? i % parameters < 2 || limits[i / parameters] > held
                    : i != last || (freeNoise && !start.receiver().gaussian());
            Curvature curvature = steered
                    ? likelihood.curvatures().near(fit)
                    : likelihood.curvatures().at(fit);
            local = curvature.steps(
                    free,
                    i -> i < parameters * start.atoms().size() && i % parameters >= 2 ? frequencyDamping : 0,
                    gradient);
            double[] step = secants.step(local, gradient);
            double whole = Quadratic.promise(gradient, step);
            promise = pending(gradient, step, floors, parameters);
            if (!(promise > enough) || fit.merit() + 5 * whole + 2 < wanted) {
                break;
            }
            double length = Math.min(1, step[last] < 0 ? -0.8 / step[last] : 1);
            Fit next = move(fit, step, length);
            while (!(next.posterior() > fit.posterior()) && length > 1e-3 && !progress.cancelled()) {
                length /= 4;
                next = move(fit, step, length);
            }
            double rise = next.posterior() - fit.posterior();
            steered = Math.abs(rise / whole - 1) < 0.3;
            if (!(rise > 0) && damping > 10) {
                break;
            }
            damping = rise > whole / 4 ? damping / 8 : Math.max(1e-3, 10 * damping);
            fit = rise > 0 ? next : fit;
            if ((whole > CREEPING * before || length < 1)
                    && rise < TRIFLE * fit.receiver().count()
                    && Arrays.stream(limits).anyMatch(limit -> limit > held && limit < MAX_STEPS)) {
                int taken = steps + 1;
                heldUpTo = Arrays.stream(limits)
                        .filter(limit -> limit <= taken)
                        .max()
                        .orElse(0);
                unfinished = heldUpTo == HASTY ? promise : unfinished;
                local = heldUpTo > held ? null : local;
                if (Arrays.stream(limits).allMatch(limit -> limit <= taken)) {
                    promise = 0;
                    break;
                }
            }
            before = whole;
            secants.keep(rise > 0
                    && curvature.blocks().size() > 1
                    && (!fit.receiver().gaussian() || whole < SMALL_STEP));
        }
        return fit.judged(fit.merit(), Math.max(promise, unfinished));
    }

    // What a step promises, with each atom's part over its floor.
    private static double pending(double[] gradient, double[] step, double[] floors, int parameters) {
        double sum = 0;
        double highest = Arrays.stream(floors).max().orElse(1);
        for (int i = 0; i < gradient.length; i++) {
            sum += gradient[i] * step[i] / (i < parameters * floors.length ? floors[i / parameters] : highest);
        }
        return Math.abs(sum) / 2;
    }

    private Fit move(Fit fit, double[] step, double length) {
        Operator model = fit.model();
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
