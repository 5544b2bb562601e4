package org.onebitradar.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Settings;
import org.onebitradar.api.TargetEstimator;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;

/** What an estimator found, with what made it. */
public final class Answer {
    /** The most targets that can be asked for. */
    private static final int MOST_TARGETS = 256;

    private final Findings findings;
    private final double seconds;
    private final List<Provenance> provenance;

    private Answer(Findings findings, double seconds, List<Provenance> provenance) {
        this.findings = findings;
        this.seconds = seconds;
        this.provenance = List.copyOf(provenance);
    }

    public static Answer of(Findings findings, double seconds, List<Provenance> provenance) {
        return new Answer(findings, seconds, provenance);
    }

    /** Runs an estimator. Any number of threads may share the binding. */
    public static Answer of(
            Binding<TargetEstimator> estimator, Observation observation, OptionalInt targets, Progress progress) {
        return of(estimator, Optional.empty(), observation, targets, progress);
    }

    /** The same {@linkplain TargetEstimator#estimateFrom from any forecast}. */
    public static Answer of(
            Binding<TargetEstimator> estimator,
            Optional<Findings> forecast,
            Observation observation,
            OptionalInt targets,
            Progress progress) {
        requireCount(targets);
        TargetEstimator service = estimator.configured().service();
        Settings settings = estimator.configured().settings();
        long start = System.nanoTime();
        Findings findings = forecast.isPresent()
                ? service.estimateFrom(forecast.get(), observation, targets, settings, progress)
                : service.estimate(observation, targets, settings, progress);
        return new Answer(findings, (System.nanoTime() - start) / 1e9, estimator.provenance());
    }

    static void requireCount(OptionalInt targets) {
        if (targets.orElse(0) < 0 || targets.orElse(0) > MOST_TARGETS) {
            throw new InputException("targets: " + targets.orElse(0) + " is not from 0 to " + MOST_TARGETS);
        }
    }

    public Answer with(Findings other) {
        return new Answer(other, seconds, provenance);
    }

    /** The same with more warnings, such as a reader's. */
    public Answer withWarnings(List<String> lines) {
        return with(findings.withWarnings(lines));
    }

    /** The same with more services that had a part, such as a threshold strategy. */
    public Answer madeBy(List<Provenance> more) {
        return new Answer(
                findings,
                seconds,
                Stream.concat(provenance.stream(), more.stream()).toList());
    }

    public Findings findings() {
        return findings;
    }

    /** The time of the estimation alone. */
    public double seconds() {
        return seconds;
    }

    /** The estimator first. */
    public List<Provenance> provenance() {
        return provenance;
    }

    /** The name of the first service of a kind, such as "solver", that took part. */
    public Optional<String> nameOf(String kind) {
        return provenance.stream()
                .filter(part -> part.kind().equals(kind))
                .map(Provenance::name)
                .findFirst();
    }
}
