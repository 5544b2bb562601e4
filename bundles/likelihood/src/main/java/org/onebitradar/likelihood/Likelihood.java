package org.onebitradar.likelihood;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onebitradar.numerics.Vectors;

/**
 * Evaluates fits to one set of data. It is a workspace for one thread, and remembers the derivatives at the last fit.
 *
 * <p>Derivatives are by the atoms' parameters and, last, by the logarithm of a scale on amplitudes and precision together.
 * That direction changes sigma alone, which keeps the equations well conditioned when thresholds follow the echo.
 */
public final class Likelihood {
    private final AtomModel model;
    private final Observations data;
    private final double[][] margins;
    private final double[][] score;
    private final double[][] weights;
    private final double[][] work;
    private @Nullable Fit current;

    public Likelihood(AtomModel model, Observations data) {
        this.model = model;
        this.data = data;
        margins = data.newRows();
        score = data.newRows();
        weights = data.newRows();
        work = data.newRows();
    }

    public AtomModel model() {
        return model;
    }

    public Observations data() {
        return data;
    }

    /** The fit of exactly these values. */
    public Fit evaluate(List<Atom> atoms, double precision) {
        return evaluate(atoms, precision, false);
    }

    /** With {@code rescale}, high-bit data get their best noise level, which has a closed form. */
    Fit evaluate(List<Atom> atoms, double precision, boolean rescale) {
        Fit known = current;
        if (known != null && (data.oneBit() || !rescale) && isAt(atoms, precision)) {
            return known;
        }
        data.startMargins(precision, margins);
        model.addEcho(atoms, margins);
        double scale = rescale && !data.oneBit() ? data.bestScale(margins, precision) : 1;
        if (scale != 1) {
            for (double[] row : margins) {
                for (int l = 0; l < row.length; l++) {
                    row[l] *= scale;
                }
            }
        }
        List<Atom> scaled = scale == 1 ? atoms : Atom.scaled(atoms, scale);
        double value = data.evaluate(margins, scale * precision, score, weights);
        current = new Fit(scaled, scale * precision, value - penaltyWeight(scaled) * Math.log1p(snr(scaled)));
        return current;
    }

    /** The atoms' power over the noise's, in one sample. */
    public double snr(List<Atom> atoms) {
        return model.gain() * atoms.stream().mapToDouble(Atom::power).sum();
    }

    // The bits in doubt grow fewer as sigma falls, until a few parameters explain them all and sigma runs to 0.
    // Integrating the d parameters out costs half the log-determinant of their information, about (d/4) log SNR, which
    // prevents that.
    private double penaltyWeight(List<Atom> atoms) {
        return data.oneBit() ? model.parameters() * atoms.size() / 4.0 : 0;
    }

    /** The derivative of the log-likelihood by each margin. It stays valid until the next evaluation. */
    double[][] score(Fit fit) {
        moveTo(fit);
        return score;
    }

    int signErrors(Fit fit) {
        moveTo(fit);
        return data.signErrors(margins);
    }

    /** The curvature of the log-likelihood along the amplitude of a new atom. */
    double amplitudeCurvature(Fit fit) {
        moveTo(fit);
        return Vectors.sum(weights) / 2 * model.gain();
    }

    /** The gradient of the posterior. */
    double[] gradient(Fit fit) {
        moveTo(fit);
        List<Atom> atoms = fit.atoms();
        int last = model.parameters() * atoms.size();
        double[] gradient = Arrays.copyOf(project(atoms, score), last + 1);
        gradient[last] = Vectors.dot(score, margins) - pull(atoms) * snr(atoms);
        for (int k = 0; k < atoms.size(); k++) {
            double stiffness = stiffness(fit, k);
            gradient[model.parameters() * k] -=
                    stiffness * atoms.get(k).amplitude().re();
            gradient[model.parameters() * k + 1] -=
                    stiffness * atoms.get(k).amplitude().im();
        }
        return gradient;
    }

    /** Its Gauss-Newton curvature. Only the lower triangle counts. */
    double[][] curvature(Fit fit) {
        moveTo(fit);
        List<Atom> atoms = fit.atoms();
        double[][] curvature = bordered(atoms, weights);
        int last = curvature.length - 1;
        // Minus the penalty's slope also bounds the step where no bit is in doubt.
        curvature[last][last] += pull(atoms) * snr(atoms);
        for (int k = 0; k < atoms.size(); k++) {
            int at = model.parameters() * k;
            double stiffness = stiffness(fit, k);
            curvature[at][at] += stiffness;
            curvature[at + 1][at + 1] += stiffness;
        }
        return curvature;
    }

    // Twice the penalty's slope by the SNR.
    private double pull(List<Atom> atoms) {
        return 2 * penaltyWeight(atoms) / (1 + snr(atoms));
    }

    // How hard the penalty and the prior draw an amplitude toward zero.
    private double stiffness(Fit fit, int atom) {
        return pull(fit.atoms()) * model.gain()
                + 2 * fit.atoms().get(atom).ridge() / (fit.precision() * fit.precision());
    }

    private double[] project(List<Atom> atoms, double[][] rows) {
        return atoms.isEmpty() ? new double[0] : model.project(atoms, rows);
    }

    /** The Fisher information at these values. Only its lower triangle counts. */
    public double[][] information(List<Atom> atoms, double precision) {
        if (!isAt(atoms, precision)) {
            current = null;
            data.startMargins(precision, margins);
            model.addEcho(atoms, margins);
        }
        data.information(margins, work);
        if (data.oneBit()) {
            return bordered(atoms, work);
        }
        // In Gaussian noise, sigma is independent of the rest.
        int last = model.parameters() * atoms.size();
        double[][] information = Arrays.copyOf(model.gram(atoms, work), last + 1);
        information[last] = new double[last + 1];
        information[last][last] = 2.0 * data.count();
        return information;
    }

    // The weights may be the work rows themselves.
    private double[][] bordered(List<Atom> atoms, double[][] weights) {
        int last = model.parameters() * atoms.size();
        double[][] matrix = Arrays.copyOf(atoms.isEmpty() ? new double[0][] : model.gram(atoms, weights), last + 1);
        for (int row = 0; row < work.length; row++) {
            double[] product = work[row];
            double[] weight = weights[row];
            double[] margin = margins[row];
            for (int l = 0; l < product.length; l++) {
                product[l] = weight[l] * margin[l];
            }
        }
        matrix[last] = Arrays.copyOf(project(atoms, work), last + 1);
        matrix[last][last] = Vectors.dot(work, margins);
        return matrix;
    }

    private boolean isAt(List<Atom> atoms, double precision) {
        return current != null
                && current.precision() == precision
                && current.atoms().equals(atoms);
    }

    private void moveTo(Fit fit) {
        evaluate(fit.atoms(), fit.precision());
    }
}
