package org.onebitradar.likelihood.faults;

import java.util.Arrays;
import java.util.List;
import org.onebitradar.numerics.PathCurvature;
import org.onebitradar.numerics.Vectors;

/**
 * A departure from the model: a pattern on the paths, times an unknown complex gain for each group of them. A path may be
 * in several groups, whose gains add. The gains are Gaussian, with the variance that suits the data best.
 */
final class RandomGains {
    /** Of conjugate gradients. Groups couple weakly, so they end sooner. */
    private static final int MOST_STEPS = 25;

    /** Groups that share rows of samples may bring this many times what they would if they were independent. */
    private static final double COUPLED = 1.3;

    private final PathCurvature curvature;
    private final double[][] pattern;
    private final List<Grouping> groupings;
    private final double[] diagonal;

    RandomGains(PathCurvature curvature, double[][] pattern, List<Grouping> groupings) {
        this.curvature = curvature;
        this.pattern = pattern;
        this.groupings = groupings;
        diagonal = new double[groupings.get(groupings.size() - 1).count()];
        for (Grouping grouping : groupings) {
            curvature.addAlong(pattern, grouping.of(), diagonal);
        }
    }

    /**
     * The rise in log-likelihood from a score on the paths, with the gains integrated out. The result is 0 where it is
     * plainly under what is {@code wanted}.
     */
    double rise(double[][] score, double wanted) {
        double[][] slopes = gather(score);
        double information = Vectors.dot(diagonal, diagonal);
        if (!(information > 0)) {
            return 0;
        }
        // No variance brings more than each group's own best gain does.
        double most = 0;
        for (int g = 0; g < diagonal.length; g++) {
            most += diagonal[g] > 0
                    ? (slopes[0][g] * slopes[0][g] + slopes[1][g] * slopes[1][g]) / (2 * diagonal[g])
                    : 0;
        }
        if (!(COUPLED * most > wanted)) {
            return 0;
        }
        // First as if the groups were independent, which gives the variance by MacKay's iteration.
        double variance = Vectors.dot(slopes, slopes) / (2 * information);
        double rise = 0;
        for (int round = 0; round < 8; round++) {
            double squares = 0;
            double freedom = 1e-300;
            rise = 0;
            for (int g = 0; g < diagonal.length; g++) {
                double share = variance / (1 + variance * diagonal[g]);
                double power = slopes[0][g] * slopes[0][g] + slopes[1][g] * slopes[1][g];
                squares += power * share * share;
                freedom += 2 * share * diagonal[g];
                rise += power * share / 2;
            }
            variance = round < 7 ? squares / freedom : variance;
        }
        if (!(COUPLED * rise > wanted)) {
            return 0;
        }
        double cost = 0;
        for (double along : diagonal) {
            cost += Math.log1p(variance * Math.max(0, along));
        }
        return COUPLED * rise - cost > wanted ? maximum(slopes, variance) - cost : 0;
    }

    /** For each group, the nats that an error of 1 in its gain costs. */
    double[] weights() {
        return Arrays.stream(diagonal).map(along -> along / 2).toArray();
    }

    /** The change of each group's gain that a score asks for, with the others held. */
    double[][] steps(double[][] score) {
        return divided(gather(score), diagonal);
    }

    /** The least-squares gains of groups that do not overlap. What they explain is taken off the values. */
    double[][] takeFrom(double[][] values) {
        double[][] gains = divided(gather(values), gather(pattern)[0]);
        add(values, -1, scatter(gains));
        return gains;
    }

    private static double[][] divided(double[][] sums, double[] by) {
        for (double[] part : sums) {
            Arrays.setAll(part, g -> by[g] > 0 ? part[g] / by[g] : 0);
        }
        return sums;
    }

    // Of y.u - u.(H + 1/variance).u/2, by conjugate gradients. Stopping early errs on the low side.
    private double maximum(double[][] slopes, double variance) {
        double[][] residual = {slopes[0].clone(), slopes[1].clone()};
        double[][] direction = new double[2][diagonal.length];
        double value = 0;
        double before = 1;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[][] eased = new double[2][diagonal.length];
            for (int part = 0; part < 2; part++) {
                for (int g = 0; g < diagonal.length; g++) {
                    eased[part][g] = residual[part][g] / (diagonal[g] + 1 / variance);
                }
            }
            double left = Vectors.dot(eased, residual);
            if (!(left > 0.05)) {
                break;
            }
            add(eased, left / before, direction);
            direction = eased;
            double[][] curved = gather(curvature.times(scatter(direction)));
            add(curved, 1 / variance, direction);
            double length = left / Vectors.dot(direction, curved);
            value += length * left / 2;
            add(residual, -length, curved);
            before = left;
        }
        return value;
    }

    static void add(double[][] sum, double factor, double[][] more) {
        for (int part = 0; part < 2; part++) {
            Vectors.mix(sum[part], 1, sum[part], factor, more[part]);
        }
    }

    private double[][] gather(double[][] values) {
        double[][] sums = new double[2][diagonal.length];
        for (Grouping grouping : groupings) {
            int[] groups = grouping.of();
            for (int c = 0; c < groups.length; c++) {
                sums[0][groups[c]] += pattern[0][c] * values[0][c] + pattern[1][c] * values[1][c];
                sums[1][groups[c]] += pattern[0][c] * values[1][c] - pattern[1][c] * values[0][c];
            }
        }
        return sums;
    }

    private double[][] scatter(double[][] gains) {
        double[][] values = new double[2][pattern[0].length];
        for (Grouping grouping : groupings) {
            int[] groups = grouping.of();
            for (int c = 0; c < groups.length; c++) {
                values[0][c] += pattern[0][c] * gains[0][groups[c]] - pattern[1][c] * gains[1][groups[c]];
                values[1][c] += pattern[0][c] * gains[1][groups[c]] + pattern[1][c] * gains[0][groups[c]];
            }
        }
        return values;
    }
}
