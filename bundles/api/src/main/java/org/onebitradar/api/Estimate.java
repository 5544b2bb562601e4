package org.onebitradar.api;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.onebitradar.model.Target;

/**
 * An estimator's answer.
 *
 * @param detections strongest first, whatever order they are given in
 * @param noiseSigma the noise level, given or estimated; empty where the data cannot tell it
 * @param warnings what the user should know before trusting it
 * @param solution the solver's answer, if a solver was used
 */
public record Estimate(
        List<Detection> detections, OptionalDouble noiseSigma, List<String> warnings, Optional<Solution> solution) {
    public Estimate {
        detections = detections.stream()
                .sorted(Comparator.comparingDouble(
                        detection -> -detection.target().magnitude()))
                .toList();
        warnings = List.copyOf(warnings);
    }

    /** Targets and nothing else. */
    public static Estimate of(List<Target> targets) {
        return new Estimate(
                targets.stream()
                        .map(target -> new Detection(target, Optional.empty(), OptionalInt.empty()))
                        .toList(),
                OptionalDouble.empty(),
                List.of(),
                Optional.empty());
    }

    public List<Target> targets() {
        return detections.stream().map(Detection::target).toList();
    }
}
