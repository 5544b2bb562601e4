package org.onebitradar.convex;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Schedule;
import org.onebitradar.numerics.Measurement;
import org.onebitradar.numerics.Vectors;

/**
 * The operator F for the solvers' inner loops, on the entries of X that were observed. A path is one transmitter in one
 * row of samples. Paths of one pulse whose pairs overlap lead to the same cell. It is for one thread.
 */
public final class Cells {
    private final Measurement paths;
    private final int[] cell;
    private final int[] element;
    private final int[] slot;
    private final double[] gainRe;
    private final double[] gainIm;
    private final double[] pathRe;
    private final double[] pathIm;
    private final double[] sums = new double[Vectors.DOTS];
    private final double energy;

    public Cells(Radar radar) {
        Schedule schedule = radar.schedule();
        // On the standard antennas each path has a cell of its own, and unit gain.
        paths = new Measurement(
                Legacy.coded(radar.with(Antennas.standard(schedule.transmitters(), schedule.receivers()))));
        cell = new int[paths.cells()];
        gainRe = new double[cell.length];
        gainIm = new double[cell.length];
        pathRe = new double[cell.length];
        pathIm = new double[cell.length];
        int[] elements = new int[cell.length];
        int[] slots = new int[cell.length];
        double[] energies = IntStream.range(0, schedule.transmitters())
                .mapToDouble(m -> Math.pow(radar.waveforms().rowRange(m, m + 1).norm(), 2))
                .toArray();
        int path = 0;
        int count = 0;
        double total = 0;
        for (Pulse pulse : schedule.pulses()) {
            Map<Integer, Integer> seen = new HashMap<>();
            for (int receiver : pulse.receivers()) {
                for (int m : pulse.transmitters()) {
                    int n = schedule.element(m, receiver);
                    cell[path] = seen.getOrDefault(n, count);
                    if (seen.putIfAbsent(n, count) == null) {
                        elements[count] = n;
                        slots[count++] = pulse.slot();
                    }
                    Complex gain = schedule.antennas().gain(m, receiver);
                    gainRe[path] = gain.re();
                    gainIm[path++] = gain.im();
                    total += gain.abs() * gain.abs() * energies[m];
                }
            }
        }
        if (total == 0) {
            throw new InputException("tx_gains, rx_gains: every pair that is ever on has a gain of zero");
        }
        element = Arrays.copyOf(elements, count);
        slot = Arrays.copyOf(slots, count);
        energy = total;
    }

    /** P*R. */
    public int rows() {
        return paths.rows();
    }

    /** L. */
    public int samples() {
        return paths.samples();
    }

    public int cells() {
        return element.length;
    }

    public int element(int index) {
        return element[index];
    }

    public int slot(int index) {
        return slot[index];
    }

    public int paths() {
        return cell.length;
    }

    /** A row's paths run from its first up to the next row's first. */
    public int firstPath(int row) {
        return paths.firstCell(row);
    }

    public int cell(int path) {
        return cell[path];
    }

    public int transmitter(int path) {
        return paths.transmitter(path);
    }

    public Complex gain(int path) {
        return new Complex(gainRe[path], gainIm[path]);
    }

    /** The energy of a unit target's echo, averaged over angles. */
    public double energy() {
        return energy;
    }

    /** Adds F(cells) to the samples. */
    public void addForward(double[] re, double[] im, double[][] samples) {
        for (int p = 0; p < cell.length; p++) {
            pathRe[p] = gainRe[p] * re[cell[p]] - gainIm[p] * im[cell[p]];
            pathIm[p] = gainRe[p] * im[cell[p]] + gainIm[p] * re[cell[p]];
        }
        paths.addForward(pathRe, pathIm, samples);
    }

    /** Writes the adjoint of the samples to the cells. */
    public void adjoint(double[][] samples, double[] re, double[] im) {
        paths.adjoint(samples, pathRe, pathIm, sums);
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int p = 0; p < cell.length; p++) {
            re[cell[p]] += gainRe[p] * pathRe[p] + gainIm[p] * pathIm[p];
            im[cell[p]] += gainRe[p] * pathIm[p] - gainIm[p] * pathRe[p];
        }
    }
}
