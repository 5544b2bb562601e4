package org.onebitradar.engine.shared;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onebitradar.api.Setting;

/** What a service must say of itself, so that commands and dialogs work. */
public final class Declarations {
    private Declarations() {}

    /** Throws an {@link IllegalArgumentException} with the cause. */
    public static void check(@Nullable String name, List<Setting<?>> settings) {
        if (name == null || !name.matches("[A-Za-z0-9][\\w-]*")) {
            throw new IllegalArgumentException(
                    "its name, '" + name + "', is not letters, digits, hyphens and underscores");
        }
        if (settings.stream().map(Setting::key).distinct().count() < settings.size()) {
            throw new IllegalArgumentException("it declares a setting twice");
        }
    }
}
