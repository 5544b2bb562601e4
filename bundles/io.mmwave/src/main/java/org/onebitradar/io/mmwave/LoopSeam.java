package org.onebitradar.io.mmwave;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Beamformer;
import org.onebitradar.numerics.RangeSpectra;
import org.onebitradar.numerics.Vectors;

/** Finds where the loops start in a stream of whole chirps: from the right channel on, each still echo comes from one direction. */
final class LoopSeam {
    private static final int LOOPS = 16;
    private static final int PEAKS = 6;

    /** The antennas' coupling is in so many bins, and comes from no direction. */
    private static final int NEAREST = 3;

    /** The phases beyond those that the directions use up, without which a fit may be chance. */
    private static final int SPARE_PHASES = 5;

    /** The shares of the energy that the right order leaves at most, and that each other order must leave. */
    private static final double FITS = 0.01;

    private static final double MISFITS = 0.05;

    private LoopSeam() {}

    /** The rows before it. Empty unless just one choice fits the array. */
    static Optional<Integer> in(BinFrames frames, ArrayGeometry array) {
        int channels = array.size();
        List<Complex[]> echoes = stillEchoes(frames, channels);
        if (echoes.size() * (channels - (array.tellsElevation() ? 3 : 2)) < SPARE_PHASES) {
            return Optional.empty();
        }
        Beamformer beams = new Beamformer(array);
        int step = frames.layout().interleaved ? frames.config().rx() : 1;
        double[] misfits = IntStream.range(0, channels / step)
                .mapToDouble(at -> echoes.stream()
                        .mapToDouble(echo -> misfit(echo, at * step, beams))
                        .average()
                        .orElseThrow())
                .toArray();
        return IntStream.range(0, misfits.length)
                .filter(at -> misfits[at] < FITS
                        && Arrays.stream(misfits)
                                        .filter(other -> other < Math.min(MISFITS, 10 * misfits[at] + 1e-3))
                                        .count()
                                == 1)
                .mapToObj(at -> at * step)
                .findFirst();
    }

    private static double misfit(Complex[] echo, int first, Beamformer beams) {
        double[][] snapshot = new double[2][echo.length];
        Arrays.setAll(snapshot[0], channel -> echo[(first + channel) % echo.length].re());
        Arrays.setAll(snapshot[1], channel -> echo[(first + channel) % echo.length].im());
        return Math.max(0, 1 - beams.best(snapshot).energy() / Vectors.dot(snapshot, snapshot));
    }

    // A mover's phase runs on from one transmitter's turn to the next, so its bins are left out.
    private static List<Complex[]> stillEchoes(BinFrames frames, int channels) {
        Configuration config = frames.config();
        long loopBytes = frames.frameBytes() / config.loops();
        int loops =
                (int) Math.min(Math.min(LOOPS, config.loops()), frames.stream().size() / loopBytes);
        if (loops < 4) {
            return List.of();
        }
        RangeSpectra spectra = RangeSpectra.of(
                loops * channels,
                config.samples(),
                frames.values(frames.stream()
                        .read(0, (int) (loops * loopBytes))
                        .bytes()
                        .asShortBuffer()));
        double[] power = spectra.power();
        double least = Math.max(
                30 * Surprise.median(power), 1e-3 * Arrays.stream(power).max().orElseThrow());
        return IntStream.range(NEAREST, config.real() ? power.length / 2 : power.length - NEAREST)
                .filter(bin -> power[bin] > least && power[bin] > power[bin - 1] && power[bin] >= power[bin + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -power[bin]))
                .flatMap(bin -> Optional.of(IntStream.range(0, channels)
                                .mapToObj(channel -> IntStream.range(0, loops)
                                        .mapToObj(loop -> spectra.get(bin, loop * channels + channel))
                                        .reduce(Complex.ZERO, Complex::plus))
                                .toArray(Complex[]::new))
                        .filter(sums -> Arrays.stream(sums)
                                        .mapToDouble(sum -> sum.abs() * sum.abs())
                                        .sum()
                                > 0.95 * loops * power[bin])
                        .stream())
                .limit(PEAKS)
                .toList();
    }
}
