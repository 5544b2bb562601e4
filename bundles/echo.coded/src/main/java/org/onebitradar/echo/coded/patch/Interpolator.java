package org.onebitradar.echo.coded.patch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onebitradar.echo.coded.model.Grid;
import org.onebitradar.likelihood.model.Aperture;
import org.onebitradar.numerics.Quadratic;

/** The weights that give a band-limited function and its slope between the points of one axis of a grid, by least squares over the band. */
final class Interpolator {
    /** With three points to two bins, the error is about 0.5%. */
    static final int TAPS = 8;

    /** The weights are kept for so many places between two points. */
    private static final int PLACES = 64;

    private final Grid grid;
    private final int axis;
    private final Aperture aperture;
    private final double[][] table = new double[(TAPS + 1) * PLACES + 2][];

    Interpolator(Grid grid, int axis, Aperture aperture) {
        this.grid = grid;
        this.axis = axis;
        this.aperture = aperture;
        double band = Math.min(1, (double) aperture.size() / grid.cycle(axis));
        double[][] gram = new double[TAPS][TAPS];
        for (int i = 0; i < TAPS * TAPS; i++) {
            gram[i / TAPS][i % TAPS] = sinc(band * (i / TAPS - i % TAPS));
        }
        Quadratic inverse = new Quadratic(gram, i -> true, i -> 0);
        Arrays.setAll(
                table,
                place -> inverse.step(IntStream.range(0, TAPS)
                        .mapToDouble(tap -> sinc(band * ((double) place / PLACES - 1 - tap)))
                        .toArray()));
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    /** Writes each tap's weight, and its slope by a bin. Near an end of the grid the taps stay on it. It returns the first tap, in steps from frequency 0 */
    int write(double frequency, float[] weights, float[] slopes) {
        double steps = frequency * grid.cycle(axis);
        int first = (int) Math.floor(steps) - TAPS / 2 + 1;
        if (!grid.wraps(axis)) {
            first = Math.max(grid.lowest(axis), Math.min(grid.lowest(axis) + grid.points(axis) - TAPS, first));
        }
        double place = Math.max(0, Math.min(TAPS + 1, steps - first + 1)) * PLACES;
        double[] before = table[(int) place];
        double[] after = table[(int) place + 1];
        for (int tap = 0; tap < TAPS; tap++) {
            weights[tap] = (float) (before[tap] + (place - (int) place) * (after[tap] - before[tap]));
            slopes[tap] = (float) ((after[tap] - before[tap]) * PLACES * grid.cycle(axis) / aperture.size());
        }
        return first;
    }
}
