package org.onebitradar.study;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.LowerBound;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.analysis.Sensitivity;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Thresholding;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Series;
import org.onebitradar.model.Thresholds;
import org.onebitradar.report.DataShare;
import org.onebitradar.report.Report;
import org.onebitradar.simulate.Rates;
import org.onebitradar.simulate.Sought;
import org.onebitradar.simulate.WorldKeys;

/** Runs one trial of a cell, and takes every metric that applies. */
final class Measures {

    private final Cell cell;
    private final long seed;
    private final Scenario scene;
    private final Sensor sensor;
    private final LongSupplier clock;

    /** Each survey that a strategy asks for costs as many bits again. */
    private final AtomicInteger passes = new AtomicInteger(1);

    private final Map<Metric, Double> values = new EnumMap<>(Metric.class);

    Measures(Cell cell, Scenario scene, long seed, LongSupplier clock) {
        this.clock = clock;
        this.cell = cell;
        this.seed = seed;
        this.scene = scene;
        sensor = scene.sensor();
    }

    static Map<Metric, Double> of(Cell cell, long seed, LongSupplier clock, Progress progress) {
        if (cell.margin().isPresent()) {
            double margin = cell.margin().getAsDouble();
            return Map.of(
                    Metric.WEIGHT,
                    CramerRao.weight(margin),
                    Metric.WEIGHT_APPROXIMATION,
                    2 / Math.PI * Math.exp(-margin * margin));
        }
        return new Measures(cell, cell.scene().scenario(seed), seed, clock).run(progress);
    }

    static String whyNoBound(Cell cell, long seed) {
        Measures measures = new Measures(cell, cell.scene().scenario(seed), seed, System::nanoTime);
        if (measures.scene.scatterers().isEmpty()) {
            return "the scene has no target";
        }
        try {
            CramerRao.unquantized(measures.scene, false);
            CramerRao.of(
                    measures.scene,
                    measures.observe(Progress.NONE),
                    false,
                    cell.scene().faults(measures.scene, seed));
            return "a bound is zero or infinite";
        } catch (InputException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private Map<Metric, Double> run(Progress progress) {
        Observation observation = observe(progress);
        Optional<LowerBound> bound = WorldKeys.seek(cell.scene().texts()) ? reach(observation) : bounds(observation);
        answer(observation, progress).ifPresent(answer -> score(answer, bound));
        return values;
    }

    // In place of the bounds, which on a road would take far longer.
    private Optional<LowerBound> reach(Observation observation) {
        double top = Rates.of(sensor).topRange();
        RangeCurve curve = new RangeCurve(List.of(sensitivity(observation)), sought(), top, false, seed);
        values.put(Metric.REACH_M, Math.min(top, curve.range(RangeCurve.STATED)));
        put(Metric.LOSS_DB, OptionalDouble.of(curve.lossDb()));
        return Optional.empty();
    }

    private Optional<LowerBound> bounds(Observation observation) {
        Optional<LowerBound> unquantized = attempt(() -> CramerRao.unquantized(scene, false));
        List<Fault> faults = cell.scene().faults(scene, seed);
        Optional<LowerBound> bound = attempt(() -> CramerRao.of(scene, observation, false, faults));
        bound.ifPresent(own -> {
            told().forEach(quantity -> put(Metric.of(quantity, "bound"), OptionalDouble.of(own.mean(quantity))));
            unquantized.ifPresent(best -> putLosses(own, best));
        });
        if (cell.scene() instanceof SceneDescription description) {
            putNsf(Metric.NSF_BOUND_UNQUANTIZED, unquantized);
            ofCapture(observation, description, faults);
        }
        return bound;
    }

    Observation observe(Progress progress) {
        SteadyPast past = new SteadyPast(cell, scene, seed, clock, progress.quiet());

        long start = clock.getAsLong();
        Observation observation = cell.scene()
                .observe(
                        scene,
                        Thresholding.informed(cell.strategy().configured(), past, passes::incrementAndGet),
                        seed,
                        seed,
                        progress);
        values.put(Metric.CAPTURE_SECONDS, (clock.getAsLong() - start) / 1e9 - past.seconds());
        if (cell.scene().bits() > 0) {
            values.put(
                    Metric.BITS,
                    (sensor.real() ? 1.0 : 2.0)
                            * sensor.extent().size()
                            * DataShare.bits(cell.scene().bits(), sensor)
                            * passes.get());
        }
        return observation;
    }

    /** Those of {@link #observe}, once it has run. */
    double bits() {
        return values.getOrDefault(Metric.BITS, Double.NaN);
    }

    Sensitivity sensitivity(Observation observation) {
        return Sensitivity.of(
                scene,
                observation,
                cell
                        .estimator()
                        .map(estimator -> estimator.provenance().get(0))
                        .filter(service -> service.name().equals("ml"))
                        .map(service -> service.settings().get("false-alarm"))
                        .stream()
                        .mapToDouble(text -> TextFiles.number(text, false))
                        .findAny());
    }

    Optional<Answer> answer(Observation observation, Progress progress) {
        return cell.estimator()
                .map(estimator -> Answer.of(
                        estimator,
                        cell.noiseKnown() ? observation : observation.withUnknownNoise(),
                        cell.countKnown() ? OptionalInt.of(scene.scatterers().size()) : OptionalInt.empty(),
                        progress));
    }

    private Sought sought() {
        return cell.scene().sought(seed).orElseThrow();
    }

    /** Whether any of the last so many true scatterers has a match. */
    static boolean findsLast(Scorecard score, int count) {
        return score.matches().stream()
                .skip(score.matches().size() - (long) count)
                .anyMatch(Optional::isPresent);
    }

    private void ofCapture(Observation capture, SceneDescription description, List<Fault> faults) {
        DataShare.outputs(capture, cell.scene()).ifPresent(share -> {
            values.put(Metric.DATA_SHARE, share * passes.get());
            values.put(
                    Metric.STORED_SHARE,
                    DataShare.stored(capture, cell.scene()).orElseThrow() + share * (passes.get() - 1));
        });
        if (capture.readings().converter().isPresent()) {
            putNsf(Metric.NSF_BOUND_UNKNOWN_NOISE, attempt(() -> CramerRao.of(scene, capture, true, faults)));
        }
        if (capture.readings().areSigns()) {
            Thresholds thresholds = capture.thresholds().orElseThrow();
            if (sensor.repeats() == 1) {
                signErrors(description.echo(scene, seed).entries(), thresholds, capture.readings());
            }
            approximation(thresholds);
        }
    }

    private void signErrors(Series echo, Thresholds thresholds, Readings signs) {
        double samples = 0;
        double bits = 0;
        for (int i = 0; i < signs.size(); i++) {
            int wrong = ((echo.re(i) >= thresholds.re(i)) == (signs.re(i) > 0) ? 0 : 1)
                    + (sensor.real() || (echo.im(i) >= thresholds.im(i)) == (signs.im(i) > 0) ? 0 : 1);
            samples += Math.min(1, wrong);
            bits += wrong;
        }
        values.put(Metric.SIGN_ERRORS, samples / signs.size());
        values.put(Metric.BIT_ERRORS, bits / (sensor.real() ? 1 : 2) / signs.size());
    }

    private void approximation(Thresholds thresholds) {
        Provenance strategy = cell.strategy().provenance().get(0);
        String kappa = strategy.settings().get("kappa");
        if (strategy.name().equals("uniform")) {
            putNsf(
                    Metric.NSF_BOUND_APPROXIMATION,
                    attempt(() -> CramerRao.uniformApproximation(scene, thresholds.range())));
        } else if (strategy.name().equals("gaussian") && kappa != null) {
            putNsf(
                    Metric.NSF_BOUND_APPROXIMATION,
                    attempt(() -> CramerRao.gaussianApproximation(scene, TextFiles.number(kappa, false))));
        }
    }

    // A singular Fisher matrix, or too many points, leave the bound out, and the trial stands.
    private Optional<LowerBound> attempt(Supplier<LowerBound> bound) {
        try {
            return scene.scatterers().isEmpty() ? Optional.empty() : Optional.of(bound.get());
        } catch (InputException singular) {
            return Optional.empty();
        }
    }

    // A frame of one loop tells no NDF, and one of one channel no NSF.
    private void putLosses(LowerBound bound, LowerBound best) {
        Quantity[] both = Stream.of(Quantity.NSF, Quantity.NDF)
                .filter(each -> sensor instanceof CodedRadar || sensor.tells(each))
                .toArray(Quantity[]::new);
        for (Quantity each : both) {
            values.put(each == Quantity.NSF ? Metric.NSF_LOSS_DB : Metric.NDF_LOSS_DB, bound.lossDb(best, each));
            values.put(Metric.LOSS_DB, bound.lossDb(best, both));
        }
    }

    private List<Quantity> told() {
        return Report.scored(sensor).stream().filter(sensor::tells).toList();
    }

    private void putNsf(Metric metric, Optional<LowerBound> bound) {
        bound.ifPresent(found -> values.put(metric, found.mean(Quantity.NSF)));
    }

    private void score(Answer answer, Optional<LowerBound> bound) {
        Findings findings = answer.findings();
        Scorecard score = Scorecard.of(scene.scatterers(), findings.scatterers(), sensor);
        boolean named = !findings.faults().isEmpty();
        values.put(Metric.SECONDS, answer.seconds());
        put(Metric.SUCCESS, score.success());
        put(Metric.EXACT, score.exact());
        WorldKeys.FIND_RANGE
                .parse(cell.scene().texts().getOrDefault(WorldKeys.FIND_RANGE.key(), "auto"))
                .ifPresent(range -> put(
                        Metric.OBJECT_FOUND,
                        findsLast(score, sought().at(seed, range).size())));
        values.put(Metric.FALSE_ALARMS, (double) score.falseAlarms());
        if (!cell.countKnown()) {
            put(
                    Metric.COUNT_RIGHT,
                    findings.scatterers().size() == scene.scatterers().size());
        }
        boolean frame = sensor instanceof FrameShape;
        if (frame) {
            put(
                    Metric.FOUND,
                    OptionalDouble.of(
                            (double) score.detected() / scene.scatterers().size()));
            bound.ifPresent(own -> put(Metric.MSE_OVER_BOUND, score.overBound(own, told())));
        } else {
            put(Metric.FAULT_NAMED, named);
            put(Metric.EXACT_OR_NAMED, score.exact() || named);
            detection((CodedRadar) sensor, findings.scatterers(), score);
        }
        put(Metric.MATRIX_ERROR, score.matrixError());
        findings.solution().ifPresent(solution -> {
            put(Metric.SOLVER_MATRIX_ERROR, score.matrixError(solution.x()));
            put(Metric.ROUGH_START, Report.isRoughStart(solution));
        });
        // As in the paper, a capture's errors count only where every target was detected.
        if (frame || score.success()) {
            told().forEach(quantity -> put(Metric.of(quantity, "mse"), score.mse(quantity)));
            put(
                    Metric.COVERAGE,
                    score.coverage(told().stream()
                            .filter(quantity -> quantity != Quantity.DELAY)
                            .toList()));
        }
    }

    // Counting the targets that were found, from the strongest down, is steadier than taking the weakest that chance
    // let through.
    private void detection(CodedRadar radar, List<Scatterer> found, Scorecard score) {
        scene.scatterers().stream()
                .sorted(Comparator.comparingDouble(target -> -target.magnitude()))
                .limit(score.detected())
                .reduce((first, last) -> last)
                .ifPresent(weakest -> put(
                        Metric.WEAKEST_DB,
                        OptionalDouble.of(
                                20 * Math.log10(radar.echo(List.of(weakest)).rms() / scene.noiseSigma()))));
        Set<Integer> real = score.matches().stream()
                .flatMap(Optional::stream)
                .map(Scorecard.Match::found)
                .collect(Collectors.toSet());
        Function<Boolean, DoubleStream> levels = matched -> IntStream.range(0, found.size())
                .filter(k -> real.contains(k) == matched)
                .boxed()
                .flatMapToDouble(k -> found.get(k).snrDb().stream());
        put(Metric.TARGET_SNR_DB, score.success() ? levels.apply(true).min() : OptionalDouble.empty());
        put(Metric.GHOST_SNR_DB, levels.apply(false).max());
    }

    private void put(Metric metric, boolean holds) {
        values.put(metric, holds ? 1.0 : 0.0);
    }

    private void put(Metric metric, OptionalDouble value) {
        value.stream().filter(Double::isFinite).forEach(number -> values.put(metric, number));
    }
}
