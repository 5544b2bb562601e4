package org.onebitradar.estimator.ml.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.api.Configured;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.PointCloud;
import org.onebitradar.model.Frame;
import org.onebitradar.numerics.Cores;
import org.onebitradar.testing.scenes.FrameTrials;

class FrameThreadsTest {
    private static final Configured<FrameEstimator> ML = Configured.of(new LikelihoodFrameEstimator(), Map.of());

    // 35 channels divide evenly among neither two workers nor three.
    @ParameterizedTest
    @ValueSource(strings = {"bits=1", "snr=10"})
    void aLargeFrameGivesTheSameCloudOnAnyNumberOfThreads(String key) {
        Frame frame = FrameTrials.frame(
                3, "tx=5", "rx=7", "loops=48", "samples=320", "sample-rate-hz=8e6", "targets=random 3", key);

        PointCloud alone = Cores.limitedTo(1, () -> FrameTrials.estimate(ML, frame));
        assertEquals(3, alone.points().size());
        assertEquals(alone, Cores.limitedTo(3, () -> FrameTrials.estimate(ML, frame)));
    }
}
