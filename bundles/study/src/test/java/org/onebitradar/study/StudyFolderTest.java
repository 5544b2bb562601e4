package org.onebitradar.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.model.InputException;

class StudyFolderTest {
    private static final List<String> RESULTS = List.of("summary.csv", "report.html", "loss_db.png");

    @TempDir
    Path folder;

    private static void assertRefused(String name, Runnable work) {
        assertTrue(assertThrows(InputException.class, work::run)
                .getMessage()
                .contains(name + ": no study wrote this file"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"summary.csv", "report.html", "loss_db.png", "trials.csv", "builds.csv", "fingerprint.txt"})
    void anothersFileIsRefusedBeforeTheWork(String name) throws IOException {
        Files.writeString(folder.resolve(name), "mine");
        assertRefused(name, () -> new StudyFolder(folder, RESULTS));
    }

    @Test
    void itsOwnAreReplacedUntilTheUserEditsThem() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        new StudyFolder(folder, RESULTS).writeText("summary.csv", "first");
        StudyFolder again = new StudyFolder(folder, RESULTS);
        again.writeText("summary.csv", "second");
        Files.writeString(folder.resolve("summary.csv"), "second, edited");
        assertRefused("summary.csv", () -> again.writeText("summary.csv", "third"));
        assertEquals("second, edited", Files.readString(folder.resolve("summary.csv")));
    }
}
