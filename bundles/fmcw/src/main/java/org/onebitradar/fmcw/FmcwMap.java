package org.onebitradar.fmcw;

import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Target;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.Vectors;

/** A frame after the range transform, as a conventional radar shows it. */
public final class FmcwMap {
    private static final int LEAST_SIZE = 128;
    private static final double FLOOR = 1e-30;

    private final FmcwSetup setup;
    private final ComplexMatrix spectra;

    FmcwMap(FmcwSetup setup, ComplexMatrix spectra) {
        this.setup = setup;
        this.spectra = spectra;
    }

    public int bins() {
        return spectra.columns();
    }

    /** In metres. */
    public double range(int bin) {
        return setup.range((double) bin / bins());
    }

    /** The bin nearest to a range in metres. It may lie outside the map. */
    public int bin(double range) {
        return (int) Math.round((range - range(0)) / (range(1) - range(0)));
    }

    /** Column i of a slice is at NSF = i/columns - 0.5. */
    public int columns() {
        return Math.max(LEAST_SIZE, 2 * Fourier.fastSize(setup.line.size()));
    }

    /** The rows of a slice, from the most negative velocity up. */
    public int rows() {
        return Math.max(LEAST_SIZE, 2 * Fourier.fastSize(setup.chirps().loops()));
    }

    /** In m/s. */
    public double velocity(int row) {
        return setup.chirps().velocity((double) row / rows() - 0.5);
    }

    /** One range bin over angle and velocity, row by row, in dB above a target of one count. */
    public float[] slice(int bin) {
        int loops = setup.chirps().loops();
        int elements = setup.line.size();
        FmcwModel model = new FmcwModel(1, loops, setup.line);
        double[] window = RangeSpectra.window(loops);
        int[] sizes = {1, rows(), columns()};
        double[] sums = model.spectrum(
                Vectors.split(ComplexMatrix.of(
                        spectra.rows(),
                        1,
                        (row, only) ->
                                spectra.get(row, bin).times(window[row / elements] / (elements * model.gain())))),
                new Fourier(new int[] {1, loops, elements}, sizes),
                sizes);
        float[] levels = new float[sizes[1] * sizes[2]];
        for (int i = 0; i < levels.length; i++) {
            int at = 2 * ((i / sizes[2] + sizes[1] / 2) % sizes[1] * sizes[2] + (i + sizes[2] / 2) % sizes[2]);
            levels[i] = (float) (10 * Math.log10(FLOOR + sums[at] * sums[at] + sums[at + 1] * sums[at + 1]));
        }
        return levels;
    }

    /**
     * One range bin as calibrated elements x loops.
     *
     * @param aligned whether to move each transmitter's samples to the time of the loop's start, so that angles come out right
     */
    public ComplexMatrix snapshots(int bin, boolean aligned) {
        if (bin < 0 || bin >= bins()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "there is no range bin %d; they run from 0 to %d, or %.2f to %.2f m",
                    bin,
                    bins() - 1,
                    range(0),
                    range(bins() - 1)));
        }
        int elements = setup.line.size();
        int loops = setup.chirps().loops();
        return ComplexMatrix.stack(IntStream.range(0, elements)
                .mapToObj(n -> {
                    Channel channel = setup.line.get(n);
                    Complex factor = channel.gain()
                            .conjugate()
                            .times(1 / Math.pow(channel.gain().abs(), 2));
                    ComplexMatrix series = ComplexMatrix.of(
                            1,
                            loops,
                            (only, loop) ->
                                    spectra.get(loop * elements + n, bin).times(factor));
                    return aligned && channel.delay() > 0 ? earlier(series, channel.delay()) : series;
                })
                .toList());
    }

    // A fractional delay, as a phase on each Doppler bin. The inverse transform is the forward one between conjugates.
    private static ComplexMatrix earlier(ComplexMatrix series, double delay) {
        int size = series.columns();
        double[] flat =
                DoubleStream.generate(() -> 1 / Math.sqrt(size)).limit(size).toArray();
        ComplexMatrix doppler = RangeSpectra.of(series, flat);
        ComplexMatrix back = RangeSpectra.of(
                ComplexMatrix.of(
                        1,
                        size,
                        (only, bin) -> doppler.get(0, bin)
                                .times(Complex.polar(1, -2 * Math.PI * delay * Target.wrap((double) bin / size)))
                                .conjugate()),
                flat);
        return ComplexMatrix.of(1, size, (only, loop) -> back.get(0, loop).conjugate());
    }
}
