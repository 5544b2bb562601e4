package org.onebitradar.solver.admm.internal;

/** An ADMM penalty that keeps a split's two residuals alike. It changes ever more rarely, as convergence requires. */
final class Penalty {
    private static final double MAX_FACTOR = 4;
    private static final double RANGE = 1e6;

    private final double start;
    private double value;
    private int nextChange = 10;

    Penalty(double start) {
        this.start = start;
        value = start;
    }

    double value() {
        return value;
    }

    /** Adapts the penalty, and returns the factor by which it changed. */
    double balance(int iteration, double primal, double dual) {
        double factor = Math.max(1 / MAX_FACTOR, Math.min(MAX_FACTOR, Math.sqrt(primal / dual)));
        boolean uneven = factor > 1.3 || factor < 1 / 1.3;
        if (iteration < nextChange || !uneven || Math.abs(Math.log(value * factor / start)) > Math.log(RANGE)) {
            return 1;
        }
        nextChange = iteration + Math.max(10, iteration / 5);
        value *= factor;
        return factor;
    }
}
