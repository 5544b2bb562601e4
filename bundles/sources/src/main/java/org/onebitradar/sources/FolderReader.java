package org.onebitradar.sources;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Feed;

/** Works through a {@link Backlog}. A file that is part of a recording is read by way of that recording's first file. */
final class FolderReader {
    private final Backlog backlog;
    private final FileInputs inputs;
    private final Map<String, Map<Integer, String>> done;
    private final Feed feed;
    private final Map<Path, FileReading> readings = new HashMap<>();
    private boolean wanted = true;

    /** {@code done} is what {@link EarlierResults} gives. */
    FolderReader(Backlog backlog, FileInputs inputs, Map<String, Map<Integer, String>> done, Feed feed) {
        this.backlog = backlog;
        this.inputs = inputs;
        this.done = new HashMap<>(done);
        this.feed = feed;
    }

    /** Reads the files that are ready, and returns whether the stream wants more. */
    boolean readAll() throws InterruptedException {
        while (wanted) {
            Optional<Backlog.Waiting> next = backlog.take();
            backlog.report(feed).forEach(this::forget);
            if (next.isEmpty()) {
                break;
            }
            read(next.get());
        }
        return wanted;
    }

    private void forget(Backlog.Gone gone) {
        Optional.ofNullable(readings.remove(gone.path()))
                .ifPresent(reading -> gone.renamed().ifPresent(name -> readings.put(name, reading.renamed(name))));
    }

    private void read(Backlog.Waiting file) throws InterruptedException {
        Path first = firstOf(file.path());
        try {
            if (first.equals(file.path()) || isOnItsOwn(file.path(), first)) {
                give(file.path());
            }
        } catch (InputException e) {
            if (backlog.givesUpOn(file, other -> firstOf(other).equals(first))
                    && reading(file.path()).isNews(file.state() + " " + e.getMessage())) {
                feed.complain(e);
            }
        }
    }

    /** Reads the recording that a file may be part of. Only the reader can tell whether it is. */
    private boolean isOnItsOwn(Path file, Path first) throws InterruptedException {
        if (!Files.exists(first)) {
            return !name(file).matches("(?is).*\\.sigmf-data");
        }
        try {
            give(first);
            return wanted && !reading(first).files().contains(file);
        } catch (InputException e) {
            backlog.doubt(first);
            // A bad NAME_0.bin must not hold up captures that are merely numbered.
            return name(first).matches("(?is).*_0\\.bin");
        }
    }

    private void give(Path file) throws InterruptedException {
        long start = backlog.now();
        FileReading reading = reading(file);
        FileReading.Opened opened = reading.open();
        backlog.readAlong(reading.files(), start);
        // A part that came before the first has been read on its own.
        Set<String> elsewhere = reading.files().stream()
                .filter(part -> !part.equals(file))
                .flatMap(part -> reading(part).stamps().stream())
                .collect(Collectors.toSet());
        wanted = opened.giveTo(feed, elsewhere::contains);
    }

    private FileReading reading(Path file) {
        return readings.computeIfAbsent(
                file,
                first -> new FileReading(file, inputs, Objects.requireNonNullElse(done.remove(name(file)), Map.of())));
    }

    // The DCA1000's parts, a cascade's chips and SigMF's pair.
    private static Path firstOf(Path file) {
        return file.resolveSibling(name(file)
                .replaceFirst("(?i)_\\d{1,4}(\\.bin)$", "_0$1")
                .replaceFirst("(?i)^slave\\d(_.*\\.bin)$", "master$1")
                .replaceFirst("(?i)\\.sigmf-data$", ".sigmf-meta"));
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
