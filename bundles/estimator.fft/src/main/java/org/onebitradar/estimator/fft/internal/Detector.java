package org.onebitradar.estimator.fft.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.model.RadarCube;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.Cfar;
import org.onebitradar.numerics.Floats;

/** The cells of a capture's map over delay and Doppler that stand out, by CFAR on the channels' summed power. */
final class Detector {
    /** With fewer delays than this, the average is taken along the Doppler axis. Targets may fill that, so it counts for no more than the samples' whole power would give. */
    private static final int FEW_DELAYS = 32;

    /** Single precision leaves peaks of its own at this share of the highest. */
    private static final double ROUNDING = 1e-12;

    /** The quantile of the standard normal distribution. */
    private static final double NINE_IN_TEN = 1.2816;

    final RadarCube cube;

    /** With a row for each Doppler. */
    final float[][] power;

    private final int guard;
    private final int training;
    private final double factor;

    /** @param floor the mean power of the noise in one channel there */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    record Cell(int doppler, int delay, float[] snapshot, double floor) {}

    Detector(RadarModel model, int guard, int training, double falseAlarm) {
        this.guard = guard;
        this.training = training;
        cube = RadarCube.coarse(model);
        power = new float[cube.grid().points(RadarCube.DOPPLER)][cube.grid().points(RadarCube.DELAY)];
        Cfar empty = along(new float[hasDelays() ? power[0].length : power.length]);
        if (empty.cells() == 0) {
            throw new InputException("guard-cells: this capture has no cells beyond them");
        }
        factor = empty.factor(falseAlarm / cube.grid().size());
    }

    private boolean hasDelays() {
        return power[0].length >= FEW_DELAYS;
    }

    private Cfar along(float[] line) {
        return new Cfar(new float[][] {line}, cube.channels().size(), guard, training);
    }

    /** The peaks that pass, clearest first, or with {@code all} those and then other cells. A code's sidelobes stay in their Doppler row, so that is where a floor is taken. */
    List<Cell> peaks(RadarModel model, float[][] samples, IntToDoubleFunction taper, boolean all, Progress progress) {
        List<List<Cell>> byRow = new ArrayList<>(Collections.nCopies(power.length, List.of()));
        cube.forEach(model, samples, taper, 0, progress, () -> row -> byRow.set(row.number(), peaks(row, all)));
        progress.quiet().step(0);
        double least =
                ROUNDING * Arrays.stream(power).mapToDouble(Floats::max).max().orElse(0);
        float[] room = new float[Floats.ROOM];
        double white = hasDelays()
                ? 0
                : Arrays.stream(samples)
                                .mapToDouble(row -> Floats.dot(row, row, room))
                                .sum()
                        * model.paths().radar().pulses().stream()
                                .mapToDouble(pulse -> Math.pow(taper.applyAsDouble(pulse.slot()), 2))
                                .average()
                                .orElseThrow();
        Cfar whole = new Cfar(power, 1, 0, 0);
        return byRow.stream()
                .flatMap(List::stream)
                .map(cell -> new Cell(
                        cell.doppler,
                        cell.delay,
                        cell.snapshot,
                        Math.max(least, hasDelays() ? cell.floor : Math.min(white, floorAlongDoppler(cell)))
                                / cube.channels().size()))
                .filter(cell -> all || (whole.isPeak(cell.doppler, cell.delay) && passes(cell)))
                .sorted(Comparator.<Cell, Boolean>comparing(cell -> !whole.isPeak(cell.doppler, cell.delay))
                        .thenComparingDouble(cell -> -ratio(cell)))
                .toList();
    }

    private List<Cell> peaks(RadarCube.Row row, boolean all) {
        float[] line = power[row.number()];
        System.arraycopy(row.sums(), 0, line, 0, line.length);
        Cfar cfar = along(line);
        List<Cell> cells = new ArrayList<>();
        for (int delay = 0; delay < line.length; delay++) {
            if (line[delay] >= line[Math.max(0, delay - 1)]
                    && line[delay] >= line[Math.min(line.length - 1, delay + 1)]) {
                double floor = hasDelays() ? cfar.floor(0, delay) : 0;
                if (all || line[delay] > factor * floor) {
                    cells.add(new Cell(
                            row.number(), delay, new float[2 * cube.channels().size()], floor));
                    row.copy(delay, cells.get(cells.size() - 1).snapshot);
                }
            }
        }
        return cells;
    }

    private double floorAlongDoppler(Cell cell) {
        float[] line = new float[power.length];
        for (int row = 0; row < line.length; row++) {
            line[row] = power[row][cell.delay];
        }
        return along(line).floor(0, cell.doppler);
    }

    /** Its power over its floor. */
    double ratio(Cell cell) {
        return power[cell.doppler][cell.delay] / (cell.floor * cube.channels().size());
    }

    boolean passes(Cell cell) {
        return ratio(cell) > factor;
    }

    /** The channels' summed power from a target that passes nine times in ten, on the floor that most cells have. */
    double weakest() {
        int channels = cube.channels().size();
        double floor = Arrays.stream(power)
                        .mapToDouble(line -> Floats.median(line.clone()))
                        .sorted()
                        .skip(power.length / 2)
                        .findFirst()
                        .orElseThrow()
                / channels;
        // Over the floor, the sum has the mean C + S and the variance C + 2S.
        double root = NINE_IN_TEN + Math.sqrt(NINE_IN_TEN * NINE_IN_TEN + (2 * factor - 1) * channels);
        return floor * (root * root - channels) / 2;
    }
}
