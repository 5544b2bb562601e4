package org.onebitradar.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A file that a tracked stream goes into. It can be read after each input, and is left as it was until the first. */
public interface TrackSink {
    /** Adds all of an input, or fails and adds none of it. */
    void add(TrackReport input);

    /** Adds what only the end can. */
    default void finish() {}

    /** The tracks as CSV. */
    static TrackSink csv(Path file) {
        CsvRows rows = new CsvRows(file);
        List<String> keys = Stream.concat(Stream.of("sequence", "time_s"), TrackReport.KEYS.stream())
                .toList();
        return input -> rows.add(input.report().file(), keys, input.rows());
    }
}
