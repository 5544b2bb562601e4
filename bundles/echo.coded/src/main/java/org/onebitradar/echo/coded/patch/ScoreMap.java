package org.onebitradar.echo.coded.patch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.onebitradar.echo.coded.model.Channel;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.echo.coded.model.RadarCube;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Operator;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.numerics.Floats;

/**
 * The score of one fit against the echo from any place, read between the points of its {@link RadarCube}. Its power is the rise in
 * log-likelihood that a new atom there promises. It is a workspace for one thread, and holds until the cube is next filled.
 */
public final class ScoreMap {
    final Fit fit;
    final RadarModel model;

    /** An atom's amplitude times this has the power of the nats that the atom brings. */
    final double unit;

    private final RadarCube.Store cube;
    private final Grid grid;
    private final int delay;
    private final Interpolator byDelay;
    private final Interpolator byDoppler;
    private final double scale;

    /** Each channel's phase for a cycle of the NSF. */
    private final double[] rates;

    /** The few ways in which that differs from the one before, and each channel's. Sines would cost more than all else. */
    private final double[] steps;

    private final int[] stepOf;

    /** The channels at the points that were read, with their phase at the centre of the aperture. */
    private final Map<Long, float[]> points = new HashMap<>();

    /** The same for all the taps from a first one on. */
    private final Map<Long, float[][]> lines = new HashMap<>();

    private final float[][] taps = new float[4][Interpolator.TAPS];
    private final float[][] sums;

    /** From the sum of the weights of the fit's samples. */
    public ScoreMap(Fit fit, RadarCube.Store cube, double weight) {
        this.fit = fit;
        this.cube = cube;
        model = RadarModel.of(fit);
        grid = cube.grid();
        delay = model.axis(Quantity.DELAY);
        byDelay = new Interpolator(grid, RadarCube.DELAY, model.delays());
        byDoppler = new Interpolator(grid, RadarCube.DOPPLER, model.axes().get(Operator.NDF));
        scale = 1 / Math.sqrt(weight);
        unit = Math.sqrt(weight * model.gain()) / 2;
        rates = cube.channels().stream()
                .mapToDouble(channel -> 2
                        * Math.PI
                        * (channel.across() - model.axes().get(Operator.NSF).middle()))
                .toArray();
        sums = new float[3][2 * rates.length];
        List<Channel> all = cube.channels();
        double[] gaps = IntStream.range(0, rates.length)
                .mapToDouble(c -> c == 0
                        ? rates[0]
                        : 2 * Math.PI * (all.get(c).across() - all.get(c - 1).across()))
                .toArray();
        steps = Arrays.stream(gaps).distinct().sorted().toArray();
        stepOf = Arrays.stream(gaps)
                .mapToInt(gap -> Arrays.binarySearch(steps, gap))
                .toArray();
    }

    /** Whether a grid has enough points to be read between them. */
    public static boolean suits(Grid grid) {
        return Math.min(grid.points(RadarCube.DELAY), grid.points(RadarCube.DOPPLER)) >= 3 * Interpolator.TAPS;
    }

    /** Writes the two parts of the value at a place, and then those of its slope by a bin along each axis. */
    void read(double[] place, double[] values) {
        overTaps(place);
        Arrays.fill(values, 0);
        int channels = rates.length;
        Complex[] turns = new Complex[steps.length];
        Arrays.setAll(turns, i -> Complex.polar(1, steps[i] * place[Operator.NSF]));
        Complex turn = new Complex(scale, 0);
        for (int c = 0; c < channels; c++) {
            turn = turn.times(turns[stepOf[c]]);
            double cos = turn.re();
            double sin = turn.im();
            for (int kind = sums.length - 1; kind >= 0; kind--) {
                double re = cos * sums[kind][c] + sin * sums[kind][channels + c];
                double im = cos * sums[kind][channels + c] - sin * sums[kind][c];
                int at = kind == 0 ? 0 : 2 + 2 * (kind == 1 ? delay : Operator.NDF);
                values[at] += re;
                values[at + 1] += im;
                if (kind == 0) {
                    double rate = rates[c] / model.axes().get(Operator.NSF).size();
                    values[2 + 2 * Operator.NSF] += rate * im;
                    values[3 + 2 * Operator.NSF] -= rate * re;
                }
            }
        }
    }

    // Each channel's value, and its slopes by the delay and by the NDF.
    private void overTaps(double[] place) {
        double middle = model.delays().span() / 2;
        double cycles = grid.wraps(RadarCube.DELAY) ? 0 : Math.rint(place[delay] - middle);
        int firstDelay =
                byDelay.write(place[delay] - cycles, taps[0], taps[1]) + ((int) cycles) * grid.cycle(RadarCube.DELAY);
        int firstRow = byDoppler.write(place[Operator.NDF], taps[2], taps[3]);
        float[][] line = lines.computeIfAbsent(key(firstDelay, firstRow), any -> patch(firstDelay, firstRow));
        float[][] weights = new float[sums.length][line.length];
        for (int i = 0; i < line.length; i++) {
            weights[0][i] = taps[0][i % Interpolator.TAPS] * taps[2][i / Interpolator.TAPS];
            weights[1][i] = taps[1][i % Interpolator.TAPS] * taps[2][i / Interpolator.TAPS];
            weights[2][i] = taps[0][i % Interpolator.TAPS] * taps[3][i / Interpolator.TAPS];
        }
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, 0));
        Floats.addProduct(sums, sums.length, weights, line, line.length, sums[0].length);
    }

    private float[][] patch(int firstDelay, int firstRow) {
        float[][] patch = new float[Interpolator.TAPS * Interpolator.TAPS][];
        Arrays.setAll(patch, i -> {
            int steps = firstDelay + i % Interpolator.TAPS;
            int row = firstRow + i / Interpolator.TAPS;
            return points.computeIfAbsent(key(steps, row), any -> point(steps, row));
        });
        return patch;
    }

    // With the row in the upper half alone, all points of a diagonal would share their hash.
    private static long key(int steps, int row) {
        return row * 1_000_000_007L + steps;
    }

    private float[] point(int steps, int row) {
        double late = (double) steps / grid.cycle(RadarCube.DELAY);
        double ndf = (double) row / grid.cycle(RadarCube.DOPPLER);
        float[] values = new float[sums[0].length];
        cube.copy(grid.pointAt(steps, row), values);
        Complex turn = Cycles.turn(late * model.delays().middle()
                + ndf * model.axes().get(Operator.NDF).middle());
        for (int re = 0, im = rates.length; im < values.length; re++, im++) {
            float real = (float) (turn.re() * values[re] - turn.im() * values[im]);
            values[im] = (float) (turn.re() * values[im] + turn.im() * values[re]);
            values[re] = real;
        }
        return values;
    }
}
