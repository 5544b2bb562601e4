package org.onebitradar.report;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.onebitradar.io.formats.FileAccess;

/**
 * Writes the targets of inputs as they come: as CSV, as a .mat with one column vector for each key, or points as PLY. Until
 * an input has given a result, the file is left as it is.
 */
public final class ResultTable {
    private final RowFile file;
    private final Set<String> keys;

    /** Refuses an output that cannot be written. The {@code keys} are those that even an empty result has. */
    public ResultTable(Path out, List<Path> inputs, List<String> keys) {
        String format = keys.containsAll(Ply.KEYS)
                ? FileAccess.extension(out, "csv", "mat", "ply")
                : FileAccess.extension(out, "csv", "mat");
        Destination.require(out, inputs);
        file = switch (format) {
            case "csv" -> new CsvRows(out);
            case "mat" -> new MatColumns(out);
            default -> new Ply(out);
        };
        this.keys = new LinkedHashSet<>(keys);
    }

    /** Adds rows of numbers. If the work is cut short, the file has all of them or none. */
    public void add(String input, List<Fields> targets) {
        keys.addAll(Fields.keys(targets));
        file.add(input, List.copyOf(keys), targets);
    }

    /** Writes what is still held, and returns any warnings. */
    public List<String> write() {
        return file.finish();
    }
}
