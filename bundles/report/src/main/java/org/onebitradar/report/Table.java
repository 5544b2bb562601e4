package org.onebitradar.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows as aligned text for a terminal. */
public final class Table {
    private final List<Column> columns = new ArrayList<>();

    private record Column(String heading, String key, String format) {}

    /** Adds a column, which shows only if some row has its key. A {@code %s} format aligns left. */
    public Table column(String heading, String key, String format) {
        columns.add(new Column(heading, key, format));
        return this;
    }

    public String of(List<Fields> rows) {
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
        for (Column column : columns) {
            if (rows.stream().noneMatch(row -> row.containsKey(column.key()))) {
                continue;
            }
            List<String> cells = Stream.concat(
                            Stream.of(column.heading()), rows.stream().map(row -> cell(column, row)))
                    .toList();
            String padding = (column.format().equals("%s") ? "  %-" : "  %")
                    + cells.stream().mapToInt(String::length).reduce(1, Math::max) + "s";
            for (int i = 0; i < cells.size(); i++) {
                lines.get(i).append(String.format(padding, cells.get(i)));
            }
        }
        return lines.stream()
                .map(line -> line.toString().stripTrailing())
                .collect(Collectors.joining(System.lineSeparator()));
    }

    /** Text from a file or a plug-in, with nothing left that could steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    private static String cell(Column column, Fields row) {
        Object value = row.get(column.key());
        return value == null || (value instanceof Double number && number.isNaN())
                ? "-"
                : printable(String.format(Locale.ROOT, column.format(), value));
    }
}
