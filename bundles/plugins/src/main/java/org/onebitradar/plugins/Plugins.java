package org.onebitradar.plugins;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.onebitradar.model.InputException;

/** The one folder of plug-in bundles and {@code .cfg} files that this framework follows. */
public interface Plugins {
    /** The folder of the shell and of ImageJ, where none is named. */
    static Path usualFolder() {
        return Path.of(System.getProperty("user.home"), ".onebit", "plugins");
    }

    /**
     * Follows this folder in place of any earlier one, and returns once its bundles are running.
     *
     * @throws InputException if it is not a folder
     */
    void watch(Path folder);

    /** Returns once the framework matches the folder as it is now. */
    void refresh();

    Optional<Path> folder();

    /** A sentence for each file that has arrived, changed or left since the last call, or since the folder was chosen. */
    List<String> takeNews();

    /** Each jar in the folder, as of the last refresh. */
    List<State> states();

    /**
     * What became of one jar.
     *
     * @param bundle its symbolic name and version, or "" if it has none
     * @param problem why it is not running, or ""
     */
    record State(Path file, String bundle, String problem) {}

    /** A sentence for each file that has no effect. */
    default List<String> problems() {
        return states().stream()
                .filter(state -> !state.problem().isEmpty())
                .map(state -> "The plug-in " + state.file().getFileName()
                        + (state.bundle().isEmpty() ? "" : " (" + state.bundle() + ")") + " is left out: "
                        + state.problem())
                .toList();
    }
}
