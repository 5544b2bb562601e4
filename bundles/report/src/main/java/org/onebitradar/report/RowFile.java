package org.onebitradar.report;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import org.onebitradar.io.formats.FileAccess;

/** A file of targets that grows, and that can be read between any two additions. The first one replaces what was there. */
interface RowFile {
    /** Adds the rows of one input. The {@code keys} begin with those of the call before. */
    void add(String input, List<String> keys, List<Fields> rows);

    /** Writes what is still held, and returns any warnings. */
    default List<String> finish() {
        return List.of();
    }

    /** Adds all of the bytes or none, and then writes {@code start} over the file's first ones. */
    static void append(Path file, byte[] bytes, byte[] start) {
        // Ctrl-C would close a channel in the middle of a write.
        try (RandomAccessFile out = new RandomAccessFile(file.toRealPath().toFile(), "rw")) {
            long length = out.length();
            try {
                out.seek(length);
                out.write(bytes);
            } catch (IOException e) {
                out.setLength(length);
                throw e;
            }
            out.seek(0);
            out.write(start);
        } catch (IOException e) {
            throw FileAccess.unwritable(file, e);
        }
    }
}
