package org.onebitradar.commands.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.simulate.SceneFiles;
import picocli.CommandLine;

/**
 * A request to the worker: a line of JSON with these keys, and then the files, whose sizes it gives.
 *
 * @param functions the caller's own services, as {@link CallerEngine} takes them
 * @param options flags and settings alike, with underscores or hyphens
 * @param files those that stay in memory. An empty one is for the command to write, and comes back
 */
record Call(
        String command,
        String input,
        String folder,
        Map<String, String> functions,
        Map<String, String> options,
        Map<String, byte[]> files) {
    private static final List<String> COMMANDS = List.of(
            "estimate", "simulate", "bound", "fmcw", "compare", "reach", "design", "study", "stream", "convert");
    private static final JsonFactory JSON = new JsonFactory();

    /** Empty at the end of the input. */
    static Optional<Call> read(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
            line.write(next);
        }
        if (line.size() == 0) {
            return Optional.empty();
        }
        Map<String, String> words = new HashMap<>();
        Map<String, String> options = new LinkedHashMap<>();
        Map<String, byte[]> files = new LinkedHashMap<>();
        Map<String, String> functions = new HashMap<>();
        try (JsonParser json = JSON.createParser(line.toByteArray())) {
            json.nextToken();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                if (json.nextToken() != JsonToken.START_OBJECT) {
                    words.put(key, json.getText());
                    continue;
                }
                for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                    json.nextToken();
                    if (key.equals("files")) {
                        files.put(name, in.readNBytes(json.getIntValue()));
                    } else {
                        (key.equals("functions") ? functions : options).put(name, json.getText());
                    }
                }
            }
        }
        String command = words.getOrDefault("command", "");
        if (!COMMANDS.contains(command)) {
            throw Spelling.unknown("command", command, COMMANDS);
        }
        return Optional.of(new Call(
                command, words.getOrDefault("input", ""), words.getOrDefault("folder", ""), functions, options, files));
    }

    /** The same as a command line. */
    List<String> arguments(CommandLine parser, Engine engine) {
        CommandLine.Model.CommandSpec spec =
                Objects.requireNonNull(parser.getSubcommands().get(command)).getCommandSpec();
        List<String> arguments = new ArrayList<>(List.of(command, "--json"));
        // No keyword can be called lambda in Python, so lambda_ stands for it.
        options.forEach((key, value) -> {
            // An option that may be repeated has a line for each value.
            boolean many = spec.findOption("--" + key) != null
                    && spec.findOption("--" + key).isMultiValue();
            (many ? value.lines() : Stream.of(value))
                    .forEach(one -> arguments.add(argument(key.replaceFirst("_$", ""), one, spec, engine)));
        });
        if (!input.isEmpty()) {
            arguments.addAll(List.of("--", input));
        }
        return arguments;
    }

    private static String argument(String key, String value, CommandLine.Model.CommandSpec spec, Engine engine) {
        String hyphened = key.replace('_', '-').toLowerCase(Locale.ROOT);
        List<String> known = new ArrayList<>(spec.options().stream()
                .map(option -> option.longestName().substring(2))
                .filter(name -> !name.matches("json|help|set"))
                .toList());
        if (known.contains(hyphened)) {
            boolean flag = spec.findOption("--" + hyphened).typeInfo().isBoolean();
            return "--" + hyphened + "="
                    + (flag ? Setting.flag(hyphened, false, "").parse(value) : value);
        }
        if (spec.name().equals("study")) {
            known.addAll(SceneFiles.KEYS.stream().map(Setting::key).toList());
        }
        if (spec.findOption("--set") != null) {
            for (Kind kind : Kind.values()) {
                for (Installed service : kind.installed(engine)) {
                    service.settings()
                            .forEach(setting ->
                                    known.addAll(List.of(setting.key(), service.name() + "." + setting.key())));
                }
            }
        }
        return known.stream()
                .filter(name -> name.replace('_', '-').equalsIgnoreCase(hyphened))
                .min(Comparator.comparing(name -> !name.equals(key)))
                .map(name -> "--set=" + name + "=" + value)
                .orElseThrow(() -> Spelling.unknown(
                        "option",
                        key,
                        known.stream()
                                .filter(name -> name.contains(".") == key.contains("."))
                                .map(name -> name.replace('-', '_'))
                                .distinct()
                                .toList()));
    }
}
