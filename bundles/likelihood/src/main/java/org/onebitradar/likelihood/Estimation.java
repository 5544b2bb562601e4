package org.onebitradar.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.onebitradar.api.Deadline;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.faults.Cause;
import org.onebitradar.likelihood.faults.FittedFaults;
import org.onebitradar.likelihood.fit.Fit;
import org.onebitradar.likelihood.fit.InverseFisher;
import org.onebitradar.likelihood.model.RadarCube;
import org.onebitradar.likelihood.model.RadarModel;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.likelihood.search.Search;
import org.onebitradar.likelihood.search.SearchRule;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Converter;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;

/** From a capture to a conclusion, in four steps: search, settle, diagnose and report. Only the last makes words. */
public final class Estimation {
    private final SearchRule rule;
    private final Search search;
    private final boolean movingOnly;
    private final OptionalDouble statedSigma;

    /** The noise level that users read, over the model's. Real samples have only one of the two parts of the noise. */
    private final double sigmaUnit;

    private Estimation(Observation capture, RadarModel model, SearchRule rule, Search search) {
        movingOnly = model.allowsStillEchoes();
        this.rule = rule;
        this.search = search;
        sigmaUnit = RadarModel.noiseUnit(capture.sensor());
        statedSigma = capture.noiseSigma().stream()
                .filter(sigma -> sigma > 0)
                .map(sigma -> sigma / sigmaUnit)
                .findFirst();
    }

    /** For a capture and the model of its radar. Samples that look like a converter's are taken as such. */
    public static Conclusion run(
            Observation capture, RadarModel model, SearchRule rule, Deadline deadline, Progress progress) {
        Progress watched = deadline.watching(progress);
        Optional<Observation> converted = deadline.attempt(progress, () -> FrontEnds.inferred(capture, watched))
                .flatMap(Function.identity());
        Receiver receiver = Receiver.of(converted.orElse(capture));
        if (receiver.rms() == 0 && !receiver.oneBit()) {
            return new Conclusion(
                    List.of(),
                    OptionalDouble.of(0),
                    List.of("The samples are all zero."),
                    List.of(),
                    false,
                    Optional.empty());
        }
        Search search = new Search(model, receiver, rule, watched);
        Estimation estimation = new Estimation(capture, model, rule, search);
        OptionalDouble sigma = estimation.statedSigma;

        record Outcome(Settlement settled, Diagnosis diagnosis) {}
        Optional<Outcome> finished = deadline.attempt(progress, () -> {
            Fit found = search.run();
            Search.Leftover left = search.leftover(found);
            Settlement settled = Settlement.of(search, found, sigma, watched);
            return new Outcome(settled, Diagnosis.of(search, rule, left, settled, watched));
        });
        Settlement settled = finished.map(Outcome::settled).orElseGet(() -> Settlement.asFound(search.soFar(), sigma));
        Diagnosis diagnosis = finished.map(Outcome::diagnosis).orElseGet(() -> Diagnosis.hasty(search, settled));
        progress.step(1);
        return estimation.report(
                settled,
                diagnosis,
                converted.flatMap(levels -> levels.readings().converter()),
                Optional.of(deadline).filter(any -> finished.isEmpty()));
    }

    private Conclusion report(
            Settlement settled, Diagnosis diagnosis, Optional<Converter> inferred, Optional<Deadline> missed) {
        Fit fit = settled.fit();
        InverseFisher covariance = diagnosis.covariance();
        List<String> warnings = new ArrayList<>();
        inferred.ifPresent(converter ->
                warnings.add("The samples take only " + converter.levels().size()
                        + " evenly spaced values, so they were taken as a converter's. Give its levels to be sure."));
        List<Fault> faults = new ArrayList<>(FittedFaults.of(fit, covariance, movingOnly));
        if (missed.isEmpty()) {
            warnings.addAll(ofSettling(settled));
            Optional<Fault> thresholds = Cautions.thresholds(fit, settled.noiseKnown(), covariance);
            thresholds.or(() -> diagnosis.misfit().map(Cause::fault)).ifPresent(faults::add);
            Cautions.levels(fit, settled.noiseKnown(), diagnosis.explainsAll())
                    .filter(line -> thresholds.isEmpty())
                    .ifPresent(warnings::add);
            // Where the model does not fit, the weak targets are in doubt anyway, and a line for each would bury that.
            Stream.concat(
                            settled.rivals().entrySet().stream()
                                    .map(each -> Cautions.ambiguous(
                                            fit.coded(), fit.atoms().get(each.getKey()), each.getValue())),
                            Cautions.targets(
                                    fit, covariance, rule.threshold(), diagnosis.floors(), diagnosis.measurements())
                                    .stream())
                    .limit(diagnosis.misfit().isPresent() ? 1 : Long.MAX_VALUE)
                    .forEach(warnings::add);
        }
        return new Conclusion(
                Spread.report(fit, covariance, diagnosis.floors(), rule.wanted()),
                settled.freeNoise() || settled.noiseKnown()
                        ? OptionalDouble.of(sigmaUnit / fit.precision())
                        : OptionalDouble.empty(),
                warnings,
                faults,
                diagnosis.unexplained(),
                missed);
    }

    private List<String> ofSettling(Settlement settled) {
        List<String> lines = new ArrayList<>(settled.cautions(search));
        if (statedSigma.isPresent() && !settled.noiseKnown()) {
            lines.add(String.format(
                    Locale.ROOT,
                    "noise_sigma is %.3g, but the data fit %.3g far better, so that was used.",
                    sigmaUnit * statedSigma.getAsDouble(),
                    sigmaUnit / settled.fit().precision()));
        }
        return lines;
    }

    /**
     * Refuses a capture whose search cannot fit the heap. The figures were measured with a few targets. Each row of samples is
     * several arrays, which is what counts in a snapshot matrix.
     */
    public static void requireMemory(Observation capture) {
        CodedRadar radar = capture.sensor(CodedRadar.class);
        double samples = radar.rows() * (1130.0 + (capture.readings().areSigns() ? 40.0 : 60.0) * radar.samples());
        Memory.require(
                "the search",
                samples
                        + (RadarModel.isPlain(radar)
                                ? 144 * radar.antennas().aperture() * radar.slots()
                                : RadarCube.bytes(radar)));
    }
}
