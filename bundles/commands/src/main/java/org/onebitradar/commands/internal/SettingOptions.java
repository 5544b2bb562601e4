package org.onebitradar.commands.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
final class SettingOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 80,
            description = "A service's setting; repeatable. The list command shows them.")
    private Map<String, String> values = new LinkedHashMap<>();

    Map<String, String> values() {
        return new LinkedHashMap<>(values);
    }
}
