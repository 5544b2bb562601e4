package org.onebitradar.numerics;

/**
 * The curvatures of a log-likelihood, from which a Gram matrix is summed.
 *
 * @param rows by each sample's margin
 * @param scaleSlopes each sample's curvature between its margin and the scale, over that
 * @param sum that of the weights
 * @param moment that of the weights times the scale slopes squared
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Weights(float[][] rows, float[][] scaleSlopes, double sum, double moment) {
    /** How good a Gram matrix must be. One that is cheap is exact whatever is asked. */
    public enum Detail {
        /** Enough to steer by: a step leaves about a thirtieth of the rise. */
        STEERING(40, 0),

        /** Standard errors to about 3%. */
        ERRORS(120, 2e8),

        /** Variances to about 0.3%. */
        BOUND(3000, 4e9);

        /** The samples to draw for each parameter. */
        public final int draws;

        /** The multiplications up to which all samples are taken. */
        public final double budget;

        Detail(int draws, double budget) {
            this.draws = draws;
            this.budget = budget;
        }
    }
}
