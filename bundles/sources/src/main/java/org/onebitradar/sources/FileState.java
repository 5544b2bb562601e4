package org.onebitradar.sources;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import java.util.Optional;

/**
 * One state of a file.
 *
 * @param identity stays when the file is renamed or written to
 */
record FileState(long size, FileTime modified, Object identity) {
    /** Empty if there is no such file. */
    static Optional<FileState> of(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            // Windows gives no key.
            Object identity = Objects.requireNonNullElse(file.fileKey(), file.creationTime());
            return file.isRegularFile()
                    ? Optional.of(new FileState(file.size(), file.lastModifiedTime(), identity))
                    : Optional.empty();
        } catch (IOException removedMeanwhile) {
            return Optional.empty();
        }
    }

    /** Whether the earlier content is gone. Until a file has been {@code still}, a new time alone means only that it is being written. */
    boolean replaces(FileState earlier, boolean still) {
        return !identity.equals(earlier.identity)
                || size < earlier.size
                || (still && size == earlier.size && !modified.equals(earlier.modified));
    }
}
