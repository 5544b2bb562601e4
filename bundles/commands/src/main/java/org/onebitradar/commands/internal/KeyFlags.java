package org.onebitradar.commands.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.onebitradar.api.Setting;
import org.onebitradar.simulate.WorldKeys;
import picocli.CommandLine;

/** A flag for each of some declared keys. */
final class KeyFlags {
    private final List<CommandLine.Model.OptionSpec> flags = new ArrayList<>();

    void declare(CommandLine.Model.CommandSpec spec, List<Setting<?>> keys) {
        for (Setting<?> key : keys) {
            boolean bare = key.type() == Setting.Type.FLAG;
            flags.add(CommandLine.Model.OptionSpec.builder("--" + key.key())
                    .type(bare ? Boolean.class : key.equals(WorldKeys.OBJECT) ? String[].class : String.class)
                    .order(50)
                    .paramLabel(key.type() == Setting.Type.INTEGER ? "N" : "VALUE")
                    .description(key.help()
                            + (bare || key.defaultText().matches("|auto")
                                    ? ""
                                    : " Default: " + key.defaultText() + "."))
                    .build());
            spec.addOption(flags.get(flags.size() - 1));
        }
    }

    /** Those that were given. */
    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        for (CommandLine.Model.OptionSpec flag : flags) {
            Object value = flag.getValue();
            if (value != null) {
                values.put(
                        flag.longestName().substring(2),
                        value instanceof String[] several ? String.join(" | ", several) : value.toString());
            }
        }
        return values;
    }
}
