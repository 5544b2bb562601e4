package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Ambiguity;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.model.Weights;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Window;

/**
 * What a search found.
 *
 * @param components strongest first
 * @param unexplained whether a clear echo is left where no candidate was
 * @param missed the deadline, if it cut the search short
 */
public record Conclusion(
        List<Scatterer> components,
        OptionalDouble noiseSigma,
        List<String> warnings,
        List<Fault> faults,
        boolean unexplained,
        Optional<Deadline> missed) {
    /** A delay up to this many standard errors beyond an end of the window is taken as at that end. */
    private static final double AT_THE_END = 4;

    /** For a search on a {@link RadarModel} of this radar. */
    public Findings toFindings(CodedRadar radar) {
        List<String> all = new ArrayList<>(warnings);
        if (unexplained) {
            all.add("An echo is left that the convex solution does not show as a target; --estimator ml may find it.");
        }
        Ambiguity.of(radar).ifPresent(all::add);
        Findings findings = Findings.of(radar.window().hasRange() ? withinWindow(radar.window(), all) : components)
                .withNoiseSigma(noiseSigma);
        return missed.map(deadline -> deadline.cutShort(findings))
                .orElse(findings)
                .withFaults(faults)
                .withWarnings(all);
    }

    private List<Scatterer> withinWindow(Window window, List<String> lines) {
        List<Scatterer> placed = new ArrayList<>();
        for (Scatterer found : components) {
            double delay = found.get(Quantity.DELAY);
            double within = Math.max(0, Math.min(window.longestDelay(), delay));
            if (Math.abs(delay - within) > AT_THE_END * found.error(Quantity.DELAY) + 1e-6) {
                lines.add(String.format(
                        Locale.ROOT,
                        "A target is at the delay %.2f, outside the window's 0 to %d, so a part of its echo is cut off and its values may be wrong.",
                        delay,
                        window.longestDelay()));
                within = delay;
            }
            if (window.periodic() && window.samples() - delay < AT_THE_END * found.error(Quantity.DELAY)) {
                lines.add(String.format(
                        Locale.ROOT,
                        "The target at the delay %.3f may as well be at 0, as the codes repeat after %d samples.",
                        delay,
                        window.samples()));
            }
            placed.add(found.withDelay(within));
        }
        return placed;
    }

    /** Targets from elsewhere, with the standard errors that the Fisher information gives at them. */
    public static List<Scatterer> describe(
            Observation capture, RadarModel model, List<Scatterer> targets, double noiseSigma) {
        double sigma = Math.max(noiseSigma, 1e-100);
        Fit fit = new Fit(model, Receiver.of(capture), model.atoms(targets, sigma), 1 / sigma);
        // Off the peak, the bits that disagree would make the data's own curvature too high.
        InverseFisher covariance =
                new InverseFisher(fit, new Likelihood(fit.receiver()).information(fit, Weights.Detail.ERRORS), false);
        return IntStream.range(0, targets.size())
                .mapToObj(k -> targets.get(k).withCovariance(covariance.covariance(k, 1)))
                .toList();
    }
}
