package org.onebitradar.engine;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.model.Capture;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.Illumination;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Scene;
import org.onebitradar.simulate.CodedScenes;
import org.onebitradar.simulate.Signal;

/** The scene and the front end of a coded radar. */
public final class SceneDescription extends SimulatedDescription implements Description {
    /** The distance of a snapshot matrix's elements. It is no key of a scene, which gives positions. */
    public static final Setting<OptionalDouble> SPACING = CodedScenes.SPACING;

    /** The keys of the antennas' positions and gains, and of the faults. By default the radar is the paper's ideal one. */
    public static final List<Setting<?>> HARDWARE_KEYS = CodedScenes.HARDWARE_KEYS;

    /** The keys that give targets delays. By default all are in one range bin. */
    public static final List<Setting<?>> RANGE_KEYS = CodedScenes.RANGE_KEYS;

    /** The keys of the pulses, of the thresholds' DAC beside its bits, and of what else is in a street. By default there is none of it. */
    public static final List<Setting<?>> STREET_KEYS = CodedScenes.STREET_KEYS;

    /** Every key. */
    public static final List<Setting<?>> KEYS = CodedScenes.KEYS;

    /** The keys that also apply to a measured snapshot matrix. */
    public static final List<Setting<?>> RECEIVER_KEYS = CodedScenes.RECEIVER_KEYS;

    private final CodedScenes scenes;

    private SceneDescription(CodedScenes scenes, String thresholds) {
        super(scenes, thresholds);
        this.scenes = scenes;
    }

    /**
     * The standard scene, except for the given keys.
     *
     * @throws InputException if a key is unknown or a value out of range
     */
    public static SceneDescription of(Map<String, String> values) {
        return new SceneDescription(new CodedScenes(values), "");
    }

    @Override
    public SceneDescription withThresholds(String name) {
        return new SceneDescription(scenes, name);
    }

    /** A scenario's noise-free samples, P*R x W, with its background and with the targets' fluctuation in the pass with this seed. */
    public ComplexMatrix echo(Scenario scenario, long pass) {
        return scenes.signal(scenario, pass).echo();
    }

    /**
     * What such a radar would have captured of a measured snapshot matrix. It adds no noise, and {@code auto} means all.
     *
     * @param spacing the distance of the elements in wavelengths; empty for half of one
     */
    public Observation quantize(
            ComplexMatrix snapshots,
            int transmitters,
            OptionalDouble spacing,
            Configured<ThresholdStrategy> strategy,
            long seed,
            Progress progress) {
        return frontEnd.observe(scenes.signal(snapshots, transmitters, spacing, seed), strategy, seed, seed, progress);
    }

    public boolean oneBit() {
        return bits() == 1;
    }

    /** @deprecated use {@link #scenario} */
    @Deprecated
    public Scene scene(long seed) {
        return Legacy.scene(scenario(seed));
    }

    /** @deprecated use {@link #echo}, or give the scenario to {@link #observe} */
    @Deprecated
    public Illumination illumination(Scene scene, long seed) {
        return new Illumination(
                scene.radar(), echo(Legacy.scenario(scene), seed), OptionalDouble.of(scene.noiseSigma()));
    }

    /** @deprecated use {@link #quantize} */
    @Deprecated
    public Illumination illuminate(ComplexMatrix snapshots, int transmitters, long seed) {
        return illuminate(snapshots, transmitters, OptionalDouble.empty(), seed);
    }

    /** @deprecated use {@link #quantize} */
    @Deprecated
    public Illumination illuminate(ComplexMatrix snapshots, int transmitters, OptionalDouble spacing, long seed) {
        Signal signal = scenes.signal(snapshots, transmitters, spacing, seed);
        return new Illumination(Legacy.radar((CodedRadar) signal.sensor()), signal.echo(), signal.noiseSigma());
    }

    /** @deprecated use {@link #observe} */
    @Deprecated
    public Capture capture(Illumination signal, Configured<ThresholdStrategy> strategy, long seed, Progress progress) {
        return capture(signal, strategy, seed, seed, progress);
    }

    /** @deprecated use {@link #observe} */
    @Deprecated
    public Capture capture(
            Illumination signal, Configured<ThresholdStrategy> strategy, long seed, long pass, Progress progress) {
        return Legacy.capture(frontEnd.observe(
                scenes.signal(Legacy.coded(signal.radar()), signal.echo(), signal.noiseSigma()),
                strategy,
                seed,
                pass,
                progress));
    }

    /** @deprecated use {@link #faults(Scenario, long)} */
    @Deprecated
    public List<Fault> faults(Illumination signal, long seed) {
        return frontEnd.faults(scenes.signal(Legacy.coded(signal.radar()), signal.echo(), signal.noiseSigma()), seed);
    }
}
