package org.onebitradar.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.TemporaryFolder;
import org.onebitradar.model.InputException;

/**
 * A study's folder, in which only what a study wrote is replaced. Its results are known by their hashes, so one that the
 * user has edited counts as the user's.
 */
final class StudyFolder {
    private static final String HASHES = ".written";

    /** How the files of the {@link Journal} begin. That reads them, and refuses what else is wrong with them. */
    private static final Map<String, String> JOURNAL = Map.of(
            "trials.csv", "cell,trial,seed,radar,.*",
            "builds.csv", "build,bundle,version,hash\\s.*",
            "fingerprint.txt", "radar,point,key,value,default\\s.*|[0-9a-f-]{36}\\s*");

    private final Path folder;
    private final Set<String> ours = new TreeSet<>();

    /** Refuses a folder in which one of these results, or a file of the journal, would replace another's file. */
    StudyFolder(Path folder, List<String> results) {
        this.folder = folder;
        Path hashes = folder.resolve(HASHES);
        if (Files.exists(hashes)) {
            ours.addAll(text(hashes).lines().toList());
        } else if (Files.exists(folder.resolve("fingerprint.txt"))) {
            adoptEarlierRelease();
        }
        Stream.of(results, new TreeSet<>(JOURNAL.keySet()), List.of(HASHES))
                .flatMap(Collection::stream)
                .forEach(this::requireFree);
    }

    // Those kept no hashes. Their tables and report are known by their look, and their charts are inside the report.
    private void adoptEarlierRelease() {
        Stream.of("summary.csv", "timing.csv")
                .map(folder::resolve)
                .filter(file -> begins(file, "radar,([^\n]*,)?trials,failed\\b.*"))
                .forEach(file -> ours.add(hash(bytes(file))));
        Path report = folder.resolve("report.html");
        if (Files.isRegularFile(report) && StudyPage.wrote(text(report))) {
            ours.add(hash(bytes(report)));
            StudyPage.pictures(text(report)).forEach(picture -> ours.add(hash(picture)));
        }
    }

    private void requireFree(String name) {
        Path file = folder.resolve(name);
        String look = name.equals(HASHES) ? "[0-9a-f\\s]*" : JOURNAL.get(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                && !(look != null
                        ? begins(file, look)
                        : Files.isRegularFile(file) && ours.contains(hash(bytes(file))))) {
            throw new InputException(file + ": no study wrote this file, or it was changed since, and it would be lost."
                    + " Move it away, or choose another folder");
        }
    }

    void writeText(String name, String text) {
        write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes what a painter puts in the file that it is given. */
    void paint(String name, Consumer<Path> painter) {
        try (TemporaryFolder easel = new TemporaryFolder()) {
            Path picture = easel.path().resolve(name);
            painter.accept(picture);
            write(name, bytes(picture));
        } catch (IOException e) {
            throw FileAccess.unwritable(folder.resolve(name), e);
        }
    }

    // The hash goes first, so that a kill between the two leaves no file of ours unknown.
    private void write(String name, byte[] content) {
        requireFree(name);
        ours.add(hash(content));
        FileAccess.writeText(folder.resolve(HASHES), String.join("\n", ours) + "\n");
        FileAccess.write(folder.resolve(name), out -> out.write(content));
    }

    private static boolean begins(Path file, String pattern) {
        return Files.isRegularFile(file)
                && FileAccess.read(file, () -> {
                    try (InputStream in = Files.newInputStream(file)) {
                        return new String(in.readNBytes(4096), ISO_8859_1).matches("(?s)" + pattern);
                    }
                });
    }

    private static String text(Path file) {
        return new String(bytes(file), ISO_8859_1);
    }

    private static byte[] bytes(Path file) {
        return FileAccess.read(file, () -> Files.readAllBytes(file));
    }

    private static String hash(byte[] content) {
        return UUID.nameUUIDFromBytes(content).toString().replace("-", "");
    }
}
