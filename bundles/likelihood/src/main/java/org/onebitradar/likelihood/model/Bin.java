package org.onebitradar.likelihood.model;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Vectors;

/** One range bin: the cells, with the waveforms as they arrive from there. It is a workspace for one thread. */
public final class Bin {
    final Cells cells;

    /** Split rows, in the capture's units. */
    final double[][] waveforms;

    /** The same as floats, over a unit that keeps their products within a float's range. */
    final float[][] floats;

    final double unit;

    /** That of each transmitter's waveform. */
    final double[] energies;

    private final Map<Boolean, PulseBlocks> blocks = new HashMap<>();
    private final float[] room = new float[Floats.ROOM];

    Bin(Cells cells, double[][] waveforms) {
        this.cells = cells;
        this.waveforms = waveforms;
        energies = IntStream.range(0, waveforms.length / 2)
                .mapToDouble(m -> Vectors.inner(waveforms, m, waveforms, m).re())
                .toArray();
        unit = Math.sqrt(Vectors.sum(energies) / energies.length / waveforms[0].length);
        floats = Floats.of(waveforms, 1 / unit);
    }

    /** With {@code constant}, each block has two more parts, for a constant that is added to the row. */
    public PulseBlocks blocks(boolean constant) {
        return blocks.computeIfAbsent(constant, wanted -> new PulseBlocks(this, wanted));
    }

    /** The samples against each cell's waveform. */
    public double[][] matched(float[][] samples) {
        double[][] sums = new double[2][cells.count()];
        double[] sum = new double[2];
        for (int c = 0; c < cells.count(); c++) {
            Floats.inner(floats, cells.transmitter(c), samples, cells.row(c), room, sum);
            sums[0][c] = unit * sum[0];
            sums[1][c] = unit * sum[1];
        }
        return sums;
    }
}
