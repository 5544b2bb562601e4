package org.onebitradar.echo.fmcw;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Cycles;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.GridKernel;
import org.onebitradar.numerics.RowFourier;

/**
 * A frame over a fine grid of Doppler bins, or over its loops. At each sample of the chirp an atom is a pure tone along the loops,
 * so it touches only a few bins. The exact model then costs one transform for the whole frame, and little for each atom.
 */
final class DopplerGrid {
    /** A smaller frame is done before other threads could help. */
    private static final int LARGE = 1 << 19;

    /** Workers have arrays of their own, so they need a heap of this many bytes a sample: twice what one thread does. */
    private static final int ROOM = 208;

    /** The channels that make it worth calling a thread for one snapshot. */
    private static final int CHANNELS_PER_CALL = 32;

    /** The Doppler bins. */
    final int size;

    /** The entries of a row. */
    final int length;

    /** The threads that share the channels. Each is worked out alone, so their number changes no result. */
    final int workers;

    private final FrameAxes frame;
    private final float[][][][] rows;
    private final RowFourier[] fouriers;
    private final Footprint[] footprints;
    private final float[] correction;

    /** The samples whose transform it holds. */
    private float[][] loaded = {};

    DopplerGrid(FrameAxes frame) {
        this.frame = frame;
        size = Fourier.fastSize(Math.max(8, 2 * frame.loops));
        length = Floats.padded(frame.samples);
        rows = new float[frame.channels][2][size][length];
        int samples = frame.shape.size();
        workers = samples >= LARGE && Runtime.getRuntime().maxMemory() / samples >= ROOM
                ? Math.min(frame.channels, Cores.allowed())
                : 1;
        fouriers = new RowFourier[workers];
        Arrays.setAll(fouriers, worker -> new RowFourier(size, length));
        correction = new float[frame.loops];
        for (int loop = 0; loop < frame.loops; loop++) {
            correction[loop] = (float) (1 / GridKernel.transform((double) offset(loop) / size));
        }
        footprints = new Footprint[workers];
        Arrays.setAll(footprints, worker -> new Footprint(frame, this));
    }

    /** A loop's distance from the middle one, which is at row 0. */
    int offset(int loop) {
        return loop - frame.loops / 2;
    }

    /** The real parts (0) or the imaginary parts (1) of a channel's rows. */
    float[][] rows(int part, int channel) {
        return rows[channel][part];
    }

    private int row(int loop) {
        return Math.floorMod(offset(loop), size);
    }

    /** What undoes the kernel's taper: a loop's row times this is the echo. */
    float correction(int loop) {
        return correction[loop];
    }

    /** Works out the atoms' echo, given what the array makes of each. */
    void synthesize(List<Atom> atoms, Function<Atom, double[][]> directions) {
        loaded = new float[0][];
        if (atoms.isEmpty()) {
            return;
        }
        // In the order of their Doppler bins, each finds its rows in the cache.
        List<Atom> sorted = atoms.stream()
                .sorted(Comparator.comparingDouble(atom -> Cycles.wrap(atom.frequency(Operator.NDF))))
                .toList();
        Cores.divide(frame.channels, workers, (worker, from, to) -> {
            Arrays.stream(rows, from, to)
                    .flatMap(Arrays::stream)
                    .flatMap(Arrays::stream)
                    .forEach(row -> Arrays.fill(row, 0));
            sorted.forEach(atom -> footprints[worker].spread(atom, directions.apply(atom), from, to));
            for (int c = from; c < to; c++) {
                fouriers[worker].transform(rows[c][1], rows[c][0]);
            }
        });
    }

    /** Adds one part of one chirp of that. */
    void addEcho(float[] to, int part, int channel, int loop) {
        Floats.mix(to, 1, to, correction[loop], rows[channel][part][row(loop)], length);
    }

    /** Transforms some rows of samples to Doppler bins, unless they are there. They change only after an echo has been worked out. */
    void load(float[][] samples) {
        if (samples == loaded) {
            return;
        }
        loaded = samples;
        Cores.divide(frame.channels, workers, (worker, from, to) -> {
            for (int c = from; c < to; c++) {
                for (int i = 0; i < 2 * size; i++) {
                    float[] row = rows[c][i % 2][row(i / 2)];
                    if (i / 2 < frame.loops) {
                        float[] chirp = samples[2 * (i / 2 * frame.channels + c) + i % 2];
                        Floats.mix(row, correction[i / 2], chirp, 0, chirp, length);
                    } else {
                        Arrays.fill(row, 0);
                    }
                }
                fouriers[worker].transform(rows[c][0], rows[c][1]);
            }
        });
    }

    /** Each channel of the array's sum of those against a unit atom, with the phases of the transmitters' turns taken off. */
    double[][] snapshot(double beat, double doppler) {
        double[][] sums = new double[2][frame.channels];
        Cores.divide(
                frame.channels,
                Math.min(workers, frame.channels / CHANNELS_PER_CALL),
                (worker, from, to) -> footprints[worker].project(beat, doppler, from, to, sums));
        frame.shape.unmix(sums, doppler);
        return sums;
    }

    /** The same, and after it those weighted by the phase's derivatives by the beat and by the Doppler frequency. */
    double[][] moments(int worker, double beat, double doppler) {
        double[][] sums = new double[6][frame.channels];
        footprints[worker].project(beat, doppler, 0, frame.channels, sums);
        for (int i = 0; i < sums.length; i += 2) {
            frame.shape.unmix(new double[][] {sums[i], sums[i + 1]}, doppler);
        }
        return sums;
    }
}
