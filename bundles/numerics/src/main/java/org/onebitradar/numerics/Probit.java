package org.onebitradar.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** The probability of a bit, {@code Phi(z) = (1 + erf(z))/2}, in forms that neither overflow nor underflow. */
public final class Probit {
    /** Above this, log Phi and its derivatives are under 1e-14. */
    private static final double CERTAIN = 6;

    private static final double TABLE_FROM = -10;
    private static final int NODES_PER_UNIT = 64;

    /** Five coefficients and the node itself. */
    private static final int ENTRY = 6;

    /** Above this, the terms of a bit are within the table's error of 0. */
    private static final double NEGLIGIBLE = 4.8;

    private static final double[] TAYLOR = taylorTable();

    private static final double[] ZEROS = new double[Long.SIZE];

    private Probit() {}

    /** log Phi(z). */
    public static double log(double z) {
        return z < 0 ? Math.log(Erfcx.value(-z) / 2) - z * z : Math.log1p(-Erfc.value(z) / 2);
    }

    /** The derivative of log Phi(z). */
    public static double slope(double z) {
        return 2 / (Math.sqrt(Math.PI) * Erfcx.value(-z));
    }

    /** Minus the second derivative of log Phi(z), given the first. */
    public static double curvature(double z, double slope) {
        // Far out, 2z + slope cancels.
        return z < -1e3 ? 2 - 1 / (z * z) : slope * (2 * z + slope);
    }

    /** The derivative of Phi(z). */
    public static double density(double z) {
        return Math.exp(-z * z) / Math.sqrt(Math.PI);
    }

    /** log(Phi(upper) - Phi(lower)), taken in the tail where both terms are small. */
    public static double logBetween(double lower, double upper) {
        return lower + upper > 0
                ? logBetween(-upper, -lower)
                : log(upper) + Math.log(-Math.expm1(log(lower) - log(upper)));
    }

    /** {@link #log} from a table, to 1e-11. */
    public static double fastLog(double z) {
        if (z >= CERTAIN || !(z > TABLE_FROM)) {
            return z >= CERTAIN ? 0 : log(z);
        }
        int node = (int) ((z - TABLE_FROM) * NODES_PER_UNIT);
        double t = z - (TABLE_FROM + (node + 0.5) / NODES_PER_UNIT);
        int at = ENTRY * node;
        return TAYLOR[at] + t * (TAYLOR[at + 1] + t * (TAYLOR[at + 2] + t * (TAYLOR[at + 3] + t * TAYLOR[at + 4])));
    }

    /** {@link #slope} from a table, to 1e-8. */
    public static double fastSlope(double z) {
        if (z >= CERTAIN || !(z > TABLE_FROM)) {
            return z >= CERTAIN ? 0 : slope(z);
        }
        int node = (int) ((z - TABLE_FROM) * NODES_PER_UNIT);
        double t = z - (TABLE_FROM + (node + 0.5) / NODES_PER_UNIT);
        int at = ENTRY * node;
        return TAYLOR[at + 1] + t * (2 * TAYLOR[at + 2] + t * (3 * TAYLOR[at + 3] + t * 4 * TAYLOR[at + 4]));
    }

    /** The share of a sample's information that its bit keeps: {@code exp(-2z^2) / (2 pi Phi (1 - Phi))}, at most 2/pi. */
    public static double weight(double z) {
        double distance = Math.abs(z);
        if (distance > 28) {
            return 0;
        }
        double tail = Math.exp(-z * z);
        double scaled = Erfcx.value(distance);
        return 2 * tail / (Math.PI * scaled * (2 - tail * scaled));
    }

    /**
     * Writes log Phi(sign * margin) for a row of bits, its derivative by the margin, minus its second derivative, and that
     * times the margin. Errors are under 1e-11, 1e-8 and 1e-6.
     *
     * @param sums gets those of the logarithm, of the derivative times the margin, and of the last term times the margin
     */
    public static void terms(
            double[] signs,
            double[] margins,
            double[] logs,
            double[] score,
            double[] curvature,
            double[] cross,
            double[] sums) {
        double logSum = 0;
        double stretch = 0;
        double bend = 0;
        for (int from = 0; from < margins.length; from += Long.SIZE) {
            // Most bits are certain, and which ones no processor can guess. So the others are marked first, with no
            // branch.
            int count = Math.min(margins.length - from, Long.SIZE);
            long doubtful = 0;
            for (int i = 0; i < count; i++) {
                doubtful |= (~Double.doubleToLongBits(NEGLIGIBLE - signs[from + i] * margins[from + i]) >>> 63) << i;
            }
            int left = Long.bitCount(doubtful);
            if (left < count) {
                System.arraycopy(ZEROS, 0, logs, from, count);
                System.arraycopy(ZEROS, 0, score, from, count);
                System.arraycopy(ZEROS, 0, curvature, from, count);
                System.arraycopy(ZEROS, 0, cross, from, count);
            }
            for (; left > 0; left--, doubtful &= doubtful - 1) {
                int i = from + Long.numberOfTrailingZeros(doubtful);
                double z = signs[i] * margins[i];
                double log;
                double slope;
                double weight;
                if (z > TABLE_FROM) {
                    int at = ENTRY * (int) ((z - TABLE_FROM) * NODES_PER_UNIT);
                    double t = z - TAYLOR[at + 5];
                    double c1 = TAYLOR[at + 1];
                    double c2 = TAYLOR[at + 2];
                    double cubic = t * TAYLOR[at + 3];
                    double quartic = t * t * TAYLOR[at + 4];
                    double curved = c2 + cubic + quartic;
                    log = TAYLOR[at] + t * (c1 + t * curved);
                    slope = c1 + t * (2 * (curved + quartic) + cubic);
                    weight = -2 * c2 - 6 * (cubic + 2 * quartic);
                } else {
                    log = log(z);
                    slope = slope(z);
                    weight = curvature(z, slope);
                }
                double turned = weight * margins[i];
                score[i] = signs[i] * slope;
                logs[i] = log;
                curvature[i] = weight;
                cross[i] = turned;
                logSum += log;
                stretch += slope * z;
                bend += weight * z * z;
            }
        }
        sums[0] = logSum;
        sums[1] = stretch;
        sums[2] = bend;
    }

    // With g = (log Phi)', g' = -g (2z + g) gives all higher derivatives.
    private static double[] taylorTable() {
        int nodes = (int) ((CERTAIN - TABLE_FROM) * NODES_PER_UNIT) + 1;
        double[] table = new double[ENTRY * nodes];
        for (int node = 0; node < nodes; node++) {
            double z = TABLE_FROM + (node + 0.5) / NODES_PER_UNIT;
            double g = slope(z);
            double g1 = -g * (2 * z + g);
            double g2 = -g1 * (2 * z + g) - g * (2 + g1);
            double g3 = -g2 * (2 * z + g) - 2 * g1 * (2 + g1) - g * g2;
            System.arraycopy(new double[] {log(z), g, g1 / 2, g2 / 6, g3 / 24, z}, 0, table, ENTRY * node, ENTRY);
        }
        return table;
    }
}
