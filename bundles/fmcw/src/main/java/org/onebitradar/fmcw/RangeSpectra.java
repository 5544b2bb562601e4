package org.onebitradar.fmcw;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.numerics.Fourier;

/** Transforms along the samples of each chirp. */
final class RangeSpectra {
    private RangeSpectra() {}

    /** Hann's window, with a sum of 1, so that a target keeps its magnitude. */
    static double[] window(int size) {
        double[] window = IntStream.range(0, size)
                .mapToDouble(i -> size < 4 ? 1 : 1 - Math.cos(2 * Math.PI * i / (size - 1)))
                .toArray();
        double sum = Arrays.stream(window).sum();
        return Arrays.stream(window).map(value -> value / sum).toArray();
    }

    /** Each row's spectrum under a window. */
    static ComplexMatrix of(ComplexMatrix chirps, double[] window) {
        int size = chirps.columns();
        Fourier fourier = new Fourier(new int[] {size}, new int[] {size});
        return ComplexMatrix.stack(IntStream.range(0, chirps.rows())
                .mapToObj(row -> {
                    double[] values = fourier.cleared();
                    for (int i = 0; i < size; i++) {
                        values[2 * i] = window[i] * chirps.re(row, i);
                        values[2 * i + 1] = window[i] * chirps.im(row, i);
                    }
                    fourier.transform();
                    return ComplexMatrix.of(1, size, (only, bin) -> new Complex(values[2 * bin], values[2 * bin + 1]));
                })
                .toList());
    }

    /** The power in each bin, summed over the rows. */
    static double[] power(ComplexMatrix chirps) {
        ComplexMatrix spectra = of(chirps, window(chirps.columns()));
        return IntStream.range(0, spectra.columns())
                .mapToDouble(bin -> IntStream.range(0, spectra.rows())
                        .mapToDouble(row -> Math.pow(spectra.get(row, bin).abs(), 2))
                        .sum())
                .toArray();
    }
}
