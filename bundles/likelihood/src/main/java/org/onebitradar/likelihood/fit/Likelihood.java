package org.onebitradar.likelihood.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.receiver.Terms;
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

    private final double[][] margins;
    private final Terms terms;
    private @Nullable Fit current;
    private double @Nullable [][] curvature;

    /** For any fit to this receiver's data. */
    public Likelihood(Receiver data) {
        margins = data.newRows();
        terms = data.newTerms();
    }

    /** The fit with its merit. */
    public Fit evaluate(Fit fit) {
        return evaluate(fit, false);
    }

    /** With {@code rescale}, Gaussian samples get their best noise level, which has a closed form. */
    Fit evaluate(Fit values, boolean rescale) {
        Receiver receiver = values.receiver();
        if (current != null && !(rescale && receiver.gaussian()) && current.sameValues(values)) {
            return current;
        }
        Fit fit = values;
        setMargins(fit);
        if (rescale && receiver.gaussian()) {
            double scale = receiver.bestScale(margins, fit.precision());
            for (double[] row : margins) {
                for (int l = 0; l < row.length; l++) {
                    row[l] *= scale;
                }
            }
            fit = fit.scaled(scale);
        }
        double value = receiver.evaluate(margins, fit.precision(), terms);
        current = fit.judged(value - penaltyWeight(fit) * Math.log1p(sharpness(fit) * fit.snr()), 0);
        return current;
    }

    private void setMargins(Fit fit) {
        current = null;
        curvature = null;
        fit.receiver().startMargins(fit.precision(), margins);
        fit.model().addEcho(fit.atoms(), margins);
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
    private static double stiffness(Fit fit, Atom atom) {
        return pull(fit) * fit.model().gain() + 2 * atom.ridge() / (fit.precision() * fit.precision());
    }

    /** The receiver's derivatives at a fit. They stay valid until the next evaluation. */
    public Terms terms(Fit fit) {
        evaluate(fit);
        return terms;
    }

    /** The outputs that the fitted signal would not have given without noise. */
    public int contradictions(Fit fit) {
        evaluate(fit);
        return fit.receiver().contradictions(margins, fit.precision());
    }

    /** The gradient of the posterior. */
    double[] gradient(Fit fit) {
        evaluate(fit);
        int last = fit.parameters();
        double[] gradient = Arrays.copyOf(fit.model().project(fit.atoms(), terms.score), last + 2);
        gradient[last] = Vectors.sum(terms.stretches) - pull(fit) * fit.snr();
        gradient[last + 1] = terms.flipSlope;
        for (int k = 0, at = 0; k < fit.atoms().size(); k++, at += fit.model().parameters()) {
            Atom atom = fit.atoms().get(k);
            gradient[at] -= stiffness(fit, atom) * atom.amplitude().re();
            gradient[at + 1] -= stiffness(fit, atom) * atom.amplitude().im();
        }
        return gradient;
    }

    /** Its Gauss-Newton curvature. Only the lower triangle counts. Do not change it. */
    public double[][] curvature(Fit fit) {
        evaluate(fit);
        if (curvature != null) {
            return curvature;
        }
        int last = fit.parameters();
        double[][] matrix = Arrays.copyOf(bordered(fit, false), last + 2);
        // Minus the penalty's slope also bounds the step where no bit is in doubt.
        matrix[last][last] += pull(fit) * fit.snr();
        for (int k = 0, at = 0; k < fit.atoms().size(); k++, at += fit.model().parameters()) {
            matrix[at][at] += stiffness(fit, fit.atoms().get(k));
            matrix[at + 1][at + 1] += stiffness(fit, fit.atoms().get(k));
        }
        matrix[last + 1] = new double[last + 2];
        if (fit.receiver().random() > 0) {
            // The second term keeps a step from taking the share below 0.
            matrix[last + 1][last + 1] = Math.max(
                    terms.flipCurvature,
                    -terms.flipSlope / (0.85 * fit.receiver().random()));
            double most = 0.8 * Math.sqrt(matrix[last][last] * matrix[last + 1][last + 1]);
            matrix[last + 1][last] = Math.max(-most, Math.min(most, terms.flipCross));
        }
        curvature = matrix;
        return matrix;
    }

    /** The Fisher information of the signal's parameters and the scale. Only its lower triangle counts. */
    public double[][] information(Fit fit) {
        setMargins(fit);
        fit.receiver().expect(margins, fit.precision(), terms);
        return bordered(fit, true);
    }

    /** The same for error bars. With many levels the expectation costs much, and the data's own curvature is as good. */
    public double[][] informationAt(Fit fit) {
        if (fit.receiver().oneBit() || fit.receiver().coarseness() == 0) {
            return information(fit);
        }
        evaluate(fit);
        return bordered(fit, true);
    }

    private double[][] bordered(Fit fit, boolean exact) {
        RadarModel model = fit.model();
        int last = fit.parameters();
        double[][] matrix = Arrays.copyOf(model.gram(fit.atoms(), terms.weights, exact), last + 1);
        matrix[last] = Arrays.copyOf(model.project(fit.atoms(), terms.cross), last + 1);
        matrix[last][last] = Vectors.sum(terms.bends);
        for (double[] gauge : model.gauges()) {
            hold(gauge, matrix, last - model.extras());
        }
        return matrix;
    }

    // A parameter that the data do not touch has no part in a gauge, or it alone would move to satisfy it.
    private static void hold(double[] gauge, double[][] matrix, int from) {
        int[] held = IntStream.range(0, gauge.length)
                .filter(i -> gauge[i] != 0 && matrix[from + i][from + i] > 0)
                .toArray();
        double stiffness = RIGID
                * Arrays.stream(held)
                        .mapToDouble(i -> matrix[from + i][from + i])
                        .min()
                        .orElse(0)
                / Arrays.stream(held).mapToDouble(i -> gauge[i] * gauge[i]).sum();
        for (int i : held) {
            for (int j : held) {
                matrix[from + i][from + j] += stiffness * gauge[i] * gauge[j];
            }
        }
    }
}
