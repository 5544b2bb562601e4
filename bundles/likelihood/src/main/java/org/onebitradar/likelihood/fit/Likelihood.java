package org.onebitradar.likelihood.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.model.Profiled;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Lanes;

/**
 * Evaluates fits to one set of data. It is a workspace for one thread: the terms of a large capture take too much memory to be kept for more than one fit.
 *
 * <p>Amplitudes are in units of the noise, {@code b = a/sigma}, beside the precision {@code tau = 1/sigma}. For fixed
 * frequencies and no flips, the log-likelihood is concave in these. Derivatives are by the signal's parameters, then by a
 * scale on amplitudes and precision together, and last by the share of random outputs. The scale changes sigma alone, which
 * keeps the equations well conditioned when thresholds follow the echo.
 */
public final class Likelihood {
    /** Profiled values are fitted until a step promises fewer nats than this, in at most so many passes. Those that no bit confines would go on for ever. */
    private static final double PROFILE_SETTLED = 0.05;

    private static final int PROFILE_STEPS = 20;

    /** The most by which such a step moves a bit's margin, in units of the noise. */
    private static final double PROFILE_STRIDE = 2;

    /** A noise level that Newton's method would change by this share is set before a step, in at most so many passes. */
    private static final double NOISE_FAR_OFF = 0.1;

    private static final int NOISE_STEPS = 3;

    private final Terms terms;
    private final List<Receiver.Worker> workers = new ArrayList<>();
    private final Curvatures curvatures = new Curvatures(this);
    private int passes;
    private double rounding;

    /** The fit whose terms it holds, whether that was given its best noise level, and its gradient once that is known. */
    private @Nullable Fit current;

    private boolean noiseFitted;
    private double[] slopes = {};

    /** For any fit to this receiver's data. */
    public Likelihood(Receiver data) {
        terms = data.newTerms();
    }

    /** The fit with its merit. */
    public Fit evaluate(Fit fit) {
        return evaluate(fit, false);
    }

    /** With {@code fitNoise}, it gets about its best noise level, which for Gaussian samples has a closed form. */
    Fit evaluate(Fit values, boolean fitNoise) {
        if (current != null
                && (noiseFitted || !fitNoise || !values.receiver().gaussian())
                && current.sameValues(values)) {
            return current;
        }
        Fit fit = pass(values, fitNoise, false);
        fit = fit.profiled().isPresent()
                ? withBestProfile(fit, fitNoise)
                : fitNoise && !fit.receiver().gaussian() ? withBestNoise(fit) : fit;
        current = fit.judged(merit(fit), 0);
        noiseFitted = fitNoise;
        return current;
    }

    private double merit(Fit fit) {
        return fit.receiver().logLikelihood(terms) - new Penalty(fit).nats();
    }

    /** That of a fit, without its penalty. */
    public double logLikelihood(Fit fit) {
        return fit.receiver().logLikelihood(terms(fit));
    }

    // Fills the terms. Each block of rows gets its margins and then its terms while it is in the cache.
    private Fit pass(Fit values, boolean fitNoise, boolean expected) {
        current = null;
        slopes = new double[0];
        passes++;
        Receiver receiver = values.receiver();
        Lanes.count(receiver.count());
        Margins margins = new Margins(values);
        rounding = margins.rounding();
        if (fitNoise && receiver.gaussian()) {
            overBlocks(values, (worker, from, to) -> margins.write(terms.margins, from, to));
            return rescaled(values, receiver.bestScale(terms.margins, values.precision()));
        }
        overBlocks(values, (worker, from, to) -> {
            margins.write(terms.margins, from, to);
            workers.get(worker).fill(receiver, values.precision(), expected, terms, 2 * from, 2 * to);
        });
        return values;
    }

    // Another noise level only scales the margins, so it costs no new signal.
    private Fit rescaled(Fit values, double scale) {
        overBlocks(values, (worker, from, to) -> {
            Arrays.stream(terms.margins, 2 * from, 2 * to).forEach(row -> Floats.scale(row, (float) scale, row.length));
            workers.get(worker).fill(values.receiver(), scale * values.precision(), false, terms, 2 * from, 2 * to);
        });
        return values.scaled(scale);
    }

    private Fit withBestNoise(Fit values) {
        Fit fit = values;
        for (int steps = 0; steps < NOISE_STEPS; steps++) {
            double pull = new Penalty(fit).pull();
            double step = (terms.total(Terms.Sum.SCALE_SCORE) - pull) / (terms.total(Terms.Sum.SCALE_CURVATURE) + pull);
            if (!(Math.abs(step) > NOISE_FAR_OFF && Fisher.isAmple(terms, fit))) {
                break;
            }
            double scale = Math.max(1.0 / 3, Math.min(3, peak(fit, step)));
            double before = merit(fit);
            fit = rescaled(fit, scale);
            if (!(merit(fit) > before)) {
                return rescaled(fit, 1 / scale);
            }
        }
        return fit;
    }

    // Newton's step on the scale falls short. For bits that atoms explain, the log-likelihood is near -a/s - b s^2.
    // Else it is near a log s - b s^2, though for other bits only up to s = 2.
    private static double peak(Fit fit, double step) {
        boolean bits = fit.receiver().oneBit();
        return bits && !fit.atoms().isEmpty()
                ? Math.cbrt((1 + step) / Math.max(0.05, 1 - 2 * step))
                : Math.sqrt(Math.max(0, 1 + step) / Math.max(bits ? (1 + step) / 4 : 0.05, 1 - step));
    }

    private Fit withBestProfile(Fit start, boolean fitNoise) {
        Fit fit = start;
        Receiver receiver = fit.receiver();
        double share = 1;
        for (int steps = 0; steps < PROFILE_STEPS; steps++) {
            Profiled.Step step = fit.profiled()
                    .orElseThrow()
                    .step(
                            terms.score,
                            terms.weights,
                            new Penalty(fit).priorVariance(),
                            receiver.coarseness() > 0 ? PROFILE_STRIDE : Double.POSITIVE_INFINITY,
                            share);
            if (!(step.promise() > PROFILE_SETTLED * fit.roughness())) {
                break;
            }
            double before = receiver.logLikelihood(terms) - new Penalty(fit).priorCost();
            fit = pass(fit.with(step.next()), fitNoise, false);
            // Values that share a sample may overshoot together.
            share /= receiver.logLikelihood(terms) - new Penalty(fit).priorCost() < before + step.promise() / 4 ? 2 : 1;
        }
        return fit;
    }

    private void overBlocks(Fit fit, Cores.Share work) {
        int rows = terms.margins.length / 2;
        int threads = Cores.worth(60.0 * fit.receiver().count());
        while (workers.size() < threads) {
            workers.add(new Receiver.Worker(fit.receiver()));
        }
        int each = Math.max(Superposition.BLOCK, 4096 / terms.margins[0].length);
        Cores.each(
                (rows + each - 1) / each,
                threads,
                () -> false,
                (worker, stop) -> block -> work.run(worker, block * each, Math.min(rows, (block + 1) * each)));
    }

    /** The receiver's derivatives at a fit. They stay valid until the next evaluation. */
    public Terms terms(Fit fit) {
        evaluate(fit);
        return terms;
    }

    /** What the terms at a fit would be with a share of random outputs: their sums alone, so that the fit's own stay as they are. */
    public Terms withRandom(Fit fit, double share) {
        evaluate(fit);
        Terms sums = terms.sumsOnly();
        Receiver other = fit.receiver().withRandom(share);
        overBlocks(
                fit,
                (worker, from, to) -> workers.get(worker).fill(other, fit.precision(), false, sums, 2 * from, 2 * to));
        return sums;
    }

    /** Whether the fitted signal would not have given at least so many of the outputs without noise. */
    public boolean isContradicted(Fit fit, int least) {
        evaluate(fit);
        return fit.receiver().contradicts(terms.margins, fit.precision(), least);
    }

    /** The terms with their expected curvatures, and with no score. */
    Terms expected(Fit fit) {
        var unused = pass(fit, false, true);
        return terms;
    }

    /** The gradient of the posterior. Do not change it. */
    public double[] gradient(Fit fit) {
        evaluate(fit);
        if (slopes.length > 0) {
            return slopes;
        }
        Penalty penalty = new Penalty(fit);
        int last = fit.parameters();
        double[] gradient = Arrays.copyOf(fit.model().project(fit.atoms(), terms.score), last + 2);
        gradient[last] = terms.total(Terms.Sum.SCALE_SCORE) - penalty.byScale();
        gradient[last + 1] = terms.total(Terms.Sum.FLIP_SLOPE);
        double[] stiffnesses = penalty.stiffnesses();
        for (int k = 0, at = 0; k < stiffnesses.length; k++, at += fit.model().parameters()) {
            gradient[at] -= stiffnesses[k] * fit.atoms().get(k).amplitude().re();
            gradient[at + 1] -= stiffnesses[k] * fit.atoms().get(k).amplitude().im();
        }
        slopes = gradient;
        return gradient;
    }

    public Curvatures curvatures() {
        return curvatures;
    }

    /** About the nats by which rounding moved the last merit. */
    double rounding() {
        return rounding;
    }

    /** How often it has gone over the data. */
    public int passes() {
        return passes;
    }
}
