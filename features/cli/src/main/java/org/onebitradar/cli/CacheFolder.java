package org.onebitradar.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;

/** A framework's temporary folder. A killed process cannot remove its own, so each new one removes those that nobody holds. */
final class CacheFolder implements AutoCloseable {
    private static final String PREFIX = "onebit-cache-";
    private static final String LOCK = "held";

    private final Path path;
    private final FileChannel lock;

    CacheFolder(Path parent) throws IOException {
        ProcessHandle process = ProcessHandle.current();
        // In a container, every run may have the same number.
        String own = PREFIX + process.pid() + "-"
                + process.info().startInstant().orElse(Instant.EPOCH).toEpochMilli() + "-";
        path = Files.createTempDirectory(parent, own);
        lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            // The system frees the lock when the process is killed. The byte tells others that it has been taken.
            lock.lock();
            lock.write(ByteBuffer.allocate(1));
            removeOrphans(own);
        } catch (IOException | DirectoryIteratorException noLocks) {
            // The folder serves all the same.
        }
    }

    Path path() {
        return path;
    }

    private void removeOrphans(String own) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(path.resolve(".."), PREFIX + "*")) {
            for (Path other : folders) {
                try {
                    // To open and close a file that this process has locked would free the lock.
                    if (!String.valueOf(other.getFileName()).startsWith(own) && isOrphan(other)) {
                        remove(other);
                    }
                } catch (IOException | UncheckedIOException notOursToRemove) {
                    // It is another user's, or another process is removing it.
                }
            }
        }
    }

    private boolean isOrphan(Path folder) throws IOException {
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                || !Files.getOwner(folder).equals(Files.getOwner(path))) {
            return false;
        }
        try (FileChannel held = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
            return held.size() > 0 && held.tryLock() != null;
        }
    }

    // The lock goes last, so that a removal that is cut short can be finished.
    private static void remove(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.comparing((Path file) -> file.equals(folder) || file.equals(folder.resolve(LOCK)))
                            .thenComparing(Comparator.reverseOrder()))
                    .forEachOrdered(file -> file.toFile().delete());
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
        remove(path);
    }
}
