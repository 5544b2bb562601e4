package org.onebitradar.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Track;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.model.Scenario;
import org.onebitradar.simulate.Sought;
import org.osgi.annotation.versioning.ProviderType;

/** A scene and a front end in users' words: the keys of scene files, study files, flags and dialogs. Random parts await a seed. */
@ProviderType
public interface Description {
    /**
     * That of a coded radar, or with the key {@code frame} that of an FMCW radar.
     *
     * @throws InputException if a key is unknown or a value out of range
     */
    static Description of(Map<String, String> values) {
        Map<String, String> rest = new HashMap<>(values);
        rest.remove(FrameDescription.FRAME.key());
        return FrameDescription.isMeantBy(values) ? FrameDescription.of(values) : SceneDescription.of(rest);
    }

    /** The scenario that a seed gives, whose antennas have their true gains, which an observation does not state. Each random part has its own stream, so changing one key leaves the other draws alone. */
    Scenario scenario(long seed);

    /** For a world in metres: the seconds from one capture of a stream to the next. Empty for any other scene. */
    OptionalDouble capturePeriod();

    /** That of a later capture, as the world moves on. A scene that is no world stays as it is. */
    Scenario scenario(long seed, long capture);

    /** For a world in metres: the moving objects that are in view in a capture. Empty for any other scene. */
    Optional<List<Track>> movers(long seed, long capture);

    /** For a world in metres: the object that its keys {@code find} and {@code rcs-dbsm} name. Empty for any other scene. */
    Optional<Sought> sought(long seed);

    /**
     * Passes a scenario through the front end, with its faults. The strategy matters only if that {@link #usesThresholds}.
     *
     * @param seed that of the hardware's faults
     * @param pass that of the noise and the thresholds, which differs among the captures of one radar
     */
    Observation observe(
            Scenario scenario, Configured<ThresholdStrategy> strategy, long seed, long pass, Progress progress);

    /** The same for a capture or a frame that stands alone, with its truth. */
    default Recorded simulate(Scenario scenario, Configured<ThresholdStrategy> strategy, long seed, Progress progress) {
        return Recorded.of(observe(scenario, strategy, seed, seed, progress), scenario);
    }

    /** The true faults of what {@link #observe} gives with this seed, for its bound. */
    List<Fault> faults(Scenario scenario, long seed);

    /**
     * The same, with the threshold strategy that a user named. A converter of 2 to 8 bits has thresholds only then.
     *
     * @param name "" if none was named; {@code none} says the same of a converter
     */
    Description withThresholds(String name);

    /** The name of the strategy to bind; "" for the default. */
    String thresholds();

    /** The receivers' bit depth; 0 for no quantization. */
    int bits();

    /** The DAC that makes the thresholds. */
    ThresholdHardware hardware();

    /** Whether the front end calls a threshold strategy. */
    boolean usesThresholds();

    /** Every key's value as text. */
    Map<String, String> texts();
}
