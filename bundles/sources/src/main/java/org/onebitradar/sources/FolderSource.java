package org.onebitradar.sources;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Source;

/** The files that are in a folder, by name, and then each that arrives or changes. It never moves or changes one. */
public final class FolderSource implements Source {
    private static final Duration POLL = Duration.ofMillis(20);

    /** A .npz or a .npy that is cut off cannot be read at all, so it may be tried as soon as it stands still. */
    private static final Duration QUIET_IF_SEALED = Duration.ofMillis(40);

    /** Other files can look whole when they are not. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    /** A file that cannot be read may still be on its way, and is called bad only after it has stood still this long. */
    private static final Duration GIVEN_UP = Duration.ofSeconds(2);

    private final Path folder;
    private final FileInputs inputs;

    /** One state of a file. */
    private record Version(Path path, long size, FileTime modified) {}

    public FolderSource(Path folder, FileInputs inputs) {
        this.folder = folder;
        this.inputs = inputs;
        // A mistake shows now, and not when the first file comes.
        inputs.config().ifPresent(config -> new FmcwSetup(config, inputs.keys()));
        list();
    }

    @Override
    public String name() {
        return "folder";
    }

    @Override
    public void run(Feed feed) throws InterruptedException {
        Map<Version, Long> firstSeen = new HashMap<>();
        Set<Version> tried = new HashSet<>();
        Set<Version> done = new HashSet<>();
        Set<String> passedOver = new HashSet<>();
        for (; ; Thread.sleep(POLL.toMillis())) {
            long now = System.nanoTime();
            Set<Version> present = new LinkedHashSet<>();
            for (Path path : list()) {
                String kind = String.valueOf(path.getFileName())
                        .replaceFirst("(?s)^.*\\.", "")
                        .toLowerCase(Locale.ROOT);
                if (kinds().contains(kind)) {
                    version(path).ifPresent(present::add);
                } else if (!passedOver.contains(kind) && Files.isRegularFile(path)) {
                    passedOver.add(kind);
                    feed.note(path + " and others of its kind are passed over; watched are ."
                            + String.join(", .", kinds()));
                }
            }
            List.of(firstSeen.keySet(), tried, done).forEach(known -> known.retainAll(present));
            present.removeAll(done);
            present.forEach(file -> firstSeen.putIfAbsent(file, now));
            for (Version file : present) {
                Duration still = Duration.ofNanos(now - firstSeen.getOrDefault(file, now));
                Duration needed = tried.contains(file)
                        ? GIVEN_UP
                        : file.path().toString().matches("(?is).*\\.np[yz]") ? QUIET_IF_SEALED : QUIET;
                // The feed may have kept this round waiting, and the file may have changed since.
                if (still.compareTo(needed) < 0 || !version(file.path()).equals(Optional.of(file))) {
                    continue;
                }
                try {
                    if (!inputs.open(file.path()).giveTo(feed)) {
                        return;
                    }
                    done.add(file);
                } catch (InputException e) {
                    if (!tried.add(file)) {
                        done.add(file);
                        feed.complain(e);
                    }
                }
            }
        }
    }

    private List<String> kinds() {
        return inputs.config().isPresent()
                ? List.of("bin", "sigmf-meta", "npy", "npz", "mat")
                : List.of("npz", "mat", "npy", "csv", "tsv", "h5", "hdf5");
    }

    // Without those that a writer has marked as unfinished.
    private List<Path> list() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(path -> !String.valueOf(path.getFileName()).matches("(?is)\\..*|.*\\.part"))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    folder + ": "
                            + (Files.exists(folder)
                                    ? "this is not a folder that can be read"
                                    : "the folder does not exist"),
                    e);
        }
    }

    private static Optional<Version> version(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return file.isRegularFile()
                    ? Optional.of(new Version(path, file.size(), file.lastModifiedTime()))
                    : Optional.empty();
        } catch (IOException removedMeanwhile) {
            return Optional.empty();
        }
    }
}
