package org.onebitradar.plugins.internal;

import java.util.List;
import java.util.stream.Stream;
import org.onebitradar.plugins.Plugins;

/** Puts a change of the folder into words. */
final class News {
    private News() {}

    /** A jar that is not running is left to the problems. */
    static List<String> between(List<FolderFile> before, List<FolderFile> now, List<Plugins.State> states) {
        Stream<String> gone = before.stream().filter(file -> !has(now, file)).map(file -> name(file) + " has left.");
        Stream<String> come = now.stream()
                .filter(file -> !before.contains(file)
                        && states.stream()
                                .noneMatch(state -> state.file().equals(file.path())
                                        && !state.problem().isEmpty()))
                .map(file -> name(file) + (has(before, file) ? " has changed." : " has arrived."));
        return Stream.concat(gone, come).toList();
    }

    private static boolean has(List<FolderFile> files, FolderFile file) {
        return files.stream().anyMatch(other -> other.path().equals(file.path()));
    }

    private static String name(FolderFile file) {
        return (file.isJar() ? "The plug-in " : "The configuration ") + file.name();
    }
}
