package org.onebitradar.numerics;

import java.util.stream.IntStream;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Pulse;

/**
 * The operator F of a radar for inner loops: split arrays, and no allocation. It maps the observed entries of X, here
 * called cells, to samples in the layout of {@link Vectors#split}. Cells run by row of samples, then by transmitter.
 */
public final class Measurement {
    private final double[][] waveforms;

    private final int[] firstCell;
    private final int[] transmitter;
    private final int[] element;
    private final int[] slot;
    private final double energy;

    public Measurement(CodedRadar radar) {
        waveforms = Vectors.split(radar.waveforms(0));

        int cells = radar.pulses().stream()
                .mapToInt(
                        pulse -> pulse.transmitters().size() * pulse.receivers().size())
                .sum();
        firstCell = new int[radar.rows() + 1];
        transmitter = new int[cells];
        element = new int[cells];
        slot = new int[cells];
        double[] energies = IntStream.range(0, radar.transmitters())
                .mapToDouble(m -> Vectors.inner(waveforms, m, waveforms, m).re())
                .toArray();
        int row = 0;
        int cell = 0;
        double total = 0;
        for (Pulse pulse : radar.pulses()) {
            for (int receiver : pulse.receivers()) {
                for (int m : pulse.transmitters()) {
                    transmitter[cell] = m;
                    element[cell] = radar.antennas().element(m, receiver);
                    slot[cell++] = pulse.slot();
                    total += energies[m];
                }
                firstCell[++row] = cell;
            }
        }
        if (total == 0) {
            throw new InputException("waveforms: those of the active transmitters are all zero");
        }
        energy = total;
    }

    /** P*R. */
    public int rows() {
        return firstCell.length - 1;
    }

    /** L. */
    public int samples() {
        return waveforms[0].length;
    }

    public int cells() {
        return element.length;
    }

    /** A row's cells run from its first up to the next row's first. */
    public int firstCell(int row) {
        return firstCell[row];
    }

    public int transmitter(int cell) {
        return transmitter[cell];
    }

    public int element(int cell) {
        return element[cell];
    }

    public int slot(int cell) {
        return slot[cell];
    }

    /** The real parts of the waveform that reaches a cell. Do not change them. */
    public double[] waveformRe(int cell) {
        return waveforms[2 * transmitter[cell]];
    }

    /** The imaginary parts, likewise. */
    public double[] waveformIm(int cell) {
        return waveforms[2 * transmitter[cell] + 1];
    }

    /** The energy of a unit target's echo, averaged over angles. */
    public double energy() {
        return energy;
    }

    /** Adds F(cells) to the samples. */
    public void addForward(double[] cellsRe, double[] cellsIm, double[][] samples) {
        int length = samples();
        Lanes.count(2L * rows() * length);
        for (int row = 0; row < rows(); row++) {
            // Two cells go at a time. An odd one has itself, with the factor 0, for company.
            for (int c = firstCell[row]; c < firstCell[row + 1]; c += 2) {
                int next = Math.min(c + 1, firstCell[row + 1] - 1);
                Lanes.used()
                        .add(
                                samples[2 * row],
                                samples[2 * row + 1],
                                cellsRe[c],
                                cellsIm[c],
                                waveformRe(c),
                                waveformIm(c),
                                (next - c) * cellsRe[next],
                                (next - c) * cellsIm[next],
                                waveformRe(next),
                                waveformIm(next),
                                length);
            }
        }
    }

    /** Writes the adjoint of the samples to the cells. The {@code sums} are room for {@link Vectors#dots}. */
    public void adjoint(double[][] samples, double[] cellsRe, double[] cellsIm, double[] sums) {
        for (int row = 0; row < rows(); row++) {
            for (int c = firstCell[row]; c < firstCell[row + 1]; c++) {
                Vectors.dots(samples[2 * row], samples[2 * row + 1], waveformRe(c), waveformIm(c), sums);
                cellsRe[c] = sums[0] + sums[1];
                cellsIm[c] = sums[3] - sums[2];
            }
        }
    }
}
