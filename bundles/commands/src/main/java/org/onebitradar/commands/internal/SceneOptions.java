package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Seeds;
import org.onebitradar.simulate.SceneFiles;
import org.onebitradar.simulate.SceneLines;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A flag for each key of a scene, over the values of a scene file. */
final class SceneOptions {
    private final KeyFlags flags = new KeyFlags();
    private final Map<String, String> fromFile = new LinkedHashMap<>();

    private @Nullable Path file;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of every random draw (default: 1).")
    private @Nullable Long seed;

    void declare(CommandLine.Model.CommandSpec spec, List<Setting<?>> keys) {
        flags.declare(spec, keys);
    }

    void load(@Nullable Path scene, Terminal terminal) {
        file = scene;
        if (scene != null) {
            Remarks remarks = new Remarks();
            fromFile.putAll(SceneFiles.read(scene, remarks));
            terminal.say(scene, remarks);
        }
    }

    /** Makes something of the values. A complaint names the scene file and its line, unless it is about a flag. */
    <T> T blamingFile(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            Path scene = file;
            if (scene == null
                    || flags.values().keySet().stream()
                            .anyMatch(key -> String.valueOf(e.getMessage()).startsWith(key + ": "))) {
                throw e;
            }
            throw SceneLines.blame(SceneFiles.lines(scene, new Remarks()), e).in(scene);
        }
    }

    SceneDescription description() {
        Map<String, String> values = values();
        if (FrameDescription.isMeantBy(values)) {
            throw new InputException("frame: this command takes no FMCW frames");
        }
        values.remove(FrameDescription.FRAME.key());
        return SceneDescription.of(values);
    }

    /** That of frames, on the radar of any configuration. */
    FrameDescription frames(Map<String, String> values, @Nullable Path config, String board) {
        Optional<FrameShape> shape = Optional.ofNullable(config).map(path -> FmcwSetup.ideal(path, board));
        return blamingFile(() ->
                shape.map(given -> FrameDescription.of(values, given)).orElseGet(() -> FrameDescription.of(values)));
    }

    /** Refuses a strategy that the flag names for receivers that have no thresholds. */
    static void requireThresholds(Description description, String flag) {
        if (!description.usesThresholds() && !description.thresholds().isEmpty() && !flag.isEmpty()) {
            throw new InputException("--thresholds: a receiver with --bits " + description.bits()
                    + " has none; they go with 1 to 8 bits");
        }
    }

    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>(fromFile);
        values.keySet().removeIf(key -> key.contains(".") || key.equals("seed") || key.equals("thresholds"));
        values.putAll(flags.values());
        return values;
    }

    long seed() {
        return seed != null ? seed : blamingFile(() -> Seeds.parse(fromFile.getOrDefault("seed", "1")));
    }

    /** The strategy that a flag names, or else the file, or else "" for the default. */
    String thresholds(String flag) {
        return flag.isEmpty() ? fromFile.getOrDefault("thresholds", "") : flag;
    }

    /** The file's settings of services, under those given. A strategy chosen by a flag drops the file's. */
    Map<String, String> settings(String flag, Map<String, String> given) {
        Map<String, String> all = new LinkedHashMap<>(fromFile);
        all.keySet()
                .removeIf(key -> !key.contains(".")
                        || !key.startsWith(flag)
                        || given.containsKey(key.substring(key.indexOf('.') + 1)));
        all.putAll(given);
        return all;
    }
}
