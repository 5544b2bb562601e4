package org.onebitradar.imagej.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.MatrixLayout;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Seeds;

/** The values of a dialog or a macro, by key. */
record Answers(List<Field> fields, Map<String, String> given) {
    String text(String key) {
        return given.getOrDefault(key, field(key).initial());
    }

    boolean flag(String key) {
        return Setting.flag(key, false, "").parse(text(key));
    }

    /** Empty for {@code auto}. */
    OptionalInt count(String key) {
        return text(key).equalsIgnoreCase("auto")
                ? OptionalInt.empty()
                : OptionalInt.of(
                        Setting.integer(key, 0, 0, Integer.MAX_VALUE, "").parse(text(key)));
    }

    long seed() {
        return Seeds.parse(text("seed"));
    }

    OptionalDouble spacing() {
        return SceneDescription.SPACING.parse(text(SceneDescription.SPACING.key()));
    }

    /** From the fields of {@link Field#MATRIX}. */
    MatrixLayout layout() {
        return MatrixLayout.USUAL
                .withVariable(optional("variable"))
                .withSpacing(spacing())
                .withTransposed(flag("transpose"));
    }

    Optional<String> optional(String key) {
        return Optional.of(text(key)).filter(text -> !text.isEmpty());
    }

    Optional<Path> path(String key) {
        return optional(key).map(FileAccess::path);
    }

    Path required(String key) {
        return path(key)
                .orElseThrow(() -> new InputException(
                        key + ": missing. " + field(key).setting().help()));
    }

    /** Those of some keys that differ from their defaults. */
    Map<String, String> changed(List<Setting<?>> keys) {
        return keys.stream()
                .filter(key ->
                        given.containsKey(key.key()) && !key.defaultText().equals(given.get(key.key())))
                .collect(Collectors.toMap(Setting::key, key -> text(key.key()), (one, other) -> one, HashMap::new));
    }

    private Field field(String key) {
        return fields.stream()
                .filter(field -> field.key().equals(key))
                .findFirst()
                .orElseThrow();
    }
}
