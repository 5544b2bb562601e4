package org.onebitradar.convex;

import java.util.OptionalInt;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.Fit;
import org.onebitradar.likelihood.Likelihood;
import org.onebitradar.likelihood.Observations;
import org.onebitradar.likelihood.RadarModel;
import org.onebitradar.likelihood.Search;
import org.onebitradar.likelihood.SearchRule;
import org.onebitradar.model.Capture;

/**
 * The rough levels of a capture, from a quick likelihood search. Solvers take their defaults from these.
 *
 * @param snrDb in whole dB from -20 to 80, so that rounding cannot make a default depend on the units
 */
public record Pilot(double snrDb, double noiseSigma) {
    private static final int CAP = 16;

    public static Pilot of(Capture capture, Progress progress) {
        Likelihood likelihood = new Likelihood(new RadarModel(capture.radar()), Observations.of(capture));
        Fit fit = Search.rough(
                likelihood,
                SearchRule.everywhere(likelihood.model(), SearchRule.FALSE_ALARM, CAP, OptionalInt.empty()),
                progress.quiet());
        double snrDb = Math.rint(10 * Math.log10(likelihood.snr(fit.atoms())));
        return new Pilot(Math.max(-20, Math.min(80, snrDb)), 1 / fit.precision());
    }
}
