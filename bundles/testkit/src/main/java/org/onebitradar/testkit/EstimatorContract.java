package org.onebitradar.testkit;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Scene;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The contract of an estimator of the released interface.
 *
 * @deprecated use {@link TargetEstimatorContract}
 */
@Deprecated
@ConsumerType
public abstract class EstimatorContract extends ServiceContract<Estimator> {
    private final LegacyContract current = new LegacyContract(
            this,
            CodedRadar.class,
            (scenario, seed) -> Optional.of(Legacy.observation(capture(Legacy.scene(scenario), seed))));

    /** A capture of the scene: one bit against uniform thresholds, unless overridden. */
    protected Capture capture(Scene scene, long seed) {
        return Legacy.capture(bits(Legacy.scenario(scene), seed));
    }

    @Override
    final Object run(Estimator service, long seed, Progress progress) {
        return current.run(current.adapted(service), seed, progress);
    }

    @Test
    public void findsTwoClearTargets() {
        current.findsTwoClearTargets();
    }

    @Test
    public void reportsAsManyTargetsAsAskedFor() {
        current.reportsAsManyTargetsAsAskedFor();
    }
}
