package org.onebitradar.echo.fmcw;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Fourier;

/**
 * The residual's power over range and Doppler, summed over the channels, with no window and at twice the resolution. Each column
 * follows the motion through range of its own speed (the keystone transform), so each fold of the Doppler axis has its own map.
 */
final class PowerMaps {

    /** The rows of a map, over the beat frequency from 0. */
    final int rows;

    /** Its columns, over the Doppler frequency from half a cycle below the fold. */
    final int columns;

    private final FrameAxes frame;
    private final Keystone keystone;
    private final int workers;

    PowerMaps(FrameAxes frame, DopplerGrid grid) {
        this.frame = frame;
        rows = Fourier.fastSize(2 * frame.samples);
        columns = grid.size;
        workers = grid.workers;
        keystone = new Keystone(frame, grid, rows);
    }

    /** The Doppler frequency of a column. */
    double doppler(int fold, double column) {
        int middle = columns / 2;
        return fold + (column - middle) / columns;
    }

    /** The maps of some folds, in the units of a snapshot's energy. */
    List<float[][]> of(List<Integer> folds, Residual residual) {
        int strips = (columns + keystone.width - 1) / keystone.width;
        float[][][] power = new float[folds.size() * strips][rows][keystone.width];
        for (int channel : residual.directions.live) {
            keystone.load(channel, residual.unit);
            Cores.divide(
                    power.length,
                    workers,
                    (worker, from, to) -> IntStream.range(from, to)
                            .forEach(i -> keystone.addPower(
                                    worker, folds.get(i / strips), i % strips * keystone.width, power[i])));
        }
        List<float[][]> maps =
                folds.stream().map(fold -> new float[rows][columns]).toList();
        for (int i = 0; i < power.length; i++) {
            for (int row = 0, first = i % strips * keystone.width; row < rows; row++) {
                System.arraycopy(
                        power[i][row], 0, maps.get(i / strips)[row], first, Math.min(keystone.width, columns - first));
            }
        }
        return maps;
    }

    /** Gathers the cells within some bins of a peak, from 0. The Doppler axis is folded. */
    double sum(float[][] map, Peak peak, double reach, DoubleBinaryOperator gather) {
        int high = (int) Math.min(rows, 2 * Math.ceil(reach * rows / frame.samples) + 1);
        int wide = (int) Math.min(columns, 2 * Math.ceil(reach * columns / frame.loops) + 1);
        int first = Math.floorMod(Math.round(peak.doppler() * columns) + columns / 2 - wide / 2, columns);
        double sum = 0;
        for (int i = 0; i < high; i++) {
            float[] row = map[Math.floorMod(Math.round(peak.beat() * rows) + i - high / 2, rows)];
            for (int j = 0, at = first; j < wide; j++, at = at + 1 < columns ? at + 1 : 0) {
                sum = gather.applyAsDouble(sum, row[at]);
            }
        }
        return sum;
    }

    /** What the cells in a peak's row and column, more than some bins away, would leak into it as points, by what they have over it. */
    double leak(float[][] map, Peak peak, double beyond) {
        int row = Math.floorMod(Math.round(peak.beat() * rows), rows);
        int column = Math.floorMod(Math.round(peak.doppler() * columns) + columns / 2, columns);
        return leak(rows, frame.samples, beyond, peak.energy(), step -> map[Math.floorMod(row + step, rows)][column])
                + leak(
                        columns,
                        frame.loops,
                        beyond,
                        peak.energy(),
                        step -> map[row][Math.floorMod(column + step, columns)]);
    }

    private static double leak(int cells, int bins, double beyond, double own, IntToDoubleFunction power) {
        double sum = 0;
        for (int step = (int) Math.ceil(beyond * cells / bins); 2 * step <= cells; step++) {
            double share = Peak.sidelobe((double) step * bins / cells, bins);
            sum += share * share * Math.max(0, Math.max(power.applyAsDouble(step), power.applyAsDouble(-step)) - own);
        }
        return sum * bins / cells;
    }
}
