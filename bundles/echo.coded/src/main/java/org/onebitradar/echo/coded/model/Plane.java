package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Pulse;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.RowFourier;
import org.onebitradar.numerics.Vectors;

/** The power of values on the paths of one range bin, over a grid of NSF and NDF. It is a workspace for one thread. */
public final class Plane {
    private final Paths paths;
    private final int across;
    private final int pulses;
    private final RowFourier overElements;
    private final RowFourier overSlots;

    // Each has real parts, then imaginary parts.
    private final float[][][] byElement;
    private final float[][][] bySlot;

    /** For grids of whole cycles that are at least as large as the apertures. */
    public Plane(Paths paths, Grid grid) {
        this.paths = paths;
        across = grid.points(Operator.NSF);
        pulses = paths.distinct(Operator.NDF);
        int along = grid.points(Operator.NDF);
        overElements = new RowFourier(across, Floats.padded(pulses));
        overSlots = new RowFourier(along, Floats.padded(across));
        byElement = new float[2][across][Floats.padded(pulses)];
        bySlot = new float[2][along][Floats.padded(across)];
    }

    /** Writes each point's power, times a factor for the index of its NSF. */
    public void fill(double[][] values, IntToDoubleFunction factor, float[] powers) {
        double unit = Math.max(1e-150, Math.sqrt(Vectors.dot(values, values)));
        clear(byElement);
        if (paths.axes().get(Operator.NSF).periodic()) {
            for (int c = 0; c < paths.count(); c++) {
                byElement[0][paths.index(c, Operator.NSF)][paths.pulse(c)] += (float) (values[0][c] / unit);
                byElement[1][paths.index(c, Operator.NSF)][paths.pulse(c)] += (float) (values[1][c] / unit);
            }
            overElements.transform(byElement[0], byElement[1]);
        } else {
            steer(values, unit);
        }
        turn();
        overSlots.transform(bySlot[0], bySlot[1]);
        float[] factors = new float[across];
        for (int i = 0; i < across; i++) {
            factors[i] = (float) Math.min(1e30, factor.applyAsDouble(i) * unit * unit);
        }
        float[] line = new float[across];
        for (int ndf = 0; ndf < bySlot[0].length; ndf++) {
            Floats.weightedPower(line, factors, bySlot[0][ndf], bySlot[1][ndf], across);
            System.arraycopy(line, 0, powers, ndf * across, across);
        }
    }

    // Positions off the grid need plain sums. The phase is that at the centre, which no power shows.
    private void steer(double[][] values, double unit) {
        Map<Integer, List<Integer>> elements = IntStream.range(0, paths.count())
                .boxed()
                .collect(Collectors.groupingBy(c -> paths.index(c, Operator.NSF)));
        for (List<Integer> same : elements.values()) {
            float[][] line = new float[2][pulses];
            for (int c : same) {
                line[0][paths.pulse(c)] = (float) (values[0][c] / unit);
                line[1][paths.pulse(c)] = (float) (values[1][c] / unit);
            }
            double place = paths.place(same.get(0), Operator.NSF);
            Complex step = Cycles.turn(-place / across);
            Complex phase = Cycles.turn(place * Math.floorDiv(across, 2) / across);
            for (int point = -(across / 2); point < across - across / 2; point++, phase = phase.times(step)) {
                int row = Math.floorMod(point, across);
                Floats.add(
                        byElement[0][row],
                        byElement[1][row],
                        (float) phase.re(),
                        (float) phase.im(),
                        line[0],
                        line[1],
                        pulses);
            }
        }
    }

    private void turn() {
        clear(bySlot);
        List<Pulse> sent = paths.radar().pulses();
        float[][] rows = new float[pulses][];
        for (int part = 0; part < 2; part++) {
            for (int p = 0; p < pulses; p++) {
                rows[p] = bySlot[part][sent.get(p).slot()];
            }
            Floats.transpose(byElement[part], across, rows, 0, pulses, 0);
        }
    }

    static void clear(float[][][] parts) {
        for (float[][] part : parts) {
            for (float[] row : part) {
                Arrays.fill(row, 0);
            }
        }
    }
}
