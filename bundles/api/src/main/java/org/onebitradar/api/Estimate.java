package org.onebitradar.api;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Delayed;
import org.onebitradar.model.Target;

/**
 * An estimator's answer.
 *
 * @param detections strongest first, whatever order they are given in
 * @param noiseSigma the noise level, given or estimated; empty where the data cannot tell it
 * @param warnings what the user should know before trusting it
 * @param solution the solver's answer, if a solver was used
 * @deprecated use {@link Findings}
 */
@Deprecated
public record Estimate(
        List<Detection> detections, OptionalDouble noiseSigma, List<String> warnings, Optional<Solution> solution) {
    public Estimate {
        List<Detection> given = detections;
        detections = Delayed.pick(
                given,
                IntStream.range(0, given.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                k -> -given.get(k).target().magnitude()))
                        .toList());
        warnings = warnings instanceof Warnings ? warnings : new Warnings(warnings, List.of());
    }

    /** Targets and nothing else. */
    public static Estimate of(List<Target> targets) {
        return new Estimate(
                Delayed.of(
                        targets.stream()
                                .map(target -> new Detection(target, Optional.empty(), OptionalInt.empty()))
                                .toList(),
                        Delayed.delays(targets),
                        Delayed.errors(targets)),
                OptionalDouble.empty(),
                List.of(),
                Optional.empty());
    }

    /** A {@link Delayed} list, where they have delays. */
    public List<Target> targets() {
        return Delayed.of(detections.stream().map(Detection::target).toList(), delays(), delayErrors());
    }

    /** Each detection's delay in samples; empty for a capture of one range bin. */
    public List<Double> delays() {
        return Delayed.delays(detections);
    }

    /** Their standard errors, if the estimator gives any. */
    public List<Double> delayErrors() {
        return Delayed.errors(detections);
    }

    /** The same estimate, with a delay for each of its {@link #detections} in their order, and with their errors or none. */
    public Estimate withDelays(List<Double> delays, List<Double> errors) {
        return new Estimate(Delayed.of(detections, delays, errors), noiseSigma, warnings, solution);
    }

    /** What is wrong with the radar or the model. Each also has its line among the warnings. */
    public List<Fault> faults() {
        return ((Warnings) warnings).faults;
    }

    /** The same estimate, with one more warning. */
    public Estimate withWarning(String line) {
        return with(List.of(line), List.of());
    }

    /** The same estimate, with more faults and their warnings. */
    public Estimate withFaults(List<Fault> more) {
        return with(more.stream().map(Fault::message).toList(), more);
    }

    private Estimate with(List<String> lines, List<Fault> more) {
        return new Estimate(
                detections,
                noiseSigma,
                new Warnings(
                        Stream.concat(warnings.stream(), lines.stream())
                                .distinct()
                                .toList(),
                        Stream.concat(faults().stream(), more.stream()).toList()),
                solution);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate that
                && detections.equals(that.detections)
                && delays().equals(that.delays())
                && noiseSigma.equals(that.noiseSigma)
                && warnings.equals(that.warnings)
                && solution.equals(that.solution);
    }

    @Override
    public int hashCode() {
        return Objects.hash(detections, noiseSigma, warnings);
    }
}
