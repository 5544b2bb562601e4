package org.onebitradar.simulate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.model.InputException;

/** The keys of a scene in metres, watts and square metres, for either kind of radar. */
public final class WorldKeys {
    public static final Setting<OptionalDouble> POWER = Setting.automatic(
            "tx-power-dbm", -200, 200, "The power of each transmitter. With it the scene is a world in metres.");
    static final Setting<OptionalDouble> GAIN =
            Setting.automatic("antenna-gain-dbi", -100, 100, "The gain of each antenna, straight ahead.");
    static final Setting<OptionalDouble> NOISE_FIGURE =
            Setting.automatic("noise-figure-db", 0, 100, "The receivers' noise figure, at 290 K over the sample rate.");
    public static final Setting<Double> LOSSES =
            Setting.number("losses-db", 0, 0, 200, "Further losses of an echo, there and back together.");
    public static final Setting<String> ISOLATION = Setting.text(
            "isolation-db",
            "none",
            "The isolation from each transmitter to each receiver, after any analog canceller.");
    public static final Setting<String> OBJECT = Setting.text(
            "object",
            "none",
            "'KIND X Y [VX VY [RCS]]' in metres across and ahead, m/s over the ground and dBsm; repeatable. The kinds are point, pedestrian, cyclist, car, truck and rail. The word road gives a whole road, with rails, traffic and people.");

    static final Setting<Double> EGO_SPEED =
            Setting.number("ego-speed-mps", 0, -1e4, 1e4, "The speed at which the radar drives ahead.");
    public static final Setting<OptionalDouble> PERIOD = Setting.automatic(
            "capture-period-s",
            Double.MIN_VALUE,
            1e6,
            "The time from one capture of a stream to the next. By default there is no gap.");

    public static final Setting<String> FIND =
            Setting.text("find", "none", "For reach, and for a study's reach_m: the kind of object to look for.");
    public static final Setting<OptionalDouble> FIND_RCS =
            Setting.automatic("rcs-dbsm", -200, 200, "The cross section of that object. Without find it is a point.");
    static final Setting<OptionalDouble> FIND_SPEED = Setting.automatic(
            "find-speed-mps",
            -1e4,
            1e4,
            "The speed of that object over the ground, away from the radar. By default it is usual for its kind.");

    public static final Setting<OptionalDouble> FIND_RANGE = Setting.automatic(
            "find-range-m",
            Double.MIN_VALUE,
            1e7,
            "Puts that object into the world, straight ahead at this range, so that a study can sweep it.");

    /** All of them. */
    public static final List<Setting<?>> KEYS = List.of(
            POWER,
            GAIN,
            NOISE_FIGURE,
            LOSSES,
            ISOLATION,
            OBJECT,
            EGO_SPEED,
            PERIOD,
            FIND,
            FIND_RCS,
            FIND_SPEED,
            FIND_RANGE);

    /** The normalized keys that a world replaces, each with the key that does. */
    private static final Map<String, Setting<?>> REPLACED =
            Map.of("snr", POWER, "targets", OBJECT, "delays", OBJECT, "spread-db", OBJECT);

    private WorldKeys() {}

    /** Whether some keys describe a world. If they do, this refuses those that contradict it, and names any that it lacks. */
    static boolean areMeantBy(Map<String, String> values) {
        Optional<Setting<?>> cause =
                KEYS.stream().filter(key -> isSet(values, key)).findFirst();
        if (cause.isEmpty()) {
            return false;
        }
        for (String key : new TreeSet<>(values.keySet())) {
            if (REPLACED.containsKey(key)) {
                throw new InputException(key + ": it contradicts " + cause.get().key() + ". In a world in metres, "
                        + REPLACED.get(key).key() + " takes its place");
            }
        }
        if (isSet(values, ISOLATION)
                && !values.getOrDefault("leakage-db", "none").equalsIgnoreCase("none")) {
            throw new InputException("leakage-db: it contradicts isolation-db; give one or the other");
        }
        List<String> missing = Stream.of(POWER, GAIN, NOISE_FIGURE)
                .filter(key -> !isSet(values, key))
                .map(Setting::key)
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    cause.get().key() + ": a world in metres needs " + String.join(" and ", missing) + " too");
        }
        return true;
    }

    /** Whether a key has another value than its default. */
    public static boolean isSet(Map<String, String> values, Setting<?> key) {
        return !values.getOrDefault(key.key(), key.defaultText()).strip().equalsIgnoreCase(key.defaultText());
    }

    /** Whether the keys name an object to look for. */
    public static boolean seek(Map<String, String> values) {
        return isSet(values, FIND) || isSet(values, FIND_RCS);
    }
}
