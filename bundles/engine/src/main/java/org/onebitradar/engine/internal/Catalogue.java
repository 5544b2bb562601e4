package org.onebitradar.engine.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.InputException;

/**
 * The services and configurations at one moment.
 *
 * @param providers the preferred one first, among those of the same kind and name
 * @param configurations values by key, by PID
 */
record Catalogue(List<Provider> providers, Map<String, Map<String, String>> configurations, List<String> problems) {

    List<Installed> installed(Kind kind) {
        return names(kind).stream()
                .map(name -> {
                    List<Provider> rivals = named(kind, name);
                    Provider first = rivals.get(0);
                    Map<String, String> defaults = new HashMap<>();
                    first.settings().forEach(setting -> defaults.put(setting.key(), defaultOf(first, setting)));
                    return new Installed(
                            name,
                            first.summary(),
                            first.settings(),
                            defaults,
                            first.bundle(),
                            first.version(),
                            rivals.stream()
                                    .skip(1)
                                    .map(rival -> rival.bundle() + " " + rival.version())
                                    .toList());
                })
                .toList();
    }

    Provider find(Kind kind, String name) {
        // The exact spelling wins over one that differs in case.
        String known = names(kind).contains(name)
                ? name
                : names(kind).stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElse(name);
        return named(kind, known).stream()
                .findFirst()
                .orElseThrow(() -> new InputException(Spelling.unknown(kind.noun, name, names(kind))
                                .getMessage()
                        + problems.stream().map(problem -> ". " + problem).collect(Collectors.joining())));
    }

    String defaultName(Kind kind) {
        return configuration(Kind.ENGINE_PID).getOrDefault(kind.word, kind.defaultName);
    }

    /** A service's own configuration comes first, then the engine's choice of a service, then the declaration. */
    String defaultOf(Provider provider, Setting<?> setting) {
        String declared = setting.serviceType()
                .flatMap(provider.kind()::using)
                .map(kind -> configuration(Kind.ENGINE_PID).get(kind.word))
                .orElse(setting.defaultText());
        return configuration(provider.pid()).getOrDefault(setting.key(), declared);
    }

    Map<String, String> configuration(String pid) {
        return configurations.getOrDefault(pid, Map.of());
    }

    List<String> names(Kind kind) {
        return providers.stream()
                .filter(provider -> provider.kind() == kind)
                .map(Provider::name)
                .distinct()
                .sorted()
                .toList();
    }

    private List<Provider> named(Kind kind, String name) {
        return providers.stream()
                .filter(provider -> provider.kind() == kind && provider.name().equals(name))
                .toList();
    }
}
