package org.onebitradar.echo.coded;

import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.numerics.PathCurvature;

/**
 * Counts the independent complex values that the data measure. Where a strong echo meets the same threshold in every sample, a path's bits repeat one
 * another, and tell no more than its quadrant.
 */
public final class Measurements {
    /** Above this SNR, bits that are certain still confine the echo, which no curvature shows. So it is taken there. */
    private static final double HIGHEST_SNR = 100;

    /** A part of a path is measured if its variance is under this share of its power, or its curvature over this share of an exact sample's. */
    private static final double SHARE = 0.03;

    /** With so many paths for each parameter, their quadrants alone are enough. */
    private static final int PLENTY = 10;

    private Measurements() {}

    public static double of(Fit fit, Likelihood likelihood) {
        RadarModel model = RadarModel.of(fit);
        if (!fit.receiver().oneBit()
                || model.plain().isEmpty()
                || fit.atoms().isEmpty()
                || model.freedom() > PLENTY * fit.parameters()) {
            return model.freedom();
        }
        Fit soft = fit.scaled(Math.min(1, Math.sqrt(HIGHEST_SNR / fit.snr())));
        PathCurvature curvature = model.plain().get().curvature(likelihood.terms(soft).weights);
        double parts = 0;
        for (int c = 0; c < model.paths().count(); c++) {
            double least = Math.min(model.gain() / (SHARE * soft.snr()), SHARE * 2 * model.energy(c));
            for (double along : curvature.principal(c)) {
                parts += along > least ? 1 : 0;
            }
        }

        return Math.min(model.freedom(), parts / 2);
    }
}
