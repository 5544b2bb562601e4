package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.engine.Description;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Thresholds;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Streets;

/** A chip that adds up the repeats of a shifted maximal-length code, and scenes that are dense or have strong leakage. */
class SumsTest {
    private static final String CHIP =
            "waveforms=m-sequence;repeats=8;samples-per-slot=1016;sample-rate-hz=1e9;carrier-hz=77e9;range-walk=1;targets=street 4;spread-db=10;snr=-10;leakage-db=none;";
    private static final List<Quantity> MEASURED =
            List.of(Quantity.NSF, Quantity.NDF, Quantity.DELAY, Quantity.MAGNITUDE, Quantity.PHASE);

    private static Observation observe(String keys, Scenario scene, long seed) {
        return Streets.small(keys).observe(scene, Streets.TWO_LEVELS, seed, seed, Progress.NONE);
    }

    private static Findings find(Observation capture) {
        return Services.find(Services.estimator(CodedRadar.class, "ml"), capture);
    }

    private static List<Object> causes(Findings found) {
        return found.faults().stream()
                .map(fault -> fault.details().getOrDefault("cause", fault.kind()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bits=1",
                "bits=3",
                "bits=0",
                "range-walk=-1;sample-rate-hz=8e9",
                "real-samples=true;waveforms=qpsk"
            })
    void loneTargetsAreAtTheBoundWithHonestErrors(String keys) {
        double overBound = 0;
        double coverage = 0;
        for (long seed = 0; seed < 6; seed++) {
            Scenario scene = Streets.small(CHIP + keys).scenario(seed);
            Observation capture = observe(CHIP + keys, scene, seed);
            Findings found = find(capture.withUnknownNoise());
            Scorecard score = Scorecard.of(scene.scatterers(), found.scatterers(), scene.sensor());
            assertTrue(score.exact() && found.faults().isEmpty(), found.toString());
            assertEquals(1, found.noiseSigma().orElseThrow() / scene.noiseSigma(), 0.04);
            overBound += score.overBound(CramerRao.of(scene, capture, true, List.of()), MEASURED)
                            .orElseThrow()
                    / 6;
            coverage += score.coverage(MEASURED).orElseThrow() / 6;
        }
        assertEquals(1, overBound, 0.35);
        assertEquals(0.95, coverage, 0.06);
    }

    // At an NDF of 0 the repeats are alike, so A of them are A times the information of one.
    @Test
    void theBoundOfCountsIsThatOfTheirBits() {
        String keys = CHIP + "targets=0.1 0;delays=20.3;range-walk=0;";
        Scenario scene = Streets.small(keys).scenario(1);
        Scenario single = Streets.small(keys + "repeats=1").scenario(1);
        Thresholds thresholds = observe(keys, scene, 1).thresholds().orElseThrow();
        assertEquals(
                8,
                CramerRao.oneBit(single, thresholds, false).mean(Quantity.DELAY)
                        / CramerRao.oneBit(scene, thresholds, false).mean(Quantity.DELAY),
                0.01);
    }

    @Test
    void aStatedNoiseLevelIsThatOfOneRepeat() {
        for (String bits : List.of("bits=0", "bits=1")) {
            Scenario scene = Streets.small(CHIP + bits).scenario(2);
            Findings found = find(observe(CHIP + bits, scene, 2));
            assertEquals(List.of(), found.warnings());
            assertEquals(scene.noiseSigma(), found.noiseSigma().orElseThrow());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sample-rate-hz=2e9", "sample-rate-hz=20e9", "sample-rate-hz=2e9;range-walk=-1"})
    void aWalkThatIsNotStatedIsNamed(String rate) {
        String keys = CHIP + "bits=0;snr=0;targets=0.1 0.4 | -0.2 -0.35;" + rate;
        Scenario scene = Streets.small(keys).scenario(1);
        Observation capture = observe(keys, scene, 1);
        assertEquals(List.of(), causes(find(capture)));
        assertEquals(
                List.of("range_walk"),
                causes(find(capture.with(capture.sensor(CodedRadar.class).withRangeWalk(0)))));
    }

    @Test
    void anEchoThatTurnsFarWhileItIsCountedIsNamed() {
        String keys = CHIP + "snr=10;targets=0.1 0.45";
        assertEquals(
                List.of("turning"),
                causes(find(observe(keys, Streets.small(keys).scenario(1), 1).withUnknownNoise())));
    }

    @Test
    void aQueueOnOneDopplerComesOutWhole() {
        String keys = "tx=4;targets=street 30;spread-db=0;snr=10;bits=0;leakage-db=none";
        Scenario street = Streets.small(keys).scenario(4);
        Scenario queue = street.with(street.scatterers().stream()
                .map(each -> each.with(Quantity.NDF, 0.2))
                .toList());
        Findings found = find(observe(keys, queue, 4).withUnknownNoise());
        assertTrue(
                Scorecard.of(queue.scatterers(), found.scatterers(), queue.sensor())
                        .exact(),
                found.toString());
        assertEquals(List.of(), found.warnings());
    }

    // A parked radar sees several things in one cell of range and Doppler, and some of them are too weak to be found.
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5})
    void aCrowdThatStandsStillAccusesNoAntenna(long seed) {
        String keys = "waveforms=m-sequence;bits=0;snr=-3;leakage-db=none;tx=4;targets=0.1 0";
        SplittableRandom random = new SplittableRandom(seed);
        Scenario scene = Streets.small(keys)
                .scenario(seed)
                .with(Stream.generate(() -> Scatterer.of(
                                        random.nextDouble(-0.4, 0.4),
                                        0,
                                        Cycles.turn(random.nextDouble())
                                                .times(Math.pow(10, -2 * Math.sqrt(random.nextDouble()))))
                                .withDelay(random.nextDouble(9, 29)))
                        .limit(36)
                        .toList());
        assertEquals(List.of(), causes(find(observe(keys, scene, seed))));
    }

    // What a rough fit of the leakage leaves would be taken for targets, in a quarter of these scenes. Two bits
    // themselves add one to a few in a hundred.
    @Test
    void leakageThroughTwoBitsSeldomAddsATarget() {
        String keys = CHIP + "bits=2;snr=-5;leakage-db=10";
        int wrong = 0;
        for (long seed = 0; seed < 24; seed++) {
            Scenario scene = Streets.small(keys).scenario(seed);
            Findings found = find(Streets.small(keys)
                    .observe(scene, Services.ZERO, seed, seed, Progress.NONE)
                    .withUnknownNoise());
            wrong += Scorecard.of(scene.scatterers(), found.scatterers(), scene.sensor())
                            .exact()
                    ? 0
                    : 1;
        }
        assertTrue(wrong <= 2, wrong + " of 24");
    }

    @Test
    void anObjectOfManyScatterersNeitherRaisesTheNoiseNorHidesItsNeighbour() {
        String keys = CHIP + "bits=0;targets=0.1 0.2;snr=0";
        Scenario lone = Streets.small(keys).scenario(5);
        SplittableRandom random = new SplittableRandom(5);
        Scatterer weak = Scatterer.of(0.1, 0.2, new Complex(0.03, 0)).withDelay(32);
        Scenario scene = lone.with(Stream.concat(
                        Stream.of(weak),
                        Stream.generate(() -> Scatterer.of(
                                                random.nextDouble(0.05, 0.15),
                                                random.nextDouble(0.195, 0.205),
                                                Cycles.turn(random.nextDouble()))
                                        .withDelay(random.nextDouble(20, 28)))
                                .limit(14))
                .toList());
        Findings found = find(observe(keys, scene, 5).withUnknownNoise());
        assertEquals(1, found.noiseSigma().orElseThrow() / scene.noiseSigma(), 0.01);
        assertEquals(List.of(), found.faults());
        assertEquals(
                1,
                found.scatterers().stream()
                        .filter(each -> Math.abs(each.get(Quantity.DELAY) - 32) < 0.3)
                        .count());
        assertTrue(
                found.scatterers().stream().allMatch(each -> Math.abs(each.get(Quantity.DELAY) - 26) < 8),
                found.toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 35, 40})
    void strongLeakageIsALowerLimitAndAccusesNothing(int level) {
        String keys = "tx=4;targets=street 1;snr=5;leakage-db=" + level;
        for (long seed = 0; seed < 4; seed++) {
            Scenario scene = Streets.small(keys).scenario(seed);
            Findings found = find(observe(keys, scene, seed).withUnknownNoise());
            assertEquals(List.of(Fault.LEAKAGE), causes(found));
            assertEquals(true, found.faults().get(0).details().get("lower_limit"));
            assertTrue((Double) found.faults().get(0).details().get("level_db") < level + 1, found.toString());
            assertTrue(
                    found.scatterers().isEmpty()
                            ? found.weakestMagnitude().orElseThrow() > 1
                            : Scorecard.of(scene.scatterers(), found.scatterers(), scene.sensor())
                                            .exact()
                                    && found.scatterers().get(0).isUnbounded(Quantity.MAGNITUDE),
                    found.toString());
        }
    }

    @Test
    void zeroThresholdsInNoiseLoseWhatTheTextbookSays() {
        String keys = CHIP + "targets=none";
        Description description = Streets.small(keys);
        assertEquals(
                10 * Math.log10(Math.PI / 2),
                find(description.observe(description.scenario(1), Services.ZERO, 1, 1, Progress.NONE))
                        .lossDb()
                        .orElseThrow(),
                0.01);
    }

    @Test
    void anEchoOfTheWeakestMagnitudeIsFoundNineTimesInTen() {
        String keys =
                CHIP + "slots=16;samples=63;samples-per-slot=504;leakage-db=5;targets=0.1 0.25;delays=12.3;snr=-25";
        Scenario scene = Streets.small(keys).scenario(1);
        double weakest =
                find(observe(keys, scene.with(List.of()), 1)).weakestMagnitude().orElseThrow();
        Scenario edge = scene.with(List.of(scene.scatterers().get(0).withAmplitude(new Complex(weakest, 0))));
        assertEquals(
                54,
                LongStream.range(0, 60)
                        .filter(pass ->
                                !find(observe(keys, edge, pass)).scatterers().isEmpty())
                        .mapToDouble(found -> 1)
                        .sum(),
                5);
    }

    @Test
    void aTinyRadarsEchoIsNotTakenForLeakage() {
        Description description =
                Description.of(Services.values("tx=2", "rx=2", "slots=8", "samples=8", "snr=45", "targets=random 1"));
        Findings found = find(description
                .observe(description.scenario(300_063), Services.UNIFORM, 300_063, 300_063, Progress.NONE)
                .withUnknownNoise());
        assertEquals(1, found.scatterers().size());
        assertEquals(List.of(), found.faults());
    }
}
