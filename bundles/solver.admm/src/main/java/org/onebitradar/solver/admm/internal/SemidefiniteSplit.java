package org.onebitradar.solver.admm.internal;

import java.util.Arrays;
import org.onebitradar.api.Solver;
import org.onebitradar.convex.Cells;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Schedule;
import org.onebitradar.numerics.HermitianEigen;

/** The split of G = [T(u1) X; X^H T(u2)] from its semidefinite copy H, with the scaled multiplier U. Steps allocate nothing. */
final class SemidefiniteSplit {

    /** Beyond this, one eigendecomposition takes many seconds. */
    private static final int MAX_SIZE = 1500;

    private final Cells operator;
    private final int elements;
    private final int size;
    private final HermitianEigen eigen;
    // Each has the real parts, then the imaginary parts.
    private final double[][][] structured;
    private final double[][][] copy;
    private final double[][][] multiplier;
    private final double[][][] target;
    private final double[][][] projected;
    private final double[] lags;

    /** After a step: |G - H|. */
    double gap;
    /** How far the step moved H. */
    double movement;
    /** |H|. */
    double copyNorm;
    /** |U|. */
    double multiplierNorm;
    /** How far the step moved X, over the norm of X before. */
    double matrixChange;

    SemidefiniteSplit(Schedule schedule, Cells operator) {
        this.operator = operator;
        elements = schedule.elements();
        size = elements + schedule.slots();

        eigen = new HermitianEigen(size);
        structured = new double[2][size][size];
        copy = new double[2][size][size];
        multiplier = new double[2][size][size];
        target = new double[2][size][size];
        projected = new double[2][size][size];
        lags = new double[2 * size];
    }

    static void requireFits(Schedule schedule) {
        Solver.requireUniformLine(schedule);
        int size = schedule.elements() + schedule.slots();
        if (size > MAX_SIZE) {
            throw new InputException("elements plus slots come to " + size + ", and ADMM takes at most " + MAX_SIZE
                    + "; use --estimator ml");
        }
        // Eight complex matrices, and some arrays for each row of samples.
        Memory.require(
                "ADMM",
                130 * Math.pow(schedule.elements() + schedule.slots(), 2)
                        + 400.0 * schedule.pulses().size() * schedule.activeReceivers());
    }

    /** Adds the observed cells of H + U. */
    void addCells(double[] re, double[] im) {
        for (int c = 0; c < re.length; c++) {
            int n = operator.element(c);
            int q = elements + operator.slot(c);
            re[c] += copy[0][n][q] + multiplier[0][n][q];
            im[c] += copy[1][n][q] + multiplier[1][n][q];
        }
    }

    /** Sets G, given the observed cells of X; then H and U. */
    void step(double[] cellsRe, double[] cellsIm, double rho, double relaxation) {
        setMatrix(cellsRe, cellsIm);
        for (int part = 0; part < 2; part++) {
            averageDiagonals(part, 0, elements, 1 / rho);
            averageDiagonals(part, elements, size, 1 / rho);
            for (int i = 0; i < size; i++) {
                double[] out = target[part][i];
                double[] g = structured[part][i];
                double[] h = copy[part][i];
                double[] u = multiplier[part][i];
                for (int j = 0; j < size; j++) {
                    out[j] = relaxation * g[j] + (1 - relaxation) * h[j] - u[j];
                }
            }
        }
        eigen.projectSemidefinite(target[0], target[1], projected[0], projected[1]);
        accept();
    }

    /** Keeps the multiplier itself the same when rho changes by a factor. */
    void rescale(double factor) {
        for (double[][] part : multiplier) {
            for (double[] row : part) {
                for (int j = 0; j < size; j++) {
                    row[j] /= factor;
                }
            }
        }
    }

    double trace() {
        return elements * structured[0][0][0] + (size - elements) * structured[0][elements][elements];
    }

    ComplexMatrix matrix() {
        return ComplexMatrix.of(size, size, (i, j) -> new Complex(structured[0][i][j], structured[1][i][j]));
    }

    private void setMatrix(double[] cellsRe, double[] cellsIm) {
        double change = 0;
        double before = 0;
        for (int part = 0; part < 2; part++) {
            double[][] g = structured[part];
            double[] cells = part == 0 ? cellsRe : cellsIm;
            for (int n = 0; n < elements; n++) {
                for (int q = elements; q < size; q++) {
                    g[n][q] = copy[part][n][q] + multiplier[part][n][q];
                }
            }
            for (int c = 0; c < cells.length; c++) {
                g[operator.element(c)][elements + operator.slot(c)] = cells[c];
            }
            // The lower block still holds the X of the step before.
            for (int n = 0; n < elements; n++) {
                for (int q = elements; q < size; q++) {
                    double mirrored = part == 0 ? g[n][q] : -g[n][q];
                    change += (mirrored - g[q][n]) * (mirrored - g[q][n]);
                    before += g[q][n] * g[q][n];
                    g[q][n] = mirrored;
                }
            }
        }
        matrixChange = Math.sqrt(change / before);
    }

    // The nearest Hermitian Toeplitz block to that of H + U, less the pull of the trace.
    private void averageDiagonals(int part, int from, int to, double pull) {
        int count = to - from;
        Arrays.fill(lags, 0);
        for (int i = from; i < to; i++) {
            for (int j = i; j < to; j++) {
                lags[count + j - i] += copy[part][i][j] + multiplier[part][i][j];
            }
        }
        lags[count] = part == 0 ? lags[count] / count - pull : 0;
        for (int lag = 1; lag < count; lag++) {
            lags[count + lag] /= count - lag;
            lags[count - lag] = part == 0 ? lags[count + lag] : -lags[count + lag];
        }
        for (int i = 0; i < count; i++) {
            System.arraycopy(lags, count - i, structured[part][from + i], from, count);
        }
    }

    private void accept() {
        double gaps = 0;
        double moves = 0;
        double copies = 0;
        double multipliers = 0;
        for (int part = 0; part < 2; part++) {
            for (int i = 0; i < size; i++) {
                double[] next = projected[part][i];
                double[] g = structured[part][i];
                double[] h = copy[part][i];
                double[] u = multiplier[part][i];
                double[] aim = target[part][i];
                for (int j = 0; j < size; j++) {
                    u[j] = next[j] - aim[j];
                    gaps += (next[j] - g[j]) * (next[j] - g[j]);
                    moves += (next[j] - h[j]) * (next[j] - h[j]);
                    copies += next[j] * next[j];
                    multipliers += u[j] * u[j];
                    h[j] = next[j];
                }
            }
        }
        gap = Math.sqrt(gaps);
        movement = Math.sqrt(moves);
        copyNorm = Math.sqrt(copies);
        multiplierNorm = Math.sqrt(multipliers);
    }
}
