package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.model.Complex;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Fourier;
import org.onebitradar.numerics.RowFourier;

/**
 * A frame over a fine grid of Doppler bins, or over its loops. At each sample of the chirp an atom is a pure tone along the loops,
 * so it touches only a few bins. The exact model then costs one transform for the whole frame, and little for each atom.
 *
 * <p>A row holds some channels, one after the other, which makes it long enough for vector instructions.
 */
final class DopplerGrid {
    private static final int ROW = 512;

    /** A smaller frame is done before other threads could help. */
    private static final int LARGE = 1 << 19;

    /** Workers have arrays of their own, so they need a heap of this many bytes a sample: twice what one thread does. */
    private static final int ROOM = 128;

    /** The blocks that make it worth calling a thread for one snapshot. */
    private static final int BLOCKS_PER_CALL = 16;

    /** The Doppler bins. */
    final int size;

    final int blocks;

    /** The channels of a block; the last may have fewer. */
    final int perBlock;

    /** The entries of a row. */
    final int length;

    /** The threads that share the blocks. Each block is worked out alone, so their number changes no result. */
    final int workers;

    private final EchoModel model;

    private final float[][][] re;
    private final float[][][] im;
    private final RowFourier[] fouriers;
    private final Footprint[] footprints;
    private final float[] correction;

    DopplerGrid(EchoModel model) {
        this.model = model;
        size = Fourier.fastSize(Math.max(8, 2 * model.loops));
        blocks = (model.channels - 1) / Math.max(1, ROW / model.samples) + 1;
        perBlock = (model.channels - 1) / blocks + 1;
        length = perBlock * model.samples;
        re = new float[blocks][size][length];
        im = new float[blocks][size][length];
        int samples = model.shape.size();
        workers = samples >= LARGE && Runtime.getRuntime().maxMemory() / samples >= ROOM
                ? Math.min(blocks, Cores.allowed())
                : 1;
        fouriers = new RowFourier[workers];
        Arrays.setAll(fouriers, worker -> new RowFourier(size, length));
        correction = new float[model.loops];
        for (int loop = 0; loop < model.loops; loop++) {
            correction[loop] = (float) (1 / Kernel.transform((double) offset(loop) / size));
        }
        footprints = new Footprint[workers];
        Arrays.setAll(footprints, worker -> new Footprint(model, this));
    }

    /** A loop's distance from the middle one, which is at row 0. */
    int offset(int loop) {
        return loop - model.loops / 2;
    }

    /** The real parts (0) or the imaginary parts (1) of a block's rows. */
    float[][] rows(int part, int block) {
        return part == 0 ? re[block] : im[block];
    }

    int row(int loop) {
        return Math.floorMod(offset(loop), size);
    }

    /** A row that no loop uses, and a different one for each. */
    int spareRow(int loop) {
        return (row(loop) + model.loops) % size;
    }

    /** What undoes the kernel's taper: a loop's row times this is the echo. */
    float correction(int loop) {
        return correction[loop];
    }

    /** The entries of a block's row that are in use. */
    int used(int block) {
        return Math.min(perBlock, model.channels - block * perBlock) * model.samples;
    }

    /** Where a block's row starts among the frame's samples. */
    int start(int block, int loop) {
        return (loop * model.channels + block * perBlock) * model.samples;
    }

    /** Fills the loops' rows with the atoms' echo. */
    void synthesize(List<Atom> atoms) {
        Cores.divide(blocks, workers, (worker, from, to) -> {
            for (int block = from; block < to; block++) {
                for (int row = 0; row < size; row++) {
                    clear(block, row);
                }
            }
            atoms.forEach(atom -> footprints[worker].spread(atom, from, to));
            for (int block = from; block < to && !atoms.isEmpty(); block++) {
                fouriers[worker].transform(im[block], re[block]);
            }
        });
    }

    private void clear(int block, int row) {
        Arrays.fill(re[block][row], 0);
        Arrays.fill(im[block][row], 0);
    }

    /** Transforms the loops' rows to Doppler bins. Each must hold its samples times the {@link #correction}. */
    void toBins() {
        Cores.divide(blocks, workers, (worker, from, to) -> {
            for (int block = from; block < to; block++) {
                for (int loop = model.loops; loop < size; loop++) {
                    clear(block, row(loop));
                }
                fouriers[worker].transform(re[block], im[block]);
            }
        });
    }

    /** Each channel's mean against a unit atom, with the phases of the transmitters' turns taken off. */
    double[][] snapshot(double beat, double doppler) {
        double[][] sums = new double[6][model.channels];
        Cores.divide(
                blocks,
                Math.min(workers, blocks / BLOCKS_PER_CALL),
                (worker, from, to) -> footprints[worker].project(beat, doppler, false, from, to, sums));
        double[][] snapshot = {sums[0], sums[1]};
        model.shape.unmix(snapshot, doppler);
        return snapshot;
    }

    /** The data against the derivative by each parameter of each atom, over the energy of a unit atom. */
    double[][] gradients(List<Atom> atoms) {
        double[][] gradients = new double[atoms.size()][];
        Cores.divide(atoms.size(), workers, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                gradients[k] = gradient(atoms.get(k), footprints[worker]);
            }
        });
        return gradients;
    }

    private double[] gradient(Atom atom, Footprint footprint) {
        double[][] sums = new double[6][model.channels];
        footprint.project(atom.beat(), atom.doppler(), true, 0, blocks, sums);
        for (int i = 0; i < sums.length; i += 2) {
            model.shape.unmix(new double[][] {sums[i], sums[i + 1]}, atom.doppler());
        }
        double[][] steering = model.direction(atom);
        Complex[] means = {Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO};
        for (int c = 0; c < model.channels; c++) {
            Complex match = new Complex(steering[0][c], -steering[1][c]).times(1 / model.beams.gain());
            Complex plain = match.times(new Complex(sums[0][c], sums[1][c]));
            means[0] = means[0].plus(plain);
            means[1] = means[1].plus(match.times(new Complex(sums[2][c], sums[3][c])));
            means[2] = means[2].plus(match.times(new Complex(sums[4][c], sums[5][c])));
            means[3] = means[3].plus(plain.times(model.marks[c][2]));
            means[4] = means[4].plus(plain.times(model.marks[c][3]));
        }
        double[] gradient = new double[model.parameters];
        Arrays.setAll(
                gradient,
                i -> model.slope(atom, i)
                        .conjugate()
                        .times(means[i < 2 ? 0 : 1 + model.axes[i - 2]])
                        .re());
        return gradient;
    }
}
