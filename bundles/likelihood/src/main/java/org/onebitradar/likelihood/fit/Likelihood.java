package org.onebitradar.likelihood.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Clutter;
import org.onebitradar.likelihood.model.Curvature;
import org.onebitradar.likelihood.model.Mixture;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.likelihood.model.Superposition;
import org.onebitradar.likelihood.model.Weights;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Lanes;
import org.onebitradar.numerics.Vectors;

/**
 * Evaluates fits to one set of data. It is a workspace for one thread, and remembers the derivatives at the last fit.
 *
 * <p>Amplitudes are in units of the noise, {@code b = a/sigma}, beside the precision {@code tau = 1/sigma}. For fixed
 * frequencies and no flips, the log-likelihood is concave in these. Derivatives are by the signal's parameters, then by a
 * scale on amplitudes and precision together, and last by the share of random outputs. The scale changes sigma alone, which
 * keeps the equations well conditioned when thresholds follow the echo.
 */
public final class Likelihood {
    /** How much stiffer than the data a gauge is held. */
    private static final double RIGID = 1e4;

    /** Floats do while the signal's level over the noise, times the root of the count, is under this. Rounding then moves the merit by about 0.001. */
    private static final double SINGLE_PRECISION = 5000;

    /** The clutter is fitted at each evaluation, until a step promises fewer nats than this. */
    private static final double CLUTTER_SETTLED = 0.05;

    /** Each is a pass. Values that no bit confines would go on for ever. */
    private static final int CLUTTER_STEPS = 20;

    /** In units of the noise: the most by which a step moves a bit's margin, and the least deviation of the clutter's prior. */
    private static final double CLUTTER_STRIDE = 2;

    private static final double CLUTTER_RANGE = 30;

    /** With so much weight for each parameter, it hardly matters which of the samples are in doubt. */
    private static final double CROWD = 30;

    /** A noise level that Newton's method would change by this share is set before a step, in at most so many passes. */
    private static final double FAR_FROM_SHARP = 0.1;

    private static final int SHARPENINGS = 3;

    private final Terms terms;
    private final List<Receiver.Worker> workers = new ArrayList<>();
    private boolean rounded;

    /** Whether the current fit was given its best noise level, and its gradient once that is known. */
    private boolean sharp;

    private double[] slopes = {};

    private @Nullable Fit current;

    /** The last two, so that a trial that fails leaves the fit its own. The later comes first. */
    private List<Bent> bent = List.of();

    /** A curvature, with the fit and the sum of the weights that it was taken at. */
    private record Bent(Fit fit, double weight, Curvature matrix) {}

    /** For any fit to this receiver's data. */
    public Likelihood(Receiver data) {
        terms = data.newTerms();
    }

    /** The fit with its merit. */
    public Fit evaluate(Fit fit) {
        return evaluate(fit, false);
    }

    /** With {@code rescale}, it gets about its best noise level, which for Gaussian samples has a closed form. */
    Fit evaluate(Fit values, boolean rescale) {
        Receiver receiver = values.receiver();
        if (current != null && (sharp || !rescale || !receiver.gaussian()) && current.sameValues(values)) {
            return current;
        }
        Fit fit = pass(values, rescale, false);
        double share = 1;
        for (int steps = 0; steps < CLUTTER_STEPS && fit.model().clutter().isPresent(); steps++) {
            Clutter.Step step = fit.model()
                    .clutter()
                    .get()
                    .step(
                            terms.score,
                            terms.weights,
                            clutterVariance(fit),
                            receiver.coarseness() > 0 ? CLUTTER_STRIDE : Double.POSITIVE_INFINITY,
                            share);
            if (!(step.promise() > CLUTTER_SETTLED * roughness(fit))) {
                break;
            }
            double before = receiver.logLikelihood(terms) - clutterCost(fit);
            fit = pass(fit.with(fit.model().with(step.next())), rescale, false);
            // The values of one sample pull on each other where the transmitters have several patterns, and may
            // overshoot together.
            share /= receiver.logLikelihood(terms) - clutterCost(fit) < before + step.promise() / 4 ? 2 : 1;
        }
        current = fit.judged(merit(fit), 0);
        sharp = rescale;
        return current;
    }

    private double merit(Fit fit) {
        return fit.receiver().logLikelihood(terms)
                - clutterCost(fit)
                - clutterPull(fit) * Math.log(fit.precision() * fit.receiver().unit())
                - penaltyWeight(fit) * Math.log1p(sharpness(fit) * fit.snr());
    }

    /** A fit's errors add over its parameters, so one with many may leave this many times the nats undone. */
    static double roughness(Fit fit) {
        return Math.max(1, fit.parameters() / 20.0);
    }

    // Fills the terms. Each block of rows gets its margins and then its terms while it is in the cache.
    private Fit pass(Fit values, boolean rescale, boolean expected) {
        current = null;
        slopes = new double[0];
        Receiver receiver = values.receiver();
        Lanes.count(receiver.count());
        Rows margins = margins(values);
        if (rescale && receiver.gaussian()) {
            overBlocks(values, (worker, from, to) -> margins.set(from, to));
            return rescaled(values, receiver.bestScale(terms.margins, values.precision()));
        }
        overBlocks(values, (worker, from, to) -> {
            margins.set(from, to);
            workers.get(worker).fill(receiver, values.precision(), expected, terms, 2 * from, 2 * to);
        });
        return rescale && values.model().clutter().isEmpty() ? sharpened(values) : values;
    }

    // Another noise level only scales the margins, so it costs no new signal.
    private Fit rescaled(Fit values, double scale) {
        overBlocks(values, (worker, from, to) -> {
            Arrays.stream(terms.margins, 2 * from, 2 * to).forEach(row -> Floats.scale(row, (float) scale, row.length));
            workers.get(worker).fill(values.receiver(), scale * values.precision(), false, terms, 2 * from, 2 * to);
        });
        return values.scaled(scale);
    }

    // Newton's step d on the scale falls short. For bits the log-likelihood is near -a/s - b s^2, and else near a log s
    // - b s^2, and those give the peak from d.
    private Fit sharpened(Fit values) {
        Fit fit = values;
        for (int steps = 0; steps < SHARPENINGS; steps++) {
            double step = (terms.total(Terms.Sum.STRETCH) - pull(fit) * fit.snr())
                    / (terms.total(Terms.Sum.BEND) + pull(fit) * fit.snr());
            if (!(Math.abs(step) > FAR_FROM_SHARP && isCrowded(terms, fit))) {
                break;
            }
            double peak = fit.receiver().oneBit()
                    ? Math.cbrt((1 + step) / Math.max(0.05, 1 - 2 * step))
                    : Math.sqrt(Math.max(0, 1 + step) / Math.max(0.05, 1 - step));
            double scale = Math.max(1.0 / 3, Math.min(3, peak));
            double before = merit(fit);
            fit = rescaled(fit, scale);
            if (!(merit(fit) > before)) {
                return rescaled(fit, 1 / scale);
            }
        }
        return fit;
    }

    private static boolean isCrowded(Terms terms, Fit fit) {
        return terms.total(Terms.Sum.WEIGHT) > CROWD * fit.parameters();
    }

    private void overBlocks(Fit fit, Cores.Share work) {
        int rows = terms.margins.length / 2;
        int threads = Cores.worth(60.0 * fit.receiver().count());
        while (workers.size() < threads) {
            workers.add(new Receiver.Worker(fit.receiver()));
        }
        int each = Math.max(Mixture.BLOCK, 4096 / terms.margins[0].length);
        Cores.each(
                (rows + each - 1) / each,
                threads,
                () -> false,
                worker -> block -> work.run(worker, block * each, Math.min(rows, (block + 1) * each)));
    }

    /** Sets the margins of some rows of samples. */
    private interface Rows {
        void set(int from, int to);
    }

    private Rows margins(Fit fit) {
        Receiver receiver = fit.receiver();
        Superposition signal = fit.model().signal(fit.atoms());
        Optional<Superposition.Exact> unrounded =
                level(fit) < SINGLE_PRECISION * roughness(fit) ? Optional.empty() : signal.exactly();
        rounded = unrounded.isEmpty();
        if (rounded) {
            return (from, to) -> {
                receiver.startMargins(fit.precision(), terms.margins, 2 * from, 2 * to);
                signal.add(terms.margins, from, to);
            };
        }
        Superposition.Exact exact = unrounded.get();
        return (from, to) -> {
            double[][] parts = new double[2][receiver.extent().samples()];
            for (int row = from; row < to; row++) {
                receiver.levels(row, parts[0], parts[1]);
                for (double[] part : parts) {
                    Vectors.mix(part, -fit.precision(), part, 0, part);
                }
                exact.add(row, parts[0], parts[1]);
                for (int part = 0; part < (receiver.real() ? 1 : 2); part++) {
                    for (int l = 0; l < parts[part].length; l++) {
                        terms.margins[2 * row + part][l] = (float) parts[part][l];
                    }
                }
            }
        };
    }

    private static double level(Fit fit) {
        return Math.max(
                        fit.precision() * fit.receiver().rms(),
                        Math.sqrt(fit.snr() + fit.model().stillPower()))
                * Math.sqrt(fit.receiver().count());
    }

    /** About the nats by which rounding moves the merit of a fit like the last. */
    public double blur(Fit fit) {
        return rounded ? Refit.FINE * level(fit) / SINGLE_PRECISION : 0;
    }

    private static double clutterVariance(Fit fit) {
        return Math.pow(
                Math.max(CLUTTER_RANGE, 3 * fit.precision() * fit.receiver().rms()), 2);
    }

    // Its many values are integrated out as the parameters are below, or each would lower the noise level a little.
    private static double clutterPull(Fit fit) {
        return fit.receiver().rms() > 0
                ? fit.receiver().coarseness()
                        * fit.model()
                                .clutter()
                                .filter(Clutter::integrated)
                                .map(Clutter::count)
                                .orElse(0)
                        / 2
                : 0;
    }

    private static double clutterCost(Fit fit) {
        return fit.model()
                .clutter()
                .map(clutter -> clutter.cost(clutterVariance(fit)))
                .orElse(0.0);
    }

    // The outputs in doubt grow fewer as sigma falls below the gap between them, until a few parameters
    // explain them all and sigma runs to 0. Integrating the d parameters out costs half the log-
    // determinant of their information, about (d/4) log SNR, which prevents that. The faults' parameters
    // count too, or they would explain those few instead.
    private static double penaltyWeight(Fit fit) {
        return (fit.parameters() + (fit.receiver().random() > 0 ? 1 : 0)) / 4.0;
    }

    private static double sharpness(Fit fit) {
        return Math.pow(fit.receiver().coarseness(), 2);
    }

    // Twice the penalty's slope by the SNR.
    private static double pull(Fit fit) {
        return 2 * penaltyWeight(fit) * sharpness(fit) / (1 + sharpness(fit) * fit.snr());
    }

    // How hard the penalty and the prior draw an amplitude toward zero.
    private static double stiffness(Fit fit, double pull, Atom atom) {
        return pull * fit.model().gain() + 2 * atom.ridge() / (fit.precision() * fit.precision());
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

    /** The outputs that the fitted signal would not have given without noise. */
    public int contradictions(Fit fit) {
        evaluate(fit);
        return fit.receiver().contradictions(terms.margins, fit.precision());
    }

    /** The gradient of the posterior. Do not change it. */
    double[] gradient(Fit fit) {
        evaluate(fit);
        if (slopes.length > 0) {
            return slopes;
        }
        double pull = pull(fit);
        int last = fit.parameters();
        double[] gradient = Arrays.copyOf(fit.model().project(fit.atoms(), terms.score), last + 2);
        gradient[last] = terms.total(Terms.Sum.STRETCH)
                - pull(fit) * fit.snr()
                - clutterPull(fit)
                - (clutterVariance(fit) > CLUTTER_RANGE * CLUTTER_RANGE ? 0 : 2 * clutterCost(fit));
        gradient[last + 1] = terms.total(Terms.Sum.FLIP_SLOPE);
        for (int k = 0, at = 0; k < fit.atoms().size(); k++, at += fit.model().parameters()) {
            Atom atom = fit.atoms().get(k);
            gradient[at] -= stiffness(fit, pull, atom) * atom.amplitude().re();
            gradient[at + 1] -= stiffness(fit, pull, atom) * atom.amplitude().im();
        }
        slopes = gradient;
        return gradient;
    }

    /** Its Gauss-Newton curvature, or that of a fit so near that it steers as well. Do not change it. */
    public Curvature curvature(Fit fit) {
        return kept(some -> some.fit.sameValues(fit))
                .or(() -> {
                    double weight = terms(fit).total(Terms.Sum.WEIGHT);
                    return kept(some -> isCrowded(terms, fit)
                            && Math.abs(weight / some.weight - 1) < Fit.NEAR / 2
                            && fit.isNear(some.fit));
                })
                .orElseGet(() -> freshCurvature(fit));
    }

    private Optional<Curvature> kept(Predicate<Bent> serves) {
        Optional<Bent> found = bent.stream().filter(serves).findFirst();
        found.ifPresent(this::keep);
        return found.map(Bent::matrix);
    }

    @SuppressWarnings("ReferenceEquality") // the very same entry
    private void keep(Bent latest) {
        bent = Stream.concat(Stream.of(latest), bent.stream().filter(other -> other != latest))
                .limit(2)
                .toList();
    }

    /** The same, taken at this very fit. */
    Curvature freshCurvature(Fit fit) {
        return kept(some -> some.fit.sameValues(fit)).orElseGet(() -> newCurvature(fit));
    }

    private Curvature newCurvature(Fit fit) {
        evaluate(fit);
        double pull = pull(fit);
        int last = fit.parameters();
        Curvature matrix = bordered(fit, Weights.Detail.STEERING);
        matrix.extend();
        // Minus the penalty's slope also bounds the step where no bit is in doubt.
        matrix.add(last, last, pull(fit) * fit.snr());
        for (int k = 0, at = 0; k < fit.atoms().size(); k++, at += fit.model().parameters()) {
            matrix.add(at, at, stiffness(fit, pull, fit.atoms().get(k)));
            matrix.add(at + 1, at + 1, stiffness(fit, pull, fit.atoms().get(k)));
        }
        if (fit.receiver().random() > 0) {
            // The second term keeps a step from taking the share below 0.
            matrix.add(
                    last + 1,
                    last + 1,
                    Math.max(
                            terms.total(Terms.Sum.FLIP_CURVATURE),
                            -terms.total(Terms.Sum.FLIP_SLOPE)
                                    / (0.85 * fit.receiver().random())));
            double most = 0.8 * Math.sqrt(matrix.diagonal(last) * matrix.diagonal(last + 1));
            matrix.add(last + 1, last, Math.max(-most, Math.min(most, terms.total(Terms.Sum.FLIP_CROSS))));
        }
        keep(new Bent(fit, terms.total(Terms.Sum.WEIGHT), matrix));
        return matrix;
    }

    /** A coded radar's Fisher information of the signal's parameters and the scale. Only its lower triangle counts. */
    public double[][] information(Fit fit) {
        return information(fit, Weights.Detail.BOUND);
    }

    public double[][] information(Fit fit, Weights.Detail detail) {
        return bordered(pass(fit, false, true), detail).blocks().get(0).lower();
    }

    /** The mean share of a sample's information that its output kept, in the last of those. */
    public double keptShare(Fit fit) {
        return terms.total(Terms.Sum.WEIGHT) / (2.0 * fit.receiver().count());
    }

    /** The same for error bars at a peak. With many levels, or many sound samples in doubt, the data's own curvature is as good, and costs no pass. */
    public Curvature informationAt(Fit fit) {
        Receiver receiver = fit.receiver();
        boolean expected = (receiver.oneBit() || receiver.coarseness() == 0)
                && (receiver.random() > 0 || !isCrowded(terms(fit), fit));
        return bordered(expected ? pass(fit, false, true) : evaluate(fit), Weights.Detail.ERRORS);
    }

    private Curvature bordered(Fit fit, Weights.Detail detail) {
        Operator model = fit.model();
        int last = fit.parameters();
        double moment = terms.total(Terms.Sum.MOMENT);
        Curvature matrix = model.curvature(
                fit.atoms(), new Weights(terms.weights, terms.levers, terms.total(Terms.Sum.WEIGHT), moment), detail);
        matrix.add(last, last, terms.total(Terms.Sum.BEND) - moment);
        for (double[] gauge : model.gauges()) {
            hold(gauge, matrix, last - model.extras());
        }
        return matrix;
    }

    // A parameter that the data do not touch has no part in a gauge, or it alone would move to satisfy it.
    private static void hold(double[] gauge, Curvature matrix, int from) {
        int[] held = IntStream.range(0, gauge.length)
                .filter(i -> gauge[i] != 0 && matrix.diagonal(from + i) > 0)
                .toArray();
        double stiffness = RIGID
                * Arrays.stream(held)
                        .mapToDouble(i -> matrix.diagonal(from + i))
                        .min()
                        .orElse(0)
                / Arrays.stream(held).mapToDouble(i -> gauge[i] * gauge[i]).sum();
        for (int i : held) {
            Arrays.stream(held)
                    .filter(j -> j <= i)
                    .forEach(j -> matrix.add(from + i, from + j, stiffness * gauge[i] * gauge[j]));
        }
    }
}
