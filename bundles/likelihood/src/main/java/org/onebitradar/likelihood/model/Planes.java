package org.onebitradar.likelihood.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Pulse;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.RowFourier;

/**
 * The power of matched samples over a grid of NSF and NDF, for each of their delays. Point i of n is at the frequency
 * i/n. It is a workspace for one thread.
 */
public final class Planes {
    /** Delays go through the transforms side by side, until rows are about this long. */
    private static final int ROW = 288;

    private final Cells cells;
    private final int across;
    private final int batch;
    private final int pulses;
    private final RowFourier overElements;
    private final RowFourier overSlots;
    // Each has real parts, then imaginary parts.
    private final float[][][] byElement;
    private final float[][][] bySlot;
    private final float[] factors;
    private final float[] power;

    /** Takes one line of a plane: the powers at each NSF, which start at an index. */
    @FunctionalInterface
    public interface Lines {
        void accept(int delay, int ndf, float[] powers, int from);
    }

    /** For grids at least as large as the apertures. */
    public Planes(RadarModel model, int across, int along) {
        cells = model.cells();
        this.across = across;
        batch = Math.max(1, Math.min(model.delays().gridPoints(), ROW / across));
        pulses = cells.distinct(Cells.ALONG);
        overElements = new RowFourier(across, batch * pulses);
        overSlots = new RowFourier(along, batch * across);
        byElement = new float[2][across][batch * pulses];
        bySlot = new float[2][along][batch * across];
        factors = new float[batch * across];
        power = new float[batch * across];
    }

    /** Hands over every line, with each power times a factor for its NSF. */
    public void forEach(Matched matched, IntToDoubleFunction factor, Lines use) {
        for (int i = 0; i < factors.length; i++) {
            factors[i] = (float) Math.min(1e30, factor.applyAsDouble(i % across) * matched.unit * matched.unit);
        }
        for (int first = 0; first < matched.re.length; first += batch) {
            int count = Math.min(batch, matched.re.length - first);
            clear(byElement);
            if (cells.axes().get(Cells.ACROSS).periodic()) {
                scatter(matched, first, count);
                overElements.transform(byElement[0], byElement[1]);
            } else {
                steer(matched, first, count);
            }
            turn(count);
            overSlots.transform(bySlot[0], bySlot[1]);
            for (int ndf = 0; ndf < bySlot[0].length; ndf++) {
                Floats.weightedPower(power, factors, bySlot[0][ndf], bySlot[1][ndf], power.length);
                for (int i = 0; i < count; i++) {
                    use.accept(first + i, ndf, power, i * across);
                }
            }
        }
    }

    // Pairs may overlap, so they add.
    private void scatter(Matched matched, int first, int count) {
        for (int c = 0; c < cells.count(); c++) {
            int element = cells.index(c, Cells.ACROSS);
            for (int i = 0, at = cells.pulse(c); i < count; i++, at += pulses) {
                byElement[0][element][at] += matched.re[first + i][c];
                byElement[1][element][at] += matched.im[first + i][c];
            }
        }
    }

    // Positions off the grid need plain sums. The phase is that at the centre, which no power shows.
    private void steer(Matched matched, int first, int count) {
        Map<Integer, List<Integer>> elements = IntStream.range(0, cells.count())
                .boxed()
                .collect(Collectors.groupingBy(c -> cells.index(c, Cells.ACROSS)));
        float[][] line = new float[2][batch * pulses];
        for (List<Integer> same : elements.values()) {
            Arrays.fill(line[0], 0);
            Arrays.fill(line[1], 0);
            for (int c : same) {
                for (int i = 0; i < count; i++) {
                    line[0][i * pulses + cells.pulse(c)] = matched.re[first + i][c];
                    line[1][i * pulses + cells.pulse(c)] = matched.im[first + i][c];
                }
            }
            double place = cells.place(same.get(0), Cells.ACROSS);
            Complex step = Complex.polar(1, -2 * Math.PI * place / across);
            Complex phase = Complex.polar(1, 2 * Math.PI * place * Math.floorDiv(across, 2) / across);
            for (int point = -(across / 2); point < across - across / 2; point++, phase = phase.times(step)) {
                int row = Math.floorMod(point, across);
                Floats.add(
                        byElement[0][row],
                        byElement[1][row],
                        (float) phase.re(),
                        (float) phase.im(),
                        line[0],
                        line[1],
                        line[0].length);
            }
        }
    }

    private void turn(int count) {
        clear(bySlot);
        List<Pulse> sent = cells.radar().pulses();
        float[][] rows = new float[pulses][];
        for (int part = 0; part < 2; part++) {
            for (int p = 0; p < pulses; p++) {
                rows[p] = bySlot[part][sent.get(p).slot()];
            }
            for (int i = 0; i < count; i++) {
                Floats.transpose(byElement[part], across, rows, i * pulses, pulses, i * across);
            }
        }
    }

    private static void clear(float[][][] parts) {
        for (float[][] part : parts) {
            for (float[] row : part) {
                Arrays.fill(row, 0);
            }
        }
    }
}
