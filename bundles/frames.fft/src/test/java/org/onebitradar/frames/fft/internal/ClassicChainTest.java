package org.onebitradar.frames.fft.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.api.Configured;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.PointCloud;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.model.Complex;
import org.onebitradar.testing.scenes.FrameTrials;
import org.onebitradar.testing.scenes.Services;

class ClassicChainTest {
    private static final Configured<FrameEstimator> FFT = Services.of(new ClassicChain());

    @Test
    void itFindsMostPointsWithHonestErrors() {
        FrameTrials trials = FrameTrials.of(FFT, LongStream.range(0, 8), "snr=10", "targets=random 32");
        assertTrue(trials.found() > 0.93, "found " + trials.found());
        assertTrue(trials.ghosts() < 0.02, "ghosts " + trials.ghosts());
        assertEquals(0.95, trials.coverage(), 0.035);
    }

    @Test
    void noiseAloneGivesPointsAsRarelyAsAskedAndItsOwnLevel() {
        FrameTrials trials = FrameTrials.of(
                Services.of(new ClassicChain(), "false-alarm=0.2"),
                LongStream.range(0, 200),
                "targets=none",
                "loops=32",
                "samples=32");
        assertEquals(
                0.2,
                trials.all().stream()
                        .mapToInt(trial -> trial.score().ghosts())
                        .average()
                        .orElseThrow(),
                0.13);
        assertEquals(0.1, trials.all().get(0).cloud().noiseSigma().orElseThrow(), 0.005);
    }

    @Test
    void theCapIsNamed() {
        PointCloud cloud = FrameTrials.estimate(
                Services.of(new ClassicChain(), "max-targets=3"), FrameTrials.frame(1, "loops=32"));
        assertEquals(3, cloud.points().size());
        assertTrue(cloud.warnings().toString().contains("max-targets"));
    }

    @Test
    void thresholdsThatAreNotCentredGiveNoPointAtZeroRange() {
        assertTrue(FrameTrials.of(FFT, LongStream.range(0, 40), "targets=none", "bits=1", "loops=32", "samples=64")
                        .exact()
                > 0.9);
    }

    @ParameterizedTest
    @CsvSource({"0.5,true", "1.0,false"})
    void thresholdsThatTheEchoOutreachesAreNamed(double share, boolean warned) {
        Configured<ThresholdStrategy> narrow = Services.strategy(
                "narrow", pass -> pass.range().draw(pass.random()).times(share));
        FrameDescription description = FrameDescription.of(
                Map.of("loops", "32", "samples", "64", "snr", "20", "targets", "3 10 1", "bits", "1"));
        PointCloud cloud =
                FrameTrials.estimate(FFT, description.capture(description.scene(1), narrow, 1, Progress.NONE));
        assertEquals(warned, cloud.warnings().toString().contains("beyond the thresholds"));
    }

    @ParameterizedTest
    @CsvSource({"1,false", "2,true", "12,true"})
    void magnitudesAreRightOrThresholdsThatAreNotUniformAreNamed(int summed, boolean warned) {
        // The more uniform draws are summed, the nearer the thresholds come to a bell curve.
        Configured<ThresholdStrategy> bell = Services.strategy(
                "bell",
                pass -> Stream.generate(() -> pass.range().draw(pass.random()))
                        .limit(summed)
                        .reduce(Complex.ZERO, Complex::plus)
                        .times(1 / Math.sqrt(summed)));
        FrameDescription description = FrameDescription.of(
                Map.of("loops", "32", "samples", "64", "snr", "20", "targets", "3 10 1", "bits", "1"));
        PointCloud cloud = FrameTrials.estimate(FFT, description.capture(description.scene(1), bell, 1, Progress.NONE));
        double magnitude = cloud.points().get(0).magnitude();
        assertEquals(warned, Math.abs(magnitude - 1) > 0.05, "magnitude " + magnitude);
        assertEquals(warned, cloud.warnings().toString().contains("not uniform"), "magnitude " + magnitude);
    }
}
