package org.onebitradar.thresholds.internal;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.analysis.Sensitivity;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Thresholds;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Streets;

/** Thresholds that a chip can make. */
class HardwareTest {
    @TempDir
    Path folder;

    private static Observation capture(Description description, Configured<ThresholdStrategy> strategy) {
        return description.observe(description.scenario(2), strategy, 2, 2, Progress.NONE);
    }

    private static SceneDescription standard(String... keys) {
        return SceneDescription.of(Services.values(keys));
    }

    @ParameterizedTest
    @ValueSource(strings = {"slots=12", "frame=true bits=1 loops=8 samples=32"})
    void anyStrategyIsHeldToTheDac(String sensor) {
        Description description = Description.of(Services.values(
                (sensor + " threshold-bits=2 threshold-span=1.5 threshold-hold=8 threshold-shared=true").split(" ")));
        Thresholds all = capture(description, Services.UNIFORM).thresholds().orElseThrow();
        Extent extent = all.extent();
        Set<Double> levels = new TreeSet<>();
        for (int i = 0; i < extent.size(); i++) {
            int pulse = i / extent.samples() / extent.receivers();
            assertEquals(
                    all.get(pulse * extent.receivers() * extent.samples() + i % extent.samples() / 8 * 8), all.get(i));
            levels.add(all.get(i).re());
        }
        List<Double> four = List.copyOf(levels);
        assertEquals(4, four.size());
        assertEquals(3, four.get(3) / four.get(2), 1e-5);
        assertEquals(-1, four.get(0) / four.get(3), 1e-5);
    }

    @Test
    void twoLevelsGiveMlThreeDecibelsOverUniformThresholds() {
        double[] errors = Stream.of(Services.UNIFORM, Services.<ThresholdStrategy>of(new TwoLevelThresholds()))
                .mapToDouble(strategy -> LongStream.range(0, 40)
                        .mapToDouble(seed -> {
                            Scenario scene = standard("snr=20").scenario(seed);
                            Observation bits = standard("snr=20")
                                    .observe(scene, strategy, seed, seed, Progress.NONE)
                                    .withUnknownNoise();
                            return Scorecard.of(
                                            scene.scatterers(),
                                            Services.find(Services.estimator(CodedRadar.class, "ml"), bits)
                                                    .scatterers(),
                                            scene.sensor())
                                    .overBound(CramerRao.unquantized(scene, false), List.of(Quantity.NSF, Quantity.NDF))
                                    .orElseThrow();
                        })
                        .average()
                        .orElseThrow())
                .toArray();
        assertEquals(3.7, 10 * Math.log10(errors[0] / errors[1]), 1.2);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 25, 40})
    void theServoFollowsLeakageAndMlSeesThroughIt(int leakageDb) {
        Description description =
                Streets.small("threshold-hold=1;threshold-shared=false;snr=2;leakage-db=" + leakageDb);
        Scenario scene = description.scenario(2);
        Observation bits = capture(description, Services.of(new ServoThresholds()));
        double loss = CramerRao.of(scene, bits, false, List.of())
                .lossDb(CramerRao.unquantized(scene, false), Quantity.NSF, Quantity.NDF);
        assertTrue(loss > 1.96 && loss < 4.5, loss + " dB");
        Findings found = Services.find(Services.estimator(CodedRadar.class, "ml"), bits.withUnknownNoise());
        assertTrue(
                Scorecard.of(scene.scatterers(), found.scatterers(), scene.sensor())
                        .exact(),
                found.toString());
        assertEquals(1, found.noiseSigma().orElseThrow() / scene.noiseSigma(), 0.08);
    }

    // A slow echo calls for a long step, and leakage alone for a short one.
    @ParameterizedTest
    @ValueSource(strings = {"snr=-10", "snr=15;targets=0.1 0.01"})
    void theServoFindsAStepAsGoodAsAnyThatIsGiven(String keys) {
        Description description = Streets.small("threshold-hold=1;threshold-shared=false;leakage-db=20;" + keys);
        Scenario scene = description.scenario(2);
        ToDoubleFunction<String> kept = step -> Sensitivity.of(
                        scene,
                        capture(description, Configured.of(new ServoThresholds(), Map.of("step", step))),
                        OptionalDouble.empty())
                .kept();
        assertTrue(kept.applyAsDouble("auto")
                > 0.88
                        * Stream.of("0.1", "0.25", "0.5", "1", "2")
                                .mapToDouble(kept)
                                .max()
                                .orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"servo-droop=0.001, droop", "dac-settling=0.5;snr=15;leakage-db=none, settling", "servo-droop=0, "})
    void thresholdsThatAreNotTheStatedOnesAreNamed(String flaw, String cause) {
        Description description =
                Streets.small("threshold-hold=1;threshold-shared=false;slots=64;snr=2;leakage-db=30;" + flaw);
        Findings found = Services.find(
                Services.estimator(CodedRadar.class, "ml"),
                capture(description, flaw.startsWith("dac") ? Services.UNIFORM : Services.of(new ServoThresholds()))
                        .withUnknownNoise());
        assertEquals(
                Stream.ofNullable(cause).toList(),
                found.faults().stream()
                        .flatMap(fault -> Stream.ofNullable(fault.details().get("cause")))
                        .toList());
    }

    // What a slow DAC makes of thresholds that stand still is only more leakage.
    @Test
    void aSlowDacUnderAServoLeavesTheTargetsRight() {
        Description description =
                Streets.small("threshold-hold=1;threshold-shared=false;slots=64;snr=2;leakage-db=30;dac-settling=0.5");
        Scenario scene = description.scenario(2);
        Findings found = Services.find(
                Services.estimator(CodedRadar.class, "ml"),
                capture(description, Services.of(new ServoThresholds())).withUnknownNoise());
        assertTrue(
                Scorecard.of(scene.scatterers(), found.scatterers(), scene.sensor())
                        .exact(),
                found.toString());
    }

    // It gives each echo and the noise a copy one sample later, which either of two causes may describe.
    @Test
    void hysteresisIsNamed() {
        Description description = Streets.small("threshold-hold=1;threshold-shared=false;snr=2;hysteresis=0.3");
        Findings found = Services.find(
                Services.estimator(CodedRadar.class, "ml"),
                capture(description, Services.of(new ServoThresholds())).withUnknownNoise());
        assertTrue(found.faults().stream().anyMatch(fault -> fault.message().contains("hysteresis")), found.toString());
    }

    @Test
    void aDesignIsPlayedInItsExactShares() throws IOException {
        Path file = Files.writeString(folder.resolve("d.json"), "{\"levels\": [-1, 0.5], \"shares\": [0.25, 0.75]}");
        Configured<ThresholdStrategy> designed = Services.of(new DesignedThresholds(), "file=" + file);
        Thresholds all = capture(
                        standard("threshold-hold=pulse", "threshold-shared=true", "threshold-bits=0"), designed)
                .thresholds()
                .orElseThrow();
        double[] parts = IntStream.range(0, all.extent().size())
                .mapToDouble(i -> all.get(i).re())
                .sorted()
                .toArray();
        assertEquals(parts[0], parts[parts.length / 4 - 1]);
        assertEquals(-parts[0] / 2, parts[parts.length / 4], 1e-12);
        Files.writeString(file, "{\"levels\": [-1, 0.5], \"shares\": [1]}");
        assertTrue(assertThrows(InputException.class, () -> capture(standard(), designed))
                .getMessage()
                .contains("d.json: levels, shares"));
    }
}
