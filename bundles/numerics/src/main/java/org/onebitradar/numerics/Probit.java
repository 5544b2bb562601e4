package org.onebitradar.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** The probability of a bit, {@code Phi(z) = (1 + erf(z))/2}, in forms that neither overflow nor underflow. */
public final class Probit {
    /** Above this, log Phi and its derivatives are under 1e-14. */
    private static final double CERTAIN = 6;

    private static final double TABLE_FROM = -10;
    private static final int NODES_PER_UNIT = 64;
    private static final int TERMS = 5;
    private static final double[] TAYLOR = taylorTable();

    private Probit() {}

    /** log Phi(z). */
    public static double log(double z) {
        return z < 0 ? Math.log(Erfcx.value(-z) / 2) - z * z : Math.log1p(-Erfc.value(z) / 2);
    }

    /** The derivative of log Phi(z). */
    public static double slope(double z) {
        return 2 / (Math.sqrt(Math.PI) * Erfcx.value(-z));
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
     * The sum of log Phi(sign * margin) over a row of bits. Writes each term's derivative by the margin to {@code score},
     * and minus its second derivative to {@code curvature}. Errors are under 1e-11, 1e-8 and 1e-6.
     */
    public static double sum(double[] signs, double[] margins, double[] score, double[] curvature) {
        double total = 0;
        for (int i = 0; i < margins.length; i++) {
            double z = signs[i] * margins[i];
            if (z >= CERTAIN) {
                score[i] = 0;
                curvature[i] = 0;
            } else if (z > TABLE_FROM) {
                int node = (int) ((z - TABLE_FROM) * NODES_PER_UNIT);
                double t = z - (TABLE_FROM + (node + 0.5) / NODES_PER_UNIT);
                int at = TERMS * node;
                double c1 = TAYLOR[at + 1];
                double c2 = TAYLOR[at + 2];
                double c3 = TAYLOR[at + 3];
                double c4 = TAYLOR[at + 4];
                total += TAYLOR[at] + t * (c1 + t * (c2 + t * (c3 + t * c4)));
                score[i] = signs[i] * (c1 + t * (2 * c2 + t * (3 * c3 + t * 4 * c4)));
                curvature[i] = -(2 * c2 + t * (6 * c3 + t * 12 * c4));
            } else {
                double slope = slope(z);
                total += log(z);
                score[i] = signs[i] * slope;
                // Far out, 2z + slope cancels.
                curvature[i] = z < -1e3 ? 2 - 1 / (z * z) : slope * (2 * z + slope);
            }
        }
        return total;
    }

    // With g = (log Phi)', g' = -g (2z + g) gives all higher derivatives.
    private static double[] taylorTable() {
        int nodes = (int) ((CERTAIN - TABLE_FROM) * NODES_PER_UNIT) + 1;
        double[] table = new double[TERMS * nodes];
        for (int node = 0; node < nodes; node++) {
            double z = TABLE_FROM + (node + 0.5) / NODES_PER_UNIT;
            double g = slope(z);
            double g1 = -g * (2 * z + g);
            double g2 = -g1 * (2 * z + g) - g * (2 + g1);
            double g3 = -g2 * (2 * z + g) - 2 * g1 * (2 + g1) - g * g2;
            System.arraycopy(new double[] {log(z), g, g1 / 2, g2 / 6, g3 / 24}, 0, table, TERMS * node, TERMS);
        }
        return table;
    }
}
