package org.onebitradar.simulate;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.onebitradar.api.Spelling;
import org.onebitradar.io.formats.KeyValueFile;
import org.onebitradar.model.InputException;

/** Turns the lines of a scene or study file into values by key. */
public final class SceneLines {
    /** The keys of a study that say nothing of its scene. */
    public static final List<String> STUDY_KEYS = List.of(
            "title",
            "trials",
            "points",
            "threads",
            "sweep",
            "values",
            "plot",
            "count",
            "noise",
            "margin",
            "earlier-captures",
            "estimator",
            "solver");

    /** The keys of a scene whose value, if it has a dot, is a file. */
    public static final List<String> FILE_KEYS = List.of("waveforms", "tx-codes");

    private SceneLines() {}

    /** Refuses unknown keys, joins {@code target} lines into {@code targets}, and finds the files that they name beside {@code file}. */
    public static Map<String, String> values(List<KeyValueFile.Line> lines, Collection<String> known, Path file) {
        Map<String, String> values = new LinkedHashMap<>();
        List<String> targets = new ArrayList<>();
        for (KeyValueFile.Line line : lines) {
            String key = line.key().contains(".") || known.contains(line.key())
                    ? line.key()
                    : line.key().replace('_', '-');
            if (line.value().isEmpty() && !key.matches("|title")) {
                throw line.blame(new InputException(key + ": the value is empty; give one, or take the line out"));
            }
            if (key.equals("target")) {
                targets.add(line.value());
            } else if (key.equals(WorldKeys.OBJECT.key())) {
                values.merge(key, line.value(), (earlier, next) -> earlier + " | " + next);
            } else if (!key.isEmpty()) {
                if (!key.contains(".") && !known.contains(key)) {
                    throw line.blame(Spelling.unknown("key", key, known));
                }
                check(key, line);
                KeyValueFile.put(values, key, line);
            }
        }
        if (!targets.isEmpty() && values.putIfAbsent("targets", String.join(" | ", targets)) != null) {
            throw new InputException("targets and target: give one or the other");
        }
        FILE_KEYS.forEach(name ->
                values.computeIfPresent(name, (key, value) -> value.contains(".") ? sibling(file, key, value) : value));
        return values;
    }

    /** Whether a line stands above the first radar, or under a heading that is no radar's. */
    public static boolean isCommon(KeyValueFile.Line line) {
        return line.section().matches("(?i)|scene|study");
    }

    /**
     * Leads a complaint with the line that it is about. A value may prove wrong only long after it was read, when it meets the others or
     * the installed services. Complaints start with the key or quote the value, and may name the section first.
     */
    public static InputException blame(List<String> text, InputException complaint) {
        String message = String.valueOf(complaint.getMessage());
        if (message.matches("(?s)(.*: )?line \\d+: .*")) {
            return complaint;
        }
        ToIntFunction<KeyValueFile.Line> match = line -> {
            String key = line.key().replace('_', '-').replaceFirst("^target$", "targets");
            boolean named = Stream.of(key, key.substring(key.indexOf('.') + 1))
                    .anyMatch(word -> (" " + message).contains(" " + word + ": "));
            boolean quoted = Stream.concat(
                            Stream.of(key, line.value()), Stream.of(line.value().split("[\\s|,;]+", -1)))
                    .anyMatch(word -> message.contains("'" + word + "'"));
            boolean own = message.startsWith("[" + line.section() + "]");
            return line.key().isEmpty() || !(own || isCommon(line)) || !(named || quoted)
                    ? 0
                    : (named ? 2 : 0) + (quoted ? 2 : 0) + (own ? 1 : 0);
        };
        return KeyValueFile.parse(text, key -> true).stream()
                .filter(line -> match.applyAsInt(line) > 0)
                .max(Comparator.comparingInt(match))
                .map(line -> line.blame(complaint))
                .orElse(complaint);
    }

    private static String sibling(Path file, String key, String name) {
        try {
            return file.toAbsolutePath().resolveSibling(name).toString();
        } catch (InvalidPathException e) {
            throw new InputException(key + ": " + e.getMessage(), e);
        }
    }

    private static void check(String key, KeyValueFile.Line line) {
        try {
            CodedScenes.KEYS.stream()
                    .filter(setting -> setting.key().equals(key))
                    .forEach(setting -> setting.parse(line.value()));
        } catch (InputException e) {
            throw line.blame(e);
        }
    }
}
