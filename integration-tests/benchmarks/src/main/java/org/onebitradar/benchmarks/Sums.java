package org.onebitradar.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Description;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scenario;
import org.onebitradar.testing.scenes.Services;

/** Lone targets from a chip that adds up its repeats, against the bound. The estimator is told neither their number nor the noise level. */
final class Sums {
    private static final String CHIP =
            "tx=2;rx=4;slots=32;samples=127;active-tx=all;active-rx=all;pulses=all;waveforms=m-sequence;periodic=true;repeats=8;sample-rate-hz=1e9;carrier-hz=77e9;range-walk=1;targets=street 4;spread-db=10;snr=-5;";
    private static final List<Quantity> MEASURED =
            List.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY, Quantity.MAGNITUDE, Quantity.PHASE);
    private static final int TRIALS = Integer.getInteger("trials", 100);

    private Sums() {}

    static void measure() {
        System.out.println("receiver | exact | MSE over bound | within two errors | sigma | faults named");
        for (String keys : List.of(
                "thresholds=two-level",
                "thresholds=uniform",
                "thresholds=servo;leakage-db=25",
                "thresholds=two-level;leakage-db=10",
                "thresholds=two-level;snr=5",
                "thresholds=two-level;range-walk=-1;sample-rate-hz=10e9",
                "thresholds=two-level;repeats=100;snr=-15",
                "thresholds=two-level;flips=0.02",
                "bits=2",
                "bits=2;leakage-db=10",
                "bits=3;thresholds=uniform;snr=15",
                "bits=4;leakage-db=20",
                "bits=8",
                "bits=12",
                "bits=0")) {
            List<double[]> trials = LongStream.range(300_000, 300_000 + TRIALS)
                    .parallel()
                    .mapToObj(seed -> trial(CHIP + keys, seed))
                    .toList();
            double[] means = new double[trials.get(0).length];
            Arrays.setAll(
                    means,
                    i -> trials.stream()
                            .mapToDouble(trial -> trial[i])
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN));
            System.out.printf(
                    Locale.ROOT,
                    "%s | %.0f%% | %.2f | %.1f%% | %.3f | %.0f%%%n",
                    keys,
                    100 * means[0],
                    means[1],
                    100 * means[2],
                    means[3],
                    100 * means[4]);
        }
    }

    private static double[] trial(String keys, long seed) {
        Map<String, String> values = new HashMap<>();
        Stream.of(keys.split(";", 0)).forEach(pair -> values.putAll(Services.values(pair)));
        String strategy = Objects.requireNonNullElse(values.remove("thresholds"), "");
        Description description = Description.of(values).withThresholds(strategy);
        Scenario scene = description.scenario(seed);
        Observation capture = description.observe(
                scene,
                Services.named(ThresholdStrategy.class, strategy.isEmpty() ? "zero" : strategy),
                seed,
                seed,
                Progress.NONE);
        Findings found = Services.find(Services.estimator(CodedRadar.class, "ml"), capture.withUnknownNoise());
        Scorecard score = Scorecard.of(scene.scatterers(), found.scatterers(), scene.sensor());
        return new double[] {
            score.exact() ? 1 : 0,
            score.overBound(CramerRao.of(scene, capture, true, description.faults(scene, seed)), MEASURED)
                    .orElse(Double.NaN),
            score.coverage(MEASURED).orElse(Double.NaN),
            found.noiseSigma().orElse(Double.NaN) / scene.noiseSigma(),
            found.faults().stream().allMatch(fault -> fault.kind().equals(Fault.LEAKAGE)) ? 0 : 1
        };
    }
}
