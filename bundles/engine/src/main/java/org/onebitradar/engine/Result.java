package org.onebitradar.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Capture;

/**
 * An estimate, with what made it.
 *
 * @param seconds the time of the estimation alone
 * @param provenance the estimator first
 * @deprecated use {@link Answer}
 */
@Deprecated
public record Result(Estimate estimate, double seconds, List<Provenance> provenance) {
    public Result {
        provenance = List.copyOf(provenance);
    }

    /** Runs an estimator. Any number of threads may share the binding. */
    public static Result of(Binding<Estimator> estimator, Capture capture, OptionalInt targets, Progress progress) {
        Answer.requireCount(targets);
        long start = System.nanoTime();
        Estimate estimate = estimator
                .configured()
                .service()
                .estimate(capture, targets, estimator.configured().settings(), progress);
        return new Result(estimate, (System.nanoTime() - start) / 1e9, estimator.provenance());
    }

    /** The name of the first service of a kind, such as "solver", that took part. */
    public Optional<String> nameOf(String kind) {
        return provenance.stream()
                .filter(part -> part.kind().equals(kind))
                .map(Provenance::name)
                .findFirst();
    }

    /** The same with more warnings, such as a reader's. */
    public Result withWarnings(List<String> lines) {
        Estimate warned = estimate;
        for (String line : lines) {
            warned = warned.withWarning(line);
        }
        return new Result(warned, seconds, provenance);
    }
}
