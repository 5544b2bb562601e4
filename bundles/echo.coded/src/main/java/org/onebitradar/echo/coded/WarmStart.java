package org.onebitradar.echo.coded;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.echo.coded.model.Leakage;
import org.onebitradar.echo.coded.model.RadarModel;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Refit;
import org.onebitradar.likelihood.model.Atom;
import org.onebitradar.likelihood.receiver.Terms;
import org.onebitradar.likelihood.search.SearchContext;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.numerics.Quadratic;

/**
 * Starts a search from a forecast: the leakage and the noise level of an earlier capture, and its scatterers moved on. That only says where to look first.
 * The new data give the amplitudes, each atom must pay its price in them, and the rounds then look everywhere as always.
 */
public final class WarmStart {
    /** A smaller capture is searched so quickly that it is not worth waiting for the one before. */
    private static final int LEAST_SAMPLES = 1 << 16;

    /** Keeps the amplitudes of close neighbours from cancelling, as their places are only forecast. */
    private static final double RIDGE = 0.02;

    /** An atom with less than this share of its price has gone. */
    private static final double GONE = 0.25;

    /** The refit may leave so many prices undone. That is seldom enough to need a second map. */
    private static final double PASSING = 10;

    private WarmStart() {}

    /** Whether a radar's captures gain from one. */
    public static boolean suits(CodedRadar radar) {
        return CubeSpectrum.hasSimpleResponse(radar) && radar.extent().size() >= LEAST_SAMPLES;
    }

    /** Whether some findings are whole and have no fault but leakage. Any other is named and allowed for best by a search that begins with nothing. */
    public static boolean isSound(Findings findings) {
        return findings.complete()
                && findings.noiseSigma().orElse(0) > 0
                && findings.faults().stream().allMatch(fault -> fault.kind().equals(Fault.LEAKAGE));
    }

    /** The fit to grow from; empty where no map could put a wrong start right. */
    static Optional<Fit> of(SearchContext context, Fit empty, Findings forecast) {
        if (!(context.proposer() instanceof CubeSpectrum spectrum
                && spectrum.isMapped(empty)
                && empty.receiver().rms() > 0)) {
            return Optional.empty();
        }
        RadarModel model = RadarModel.of(empty);
        CodedRadar radar = model.paths().radar();
        double sigma = forecast.noiseSigma().orElseThrow() / model.noiseUnit();
        Leakage leakage = model.leakage().of(forecast.leakage(radar).leakage(), sigma);
        Fit still = new Fit(model.with(leakage), empty.receiver(), List.of(), 1 / sigma);
        List<Atom> expected = model.atoms(
                forecast.scatterers().stream()
                        .filter(each -> isWithinReach(radar, each))
                        .limit(context.cap())
                        .toList(),
                sigma);
        Fit guess = still.plus(present(context, spectrum, still, expected));
        return Optional.of(context.refit(true)
                .from(guess, PASSING * context.criterion().atomPrice(), Double.NEGATIVE_INFINITY, atom -> Refit.HASTY));
    }

    // Beyond the longest delay, an atom could pass for the echo of another transmitter's code.
    private static boolean isWithinReach(CodedRadar radar, Scatterer point) {
        return point.get(Quantity.DELAY) > -1 && point.get(Quantity.DELAY) <= radar.longestDelay();
    }

    // Least squares on the score, for all amplitudes together.
    private static List<Atom> present(SearchContext context, CubeSpectrum spectrum, Fit still, List<Atom> expected) {
        RadarModel model = RadarModel.of(still);
        Terms terms = context.likelihood().terms(still);
        double curvature = CodedSpectrum.curvature(model, terms.total(Terms.Sum.WEIGHT));
        double[] slopes = model.project(expected, terms.score);
        double[] pull = new double[2 * expected.size()];
        Arrays.setAll(pull, i -> slopes[model.parameters() * (i / 2) + i % 2] / curvature);
        List<double[]> places = expected.stream().map(Atom::frequencies).toList();
        double[] parts = new Quadratic(spectrum.response(still).gram(places), i -> true, i -> RIDGE).step(pull);
        return IntStream.range(0, places.size())
                .mapToObj(k -> new Atom(new Complex(parts[2 * k], parts[2 * k + 1]), places.get(k)))
                .filter(atom -> curvature / 2 * atom.power()
                        > GONE * context.criterion().atomPrice())
                .toList();
    }
}
