package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.faults.FittedFaults;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.model.Words;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.Criterion;
import org.onebitradar.likelihood.search.Proposer;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.Covariance;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;

/** From an observation to its findings, in four steps: search, settle, diagnose and report. Only the last makes words. */
public final class Estimation {
    /** Echoes too weak to be found can add this share to the noise level. */
    private static final double SAME_NOISE = 0.02;

    private Estimation() {}

    /**
     * What a search found.
     *
     * @param unexplained whether a clear echo is left where no candidate was
     * @param passes how often it went over the data
     */
    public record Outcome(Findings findings, boolean unexplained, int passes) {}

    public static Outcome run(
            Observation data, Diagnosable kind, SearchRule rule, Deadline deadline, Progress progress) {
        List<Proposer> maps = new ArrayList<>();
        Progress watched = deadline.watching(progress, () -> maps.stream().anyMatch(Proposer::hasSurveyed));
        Optional<Observation> converted = deadline.attempt(progress, () -> kind.withConverter(data, watched))
                .orElse(Optional.empty());
        Receiver receiver = Receiver.of(converted.orElse(data));
        if (receiver.rms() == 0 && !receiver.oneBit()) {
            Findings silence = Findings.of(List.of()).withNoiseSigma(OptionalDouble.of(0));
            return new Outcome(silence.withWarning("The samples are all zero."), false, 0);
        }
        Search search = new Search(kind, receiver, rule, watched);
        maps.add(search.context().proposer());
        OptionalDouble sigma =
                data.noiseSigma().stream().filter(stated -> stated > 0).findFirst();

        Diagnosis diagnosis = deadline.attempt(
                        progress,
                        () -> Diagnosis.of(
                                kind, search.context(), Settlement.of(search.context(), search.run(), sigma)))
                .orElseGet(() -> Diagnosis.hasty(search.context(), Settlement.asFound(search.soFar(), sigma)));
        progress.step(1);

        List<String> warnings = new ArrayList<>();
        converted
                .flatMap(levels -> levels.readings().converter())
                .ifPresent(
                        converter -> warnings.add(
                                "The samples take only " + converter.levels().size()
                                        + " evenly spaced values, so they were taken as a converter's. Give its levels to be sure."));
        return new Outcome(
                report(kind, diagnosis, warnings, sigma, deadline),
                diagnosis.unexplained(),
                search.context().likelihood().passes());
    }

    private static Findings report(
            Diagnosable kind, Diagnosis diagnosis, List<String> warnings, OptionalDouble stated, Deadline deadline) {
        Settlement settled = diagnosis.settled();
        Fit fit = settled.fit();

        Findings own = kind.report(diagnosis);
        List<Fault> faults = new ArrayList<>(FittedFaults.of(
                fit,
                i -> diagnosis.onlyALimit()
                        ? Double.POSITIVE_INFINITY
                        : diagnosis.covariance().extra(i)));
        if (diagnosis.finished()) {
            warnings.addAll(settled.cautions(diagnosis.context()));
            if (stated.isPresent()
                    && !settled.noiseKnown()
                    && Math.abs(fit.noiseSigma() / stated.getAsDouble() - 1) > SAME_NOISE) {
                warnings.add(Words.of(
                        "noise_sigma is %.3g, but the data fit %.3g far better, so that was used.",
                        stated.getAsDouble(), fit.noiseSigma()));
            }
            Optional<Fault> thresholds =
                    Cautions.thresholds(fit, settled.noiseKnown() || diagnosis.onlyALimit(), diagnosis.covariance());
            thresholds.or(() -> diagnosis.misfit().map(Cause::fault)).ifPresent(faults::add);
            if (thresholds.isEmpty()) {
                Cautions.levels(diagnosis).ifPresent(warnings::add);
            }
        }
        Findings found = Findings.of(own.scatterers().stream()
                        .map(each -> diagnosis.onlyALimit() ? withOpenMagnitude(each) : each)
                        .toList())
                .withNoiseSigma(
                        (settled.freeNoise() && !diagnosis.onlyALimit()) || settled.noiseKnown()
                                ? OptionalDouble.of(settled.noiseKnown() ? stated.orElseThrow() : fit.noiseSigma())
                                : OptionalDouble.empty());
        double weight = diagnosis.weight();
        found = found.withLossDb(
                        fit.receiver().coarseness() == 0
                                ? 0
                                : Math.max(
                                        0,
                                        -10
                                                * Math.log10(weight
                                                        / 2
                                                        / fit.receiver().countInUse())))
                .withWeakestMagnitude(Math.max(
                        own.weakestMagnitude().orElse(0),
                        weakest(fit, weight, diagnosis.context().criterion())));
        return (diagnosis.finished() ? found : deadline.cutShort(found))
                .withFaults(faults)
                .withWarnings(warnings)
                .withWarnings(own.warnings());
    }

    private static double weakest(Fit fit, double weight, Criterion criterion) {
        double power = 4
                * criterion.test(fit).least()
                * criterion.dispersion()
                / (weight * fit.model().gain());
        return Math.sqrt(power) / fit.precision() / Math.abs(fit.model().averaging(0.25));
    }

    private static Scatterer withOpenMagnitude(Scatterer found) {
        List<Quantity> all = found.covariance().parameters();
        return found.withCovariance(Covariance.of(
                all,
                (i, j) -> all.get(i) != Quantity.MAGNITUDE && all.get(j) != Quantity.MAGNITUDE
                        ? found.covariance().between(all.get(i), all.get(j))
                        : i.equals(j) ? Double.POSITIVE_INFINITY : 0));
    }
}
