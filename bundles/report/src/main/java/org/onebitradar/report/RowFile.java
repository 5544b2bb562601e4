package org.onebitradar.report;

import java.util.List;

/** A file of targets that grows, and that can be read between any two additions. The first one replaces what was there. */
interface RowFile {
    /** Adds the rows of one input. The {@code keys} begin with those of the call before. */
    void add(String input, List<String> keys, List<Fields> rows);

    /** Writes what is still held, and returns any warnings. */
    default List<String> finish() {
        return List.of();
    }
}
