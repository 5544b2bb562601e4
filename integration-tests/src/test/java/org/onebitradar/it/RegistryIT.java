package org.onebitradar.it;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.Map;
import java.util.OptionalInt;
import javax.inject.Inject;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.onebitradar.analysis.Score;
import org.onebitradar.api.OneBitReceiver;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Result;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Scene;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;

/** Estimates through the service registry of a real framework. */
@RunWith(PaxExam.class)
public class RegistryIT {
    @Inject
    Engine engine;

    @Inject
    ConfigurationAdmin configurations;

    @Configuration
    public Option[] configuration() {
        return Containers.options();
    }

    @Test
    public void estimatesByNameAndFollowsConfigurationAdmin() throws IOException {
        Scene scene = Scene.standard(20, 1);
        Capture capture = OneBitReceiver.capture(
                scene.illumination(),
                engine.select(Map.of()).bind(ThresholdStrategy.class, "uniform").configured(),
                12,
                1,
                Progress.NONE);
        Result result = engine.estimate(capture, "anm", Map.of(), OptionalInt.empty(), Progress.NONE);
        assertTrue(Score.of(
                        scene.targets(),
                        result.estimate().targets(),
                        scene.radar().schedule())
                .success());
        assertEquals("org.onebitradar.solver.admm", result.provenance().get(1).bundle());

        configurations
                .getConfiguration("org.onebitradar.engine", "?")
                .update(FrameworkUtil.asDictionary(Map.of("estimator", "anm")));
        configurations
                .getConfiguration("org.onebitradar.solver.admm", "?")
                .update(FrameworkUtil.asDictionary(Map.of("iterations", 9)));
        assertEquals(
                9,
                engine.estimate(capture, "", Map.of(), OptionalInt.empty(), Progress.NONE)
                        .estimate()
                        .solution()
                        .orElseThrow()
                        .iterations());
        assertEquals(
                4,
                engine.estimate(capture, "", Map.of("admm.iterations", "4"), OptionalInt.empty(), Progress.NONE)
                        .estimate()
                        .solution()
                        .orElseThrow()
                        .iterations());
    }
}
