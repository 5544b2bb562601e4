package org.onebitradar.likelihood.receiver;

import org.onebitradar.numerics.Floats;

/**
 * The terms of samples that lie in intervals, with {@code p = Phi(upper) - Phi(lower)}. Each interval is mirrored into the lower tail, where both are
 * small. With r their ratio, {@code log p = log Phi(near) + log(1 - r)}, and every term below is a sum of like signs. The loops are short, or
 * Java 17 would not vectorize them.
 */
final class IntervalTerms {
    /** An edge this much further into the tail than the other adds nothing. */
    private static final float BEYOND = 12;

    private IntervalTerms() {}

    /** From the margins at each interval's two edges, which are the first two rows of the terms' work, and are overwritten. */
    static void write(float[] upper, float[] lower, RowTerms terms) {
        int length = upper.length;
        float[] near = upper;
        float[] far = lower;
        float[] side = terms.work[2];
        float[] odds = terms.work[3];
        float[] nearSlope = terms.work[4];
        float[] farSlope = terms.work[5];
        float[] nearBend = terms.work[6];
        float[] farBend = terms.work[7];
        mirror(upper, lower, side);
        Floats.probit(terms.ones, near, terms.chances, terms.logs, nearSlope, nearBend);
        Floats.probit(terms.ones, far, terms.chances, odds, farSlope, farBend);
        Floats.mix(odds, 1, odds, -1, terms.logs, length);
        Floats.exp(odds, odds);
        toOdds(odds, terms.spare);
        Floats.addLog(terms.logs, terms.spare, length);

        float[] byMargin = terms.chances;
        float[] byScale = terms.spare;
        Floats.mix(byMargin, 1, nearSlope, -1, farSlope, length);
        difference(byScale, near, nearSlope, far, farSlope);
        sum(terms.score, terms.ones, nearSlope, odds, byMargin);
        Floats.product(terms.score, terms.score, side);
        sum(terms.scaleScore, near, nearSlope, odds, byScale);

        float[] spread = nearSlope;
        float[] part = farSlope;
        sum(nearBend, terms.ones, nearBend, odds, nearBend);
        Floats.product(farBend, farBend, odds);
        sum(spread, terms.ones, odds, odds, odds);
        Floats.product(part, spread, byMargin);
        Floats.mix(terms.weight, 1, nearBend, -1, farBend, length);
        sum(terms.weight, terms.ones, terms.weight, part, byMargin);
        Floats.product(nearBend, nearBend, near);
        Floats.product(farBend, farBend, far);
        Floats.mix(terms.scaleSlope, 1, nearBend, -1, farBend, length);
        sum(terms.scaleSlope, terms.ones, terms.scaleSlope, part, byScale);
        difference(terms.scaleCurvature, near, nearBend, far, farBend);
        Floats.product(part, spread, byScale);
        sum(terms.scaleCurvature, terms.ones, terms.scaleCurvature, part, byScale);
        toScaleSlopes(terms.scaleSlope, terms.weight, side);
    }

    private static void mirror(float[] upper, float[] lower, float[] side) {
        for (int l = 0; l < side.length; l++) {
            float middle = upper[l] + lower[l];
            side[l] = -middle / (Math.abs(middle) + 1e-20f);
        }
        for (int l = 0; l < side.length; l++) {
            float top = upper[l];
            upper[l] = Math.min(top, -lower[l]);
            lower[l] = Math.min(lower[l], -top);
        }
        for (int l = 0; l < side.length; l++) {
            lower[l] = Math.max(lower[l], Math.min(upper[l], 0) - BEYOND);
        }
    }

    private static void toOdds(float[] ratio, float[] rest) {
        for (int l = 0; l < rest.length; l++) {
            rest[l] = Math.max(1 - ratio[l], 1e-6f);
            ratio[l] /= rest[l];
        }
    }

    private static void toScaleSlopes(float[] cross, float[] weight, float[] side) {
        for (int l = 0; l < side.length; l++) {
            weight[l] = Math.max(weight[l], 0);
        }
        for (int l = 0; l < side.length; l++) {
            cross[l] = side[l] * cross[l] * weight[l] / (weight[l] * weight[l] + 1e-18f);
        }
    }

    private static void sum(float[] y, float[] a, float[] b, float[] c, float[] d) {
        for (int l = 0; l < y.length; l++) {
            y[l] = a[l] * b[l] + c[l] * d[l];
        }
    }

    private static void difference(float[] y, float[] a, float[] b, float[] c, float[] d) {
        for (int l = 0; l < y.length; l++) {
            y[l] = a[l] * b[l] - c[l] * d[l];
        }
    }
}
