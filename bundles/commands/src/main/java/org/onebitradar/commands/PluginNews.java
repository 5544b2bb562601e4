package org.onebitradar.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.shared.Build;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.plugins.Plugins;

/** Tells what has changed among the plug-ins since it was last asked. It is for one thread. */
public final class PluginNews {
    private final Engine engine;
    private final Optional<Plugins> plugins;
    private Map<String, Installed> known;

    public PluginNews(Engine engine, Optional<Plugins> plugins) {
        this.engine = engine;
        this.plugins = plugins;
        known = services();
    }

    /** The services that stand in another's place now. */
    public List<String> replacements() {
        return known.entrySet().stream()
                .flatMap(entry -> entry.getValue().replaces().stream()
                        .limit(1)
                        .map(other -> replacing(entry.getValue(), entry.getKey(), other)))
                .toList();
    }

    private static String replacing(Installed service, String name, String other) {
        return origin(service) + " replaces the " + (Build.isOurs(other) ? "built-in " + name : name + " of " + other)
                + ".";
    }

    /** Files that came or went, and services that took another's place or gave it back. */
    public List<String> take() {
        List<String> lines = new ArrayList<>(plugins.map(Plugins::takeNews).orElse(List.of()));
        Map<String, Installed> now = services();
        now.forEach((name, service) -> {
            Installed before = known.get(name);
            if (before == null) {
                lines.add("The " + name + " is new, from " + origin(service) + ".");
            } else if (!before.bundle().equals(service.bundle())) {
                lines.add(
                        Build.isOurs(service.bundle())
                                ? "The built-in " + name + " is back."
                                : replacing(service, name, origin(before)));
            }
        });
        known.keySet().stream()
                .filter(name -> !now.containsKey(name))
                .forEach(name -> lines.add("The " + name + " is gone."));
        known = now;
        return lines;
    }

    private static String origin(Installed service) {
        return service.bundle() + " " + service.version();
    }

    private Map<String, Installed> services() {
        Map<String, Installed> all = new TreeMap<>();
        for (Kind kind : Kind.values()) {
            kind.installed(engine).forEach(service -> all.put(kind.noun + " '" + service.name() + "'", service));
        }
        return all;
    }
}
