package org.onebitradar.echo.coded.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onebitradar.model.Extent;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Series;
import org.onebitradar.model.Thresholds;
import org.onebitradar.numerics.Floats;
import org.onebitradar.numerics.Probit;

/**
 * A capture as plain samples, for a matched filter. Levels get their thresholds back. A sign becomes {@code threshold + reach * sign}, where the
 * reach is one over the slope of the mean sign by the signal, so that an echo keeps its magnitude.
 */
public final class Linearized {
    /** Signs that go with their thresholds less than this tell no slope: the thresholds are near zero, or follow the signal. */
    private static final double TELLING = 0.15;

    /** So many thresholds give their distribution to about 1%. */
    private static final int DRAWS = 8192;

    /** Ratios of the thresholds within this share of a uniform distribution's are taken as that. */
    private static final double ALIKE = 0.1;

    /** Padded split rows, in units of {@link #unit}. What was not observed is zero. */
    public final float[][] rows;

    public final double unit;

    /** False where the signs tell magnitudes only against each other. */
    public final boolean tellsScale;

    public Linearized(Observation capture) {
        Extent extent = capture.sensor().extent();
        int length = extent.samples();
        double level = capture.thresholds().map(Thresholds::rms).orElse(0.0);
        double size = level
                + capture.readings().range().fullScale() * (capture.readings().areSigns() && level > 0 ? 0 : 1);
        unit = size > 0 ? size : 1;
        rows = new float[2 * extent.rows()][Floats.padded(length)];
        double[][] parts = new double[2][length];
        float[][] thresholds = new float[2][rows[0].length];
        float[] room = new float[Floats.ROOM];
        double pull = 0;
        for (int row = 0; row < extent.rows(); row++) {
            if (capture.readings().areSigns()) {
                capture.readings().copy(row * length, length, rows[2 * row], rows[2 * row + 1]);
                copy(capture.thresholds().orElseThrow(), row, parts, thresholds, 0);
                pull -= Floats.inner(rows, row, thresholds, 0, room).re()
                        / extent.size()
                        / capture.readings().repeats();
            } else {
                copy(capture.readings(), row, parts, rows, 2 * row);
            }
        }
        tellsScale = !capture.readings().areSigns() || pull > TELLING;
        float reach = (float)
                (!capture.readings().areSigns() || level == 0
                        ? 1
                        : tellsScale
                                ? reach(capture, pull)
                                : capture.noiseSigma().orElse(level) / level);
        for (int row = 0; row < extent.rows(); row++) {
            if (level > 0) {
                copy(capture.thresholds().orElseThrow(), row, parts, thresholds, 0);
                for (int part = 0; part < 2; part++) {
                    Floats.mix(
                            rows[2 * row + part],
                            reach / capture.readings().repeats(),
                            rows[2 * row + part],
                            1,
                            thresholds[part],
                            length);
                }
            }
            capture.clearUnobserved(row * length, length, rows[2 * row], rows[2 * row + 1]);
        }
    }

    // Against thresholds that are uniform on +-A and span the signal, the reach is A whatever the signal's
    // distribution.
    private double reach(Observation capture, double pull) {
        double gaussian = gaussianReach(capture, pull);
        double uniform = Math.sqrt(capture.sensor().real() ? 3 : 1.5);
        double top = capture.thresholds().orElseThrow().range().fullScale() / unit;
        return Math.abs(top / uniform - 1) < ALIKE && Math.abs(gaussian / uniform - 1) < ALIKE ? uniform : gaussian;
    }

    // For a Gaussian signal of the deviation s, the mean sign at a threshold t is -erf(t/s). How the signs go with the
    // thresholds gives s.
    private double gaussianReach(Observation capture, double pull) {
        Thresholds thresholds = capture.thresholds().orElseThrow();
        Series all = thresholds.servoStep().isEmpty() ? thresholds.storedValues() : thresholds;
        boolean real = capture.sensor().real();
        double[] some = IntStream.range(0, Math.min(all.size(), DRAWS))
                .mapToObj(i -> all.get((int) (i * 1_000_003L % all.size())))
                .flatMapToDouble(level -> real ? DoubleStream.of(level.re()) : DoubleStream.of(level.re(), level.im()))
                .map(level -> Math.abs(level) / unit)
                .toArray();
        double[] ends = {0.03, 30};
        for (int step = 0; step < 12; step++) {
            double middle = Math.sqrt(ends[0] * ends[1]);
            double expected = Arrays.stream(some)
                    .map(t -> t * (2 * Math.exp(Probit.fastLog(t / middle)) - 1))
                    .average()
                    .orElseThrow();
            ends[expected * (real ? 1 : 2) > pull ? 0 : 1] = middle;
        }
        // Thresholds that the signal seldom reaches give no slope to speak of.
        return Math.min(
                1 / (TELLING * pull),
                ends[1]
                        / (2
                                * Arrays.stream(some)
                                        .map(t -> Probit.density(t / ends[1]))
                                        .average()
                                        .orElseThrow()));
    }

    // Through doubles, as the capture's own units may be beyond a float's range.
    private void copy(Series values, int row, double[][] parts, float[][] to, int first) {
        values.copy(row * parts[0].length, parts[0].length, parts[0], parts[1]);
        Floats.set(to[first], 1 / unit, parts[0]);
        Floats.set(to[first + 1], 1 / unit, parts[1]);
    }
}
