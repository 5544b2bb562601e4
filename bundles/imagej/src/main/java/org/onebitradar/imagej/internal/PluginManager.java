package org.onebitradar.imagej.internal;

import ij.Prefs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.plugins.Plugins;
import org.onebitradar.report.Fields;

/** Chooses the plug-in folder, shows what is in it, and copies bundles there. */
final class PluginManager {
    /** A system property, or else a preference of ImageJ's. */
    private static final String FOLDER = "onebit.plugins";

    private final Engine engine;
    private final Plugins plugins;
    private final Set<String> told = ConcurrentHashMap.newKeySet();

    PluginManager(Engine engine, Plugins plugins) {
        this.engine = engine;
        this.plugins = plugins;
    }

    /** Takes in what has changed in the folder, and logs each new problem once. */
    void refresh() {
        // The folder may appear while ImageJ runs.
        if (plugins.folder().isEmpty() && Files.isDirectory(folder())) {
            plugins.watch(folder());
        }
        plugins.refresh();
        List<String> problems = Stream.concat(plugins.problems().stream(), engine.problems().stream())
                .toList();
        told.retainAll(problems);
        Menu.warn("OneBit Radar", problems.stream().filter(told::add).toList());
    }

    private Path folder() {
        return plugins.folder()
                .orElseGet(() -> Path.of(System.getProperty(
                        FOLDER, Prefs.get(FOLDER, Plugins.usualFolder().toString()))));
    }

    void run(Questions questions) {
        String present = plugins.states().stream()
                .map(state -> "\n    " + state.file().getFileName()
                        + (state.problem().isEmpty() ? ": running" : ": left out (see the Log)"))
                .collect(Collectors.joining());
        Answers answers = questions.ask(
                "Bundles in this folder are used from the next command on, with no restart."
                        + (present.isEmpty() ? "\nIt has none now." : present),
                List.of(
                        Field.folder("folder", folder().toString(), "It is made if it is missing."),
                        Field.file("install", "Optional: a bundle to copy there."),
                        Field.of(Setting.text("remove", "", "Optional: the name of a jar to switch off."))));
        questions.requireNoMore();
        Path folder = answers.required("folder");
        try {
            Files.createDirectories(folder);
            for (String name : answers.optional("remove").stream().toList()) {
                List<String> names = plugins.states().stream()
                        .map(state -> String.valueOf(state.file().getFileName()))
                        .toList();
                if (!names.contains(name)) {
                    throw Spelling.unknown("jar", name, names);
                }
                Files.move(folder.resolve(name), folder.resolve(name + ".off"), StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw FileAccess.unwritable(folder, e);
        }
        answers.path("install").ifPresent(jar -> {
            FileAccess.extension(jar, "jar");
            byte[] bytes = FileAccess.read(jar, () -> Files.readAllBytes(jar));
            FileAccess.write(folder.resolve(String.valueOf(jar.getFileName())), out -> out.write(bytes));
        });
        plugins.watch(folder);
        if (questions instanceof Dialogs) {
            Prefs.set(FOLDER, folder.toString());
        }
        refresh();
        Tables.show(
                "OneBit Radar services",
                Arrays.stream(Kind.values())
                        .flatMap(kind -> kind.installed(engine).stream()
                                .map(service -> new Fields()
                                        .with("kind", kind.noun)
                                        .with("name", service.name())
                                        .with("bundle", service.bundle() + " " + service.version())
                                        .with("summary", service.summary())))
                        .toList());
    }
}
