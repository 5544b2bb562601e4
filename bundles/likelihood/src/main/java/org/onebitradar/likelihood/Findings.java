package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onebitradar.api.Detection;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Solution;
import org.onebitradar.likelihood.fit.Covariance;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.Likelihood;
import org.onebitradar.likelihood.model.Ambiguity;
import org.onebitradar.likelihood.model.Cells;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Target;
import org.onebitradar.model.Window;

/**
 * What a search found.
 *
 * @param components strongest first
 * @param unexplained whether a clear echo is left where no candidate was
 */
public record Findings(
        List<Finding> components,
        OptionalDouble noiseSigma,
        List<String> warnings,
        List<Fault> faults,
        boolean unexplained) {
    /** A delay up to this many standard errors beyond an end of the window is taken as at that end. */
    private static final double AT_THE_END = 4;

    /** For a search on a {@link RadarModel} of this radar. */
    public Estimate toEstimate(Radar radar, Optional<Solution> solution) {
        List<Detection> detections = components.stream()
                .map(found -> new Detection(
                        new Target(
                                found.frequencies().get(0), found.frequencies().get(1), found.amplitude()),
                        Optional.of(new Detection.StandardErrors(
                                found.errors().get(0),
                                found.errors().get(1),
                                found.errors().get(found.frequencies().size()),
                                found.errors().get(found.frequencies().size() + 1))),
                        found.group()))
                .toList();
        List<String> all = new ArrayList<>(warnings);
        if (unexplained) {
            all.add("An echo is left that the convex solution does not show as a target; --estimator ml may find it.");
        }
        Ambiguity.of(radar.schedule()).ifPresent(all::add);
        Estimate estimate = new Estimate(
                        radar.window().hasRange() ? delayed(detections, radar.window(), all) : detections,
                        noiseSigma,
                        List.of(),
                        solution)
                .withFaults(faults);
        for (String warning : all) {
            estimate = estimate.withWarning(warning);
        }
        return estimate;
    }

    private List<Detection> delayed(List<Detection> detections, Window window, List<String> lines) {
        List<Double> errors = components.stream()
                .map(found -> found.errors().get(Cells.DELAY) * window.samples())
                .toList();
        List<Double> delays = new ArrayList<>();
        for (Finding found : components) {
            double delay = window.wrap(found.frequencies().get(Cells.DELAY) * window.samples());
            double within = Math.max(0, Math.min(window.longestDelay(), delay));
            if (Math.abs(delay - within) > AT_THE_END * errors.get(delays.size()) + 1e-6) {
                lines.add(String.format(
                        Locale.ROOT,
                        "A target is at the delay %.2f, outside the window's 0 to %d, so a part of its echo is cut off and its values may be wrong.",
                        delay,
                        window.longestDelay()));
                within = delay;
            }
            if (window.periodic() && window.samples() - delay < AT_THE_END * errors.get(delays.size())) {
                lines.add(String.format(
                        Locale.ROOT,
                        "The target at the delay %.3f may as well be at 0, as the codes repeat after %d samples.",
                        delay,
                        window.samples()));
            }
            delays.add(within);
        }
        return Delayed.of(detections, delays, errors);
    }

    /** Targets from elsewhere, with the standard errors that the Fisher information gives at them. */
    public static List<Detection> describe(Capture capture, RadarModel model, List<Target> targets, double noiseSigma) {
        double sigma = Math.max(noiseSigma, 1e-100);
        Fit fit = new Fit(model, Receiver.of(capture), model.atoms(targets, sigma), 1 / sigma);
        Covariance covariance = new Covariance(fit, new Likelihood(fit.receiver()).information(fit), false);
        return IntStream.range(0, targets.size())
                .mapToObj(k -> new Detection(
                        targets.get(k),
                        Optional.of(new Detection.StandardErrors(
                                Math.sqrt(covariance.frequency(k, 0)),
                                Math.sqrt(covariance.frequency(k, 1)),
                                Math.sqrt(covariance.magnitude(k)),
                                Math.sqrt(covariance.phase(k)))),
                        OptionalInt.empty()))
                .toList();
    }
}
