package org.onebitradar.numerics;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** The probability of a bit, {@code Phi(z) = (1 + erf(z))/2}, in forms that neither overflow nor underflow. */
public final class Probit {
    /** Above this, log Phi and its derivatives are under 1e-14. */
    private static final double CERTAIN = 6;

    private static final double TABLE_FROM = -10;
    private static final int NODES_PER_UNIT = 64;

    /** The coefficients at each node. */
    private static final int ENTRY = 5;

    /** Apart, as a short run may never need it. */
    private static final class Table {
        static final double[] TAYLOR = taylorTable();
    }

    /** A weight falls as exp(-z^2). Beyond this it cannot be told from 0. */
    public static final int WEIGHTLESS = 8;

    /** The weight at each node from the one before 0 on, and zeros at the end. */
    private static final double[] WEIGHTS = IntStream.rangeClosed(-1, WEIGHTLESS * NODES_PER_UNIT + 2)
            .mapToDouble(node -> node > WEIGHTLESS * NODES_PER_UNIT - 2 ? 0 : weight((double) node / NODES_PER_UNIT))
            .toArray();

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
        double[] taylor = Table.TAYLOR;
        int at = ENTRY * node;
        return taylor[at] + t * (taylor[at + 1] + t * (taylor[at + 2] + t * (taylor[at + 3] + t * taylor[at + 4])));
    }

    /** {@link #slope} from a table, to 1e-8. */
    public static double fastSlope(double z) {
        if (z >= CERTAIN || !(z > TABLE_FROM)) {
            return z >= CERTAIN ? 0 : slope(z);
        }
        int node = (int) ((z - TABLE_FROM) * NODES_PER_UNIT);
        double t = z - (TABLE_FROM + (node + 0.5) / NODES_PER_UNIT);
        double[] taylor = Table.TAYLOR;
        int at = ENTRY * node;
        return taylor[at + 1] + t * (2 * taylor[at + 2] + t * (3 * taylor[at + 3] + t * 4 * taylor[at + 4]));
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

    /** {@link #weight} by the cubic through four nodes, to 3e-8. It has no branch, as no processor can guess which bits are in doubt. */
    public static double fastWeight(double z) {
        int node = Math.min((int) (Math.abs(z) * NODES_PER_UNIT), WEIGHTLESS * NODES_PER_UNIT);
        double t = Math.abs(z) * NODES_PER_UNIT - node;
        return Math.abs((t + 1) * (t - 2) * (WEIGHTS[node + 1] * (t - 1) - WEIGHTS[node + 2] * t) / 2
                + t * (t - 1) * (WEIGHTS[node + 3] * (t + 1) - WEIGHTS[node] * (t - 2)) / 6);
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
            System.arraycopy(new double[] {log(z), g, g1 / 2, g2 / 6, g3 / 24}, 0, table, ENTRY * node, ENTRY);
        }
        return table;
    }
}
