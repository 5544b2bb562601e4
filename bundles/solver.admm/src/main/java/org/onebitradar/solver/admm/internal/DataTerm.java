package org.onebitradar.solver.admm.internal;

/** What the data ask of the samples w = F(X). Samples are split rows. */
interface DataTerm {
    /** Replaces the samples by the minimizer of the term plus {@code mu/2} times the squared distance from them. */
    void prox(double[][] samples, double mu);

    /** The term's part of the objective. */
    double cost(double[][] samples);

    /**
     * The most that {@code direction . w} can be over the samples allowed, for a direction that {@link #prox} has removed;
     * infinite if all samples are allowed.
     */
    double support(double[][] direction);
}
