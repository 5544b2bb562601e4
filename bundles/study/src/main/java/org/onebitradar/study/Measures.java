package org.onebitradar.study;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onebitradar.analysis.Bound;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Score;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Fault;
import org.onebitradar.api.PastCapture;
import org.onebitradar.api.Progress;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Result;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Capture;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Illumination;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantizer;
import org.onebitradar.model.Radar;
import org.onebitradar.model.Scene;
import org.onebitradar.model.SignalRange;

/** Runs one trial of a cell, and takes every metric that applies. */
final class Measures {
    private static final int CLASSIC_BITS = 16;

    private final Cell cell;
    private final Map<Metric, Double> values = new EnumMap<>(Metric.class);

    private Measures(Cell cell) {
        this.cell = cell;
    }

    static Map<Metric, Double> of(Cell cell, long seed, Progress progress) {
        if (cell.frames().isPresent()) {
            return cell.frames().get().measure(cell.strategy(), seed, progress);
        }
        if (cell.margin().isPresent()) {
            double margin = cell.margin().getAsDouble();
            return Map.of(
                    Metric.WEIGHT,
                    CramerRao.weight(margin),
                    Metric.WEIGHT_APPROXIMATION,
                    2 / Math.PI * Math.exp(-margin * margin));
        }
        Measures measures = new Measures(cell);
        Scene scene = cell.scene().scene(seed);
        Illumination signal = cell.scene().illumination(scene, seed);
        Capture capture = measures.capture(scene, signal, seed, progress);
        if (!scene.targets().isEmpty()) {
            measures.bound(scene, capture, cell.scene().faults(signal, seed));
        }
        cell.estimator()
                .ifPresent(estimator -> measures.score(
                        scene,
                        Result.of(
                                estimator,
                                cell.noiseKnown() ? capture : capture.withUnknownNoise(),
                                cell.countKnown()
                                        ? OptionalInt.of(scene.targets().size())
                                        : OptionalInt.empty(),
                                progress)));
        return measures.values;
    }

    static String whyNoBound(Cell cell, long seed) {
        Scene scene = cell.scene().scene(seed);
        if (scene.targets().isEmpty()) {
            return "the scene has no target";
        }
        Illumination signal = cell.scene().illumination(scene, seed);
        try {
            CramerRao.unquantized(scene, false);
            CramerRao.of(
                    scene,
                    new Measures(cell).capture(scene, signal, seed, Progress.NONE),
                    false,
                    cell.scene().faults(signal, seed));
            return "a bound is zero or infinite";
        } catch (InputException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private Capture capture(Scene scene, Illumination signal, long seed, Progress progress) {
        SteadyPast past = new SteadyPast(cell, scene, seed, progress.quiet());
        CountedPasses counted = new CountedPasses(
                PastCapture.shownTo(cell.strategy().configured(), past).service());
        long start = System.nanoTime();
        Capture capture = cell.scene()
                .capture(
                        signal,
                        new Configured<>(counted, cell.strategy().configured().settings()),
                        seed,
                        progress);
        values.put(Metric.CAPTURE_SECONDS, (System.nanoTime() - start) / 1e9 - past.seconds());
        Radar radar = signal.radar();
        double samples = (double) radar.rows() * radar.samples();
        if (cell.scene().bits() > 0) {
            double bits = 2 * samples * cell.scene().bits() * counted.passes();
            values.put(Metric.BITS, bits);
            values.put(
                    Metric.DATA_SHARE,
                    bits
                            / (2.0
                                    * CLASSIC_BITS
                                    * radar.schedule().receivers()
                                    * radar.schedule().slots()
                                    * radar.samples()));
        }
        if (capture instanceof Capture.OneBit bits) {
            ComplexMatrix flips =
                    Quantizer.signs(signal.echo(), bits.thresholds()).minus(bits.signs());
            double[] re = flips.realParts();
            double[] im = flips.imaginaryParts();
            values.put(
                    Metric.SIGN_ERRORS,
                    IntStream.range(0, re.length)
                                    .filter(i -> re[i] != 0 || im[i] != 0)
                                    .count()
                            / samples);
            values.put(
                    Metric.BIT_ERRORS,
                    IntStream.range(0, re.length)
                                    .mapToDouble(i -> Math.abs(re[i]) + Math.abs(im[i]))
                                    .sum()
                            / (4 * samples));
        }
        return capture;
    }

    private void bound(Scene scene, Capture capture, List<Fault> faults) {
        Optional<Bound> unquantized = attempt(() -> CramerRao.unquantized(scene, false));
        Optional<Bound> own = attempt(() -> CramerRao.of(scene, capture, false, faults));
        putNsf(Metric.NSF_BOUND, own);
        putNsf(Metric.NSF_BOUND_UNQUANTIZED, unquantized);
        own.ifPresent(bound -> {
            values.put(Metric.NDF_BOUND, bound.mean(Bound.Variances::ndf));
            values.put(Metric.MAGNITUDE_BOUND, bound.mean(Bound.Variances::magnitude));
            values.put(Metric.PHASE_BOUND, bound.mean(Bound.Variances::phase));
            if (!bound.delays().isEmpty()) {
                values.put(Metric.DELAY_BOUND, bound.meanDelay());
            }
            unquantized.ifPresent(best -> {
                values.put(Metric.LOSS_DB, bound.lossDb(best, variances -> variances.nsf() + variances.ndf()));
                values.put(Metric.NSF_LOSS_DB, bound.lossDb(best, Bound.Variances::nsf));
                values.put(Metric.NDF_LOSS_DB, bound.lossDb(best, Bound.Variances::ndf));
            });
        });
        if (cell.scene().oneBit()
                || (capture instanceof Capture.HighBit high && high.converter().isPresent())) {
            putNsf(Metric.NSF_BOUND_UNKNOWN_NOISE, attempt(() -> CramerRao.of(scene, capture, true, faults)));
        }
        if (capture instanceof Capture.OneBit bits) {
            Provenance strategy = cell.strategy().provenance().get(0);
            String kappa = strategy.settings().get("kappa");
            if (strategy.name().equals("uniform")) {
                putNsf(
                        Metric.NSF_BOUND_APPROXIMATION,
                        attempt(() -> CramerRao.uniformApproximation(scene, SignalRange.of(bits.thresholds()))));
            } else if (strategy.name().equals("gaussian") && kappa != null) {
                putNsf(
                        Metric.NSF_BOUND_APPROXIMATION,
                        attempt(() -> CramerRao.gaussianApproximation(scene, TextFiles.number(kappa, false))));
            }
        }
    }

    // A singular Fisher matrix leaves the bound out, and the trial stands.
    private static Optional<Bound> attempt(Supplier<Bound> bound) {
        try {
            return Optional.of(bound.get());
        } catch (InputException singular) {
            return Optional.empty();
        }
    }

    private void putNsf(Metric metric, Optional<Bound> bound) {
        bound.ifPresent(found -> values.put(metric, found.mean(Bound.Variances::nsf)));
    }

    private void score(Scene scene, Result result) {
        Estimate estimate = result.estimate();
        Score score = Score.of(scene.targets(), estimate.targets(), scene.radar());
        values.put(Metric.SECONDS, result.seconds());
        values.put(Metric.SUCCESS, score.success() ? 1.0 : 0.0);
        boolean named = !estimate.faults().isEmpty();
        values.put(Metric.EXACT, score.exact() ? 1.0 : 0.0);
        values.put(Metric.FAULT_NAMED, named ? 1.0 : 0.0);
        values.put(Metric.EXACT_OR_NAMED, score.exact() || named ? 1.0 : 0.0);
        values.put(Metric.FALSE_ALARMS, (double) score.falseAlarms());
        if (!cell.countKnown()) {
            values.put(
                    Metric.COUNT_RIGHT,
                    estimate.targets().size() == scene.targets().size() ? 1.0 : 0.0);
        }
        put(Metric.MATRIX_ERROR, score.matrixError());
        estimate.solution()
                .ifPresent(solution -> put(
                        Metric.SOLVER_MATRIX_ERROR,
                        Score.matrixError(
                                scene.targets(), solution.x(), scene.radar().schedule())));
        // As in the paper, errors count only where every target was detected.
        if (score.success()) {
            put(Metric.NSF_MSE, score.mse(Score.Match::nsf));
            put(Metric.NDF_MSE, score.mse(Score.Match::ndf));
            put(Metric.MAGNITUDE_MSE, score.mse(Score.Match::magnitude));
            put(Metric.PHASE_MSE, score.mse(Score.Match::phase));
            put(Metric.DELAY_MSE, score.delayMse());
            put(Metric.COVERAGE, score.coverage(estimate.detections()));
        }
    }

    private void put(Metric metric, OptionalDouble value) {
        value.ifPresent(number -> values.put(metric, number));
    }
}
