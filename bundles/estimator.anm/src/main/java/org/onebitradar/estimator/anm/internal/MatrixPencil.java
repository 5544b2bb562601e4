package org.onebitradar.estimator.anm.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.HermitianEigen;
import org.onebitradar.numerics.LinearAlgebra;

/**
 * The 2-D matrix pencil (MEMP). Windows of X span a space with one dimension for each target, even where targets share an
 * angle or a Doppler. A shift along either axis acts on that space by a matrix, and the two have the same eigenvectors,
 * which pairs the frequencies.
 */
final class MatrixPencil implements Extraction {
    /** The eigendecomposition grows with the cube of the window's area, while accuracy gains little. */
    enum Size {
        /** Enough to start a refinement from, unless targets are crowded. */
        SMALL(72),
        USUAL(150),
        /** Half the aperture. It separates crowded targets, and takes ten times as long as the usual one. */
        WIDE(340);

        private final int area;

        Size(int area) {
            this.area = area;
        }
    }

    private final int height;
    private final int width;
    private final int windows;
    private final HermitianEigen.Pairs pairs;

    MatrixPencil(ComplexMatrix x, Size size) {
        boolean wide = size == Size.WIDE;
        int rows = wide ? x.rows() / 2 + 1 : side(x.rows());
        int columns = wide ? x.columns() / 2 + 1 : side(x.columns());
        while (rows * columns > size.area) {
            if (rows > columns) {
                rows--;
            } else {
                columns--;
            }
        }
        height = rows;
        width = columns;
        windows = 2 * (x.rows() - height + 1) * (x.columns() - width + 1);
        pairs = HermitianEigen.of(covariance(x.norm() > 0 ? x.times(1 / x.norm()) : x));
    }

    // A third of the aperture gives the least error; short apertures need the larger half for rank.
    private static int side(int size) {
        return Math.max((size + 2) / 3, Math.min(size / 2 + 1, 6));
    }

    // Of all windows, forward and conjugate-reversed.
    private ComplexMatrix covariance(ComplexMatrix x) {
        int area = height * width;
        int across = x.columns() - width + 1;
        HermitianEigen kernel = new HermitianEigen(area);
        double[][] re = new double[area][area];
        double[][] im = new double[area][area];
        double[][] windowRe = new double[across][area];
        double[][] windowIm = new double[across][area];
        for (int top = 0; top + height <= x.rows(); top++) {
            for (int left = 0; left < across; left++) {
                for (int i = 0; i < area; i++) {
                    windowRe[left][i] = x.re(top + i / width, left + i % width);
                    windowIm[left][i] = x.im(top + i / width, left + i % width);
                }
            }
            kernel.addOuterProducts(windowRe, windowIm, across, re, im);
        }
        int last = area - 1;
        return ComplexMatrix.of(
                area,
                area,
                (i, j) -> new Complex(re[i][j] + re[last - i][last - j], im[i][j] - im[last - i][last - j]));
    }

    @Override
    public List<Double> spectrum() {
        return pairs.values();
    }

    @Override
    public int most() {
        return Math.min(windows, Math.min(Math.max(1, height - 1) * width, height * Math.max(1, width - 1)));
    }

    @Override
    public List<Scatterer> places(int count) {
        if (count == 0) {
            return List.of();
        }
        ComplexMatrix byElement = shift(count, width, i -> i / width < height - 1);
        ComplexMatrix bySlot = shift(count, 1, i -> i % width < width - 1);
        // Any mix of the two has the shared eigenvectors. Take the one that keeps its eigenvalues furthest apart.
        Mix mix = DoubleStream.of(0.7, 2.3, 4.4)
                .mapToObj(turn -> Mix.of(byElement, bySlot, Complex.polar(0.8, turn)))
                .max(Comparator.comparingDouble(Mix::separation))
                .orElseThrow();
        return mix.values().stream()
                .map(value -> LinearAlgebra.eigenvector(mix.matrix(), value))
                .map(vector -> Scatterer.of(frequency(byElement, vector), frequency(bySlot, vector), Complex.ZERO))
                .toList();
    }

    private ComplexMatrix shift(int count, int step, IntPredicate inside) {
        int[] rows = IntStream.range(0, height * width).filter(inside).toArray();
        if (rows.length == 0) {
            return ComplexMatrix.zeros(count, count);
        }
        return LinearAlgebra.leastSquares(
                ComplexMatrix.of(rows.length, count, (i, k) -> pairs.vectors().get(rows[i], k)),
                ComplexMatrix.of(rows.length, count, (i, k) -> pairs.vectors().get(rows[i] + step, k)));
    }

    private static double frequency(ComplexMatrix shift, ComplexMatrix vector) {
        return LinearAlgebra.multiply(LinearAlgebra.adjoint(vector), LinearAlgebra.multiply(shift, vector))
                        .get(0, 0)
                        .arg()
                / (2 * Math.PI);
    }

    private record Mix(ComplexMatrix matrix, List<Complex> values) {
        static Mix of(ComplexMatrix first, ComplexMatrix second, Complex weight) {
            ComplexMatrix matrix = ComplexMatrix.of(
                    first.rows(),
                    first.rows(),
                    (i, j) -> first.get(i, j).plus(second.get(i, j).times(weight)));
            return new Mix(matrix, LinearAlgebra.eigenvalues(matrix));
        }

        double separation() {
            double least = Double.MAX_VALUE;
            for (int i = 0; i < values.size(); i++) {
                for (int j = 0; j < i; j++) {
                    least = Math.min(least, values.get(i).minus(values.get(j)).abs());
                }
            }
            return least;
        }
    }
}
