package org.onebitradar.io.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.onebitradar.model.InputException;

/**
 * What the names of files mean to one command. A Java process cannot change its folder, so a shell or a worker states
 * one here. It holds on the command's thread and on the threads that this one starts.
 */
public final class Workspace {
    private static final ThreadLocal<Workspace> CURRENT = new InheritableThreadLocal<>() {
        @Override
        protected Workspace initialValue() {
            return new Workspace(Path.of(""));
        }
    };

    private final Path folder;
    private final Map<Path, byte[]> held = new ConcurrentHashMap<>();

    public Workspace(Path folder) {
        // In the process's own folder, messages keep the names as they were typed.
        this.folder = isOwn(folder) ? Path.of("") : folder;
    }

    // A folder that was deleted and made anew has the name of the process's own, but is another.
    private static boolean isOwn(Path folder) {
        try {
            return Files.isSameFile(folder, Path.of("."));
        } catch (IOException e) {
            return false;
        }
    }

    static Workspace current() {
        return CURRENT.get();
    }

    /** Keeps a .npz, a picture or a text file in memory, where it is then read and written. */
    public void hold(String name, byte[] content) {
        held.put(resolve(name), content);
    }

    /** What a file in memory has now. */
    public Optional<byte[]> held(Path file) {
        return Optional.ofNullable(held.get(file));
    }

    void replace(Path file, byte[] content) {
        held.put(file, content);
    }

    /** A leading {@code ~} is the user's home. */
    public Path resolve(String name) {
        try {
            return folder.resolve(
                    name.equals("~") || name.startsWith("~/")
                            ? System.getProperty("user.home") + name.substring(1)
                            : name);
        } catch (InvalidPathException e) {
            throw new InputException(
                    "'" + TextFiles.shortened(name) + "' cannot be a file's name: " + e.getReason(), e);
        }
    }

    /** Runs a command here. The files in memory are dropped at its end, as a thread that it started may live on. */
    public <T> T run(Supplier<T> command) {
        Workspace before = CURRENT.get();
        CURRENT.set(this);
        try {
            return command.get();
        } finally {
            held.clear();
            CURRENT.set(before);
        }
    }
}
