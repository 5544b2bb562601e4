package org.onebitradar.imagej.internal;

import ij.WindowManager;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;

/** Rows as ImageJ's tables. */
final class Tables {
    private static final Map<String, String> HEADINGS = Map.of(
            "nsf",
            "NSF",
            "ndf",
            "NDF",
            "nsf_std",
            "NSF_std",
            "ndf_std",
            "NDF_std",
            "angle_deg",
            "Angle",
            "velocity_mps",
            "Velocity",
            "range_m",
            "Range",
            "snr",
            "SNR");

    private static final int WIDTH = 940;

    private Tables() {}

    static void results(List<Fields> rows, boolean append) {
        ResultsTable table = ResultsTable.getResultsTable();
        if (!append) {
            table.reset();
        }
        fill(table, rows, "Results");
    }

    static void show(String title, List<Fields> rows) {
        fill(new ResultsTable(), rows, title);
    }

    private static void fill(ResultsTable table, List<Fields> rows, String title) {
        table.setNaNEmptyCells(true);
        for (Fields row : rows) {
            table.incrementCounter();
            row.forEach((key, value) -> {
                if (value instanceof Number number) {
                    table.addValue(heading(key), number.doubleValue());
                } else {
                    table.addValue(heading(key), Table.printable(value.toString()));
                }
            });
        }
        for (String key : Fields.keys(rows)) {
            boolean whole = rows.stream().allMatch(row -> !(row.number(key) % 1 > 0 || row.number(key) % 1 < 0));
            // A negative number of places asks for scientific notation.
            table.setDecimalPlaces(
                    table.getColumnIndex(heading(key)),
                    whole ? 0 : key.matches(".*(_std|_mse|_bound).*") ? -3 : key.matches("n[sd]f") ? 6 : 4);
        }
        if (!GraphicsEnvironment.isHeadless()) {
            boolean fresh = WindowManager.getWindow(title) == null;
            table.show(title);
            Window window = WindowManager.getWindow(title);
            // ImageJ's usual width shows three columns.
            if (fresh && window != null && window.getWidth() < WIDTH) {
                window.setSize(WIDTH, window.getHeight());
            }
        }
    }

    private static String heading(String key) {
        return HEADINGS.getOrDefault(key, key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1));
    }
}
