package org.onebitradar.sources;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Backlog} up to date, on a thread of its own, so that files are seen while the stream is busy. It follows
 * the system's events, and lists the folder from time to time, as a network's disk gives none.
 */
final class FolderScout implements AutoCloseable {
    /** The next listing waits this many times as long as the last took, within the two limits below. */
    private static final int REST = 200;

    private static final Duration LEAST_REST = Duration.ofMillis(100);
    private static final Duration MOST_REST = Duration.ofSeconds(5);

    /** A file that is being written gives thousands of events a second, and a renaming gives two that belong together. */
    private static final Duration GATHERING = Duration.ofMillis(5);

    private final Thread thread;

    FolderScout(Path folder, Backlog backlog) {
        thread = new Thread(() -> run(folder, backlog), "OneBit Radar stream folder");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run(Path folder, Backlog backlog) {
        try {
            try (WatchService events = folder.getFileSystem().newWatchService()) {
                folder.register(events, ENTRY_CREATE, ENTRY_MODIFY, ENTRY_DELETE);
                follow(folder, backlog, events);
            } catch (IOException | UnsupportedOperationException noEvents) {
                follow(folder, backlog, null);
            }
        } catch (InterruptedException stopped) {
            // The stream has ended.
        } catch (RuntimeException e) {
            backlog.fail(e);
        }
    }

    private static void follow(Path folder, Backlog backlog, @Nullable WatchService events)
            throws InterruptedException {
        while (true) {
            long start = System.nanoTime();
            backlog.seeAll();
            long due = System.nanoTime() + rest(System.nanoTime() - start);
            if (events == null) {
                TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
            } else {
                relay(folder, backlog, events, due);
            }
        }
    }

    /** The nanoseconds from a listing that took so many to the next. */
    static long rest(long listing) {
        return Math.max(LEAST_REST.toNanos(), Math.min(MOST_REST.toNanos(), REST * listing));
    }

    // Returns when a listing is due, or when events were lost.
    private static void relay(Path folder, Backlog backlog, WatchService events, long due) throws InterruptedException {
        while (due - System.nanoTime() > 0) {
            WatchKey key = events.poll(due - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (key == null) {
                return;
            }
            Thread.sleep(GATHERING.toMillis());
            List<WatchEvent<?>> some = key.pollEvents();
            if (!key.reset() || some.stream().anyMatch(event -> event.context() == null)) {
                return;
            }
            backlog.see(some.stream()
                    .map(event -> folder.resolve((Path) event.context()))
                    .toList());
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
