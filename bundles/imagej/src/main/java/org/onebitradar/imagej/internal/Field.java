package org.onebitradar.imagej.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.shared.Kind;

/** One line of a dialog, and one key of a macro. */
record Field(Setting<?> setting, Widget widget, String key, String initial) {
    enum Widget {
        VALUE,
        FILE,
        FOLDER
    }

    static final Field SEED = of(Setting.text("seed", "1", "The seed of every random draw."));

    /** How to take a snapshot matrix from its file. */
    static final List<Field> MATRIX = List.of(
            of(Setting.text("variable", "", "Optional: the matrix, in a file with several.")),
            of(SceneDescription.SPACING),
            of(Setting.flag("transpose", false, "The matrix is pulses x virtual elements.")));

    /** A file's field, those of {@link #MATRIX}, and the rest. */
    static List<Field> withMatrix(Field file, Field... rest) {
        return Stream.of(List.of(file), MATRIX, List.of(rest))
                .flatMap(List::stream)
                .toList();
    }

    static Field of(Setting<?> setting) {
        return new Field(setting, Widget.VALUE, setting.key(), setting.defaultText());
    }

    static List<Field> of(List<Setting<?>> settings) {
        return settings.stream()
                .map(setting -> setting.key().equals("calibration") ? file(setting.key(), setting.help()) : of(setting))
                .toList();
    }

    static Field file(String key, String help) {
        return new Field(Setting.text(key, "", help), Widget.FILE, key, "");
    }

    static Field folder(String key, String initial, String help) {
        return new Field(Setting.text(key, "", help), Widget.FOLDER, key, initial);
    }

    /** A choice among the services installed at this moment. */
    static Field service(Engine engine, Kind kind, String key, String initial, String help) {
        List<String> names =
                kind.installed(engine).stream().map(Installed::name).toList();
        return new Field(
                Setting.choice(key, names.isEmpty() ? List.of(initial) : names, help), Widget.VALUE, key, initial);
    }

    /** As a dialog shows it. */
    String label() {
        String word = setting.key();
        return word.matches("snr|tx|rx")
                ? word.toUpperCase(Locale.ROOT)
                : word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
    }
}
