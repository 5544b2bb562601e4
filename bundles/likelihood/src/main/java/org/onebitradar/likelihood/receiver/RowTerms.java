package org.onebitradar.likelihood.receiver;

import java.util.Arrays;
import org.onebitradar.numerics.Floats;

/**
 * What each sample of one row brings to the log-likelihood. The scale is a factor on signal and precision together, which changes sigma alone;
 * derivatives by it are taken at 1. It is a workspace for one thread.
 */
final class RowTerms {
    // The places in sums. The first five are as Floats.moments writes them.
    static final int LOG = 0;
    static final int SCORE = 1;
    static final int WEIGHT = 2;
    static final int SCALE_SCORE = 3;
    static final int MOMENT = 4;
    static final int SCALE_CURVATURE = 5;
    static final int FLIP_SLOPE = 6;
    static final int FLIP_CURVATURE = 7;
    static final int FLIP_CROSS = 8;
    static final int SUMS = 9;

    final float[] logs;
    final float[] chances;
    final float[] spare;
    final float[] ones;
    /** Each sample's derivative by the scale, and minus the second. */
    final float[] scaleScore;

    final float[] scaleCurvature;

    /** For intervals. */
    final float[][] work;

    private final float[][] own;
    final float[] room = new float[Floats.ROOM];

    /** As in {@link Terms}, whose rows these usually are. For bits the scale slope is the margin, and is not written. */
    float[] score;

    float[] weight;
    float[] scaleSlope;
    double[] sums = new double[SUMS];

    RowTerms(int length) {
        logs = new float[length];
        chances = new float[length];
        spare = new float[length];
        ones = new float[length];
        scaleScore = new float[length];
        scaleCurvature = new float[length];
        work = new float[8][length];
        own = new float[3][length];
        score = own[0];
        weight = own[1];
        scaleSlope = own[2];
        Arrays.fill(ones, 1);
    }

    void aim(float[] toScore, float[] toWeight, float[] toScaleSlope) {
        score = toScore;
        weight = toWeight;
        scaleSlope = toScaleSlope;
    }

    void aimAtItsOwn() {
        aim(own[0], own[1], own[2]);
    }

    /** Sets a sample's three curvatures, and adds them to the sums. */
    void addCurvatures(int at, double byMargin, double between, double byScale) {
        boolean telling = byMargin > 1e-15;
        weight[at] = telling ? (float) byMargin : 0;
        scaleSlope[at] = telling ? (float) (between / byMargin) : 0;
        sums[WEIGHT] += weight[at];
        sums[MOMENT] += telling ? between * between / byMargin : 0;
        sums[SCALE_CURVATURE] += byScale;
    }
}
