package org.onebitradar.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;

/** Rows as CSV that spreadsheets, MATLAB and pandas read alike. */
public final class Csv {
    private Csv() {}

    /** One line, with its end. NaN is an empty cell. */
    public static String line(List<?> cells) {
        return CSVFormat.RFC4180.format(cells.stream().map(Csv::cell).toArray()) + "\n";
    }

    /** A heading, then the rows. A key that a row lacks is an empty cell. */
    public static String of(List<Fields> rows) {
        List<String> keys = Fields.keys(rows);
        return line(keys)
                + rows.stream()
                        .map(row -> line(keys.stream()
                                .map(key -> row.getOrDefault(key, ""))
                                .toList()))
                        .collect(Collectors.joining());
    }

    /** The cells of one line. */
    public static List<String> cells(String line) {
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.RFC4180)) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("not CSV: " + e.getMessage(), e);
        }
    }

    // A spreadsheet would run text that starts like a formula.
    private static String cell(Object value) {
        if (value instanceof Double number) {
            return number.isNaN() ? "" : number.toString().replace("Infinity", "Inf");
        }
        String text = Table.printable(value.toString());
        return text.matches("\\s*[=+@-].*") && !TextFiles.isNumber(text) ? "'" + text : text;
    }
}
