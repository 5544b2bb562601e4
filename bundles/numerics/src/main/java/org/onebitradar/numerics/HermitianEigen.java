package org.onebitradar.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;

/**
 * Eigenpairs of complex Hermitian matrices of one size, which EJML lacks: Householder reflections to a real tridiagonal
 * matrix, then QL. An instance is a workspace for one thread, and its methods allocate nothing.
 */
public final class HermitianEigen {
    private final int size;
    private final Tridiagonal tridiagonal;
    // Row m is the vector v of the reflection I - v v^H that clears column m.
    private final double[][] reflectRe;
    private final double[][] reflectIm;
    // The diagonal unitary matrix that makes the couplings real.
    private final double[] phaseRe;
    private final double[] phaseIm;
    private final double[] workRe;
    private final double[] workIm;
    private final double[] zero;
    private final int[] chosen;
    // Row i has entry i of each chosen eigenvector: the real parts, then the
    // imaginary parts. That doubles the loops' length.
    private final double[][] entries;
    private final double[] sum;
    private final double[] turned;

    public HermitianEigen(int size) {
        this.size = size;
        tridiagonal = new Tridiagonal(size);
        reflectRe = new double[size][size];
        reflectIm = new double[size][size];
        phaseRe = new double[size];
        phaseIm = new double[size];
        workRe = new double[size];
        workIm = new double[size];
        zero = new double[2 * size];
        chosen = new int[size];
        entries = new double[size][2 * size];
        sum = new double[2 * size];
        turned = new double[2 * size];
    }

    /**
     * Eigenvalues from the largest down.
     *
     * @param vectors one column for each value
     */
    public record Pairs(List<Double> values, ComplexMatrix vectors) {}

    /** All eigenpairs of a matrix of any scale. Only its lower triangle is read. */
    public static Pairs of(ComplexMatrix matrix) {
        int size = matrix.rows();
        double scale = matrix.norm() > 0 ? matrix.norm() : 1;
        double[][] re = new double[size][size];
        double[][] im = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                re[i][j] = matrix.re(i, j) / scale;
                im[i][j] = matrix.im(i, j) / scale;
            }
        }
        mirror(re, im);
        HermitianEigen eigen = new HermitianEigen(size);
        double[] values = eigen.decompose(re, im);
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -values[k]))
                .mapToInt(k -> k)
                .toArray();
        System.arraycopy(order, 0, eigen.chosen, 0, size);
        eigen.buildVectors(size);
        return new Pairs(
                Arrays.stream(order).mapToObj(k -> values[k] * scale).toList(),
                ComplexMatrix.of(size, size, (i, k) -> new Complex(eigen.entries[i][k], eigen.entries[i][size + k])));
    }

    /**
     * Writes the nearest positive semidefinite matrix to {@code outRe} and {@code outIm}, exactly Hermitian. The input is
     * kept; the squares of its entries must not overflow.
     */
    public void projectSemidefinite(double[][] re, double[][] im, double[][] outRe, double[][] outIm) {
        for (int i = 0; i < size; i++) {
            System.arraycopy(re[i], 0, outRe[i], 0, size);
            System.arraycopy(im[i], 0, outIm[i], 0, size);
        }
        double[] values = decompose(outRe, outIm);
        int positive = 0;
        for (double value : values) {
            positive += value > 0 ? 1 : 0;
        }
        // Sum the positive part, or take the negative part off the input: whichever needs fewer vectors.
        boolean sumPositive = 2 * positive <= size;
        int count = 0;
        for (int k = 0; k < size; k++) {
            if ((values[k] > 0) == sumPositive) {
                chosen[count++] = k;
            }
        }
        buildVectors(count);
        // The reflections are spent, so their rows take the vectors, each times the root of its eigenvalue.
        for (int k = 0; k < count; k++) {
            double root = Math.sqrt(Math.abs(values[chosen[k]]));
            for (int i = 0; i < size; i++) {
                reflectRe[k][i] = root * entries[i][k];
                reflectIm[k][i] = root * entries[i][count + k];
            }
        }
        for (int i = 0; i < size; i++) {
            System.arraycopy(sumPositive ? zero : re[i], 0, outRe[i], 0, size);
            System.arraycopy(sumPositive ? zero : im[i], 0, outIm[i], 0, size);
        }
        addOuterProducts(reflectRe, reflectIm, count, outRe, outIm);
    }

    /** Adds v v^H for the first {@code count} rows v to a Hermitian matrix, of which only the lower triangle is read. */
    public void addOuterProducts(double[][] vectorsRe, double[][] vectorsIm, int count, double[][] re, double[][] im) {
        for (int k = 0; k < count; k += 2) {
            double[] uRe = vectorsRe[k];
            double[] uIm = vectorsIm[k];
            double[] vRe = k + 1 < count ? vectorsRe[k + 1] : zero;
            double[] vIm = k + 1 < count ? vectorsIm[k + 1] : zero;
            for (int i = 0; i < size; i++) {
                // Row i gains u[i] conj(u), whose parts are those of j conj(u[i]) u, exchanged.
                Lanes.used()
                        .add(
                                im[i],
                                re[i],
                                uIm[i],
                                uRe[i],
                                uRe,
                                uIm,
                                vIm[i],
                                vRe[i],
                                vRe,
                                vIm,
                                Vectors.wholeLanes(i + 1, size));
            }
        }
        mirror(re, im);
    }

    private static void mirror(double[][] re, double[][] im) {
        for (int i = 0; i < re.length; i++) {
            for (int j = 0; j < i; j++) {
                re[j][i] = re[i][j];
                im[j][i] = -im[i][j];
            }
            im[i][i] = 0;
        }
    }

    // Destroys the matrix.
    private double[] decompose(double[][] re, double[][] im) {
        Lanes.count((long) size * size * size / 16);
        phaseRe[size - 1] = 1;
        phaseIm[size - 1] = 0;
        for (int m = size - 1; m > 0; m--) {
            tridiagonal.diagonal[m] = re[m][m];
            chooseReflection(m, re[m], im[m]);
            reflect(m, re, im);
        }
        tridiagonal.diagonal[0] = re[0][0];
        tridiagonal.diagonalize();
        return tridiagonal.diagonal;
    }

    private void chooseReflection(int m, double[] rowRe, double[] rowIm) {
        double squares = 0;
        for (int i = 0; i < m; i++) {
            squares += rowRe[i] * rowRe[i] + rowIm[i] * rowIm[i];
        }
        double norm = Math.sqrt(squares);
        double last = Math.sqrt(rowRe[m - 1] * rowRe[m - 1] + rowIm[m - 1] * rowIm[m - 1]);
        // Below this the squares lose digits to underflow.
        double tiny = 1e-140;
        double unitRe = last > tiny ? rowRe[m - 1] / last : 1;
        double unitIm = last > tiny ? -rowIm[m - 1] / last : 0;
        double factor = norm > tiny ? 1 / Math.sqrt(squares + norm * last) : 0;
        for (int i = 0; i < m; i++) {
            reflectRe[m][i] = factor * rowRe[i];
            reflectIm[m][i] = -factor * rowIm[i];
        }
        reflectRe[m][m - 1] += factor * norm * unitRe;
        reflectIm[m][m - 1] += factor * norm * unitIm;
        tridiagonal.coupling[m - 1] = norm;
        phaseRe[m - 1] = unitIm * phaseIm[m] - unitRe * phaseRe[m];
        phaseIm[m - 1] = -unitRe * phaseIm[m] - unitIm * phaseRe[m];
    }

    // A -= v w^H + w v^H, with w = A v - (v^H A v / 2) v. Both triangles are kept, so that A v is a sum of rows.
    private void reflect(int m, double[][] re, double[][] im) {
        double[] vRe = reflectRe[m];
        double[] vIm = reflectIm[m];
        double[] wRe = workRe;
        double[] wIm = workIm;
        Arrays.fill(wRe, 0);
        Arrays.fill(wIm, 0);
        Arrays.fill(vRe, m, size, 0);
        Arrays.fill(vIm, m, size, 0);
        for (int j = 0; j < m; j += 2) {
            // With the parts of w and v exchanged, this adds the conjugate of each row.
            Lanes.used()
                    .add(
                            /* yRe= */ wIm,
                            /* yIm= */ wRe,
                            vIm[j],
                            vRe[j],
                            re[j],
                            im[j],
                            vIm[j + 1],
                            vRe[j + 1],
                            re[j + 1],
                            im[j + 1],
                            Vectors.wholeLanes(m, size));
        }
        Arrays.fill(wRe, m, size, 0);
        Arrays.fill(wIm, m, size, 0);
        double half = 0;
        for (int i = 0; i < m; i++) {
            half += (vRe[i] * wRe[i] + vIm[i] * wIm[i]) / 2;
        }
        for (int i = 0; i < m; i++) {
            wRe[i] -= half * vRe[i];
            wIm[i] -= half * vIm[i];
        }
        for (int j = 0; j < m; j++) {
            // From m on, v and w are zero.
            Lanes.used()
                    .add(
                            im[j],
                            re[j],
                            -vIm[j],
                            -vRe[j],
                            wRe,
                            wIm,
                            -wIm[j],
                            -wRe[j],
                            vRe,
                            vIm,
                            Vectors.wholeLanes(m, size));
        }
    }

    private void buildVectors(int count) {
        for (int k = 0; k < count; k++) {
            double[] real = tridiagonal.vectors[chosen[k]];
            for (int i = 0; i < size; i++) {
                entries[i][k] = phaseRe[i] * real[i];
                entries[i][count + k] = phaseIm[i] * real[i];
            }
        }
        int length = Vectors.wholeLanes(2 * count, 2 * size);
        for (int m = 1; m < size; m++) {
            double[] vRe = reflectRe[m];
            double[] vIm = reflectIm[m];
            Arrays.fill(sum, 0);
            Arrays.fill(turned, 0);
            for (int j = 0; j < m; j += 2) {
                Vectors.add(sum, vRe[j], entries[j], vRe[j + 1], entries[j + 1], length);
                Vectors.add(turned, vIm[j], entries[j], vIm[j + 1], entries[j + 1], length);
            }
            // Now sum becomes v^H Z, and turned becomes j times that.
            for (int k = 0; k < count; k++) {
                double productRe = sum[k] + turned[count + k];
                double productIm = sum[count + k] - turned[k];
                sum[k] = productRe;
                sum[count + k] = productIm;
                turned[k] = -productIm;
                turned[count + k] = productRe;
            }
            Arrays.fill(sum, 2 * count, length, 0);
            Arrays.fill(turned, 2 * count, length, 0);
            for (int j = 0; j < m; j++) {
                Vectors.add(entries[j], -vRe[j], sum, -vIm[j], turned, length);
            }
        }
    }
}
