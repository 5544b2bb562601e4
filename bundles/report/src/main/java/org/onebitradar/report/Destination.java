package org.onebitradar.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.onebitradar.io.formats.FileAccess;

/** The place of a file that long work will end in. */
public final class Destination {
    private Destination() {}

    /** Refuses one that cannot be written, or that would replace an input. Only a trial shows a full or read-only disk. */
    public static void require(Path file, List<Path> inputs) {
        FileAccess.requireWritable(file, inputs.toArray(Path[]::new));
        try {
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = Objects.requireNonNull(target.getParent());
            Path trial = Files.createTempFile(
                    Files.isDirectory(folder) ? folder : Files.createDirectories(folder), ".onebit-", ".tmp");
            try {
                Files.write(trial, new byte[1]);
            } finally {
                Files.delete(trial);
            }
        } catch (IOException e) {
            throw FileAccess.unwritable(file, e);
        }
    }
}
