package org.onebitradar.likelihood.model;

/** A nuisance whose values are too many for a Gram matrix. It has no parameters, and each evaluation fits its values one by one. */
public interface Profiled extends Nuisance {
    /** The next values, and the rise in log-likelihood that they promise. */
    record Step(Profiled next, double promise) {}

    /**
     * One step of Newton's method on each value by itself.
     *
     * @param variance that of their Gaussian prior, in a sample
     * @param longest the most by which a sample may move
     * @param share the part of the step to take
     */
    Step step(float[][] score, float[][] weights, double variance, double longest, double share);

    /** What that prior takes off the log-likelihood. It keeps a value finite whose bits are all alike. */
    double cost(double variance);

    /** The number of real values that a fit pays for as for parameters. */
    int integrated();

    /** The same with all of them paid for. Only a finished fit may do that: far from the peak, it would raise the noise level without end. */
    Profiled integrating();
}
