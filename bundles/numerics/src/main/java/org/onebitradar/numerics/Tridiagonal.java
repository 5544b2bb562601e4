package org.onebitradar.numerics;

import java.util.Arrays;

/** Eigenpairs of a real symmetric tridiagonal matrix, by implicit QL sweeps with Wilkinson's shift. */
final class Tridiagonal {
    private static final int MAX_SWEEPS = 60;

    /** The diagonal going in, and the eigenvalues coming out, in no order. */
    final double[] diagonal;
    /** Entry i couples i and i + 1. */
    final double[] coupling;
    /** Row k is the eigenvector of {@code diagonal[k]}. */
    final double[][] vectors;

    private final int size;

    Tridiagonal(int size) {
        this.size = size;
        diagonal = new double[size];
        coupling = new double[size];
        vectors = new double[size][size];
    }

    void diagonalize() {
        double norm = 0;
        coupling[size - 1] = 0;
        for (int i = 0; i < size; i++) {
            Arrays.fill(vectors[i], 0);
            vectors[i][i] = 1;
            norm = Math.max(norm, Math.abs(diagonal[i]) + Math.abs(coupling[i]));
        }
        double negligible = Math.ulp(1.0) * norm;
        for (int first = 0; first < size; first++) {
            for (int sweeps = 0; ; sweeps++) {
                int last = first;
                while (last < size - 1 && !(Math.abs(coupling[last]) <= negligible)) {
                    last++;
                }
                if (last == first) {
                    break;
                }
                if (sweeps == MAX_SWEEPS) {
                    throw new ArithmeticException("the eigenvalues did not converge; the matrix may hold NaN");
                }
                sweep(first, last);
            }
        }
    }

    private void sweep(int first, int last) {
        double gap = (diagonal[first + 1] - diagonal[first]) / (2 * coupling[first]);
        double shift = diagonal[first] - coupling[first] / (gap + Math.copySign(Math.sqrt(gap * gap + 1), gap));
        double pivot = diagonal[last] - shift;
        double sin = 1;
        double cos = 1;
        double carried = 0;
        for (int i = last - 1; i >= first; i--) {
            double bulge = sin * coupling[i];
            double kept = cos * coupling[i];
            double radius = Math.sqrt(bulge * bulge + pivot * pivot);
            coupling[i + 1] = radius;
            if (radius == 0) {
                diagonal[i + 1] -= carried;
                coupling[last] = 0;
                return;
            }
            sin = bulge / radius;
            cos = pivot / radius;
            double below = diagonal[i + 1] - carried;
            double mixed = (diagonal[i] - below) * sin + 2 * cos * kept;
            carried = sin * mixed;
            diagonal[i + 1] = below + carried;
            pivot = cos * mixed - kept;
            Lanes.used().rotate(vectors[i], vectors[i + 1], cos, sin, size);
        }
        diagonal[first] -= carried;
        coupling[first] = pivot;
        coupling[last] = 0;
    }
}
