package org.onebitradar.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.io.formats.FileAccess;

/** Targets as CSV, each after the name of its input. */
final class CsvRows implements RowFile {
    private final Path file;
    private int columns = -1;

    CsvRows(Path file) {
        this.file = file;
    }

    @Override
    public void add(String input, List<String> keys, List<Fields> rows) {
        if (keys.size() > columns) {
            widen(keys);
        }
        String lines = rows.stream()
                .map(row -> line(input, keys.stream().map(key -> cell(row.number(key)))))
                .collect(Collectors.joining());
        FileAccess.append(file, 0, out -> out.write(lines.getBytes(UTF_8)));
    }

    private void widen(List<String> keys) {
        FileAccess.write(file, out -> {
            out.write(line("file", keys.stream()).getBytes(UTF_8));
            if (columns >= 0) {
                try (BufferedReader earlier = Files.newBufferedReader(file)) {
                    earlier.readLine();
                    for (String line = earlier.readLine(); line != null; line = earlier.readLine()) {
                        out.write((line + ",".repeat(keys.size() - columns) + "\n").getBytes(UTF_8));
                    }
                }
            }
        });
        columns = keys.size();
    }

    private static String line(String first, Stream<?> cells) {
        return Csv.line(Stream.concat(Stream.of(first), cells).toList());
    }

    private static Object cell(double value) {
        return value == (int) value ? Integer.toString((int) value) : value;
    }
}
