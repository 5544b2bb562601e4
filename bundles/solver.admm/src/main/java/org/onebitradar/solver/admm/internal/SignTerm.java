package org.onebitradar.solver.admm.internal;

import org.onebitradar.model.Capture;
import org.onebitradar.numerics.Vectors;

/** Each sample costs lambda times its distance from the quadrant that its two bits allow. */
final class SignTerm implements DataTerm {
    private final double[][] signs;
    private final double[][] thresholds;
    private final double lambda;

    SignTerm(Capture.OneBit capture, double lambda) {
        signs = Vectors.split(capture.signs());
        thresholds = Vectors.split(capture.thresholds());
        this.lambda = lambda;
    }

    @Override
    public void prox(double[][] samples, double mu) {
        double reach = lambda / mu;
        for (int row = 0; row < samples.length; row += 2) {
            double[] re = samples[row];
            double[] im = samples[row + 1];
            for (int l = 0; l < re.length; l++) {
                double shortRe = shortfall(row, l, re[l]);
                double shortIm = shortfall(row + 1, l, im[l]);
                double squared = shortRe * shortRe + shortIm * shortIm;
                double share = squared > reach * reach ? reach / Math.sqrt(squared) : 1;
                re[l] += share * signs[row][l] * shortRe;
                im[l] += share * signs[row + 1][l] * shortIm;
            }
        }
    }

    @Override
    public double cost(double[][] samples) {
        double sum = 0;
        for (int row = 0; row < samples.length; row += 2) {
            for (int l = 0; l < samples[row].length; l++) {
                sum += Math.hypot(shortfall(row, l, samples[row][l]), shortfall(row + 1, l, samples[row + 1][l]));
            }
        }
        return Double.isInfinite(lambda) ? 0 : lambda * sum;
    }

    @Override
    public double support(double[][] direction) {
        return Double.isInfinite(lambda) ? Vectors.dot(direction, thresholds) : Double.POSITIVE_INFINITY;
    }

    // The positive part, with no branch to mispredict.
    private double shortfall(int row, int l, double value) {
        double distance = signs[row][l] * (thresholds[row][l] - value);
        return (distance + Math.abs(distance)) / 2;
    }
}
