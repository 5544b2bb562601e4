package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onebitradar.api.Detection;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Solution;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Target;

/**
 * What a search found.
 *
 * @param fit every atom, reported or not
 * @param components strongest first
 * @param objects the same, with each group as one finding at its peak
 * @param unexplained whether a clear echo is left where no candidate was
 */
public record Findings(
        Fit fit,
        List<Finding> components,
        Supplier<List<Finding>> objects,
        OptionalDouble noiseSigma,
        List<String> warnings,
        boolean unexplained) {
    /** For a search on a {@link RadarModel} of this radar. */
    public Estimate toEstimate(Radar radar, Optional<Solution> solution) {
        List<Detection> detections = components.stream()
                .map(found -> new Detection(
                        new Target(
                                found.frequencies().get(0), found.frequencies().get(1), found.amplitude()),
                        Optional.of(new Detection.StandardErrors(
                                found.errors().get(0),
                                found.errors().get(1),
                                found.errors().get(2),
                                found.errors().get(3))),
                        found.group()))
                .toList();
        List<String> all = new ArrayList<>(warnings);
        if (unexplained) {
            all.add("An echo is left that the convex solution does not show as a target; --estimator ml may find it.");
        }
        Ambiguity.of(radar.schedule()).ifPresent(all::add);
        return new Estimate(detections, noiseSigma, all, solution);
    }

    /** Targets from elsewhere, with the standard errors that the Fisher information gives at them. */
    public static List<Detection> describe(
            Likelihood likelihood, RadarModel model, List<Target> targets, double noiseSigma) {
        double sigma = Math.max(noiseSigma, 1e-100);
        Covariance covariance = new Covariance(
                likelihood,
                targets.stream().map(target -> model.atom(target, sigma)).toList(),
                1 / sigma,
                false);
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
