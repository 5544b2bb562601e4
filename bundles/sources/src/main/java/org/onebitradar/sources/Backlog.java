package org.onebitradar.sources;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Feed;

/** The files of a watched folder that wait to be read, in the order of their coming, and those that were lost while they waited. */
final class Backlog {
    private static final Duration POLL = Duration.ofMillis(20);

    /** A .npz or a .npy that is cut off cannot be read at all, so it may be tried as soon as it stands still. */
    private static final Duration QUIET_IF_SEALED = Duration.ofMillis(40);

    /** Other files can look whole when they are not. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    /** A file that cannot be read may still be on its way, and is called bad only after it has stood still this long. */
    private static final Duration GIVEN_UP = Duration.ofSeconds(2);

    private final Path folder;
    private final List<String> kinds;
    private final LongSupplier nanos;
    private final Map<Path, FileState> known = new HashMap<>();
    private final Map<Path, Waiting> waiting = new LinkedHashMap<>();
    private final Set<String> passedOver = new HashSet<>();
    private final List<Consumer<Feed>> news = new ArrayList<>();
    private final List<Gone> gone = new ArrayList<>();
    private @Nullable RuntimeException failure;

    /** A file in one state, with when that was first seen, and whether reading it has failed. */
    record Waiting(Path path, FileState state, long since, boolean tried) {}

    /** A name that is no longer there, with the new one if its file was renamed. */
    record Gone(Path path, Optional<Path> renamed) {}

    /** Takes the files with one of these extensions. */
    Backlog(Path folder, List<String> kinds, LongSupplier nanos) {
        this.folder = folder;
        this.kinds = kinds;
        this.nanos = nanos;
    }

    static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    folder + ": "
                            + (Files.exists(folder)
                                    ? "this is not a folder that can be read"
                                    : "the folder does not exist"),
                    e);
        }
    }

    /** Looks at the whole folder. */
    synchronized void seeAll() {
        Set<Path> all = new HashSet<>(list(folder));
        all.addAll(known.keySet());
        apply(changes(all));
    }

    /** Looks at some files. */
    synchronized void see(Collection<Path> paths) {
        SortedMap<Path, Optional<FileState>> changes = changes(paths);
        if (changes.entrySet().stream()
                .anyMatch(file -> file.getValue().isEmpty() && waiting.containsKey(file.getKey()))) {
            // It may be here under another name.
            seeAll();
        } else {
            apply(changes);
        }
    }

    private SortedMap<Path, Optional<FileState>> changes(Collection<Path> paths) {
        SortedMap<Path, Optional<FileState>> changes = new TreeMap<>();
        for (Path path : paths) {
            if (known.containsKey(path) || isWatched(path)) {
                Optional<FileState> state = FileState.of(path);
                if (!state.equals(Optional.ofNullable(known.get(path)))) {
                    changes.put(path, state);
                }
            }
        }
        return changes;
    }

    private boolean isWatched(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        String kind = name.substring(name.lastIndexOf('.') + 1);
        // A writer has marked the first two as unfinished.
        if (name.startsWith(".") || name.endsWith(".part") || name.equals("truth.json")) {
            return false;
        }
        if (!kinds.contains(kind) && !passedOver.contains(kind) && Files.isRegularFile(path)) {
            passedOver.add(kind);
            news.add(feed -> feed.note(
                    path + " and others of its kind are passed over; watched are ." + String.join(", .", kinds)));
        }
        return kinds.contains(kind);
    }

    private void apply(SortedMap<Path, Optional<FileState>> changes) {
        Map<Object, FileState> arrived = new HashMap<>();
        changes.forEach((path, state) -> state.filter(now ->
                        !known.containsKey(path) || !known.get(path).identity().equals(now.identity()))
                .ifPresent(now -> arrived.put(now.identity(), now)));
        Map<FileState, Path> names = new HashMap<>();
        changes.forEach((path, state) -> state.ifPresent(now -> names.put(now, path)));
        Set<FileState> read = new HashSet<>();
        changes.forEach((path, state) -> {
            Waiting unread = waiting.remove(path);
            FileState before = known.remove(path);
            if (unread == null) {
                Optional.ofNullable(before).ifPresent(read::add);
            } else if (!isRenamed(unread, arrived.get(unread.state.identity()))) {
                noteIfLost(unread, state);
            }
            if (state.isEmpty()) {
                gone.add(new Gone(path, Optional.ofNullable(before).map(names::get)));
            }
        });
        long now = nanos.getAsLong();
        changes.forEach((path, state) -> state.ifPresent(present -> {
            known.put(path, present);
            // One that was read and then renamed is not new.
            if (!read.contains(present)) {
                waiting.put(path, new Waiting(path, present, now, false));
            }
        }));
        notifyAll();
    }

    // A new file may get the identity of one that was deleted, so that alone tells only of one that was being written.
    private boolean isRenamed(Waiting file, @Nullable FileState other) {
        return other != null && (other.equals(file.state) || !hasStood(file, QUIET_IF_SEALED));
    }

    private void noteIfLost(Waiting file, Optional<FileState> now) {
        if (file.state.size() > 0
                && now.map(state -> state.replaces(file.state, isReady(file))).orElse(true)) {
            news.add(feed -> feed.missed(
                    1, file.path + ": it was " + (now.isEmpty() ? "deleted" : "replaced") + " before it was read"));
        }
    }

    private boolean isReady(Waiting file) {
        return hasStood(
                file,
                file.tried ? GIVEN_UP : file.path.toString().matches("(?is).*\\.np[yz]") ? QUIET_IF_SEALED : QUIET);
    }

    private boolean hasStood(Waiting file, Duration time) {
        return nanos.getAsLong() - file.since >= time.toNanos();
    }

    /** Takes the first file that has stopped changing, if there is one. */
    synchronized Optional<Waiting> take() {
        if (failure != null) {
            throw failure;
        }
        Optional<Waiting> next = waiting.values().stream().filter(this::isReady).findFirst();
        next.ifPresent(file -> see(List.of(file.path)));
        return next.filter(file -> waiting.remove(file.path, file));
    }

    /** Waits a moment, in which something may happen. */
    @SuppressWarnings("WaitNotInLoop") // the caller has the loop
    synchronized void pause() throws InterruptedException {
        wait((waiting.isEmpty() ? QUIET : POLL).toMillis());
    }

    long now() {
        return nanos.getAsLong();
    }

    synchronized boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** These need no turn of their own, as they were read with another, unless they have changed {@code since}. */
    synchronized void readAlong(Collection<Path> paths, long since) {
        paths.forEach(path -> waiting.computeIfPresent(path, (same, file) -> file.since - since < 0 ? null : file));
    }

    /**
     * Takes back a file that could not be read, and returns whether it is to be called bad.
     *
     * @param related tells the files that belong with it, and that may be what is still on its way
     */
    synchronized boolean givesUpOn(Waiting file, Predicate<Path> related) {
        Optional<FileState> now = FileState.of(file.path);
        if (!now.equals(Optional.of(file.state))) {
            noteIfLost(file, now);
            return false;
        }
        if (file.tried && waiting.values().stream().noneMatch(other -> !other.tried && related.test(other.path))) {
            return true;
        }
        waiting.putIfAbsent(file.path, new Waiting(file.path, file.state, nanos.getAsLong(), true));
        return false;
    }

    /** Has a file that was read tried once more, as it no longer opens. */
    synchronized void doubt(Path path) {
        Optional.ofNullable(known.get(path))
                .ifPresent(state -> waiting.putIfAbsent(path, new Waiting(path, state, nanos.getAsLong(), true)));
    }

    /** Tells what has been lost or passed over since the last call, and returns the files that have gone. */
    List<Gone> report(Feed feed) {
        List<Consumer<Feed>> lines;
        List<Gone> paths;
        // A slow listener must not hold the scout up.
        synchronized (this) {
            lines = List.copyOf(news);
            paths = List.copyOf(gone);
            news.clear();
            gone.clear();
        }
        lines.forEach(line -> line.accept(feed));
        return paths;
    }

    synchronized void fail(RuntimeException problem) {
        failure = problem;
        notifyAll();
    }
}
