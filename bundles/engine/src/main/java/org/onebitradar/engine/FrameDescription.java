package org.onebitradar.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameScene;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Scenario;
import org.onebitradar.simulate.FrameScenes;

/** An FMCW scene and its front end. */
public final class FrameDescription extends SimulatedDescription implements Description {
    /** The key that makes a scene one of these. */
    public static final Setting<Boolean> FRAME = FrameScenes.FRAME;

    /** Every key. */
    public static final List<Setting<?>> KEYS = FrameScenes.KEYS;

    /** Those that a {@link SceneDescription} does not have too. */
    public static final List<Setting<?>> OWN_KEYS = FrameScenes.OWN_KEYS;

    private final FrameScenes scenes;

    private FrameDescription(FrameScenes scenes, String thresholds) {
        super(scenes, thresholds);
        this.scenes = scenes;
    }

    /**
     * The usual frame, except for the given keys.
     *
     * @throws InputException if a key is unknown or a value out of range
     */
    public static FrameDescription of(Map<String, String> values) {
        return new FrameDescription(new FrameScenes(values, Optional.empty()), "");
    }

    /** The same on a given radar. */
    public static FrameDescription of(Map<String, String> values, FrameShape shape) {
        return new FrameDescription(new FrameScenes(values, Optional.of(shape)), "");
    }

    /** Whether some keys describe a frame. If not, this refuses those that only a frame has. */
    public static boolean isMeantBy(Map<String, String> values) {
        return FrameScenes.isMeantBy(values);
    }

    @Override
    public FrameDescription withThresholds(String name) {
        return new FrameDescription(scenes, name);
    }

    /** @deprecated use {@link #scenario} */
    @Deprecated
    public FrameScene scene(long seed) {
        Scenario scenario = scenario(seed);
        FrameShape shape = (FrameShape) scenario.sensor();
        return new FrameScene(shape, Legacy.points(scenario.scatterers(), shape), scenario.noiseSigma());
    }

    /** @deprecated use {@link #observe} */
    @Deprecated
    public Frame capture(FrameScene scene, Configured<ThresholdStrategy> strategy, long seed, Progress progress) {
        return Legacy.frame(observe(Legacy.scenario(scene), strategy, seed, seed, progress));
    }
}
