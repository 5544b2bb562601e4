package org.onebitradar.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.numerics.Probit;
import org.onebitradar.numerics.Vectors;

/** The data as the likelihood sees them: bits with their thresholds, or high-bit samples. Rows are split. */
public final class Observations {
    /**
     * High-bit data are never trusted beyond this share of their level, so that noise-free data have a best fit and
     * single-precision rounding gives no targets.
     */
    private static final double NOISE_FLOOR = 1e-6;

    private final double @Nullable [][] signs;
    private final double[][] levels;
    private final double rms;

    private Observations(double @Nullable [][] signs, double[][] levels) {
        this.signs = signs;
        this.levels = levels;
        rms = Math.sqrt(2 * Vectors.dot(levels, levels) / count());
    }

    public static Observations of(Capture capture) {
        return capture instanceof Capture.OneBit bits
                ? ofBits(bits.signs(), bits.thresholds())
                : ofSamples(((Capture.HighBit) capture).samples());
    }

    public static Observations ofBits(ComplexMatrix signs, ComplexMatrix thresholds) {
        return new Observations(Vectors.split(signs), Vectors.split(thresholds));
    }

    public static Observations ofSamples(ComplexMatrix samples) {
        return new Observations(null, Vectors.split(samples));
    }

    /** Samples that are split already. They are not copied. */
    static Observations ofRows(double[][] samples) {
        return new Observations(null, samples);
    }

    /** The number of real values. */
    public int count() {
        return levels.length * levels[0].length;
    }

    public boolean oneBit() {
        return signs != null;
    }

    /** The root mean square of the complex thresholds or samples. Where it is 0, nothing fixes the scale. */
    public double rms() {
        return rms;
    }

    /** The thresholds, as if they were samples. */
    Observations levelsAsSamples() {
        return ofRows(levels);
    }

    /** The bits that differ from those of no signal at all. */
    int crossings() {
        double[][] margins = newRows();
        startMargins(1, margins);
        return signErrors(margins);
    }

    /** The bits whose margin has the other sign. */
    int signErrors(double[][] margins) {
        int errors = 0;
        for (int row = 0; signs != null && row < levels.length; row++) {
            for (int l = 0; l < levels[row].length; l++) {
                errors += signs[row][l] * margins[row][l] < 0 ? 1 : 0;
            }
        }
        return errors;
    }

    double[][] newRows() {
        return new double[levels.length][levels[0].length];
    }

    /** Sets the margins to those of no echo. */
    void startMargins(double precision, double[][] margins) {
        for (int row = 0; row < levels.length; row++) {
            double[] level = levels[row];
            double[] margin = margins[row];
            for (int l = 0; l < level.length; l++) {
                margin[l] = -precision * level[l];
            }
        }
    }

    /** For samples: the factor on amplitudes and precision together that maximizes the likelihood. */
    double bestScale(double[][] margins, double precision) {
        return Math.sqrt(count() / (2 * (Vectors.dot(margins, margins) + floor(precision))));
    }

    /** The log-likelihood. Writes its derivative by each margin, and minus its second derivative. */
    double evaluate(double[][] margins, double precision, double[][] score, double[][] curvature) {
        double total = 0;
        if (signs != null) {
            for (int row = 0; row < levels.length; row++) {
                total += Probit.sum(signs[row], margins[row], score[row], curvature[row]);
            }
            return total;
        }
        for (int row = 0; row < levels.length; row++) {
            Arrays.fill(curvature[row], 2);
            for (int l = 0; l < margins[row].length; l++) {
                score[row][l] = -2 * margins[row][l];
            }
        }
        return count() * Math.log(precision) - Vectors.dot(margins, margins) - floor(precision);
    }

    /** Writes each margin's Fisher information. */
    void information(double[][] margins, double[][] weights) {
        double nearest = Double.MAX_VALUE;
        for (double[] row : margins) {
            for (double margin : row) {
                nearest = Math.min(nearest, margin * margin);
            }
        }
        // A weight falls as exp(-margin^2), so beyond this it is lost in rounding beside the largest.
        double reach = nearest + 40;
        for (int row = 0; row < levels.length; row++) {
            for (int l = 0; l < margins[row].length; l++) {
                double margin = margins[row][l];
                weights[row][l] = signs == null ? 2 : margin * margin > reach ? 0 : 2 * Probit.weight(margin);
            }
        }
    }

    private double floor(double precision) {
        return count() * Math.pow(NOISE_FLOOR * rms * precision, 2);
    }
}
