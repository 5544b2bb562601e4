package org.onebitradar.testkit;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.FrameEstimator;
import org.onebitradar.api.Progress;
import org.onebitradar.model.FrameShape;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The contract of a frame estimator of the released interface.
 *
 * @deprecated use {@link TargetEstimatorContract}
 */
@Deprecated
@ConsumerType
public abstract class FrameEstimatorContract extends ServiceContract<FrameEstimator> {
    private final LegacyContract current =
            new LegacyContract(this, FrameShape.class, (scenario, seed) -> Optional.empty());

    @Override
    final Object run(FrameEstimator service, long seed, Progress progress) {
        return current.run(current.adapted(service), seed, progress);
    }

    @Test
    public void findsTwoClearPointsWithTheirMagnitudes() {
        current.findsTwoClearPointsWithTheirMagnitudes();
    }

    @Test
    public void heedsThePlacesTurnsAndGainsOfTheChannels() {
        current.heedsThePlacesTurnsAndGainsOfTheChannels();
    }

    @Test
    public void takesOneBitAgainstItsThresholds() {
        current.takesOneBitAgainstItsThresholds();
    }

    @Test
    public void findsNothingInZeros() {
        current.findsNothingInZeros();
    }

    @Test
    public void heedsOrRefusesRealSamplesCodesAndLostSamples() {
        current.heedsOrRefusesRealSamplesCodesAndLostSamples();
    }
}
