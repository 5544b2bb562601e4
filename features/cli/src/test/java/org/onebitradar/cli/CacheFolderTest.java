package org.onebitradar.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFolderTest {
    @TempDir
    Path temporary;

    private Path folder(String name, String lock) throws IOException {
        Path folder = temporary.resolve(name);
        Files.createDirectories(folder.resolve("bundle1"));
        Files.writeString(folder.resolve("held"), lock);
        return folder;
    }

    @Test
    void onlyTheFolderOfAKilledProcessIsRemoved() throws IOException {
        Path killed = folder("onebit-cache-1-1-1", "x");
        Path starting = folder("onebit-cache-2-2-2", "");
        Path other = folder("onebit-results", "x");
        try (CacheFolder running = new CacheFolder(temporary)) {
            CacheFolder second = new CacheFolder(temporary);
            second.close();
            assertFalse(Files.exists(killed) || Files.exists(second.path()));
            assertTrue(Files.exists(starting) && Files.exists(other) && Files.exists(running.path()));
        }
    }
}
