package org.onebitradar.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.onebitradar.analysis.Score;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Progress;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Scene;
import org.onebitradar.model.Target;
import org.osgi.annotation.versioning.ConsumerType;

/** The contract of an estimator. */
@ConsumerType
public abstract class EstimatorContract extends ServiceContract<Estimator> {
    /** A capture of the scene: one bit against uniform thresholds, unless overridden. */
    protected Capture capture(Scene scene, long seed) {
        return bits(scene, seed);
    }

    @Override
    final List<Target> run(Estimator service, long seed, Progress progress) {
        return service.estimate(capture(scene(seed), seed), OptionalInt.empty(), settings(), progress)
                .targets();
    }

    @Test
    public void findsTwoClearTargets() {
        Scene scene = scene(1);
        List<Target> found = run(service(), 1, Progress.NONE);
        assertTrue(Score.of(scene.targets(), found, scene.radar().schedule()).success(), "found " + found);
    }

    @Test
    public void reportsAsManyTargetsAsAskedFor() {
        for (int count : List.of(1, 3)) {
            assertEquals(
                    count,
                    service()
                            .estimate(capture(scene(1), 1), OptionalInt.of(count), settings(), Progress.NONE)
                            .targets()
                            .size());
        }
    }
}
