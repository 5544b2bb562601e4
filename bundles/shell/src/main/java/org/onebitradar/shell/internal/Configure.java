package org.onebitradar.shell.internal;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Table;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** The shell's command that changes defaults through Configuration Admin. */
record Configure(Engine engine, ConfigurationAdmin configurations) {
    static final String USAGE =
            "configure SERVICE [KEY=VALUE... | --reset]: show or change a service's defaults; 'engine' has the default services";

    private record Subject(String name, String pid, List<Setting<?>> settings) {}

    int run(List<String> arguments, PrintStream out, PrintStream err) {
        try {
            if (arguments.isEmpty() || arguments.contains("--help")) {
                out.println(USAGE);
            } else {
                apply(find(arguments.get(0)), arguments.subList(1, arguments.size()), out);
            }
            return 0;
        } catch (InputException | IOException e) {
            err.println(Table.printable("error: configure: " + e.getMessage()));
            return e instanceof InputException ? 2 : 1;
        }
    }

    private Subject find(String name) {
        List<Subject> all = new ArrayList<>(List.of(new Subject(
                "engine",
                Kind.ENGINE_PID,
                Arrays.stream(Kind.values())
                        .<Setting<?>>map(kind -> Setting.service(kind.word, kind.type, kind.defaultName, ""))
                        .toList())));
        for (Kind kind : Kind.values()) {
            kind.installed(engine)
                    .forEach(service ->
                            all.add(new Subject(service.name(), kind.pid(service.name()), service.settings())));
        }
        List<Subject> named = all.stream()
                .filter(subject -> ("." + subject.pid()).endsWith("." + name))
                .toList();
        if (named.size() > 1) {
            throw new InputException(
                    name + ": say which: " + named.stream().map(Subject::pid).collect(Collectors.joining(" or ")));
        }
        return named.stream()
                .findFirst()
                .orElseThrow(() -> Spelling.unknown(
                        "service", name, all.stream().map(Subject::name).toList()));
    }

    private void apply(Subject subject, List<String> changes, PrintStream out) throws IOException {
        Configuration configuration = configurations.getConfiguration(subject.pid(), "?");
        if (changes.equals(List.of("--reset"))) {
            configuration.delete();
            return;
        }
        Map<String, String> values = new HashMap<>();
        Dictionary<String, Object> earlier =
                Objects.requireNonNullElse(configuration.getProperties(), FrameworkUtil.asDictionary(Map.of()));
        for (Setting<?> setting : subject.settings()) {
            Stream.of(subject.name() + "." + setting.key(), setting.key())
                    .flatMap(key -> Stream.ofNullable(earlier.get(key)))
                    .findFirst()
                    .ifPresent(value -> values.put(setting.key(), String.valueOf(value)));
        }
        for (String change : changes) {
            String[] pair = change.split("=", 2);
            if (pair.length < 2) {
                throw new InputException("expected KEY=VALUE, found '" + change + "'");
            }
            values.put(pair[0], pair[1]);
        }
        Settings checked = Settings.of(subject.settings(), values);
        for (Setting<?> setting : subject.settings()) {
            Optional.ofNullable(values.get(setting.key()))
                    .ifPresent(name -> setting.serviceType()
                            .ifPresent(type -> engine.select(Map.of()).bind(type, name)));
        }
        if (changes.isEmpty()) {
            checked.texts().forEach((key, value) -> out.println(Table.printable(key + "=" + value)));
        } else {
            configuration.update(FrameworkUtil.asDictionary(values));
        }
    }
}
