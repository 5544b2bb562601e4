package org.onebitradar.frames.ml.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Fourier;

/**
 * The residual's power over range and Doppler, summed over the channels, with no window and at twice the resolution. Each column
 * follows the motion through range of its own speed (the keystone transform), so each fold of the Doppler axis has its own map.
 */
final class PowerMaps {
    /** A worker needs about as much room as one channel of the frame, so this keeps them all to a quarter more. */
    private static final int CHANNELS_PER_WORKER = 4;

    /** The rows of a map, over the beat frequency from 0. */
    final int rows;

    /** Its columns, over the Doppler frequency from half a cycle below the fold. */
    final int columns;

    private final EchoModel model;
    private final Keystone[] keystones;

    PowerMaps(EchoModel model, DopplerGrid grid) {
        this.model = model;
        rows = Fourier.fastSize(2 * model.samples);
        columns = grid.size;
        keystones = new Keystone[Math.max(1, Math.min(grid.workers, model.channels / CHANNELS_PER_WORKER))];
        Arrays.setAll(keystones, worker -> new Keystone(model, grid, rows));
    }

    /** The Doppler frequency of a column. */
    double doppler(int fold, double column) {
        int middle = columns / 2;
        return fold + (column - middle) / columns;
    }

    /** The maps of some folds, in the units of a snapshot's energy. */
    List<float[][]> of(List<Integer> folds) {
        List<float[][]> maps =
                folds.stream().map(fold -> new float[rows][columns]).toList();
        for (int first = 0; first < model.channels; first += keystones.length) {
            int count = Math.min(keystones.length, model.channels - first);
            for (int i = 0; i < folds.size(); i++) {
                transform(first, count, folds.get(i), i == 0);
                add(count, maps.get(i));
            }
        }
        return maps;
    }

    private void transform(int first, int count, int fold, boolean load) {
        Cores.divide(count, count, (worker, from, to) -> {
            if (load) {
                keystones[worker].load(first + worker);
            }
            keystones[worker].transform(fold);
        });
    }

    // In the order of the channels, so that rounding is the same for any number of workers.
    private void add(int count, float[][] map) {
        for (int row = 0; row < rows; row++) {
            for (int worker = 0; worker < count; worker++) {
                Floats.addPower(
                        map[row], keystones[worker].spectrum[0][row], keystones[worker].spectrum[1][row], columns);
            }
        }
    }

    /** Gathers the cells within some bins of a peak, from 0. The Doppler axis is folded. */
    double sum(float[][] map, Peak peak, double reach, DoubleBinaryOperator gather) {
        int high = (int) Math.min(rows, 2 * Math.ceil(reach * rows / model.samples) + 1);
        int wide = (int) Math.min(columns, 2 * Math.ceil(reach * columns / model.loops) + 1);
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
}
