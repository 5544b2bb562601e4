package org.onebitradar.solver.admm.internal;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Radar;
import org.onebitradar.numerics.HermitianEigen;
import org.onebitradar.numerics.LinearAlgebra;
import org.onebitradar.numerics.Measurement;
import org.onebitradar.numerics.Vectors;

/** The X step: in each row of samples, {@code x (I + c S S^H) = w + c t S^H}, with S the waveforms sent and t their target. */
final class CellStep {
    /** The observed cells of X. */
    final double[] re;

    final double[] im;

    private final Measurement operator;
    private final int receivers;
    // For each pulse, the eigenpairs of S S^H, so that c can change with no new factorization.
    private final double[][] values;
    private final double[][][] vectors;
    private final double[] modes;

    CellStep(Radar radar, Measurement operator) {
        this.operator = operator;
        receivers = radar.schedule().activeReceivers();
        re = new double[operator.cells()];
        im = new double[operator.cells()];
        ComplexMatrix products = LinearAlgebra.multiply(radar.waveforms(), LinearAlgebra.adjoint(radar.waveforms()));
        List<HermitianEigen.Pairs> pairs = radar.schedule().pulses().stream()
                .map(Pulse::transmitters)
                .map(sent -> HermitianEigen.of(
                        ComplexMatrix.of(sent.size(), sent.size(), (t, u) -> products.get(sent.get(t), sent.get(u)))))
                .toList();
        values = pairs.stream()
                .map(pair -> pair.values().stream()
                        .mapToDouble(value -> Math.max(0, value))
                        .toArray())
                .toArray(double[][]::new);
        vectors = pairs.stream().map(pair -> Vectors.split(pair.vectors())).toArray(double[][][]::new);
        modes = new double[2 * radar.schedule().transmitters()];
    }

    void solve(SemidefiniteSplit block, double[][] wanted, double weight) {
        operator.adjoint(wanted, re, im);
        for (int c = 0; c < re.length; c++) {
            re[c] *= weight;
            im[c] *= weight;
        }
        block.addCells(re, im);
        for (int row = 0; row < operator.rows(); row++) {
            divide(operator.firstCell(row), values[row / receivers], vectors[row / receivers], weight);
        }
    }

    /** Sets the samples to F(X). */
    void echo(double[][] samples) {
        for (double[] row : samples) {
            Arrays.fill(row, 0);
        }
        operator.addForward(re, im, samples);
    }

    // x = x V (I + c D)^-1 V^H
    private void divide(int first, double[] value, double[][] v, double weight) {
        for (int k = 0; k < value.length; k++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int t = 0; t < value.length; t++) {
                sumRe += re[first + t] * v[2 * t][k] - im[first + t] * v[2 * t + 1][k];
                sumIm += re[first + t] * v[2 * t + 1][k] + im[first + t] * v[2 * t][k];
            }
            modes[2 * k] = sumRe / (1 + weight * value[k]);
            modes[2 * k + 1] = sumIm / (1 + weight * value[k]);
        }
        for (int t = 0; t < value.length; t++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int k = 0; k < value.length; k++) {
                sumRe += modes[2 * k] * v[2 * t][k] + modes[2 * k + 1] * v[2 * t + 1][k];
                sumIm += modes[2 * k + 1] * v[2 * t][k] - modes[2 * k] * v[2 * t + 1][k];
            }
            re[first + t] = sumRe;
            im[first + t] = sumIm;
        }
    }
}
