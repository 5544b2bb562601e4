package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Configured;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.PointCloud;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameScene;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.Point;
import org.onebitradar.model.Seeds;
import org.onebitradar.model.Timing;
import org.onebitradar.testing.scenes.FrameTrials;
import org.onebitradar.testing.scenes.Services;

class FrameAccuracyTest {
    private static final Configured<FrameEstimator> ML = Services.of(new LikelihoodFrameEstimator());
    private static final Chirp CHIRP = Chirp.from(77e9, 64, 60e12, 2.5e6, 92e-6);
    private static final FrameShape SMALL = shape(CHIRP);

    private static FrameShape shape(Chirp chirp) {
        return new FrameShape(chirp, 32, 2, ArrayGeometry.line(2, 4));
    }

    private static FrameTrials trials(int count, String... keys) {
        return FrameTrials.of(ML, LongStream.range(0, count), keys);
    }

    private static void assertGood(FrameTrials trials, double found) {
        assertTrue(trials.found() >= found, "found " + trials.found());
        assertTrue(trials.ghosts() <= 0.02, "ghosts " + trials.ghosts());
        assertEquals(0.95, trials.coverage(), 0.04);
    }

    @Test
    void sixtyFourPointsOverThirtyDecibelsAreAtTheBound() {
        FrameTrials trials = trials(4, "snr=10");
        assertGood(trials, 0.98);
        assertEquals(1, trials.overBound(), 0.2);
    }

    @Test
    void oneBitFindsMostOfThem() {
        assertGood(trials(4, "snr=10", "bits=1"), 0.8);
    }

    @Test
    void aFewBitsGiveNoGhosts() {
        assertGood(trials(12, "snr=30", "bits=3", "loops=16", "samples=32", "targets=random 4"), 0.98);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 -20 4.9 | 3.1 10 -4.5 0.5 | 4.6 35 5.1 0.3",
                "2.5 15 7",
                "3 -30 -13 | 4 5 19 0.1",
                "3 20 0.4 1000"
            })
    void fastAndStrongTargetsComeOutOnce(String targets) {
        assertEquals(1, trials(2, "snr=40", "targets=" + targets).exact());
    }

    @Test
    void aRaisedTransmitterGivesElevationAtTheBound() {
        FrameTrials trials = trials(
                30,
                "tx=3",
                "tx-positions=0 2 4",
                "tx-heights=0 1 0",
                "tx-order=1,3,2",
                "loops=16",
                "samples=64",
                "targets=random 6");
        assertGood(trials, 0.98);
        assertEquals(1, trials.elevationOverBound(), 0.3);
    }

    @Test
    void aSpeedThatCannotBeResolvedIsSaidToBe() {
        PointCloud cloud = FrameTrials.estimate(
                ML,
                FrameTrials.frame(
                        1, "tx=1", "loops=8", "samples=32", "slope-hz-per-s=5e12", "targets=20 10 13", "snr=0"));
        double fold = Timing.SPEED_OF_LIGHT / (2 * 77.03e9 * 92e-6);
        assertEquals(13 - fold, cloud.points().get(0).velocity(), 0.1);
        assertEquals(fold, cloud.estimates().get(0).velocityStep(), 0.01);
        assertTrue(cloud.warnings().toString().contains("unambiguous"));
    }

    @Test
    void aWrongGeometryIsNamed() {
        Frame raised = FrameTrials.frame(
                1, "tx=3", "tx-positions=0 2 4", "tx-heights=0 1 0", "loops=16", "targets=3 25 1 1 20");
        FrameShape line = new FrameShape(raised.shape().chirp(), 16, 3, ArrayGeometry.line(3, 4));
        assertTrue(FrameTrials.estimate(ML, Frame.of(line, raised.values()))
                .warnings()
                .toString()
                .contains("geometry"));
    }

    static Stream<Arguments> otherRadars() {
        return Stream.of(
                Arguments.of(shape(CHIRP.withRealSamples()), 0),
                Arguments.of(shape(Chirp.from(81e9, 64, -60e12, 2.5e6, 92e-6)), 0),
                Arguments.of(SMALL.withCodes(List.of(List.of(1, 1), List.of(1, -1))), 0),
                Arguments.of(SMALL.withLoopPeriod(0.01), 0),
                Arguments.of(new FrameShape(CHIRP, 1, 2, SMALL.array()), 0),
                Arguments.of(SMALL, 0.1),
                Arguments.of(SMALL, 0.4));
    }

    @ParameterizedTest
    @MethodSource("otherRadars")
    void realSamplesCodesGapsAndTheLikeKeepHonestErrors(FrameShape shape, double lostShare) {
        FrameDescription description = FrameDescription.of(Map.of("targets", "random 4", "snr", "25"), shape);
        FrameTrials trials = new FrameTrials(LongStream.range(0, 20)
                .parallel()
                .mapToObj(seed -> {
                    FrameScene scene = description.scene(seed);
                    BitSet lost = new BitSet();
                    lost.set(300 * (int) seed, 300 * (int) seed + (int) (lostShare * shape.size()));
                    return FrameTrials.Trial.of(
                            ML,
                            scene,
                            scene.receive(Seeds.random(seed, "noise")).without(lost));
                })
                .toList());
        assertGood(trials, 0.97);
        assertEquals(
                1,
                trials.all().stream()
                        .mapToDouble(trial -> trial.cloud().noiseSigma().orElseThrow()
                                / trial.scene().noiseSigma())
                        .average()
                        .orElseThrow(),
                0.03);
    }

    @Test
    void anOffsetInRealSamplesIsFittedThoughItIsItsOwnMirrorImage() {
        FrameScene scene = new FrameScene(
                shape(CHIRP.withRealSamples()),
                List.of(
                        new Point(0, 0, 0, 0, new Complex(30, 0)),
                        new Point(0.06, 0, 20, 0, new Complex(30, 10)),
                        new Point(2, 1, -25, 0, new Complex(1, 0))),
                0.1);
        PointCloud cloud = FrameTrials.estimate(ML, scene.receive(Seeds.random(1, "noise")));
        assertEquals(0.1, cloud.noiseSigma().orElseThrow(), 0.003);
        assertEquals(
                1,
                cloud.points().stream()
                        .filter(point -> point.range() > 0.5 && point.range() < 5)
                        .count());
    }

    @Test
    void aSpreadObjectHasNoComponentsThatCancel() {
        for (int seed = 0; seed < 6; seed++) {
            RandomGenerator random = Seeds.random(seed, "object");
            List<Point> parts = Stream.generate(() -> new Point(
                            3 + 0.05 * random.nextGaussian(),
                            1 + 0.15 * random.nextGaussian(),
                            10 + 3 * random.nextGaussian(),
                            0,
                            Complex.polar(1, 7 * random.nextDouble())))
                    .limit(25)
                    .toList();
            // The parts add up to an rms of 5.
            assertTrue(FrameTrials.estimate(ML, new FrameScene(SMALL, parts, 0.5).receive(random))
                            .points()
                            .get(0)
                            .magnitude()
                    < 10);
        }
    }

    @Test
    void noiseAloneSeldomGivesAPoint() {
        assertTrue(trials(100, "targets=none", "loops=16", "samples=32").exact() >= 0.96);
    }

    @Test
    void theCapIsNamed() {
        PointCloud cloud = FrameTrials.estimate(
                Services.of(new LikelihoodFrameEstimator(), "max-targets=3"),
                FrameTrials.frame(1, "loops=32", "targets=random 9"));
        assertEquals(3, cloud.points().size());
        assertTrue(cloud.warnings().toString().contains("max-targets"));
    }
}
