package org.onebitradar.convex;

import java.util.OptionalInt;
import org.onebitradar.api.Progress;
import org.onebitradar.echo.coded.CodedKind;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Legacy;

/**
 * The rough levels of a capture, from a quick likelihood search. Solvers take their defaults from these.
 *
 * @param snrDb in whole dB from -20 to 80, so that rounding cannot make a default depend on the units
 */
public record Pilot(double snrDb, double noiseSigma) {
    private static final int CAP = 16;

    public static Pilot of(Capture capture, Progress progress) {
        RadarModel model = new RadarModel(Legacy.coded(capture.radar()));
        SearchRule rule = SearchRule.everywhere(model, SearchRule.FALSE_ALARM, CAP, OptionalInt.empty());
        // A solver takes samples as exact, so their rounding is a part of its noise.
        Receiver receiver = capture instanceof Capture.HighBit high
                ? Receiver.ofSamples(model.paths().radar(), high.samples().entries())
                : Receiver.of(Legacy.observation(capture));
        Fit fit = new Search(new CodedKind(model), receiver, rule, progress.quiet()).rough();
        double snrDb = Math.rint(10 * Math.log10(fit.snr()));
        return new Pilot(Math.max(-20, Math.min(80, snrDb)), 1 / fit.precision());
    }
}
