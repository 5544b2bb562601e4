package org.onebitradar.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** The curvature H of a concave quadratic g.x - x.H.x/2, factored, so that it gives the step for any gradient g. */
public final class Quadratic {
    private final double[] unit;
    private final Optional<Cholesky> factors;

    /**
     * From H's lower triangle. Variables that are not free stay at 0.
     *
     * @param damping for each variable, the share by which its own curvature is raised
     */
    public Quadratic(double[][] curvature, IntPredicate free, IntToDoubleFunction damping) {
        unit = new double[curvature.length];
        Arrays.setAll(unit, i -> free.test(i) && curvature[i][i] > 1e-280 ? 1 / Math.sqrt(curvature[i][i]) : 0);
        Optional<Cholesky> found = Optional.empty();
        for (double jitter = 1e-12; jitter < 10 && found.isEmpty(); jitter *= 1e3) {
            double[][] scaled = new double[unit.length][];
            for (int i = 0; i < unit.length; i++) {
                scaled[i] = new double[i + 1];
                for (int j = 0; j < i; j++) {
                    scaled[i][j] = curvature[i][j] * unit[i] * unit[j];
                }
                scaled[i][i] = 1 + jitter + damping.applyAsDouble(i);
            }
            found = Cholesky.of(scaled);
        }
        factors = found;
    }

    /** Where the quadratic with this gradient has its maximum. */
    public double[] step(double[] gradient) {
        double[] scaled = new double[unit.length];
        Vectors.multiply(scaled, unit, gradient);
        double[] step = factors.map(found -> found.solve(scaled)).orElseGet(() -> new double[unit.length]);
        Vectors.multiply(step, step, unit);
        return step;
    }

    /** Half the slope along a step: the rise that a full Newton step promises. */
    public static double promise(double[] gradient, double[] step) {
        return Vectors.dot(gradient, step) / 2;
    }
}
