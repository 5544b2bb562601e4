package org.onebitradar.imagej.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onebitradar.api.Service;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Selection;
import org.onebitradar.engine.shared.Kind;

/** Values from {@code key=value key=[with spaces] flag}. What is left out has its default. */
final class MacroOptions implements Questions {
    private static final Pattern OPTION =
            Pattern.compile("\\s*([^\\s=]+)(?:=(?:\\[(.*?)](?=\\s|$)|'(.*?)'(?=\\s|$)|(\\S*)))?");

    private final Engine engine;
    private final Map<String, String> left = new LinkedHashMap<>();
    private final List<String> asked = new ArrayList<>();

    MacroOptions(Engine engine, String options) {
        this.engine = engine;
        OPTION.matcher(options)
                .results()
                .forEach(option -> left.put(
                        option.group(1).toLowerCase(Locale.ROOT),
                        Stream.of(option.group(2), option.group(3), option.group(4))
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse("true")));
    }

    @Override
    public Answers ask(String message, List<Field> fields) {
        Map<String, String> given = new HashMap<>();
        for (Field field : fields) {
            asked.add(field.key());
            Stream.of(left.remove(field.key()), left.remove(field.key().replace('-', '_')))
                    .filter(Objects::nonNull)
                    .forEach(value -> given.put(field.key(), value));
        }
        return new Answers(fields, given);
    }

    @Override
    public <S extends Service> Binding<S> bind(Class<S> type, Answers answers, String key) {
        Selection selection = engine.select(left);
        Binding<S> binding = selection.bind(type, answers.given().getOrDefault(key, ""));
        binding.provenance()
                .forEach(service -> service.settings().keySet().stream()
                        .flatMap(setting -> Stream.of(setting, service.name().toLowerCase(Locale.ROOT) + "." + setting))
                        .forEach(asked::add));
        left.keySet().removeAll(asked);
        requireNoMore();
        return binding;
    }

    @Override
    public Map<String, String> settings(Kind kind, String name) {
        return Map.of();
    }

    @Override
    public Map<String, String> rest() {
        return Map.copyOf(left);
    }

    @Override
    public void requireNoMore() {
        for (String key : left.keySet()) {
            throw Spelling.unknown(
                    "option",
                    key,
                    asked.stream()
                            .filter(known -> known.contains(".") == key.contains("."))
                            .toList());
        }
    }
}
