package org.onebitradar.stream.shared;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Tracker;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;

/**
 * A stream's options.
 *
 * @param own the values of {@link #KEYS}
 * @param settings the rest, which are for services
 */
public record StreamOptions(Settings own, Map<String, String> settings) {
    public static final Setting<Integer> QUEUE =
            Setting.integer("queue", 8, 1, 1_000_000, "The most inputs that wait.");
    public static final Setting<String> OVERFLOW = Setting.choice(
            "overflow",
            List.of("block", "drop-oldest", "drop-newest"),
            "What a full queue does: block makes the source wait; drop-oldest and drop-newest lose an input, and count it.");
    public static final Setting<String> COUNT = Setting.text("count", "", "Stop after this many inputs.");
    public static final Setting<OptionalDouble> RATE =
            Setting.automatic("rate", 1e-6, 1e9, "At most this many inputs a second, as from a radar in real time.");
    public static final Setting<String> THREADS =
            Setting.text("threads", "", "Inputs to work on at once (default: one for each core).");
    public static final Setting<Boolean> UNKNOWN_NOISE =
            Setting.flag("unknown-noise", false, "Estimate the noise level even if a capture gives it.");
    public static final Setting<Boolean> AFRESH = Setting.flag(
            "afresh",
            false,
            "In a tracked stream, search each capture from nothing, and not from the targets of the one before.");
    static final Setting<String> TARGETS = Setting.text("targets", "", "How many targets to report.");
    static final Setting<String> ESTIMATOR =
            Setting.text("estimator", "", "The estimator; empty for the default of the moment.");
    static final Setting<String> THRESHOLDS = Setting.text("thresholds", "", "The threshold strategy, likewise.");
    /** Its value {@code true} stands for the default of the moment. */
    public static final Setting<String> TRACK = Setting.text(
            "track", "false", "The tracker that follows what moves; true for the default, and false for none.");

    private static final List<Setting<?>> KEYS = List.of(
            QUEUE, OVERFLOW, COUNT, RATE, THREADS, UNKNOWN_NOISE, AFRESH, TARGETS, ESTIMATOR, THRESHOLDS, TRACK);

    public static StreamOptions of(Map<String, String> values) {
        Map<String, String> own = new HashMap<>(values);
        Map<String, String> rest = new HashMap<>(values);
        KEYS.forEach(key -> rest.remove(key.key()));
        own.keySet().removeAll(rest.keySet());
        return new StreamOptions(Settings.of(KEYS, own), Map.copyOf(rest));
    }

    long count() {
        return number(COUNT, 1, Integer.MAX_VALUE).stream()
                .asLongStream()
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    int threads() {
        return number(THREADS, 1, 4096).orElse(Runtime.getRuntime().availableProcessors());
    }

    OptionalInt targets() {
        return number(TARGETS, 0, 256);
    }

    /** The tracker's name, which is "" for the default; empty for none. */
    Optional<String> tracker() {
        return Optional.of(own.get(TRACK))
                .filter(name -> !name.equalsIgnoreCase("false"))
                .map(name -> name.equalsIgnoreCase("true") ? "" : name);
    }

    /** The settings that are no tracker's. */
    Map<String, String> ofEstimation(Engine engine) {
        Map<String, String> rest = new HashMap<>(settings);
        for (Installed tracker : tracker().isPresent() ? engine.installed(Tracker.class) : List.<Installed>of()) {
            tracker.settings()
                    .forEach(setting -> rest.keySet()
                            .removeIf(key -> key.equalsIgnoreCase(setting.key())
                                    || key.equalsIgnoreCase(tracker.name() + "." + setting.key())));
        }
        return rest;
    }

    private OptionalInt number(Setting<String> key, int least, int most) {
        return own.get(key).isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(
                        Setting.integer(key.key(), least, least, most, "").parse(own.get(key)));
    }
}
