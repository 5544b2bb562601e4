package org.onebitradar.shell.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.commands.CommandSet;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.io.formats.Workspace;
import org.onebitradar.model.InputException;

/** What may stand at the cursor: a command, a flag, a service, a setting or a file. */
record Completion(CommandSet commands, Engine engine, Supplier<Path> folder) {
    /** The editor picks those that begin as the word does. */
    List<String> of(List<String> before, String word) {
        if (before.isEmpty() || before.equals(List.of("help"))) {
            return Stream.concat(
                            GogoCommands.offered(commands).stream(),
                            Stream.of("configure", "help", "cd", "pwd", "ls", "lb", "exit"))
                    .toList();
        }
        String command = before.get(0);
        if (word.startsWith("-")) {
            return commands.options(command);
        }
        if (command.equals("configure")) {
            return before.size() == 1
                    ? Stream.concat(Stream.of("engine"), names(Kind.values()).stream())
                            .toList()
                    : keys(service -> service.name().equals(before.get(1)));
        }
        return switch (before.get(before.size() - 1)) {
            case "--estimator" -> names(command.equals("fmcw") ? Kind.FRAME_ESTIMATOR : Kind.ESTIMATOR);
            case "--solver" -> names(Kind.SOLVER);
            case "--thresholds" -> names(Kind.THRESHOLDS);
            case "--set" -> keys(service -> true);
            default -> files(word.substring(0, word.lastIndexOf('/') + 1));
        };
    }

    private Stream<Installed> services(Kind... kinds) {
        return Stream.of(kinds).flatMap(kind -> kind.installed(engine).stream());
    }

    private List<String> names(Kind... kinds) {
        return services(kinds).map(Installed::name).distinct().toList();
    }

    private List<String> keys(Predicate<Installed> wanted) {
        return services(Kind.values())
                .filter(wanted)
                .flatMap(service -> service.settings().stream())
                .map(setting -> setting.key() + "=")
                .distinct()
                .toList();
    }

    private List<String> files(String typed) {
        try (Stream<Path> files = Files.list(new Workspace(folder.get()).resolve(typed))) {
            return files.map(file -> typed + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
                    .toList();
        } catch (IOException | UncheckedIOException | InputException noFolder) {
            return List.of();
        }
    }
}
