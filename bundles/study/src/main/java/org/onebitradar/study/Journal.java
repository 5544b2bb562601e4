package org.onebitradar.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Csv;

/** The trials of a study on disk. Each is appended as it ends, so that a killed run loses none that it had finished. */
final class Journal implements AutoCloseable {
    private final Path file;
    private final TrialLines lines;
    private final FileChannel lock;
    private final Map<Trial.Id, Trial> trials = new TreeMap<>();

    Journal(Path folder, Plan plan) {
        file = folder.resolve("trials.csv");
        lines = new TrialLines(plan);
        lock = lock(folder);
        try {
            claim(folder, plan.fingerprint());
            if (Files.exists(file)) {
                FileAccess.read(file, () -> parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8)))
                        .forEach(trial -> trials.put(trial.id(), trial));
            }
            rewrite();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    // The system frees this lock when a process is killed.
    private static FileChannel lock(Path folder) {
        try {
            FileChannel channel = FileChannel.open(
                    Files.createDirectories(folder).resolve(".lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
            if (channel.tryLock() != null) {
                return channel;
            }
            channel.close();
        } catch (OverlappingFileLockException heldByThisProcess) {
            // Told below.
        } catch (IOException e) {
            throw FileAccess.unwritable(folder, e);
        }
        throw new InputException(folder + ": another study is running in this folder");
    }

    private void claim(Path folder, String fingerprint) {
        Path mark = folder.resolve("fingerprint.txt");
        if (!Files.exists(file)) {
            FileAccess.writeText(mark, fingerprint + "\n");
        } else if (!Files.exists(mark)
                || !FileAccess.read(mark, () -> Files.readString(mark)).strip().equals(fingerprint)) {
            throw new InputException(
                    folder
                            + ": it holds the trials of a different study: the scene, sweep, seed, settings or services have changed. Choose another folder, or remove this one");
        }
    }

    private List<Trial> parse(String text) {
        List<Trial> found = new ArrayList<>();
        // A kill may have cut the last line short.
        List<String> whole =
                text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
        List<String> heading = whole.isEmpty() ? List.of() : Csv.cells(whole.get(0));
        for (int i = 1; i < whole.size(); i++) {
            try {
                found.add(lines.parse(heading, whole.get(i)));
            } catch (InputException e) {
                throw e.in("line " + (i + 1));
            }
        }
        return found;
    }

    /** A failure may have been a passing one, so such a trial is run again. */
    boolean isDone(Trial.Id id) {
        Trial trial = trials.get(id);
        return trial != null && !trial.failed();
    }

    void add(Trial trial) {
        trials.put(trial.id(), trial);
        try {
            Files.writeString(file, lines.line(trial), StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw FileAccess.unwritable(file, e);
        }
    }

    Collection<Trial> trials() {
        return trials.values();
    }

    /** Puts the file in order, with each trial once. */
    void rewrite() {
        FileAccess.write(file, out -> {
            out.write(lines.heading().getBytes(StandardCharsets.UTF_8));
            for (Trial trial : trials.values()) {
                out.write(lines.line(trial).getBytes(StandardCharsets.UTF_8));
            }
        });
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
