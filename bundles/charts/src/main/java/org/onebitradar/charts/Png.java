package org.onebitradar.charts;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jfree.chart.JFreeChart;
import org.onebitradar.io.formats.FileAccess;

/**
 * Charts as PNG files.
 *
 * @deprecated use {@link Pictures}
 */
@Deprecated
public final class Png {
    private Png() {}

    public static void write(Path file, Supplier<JFreeChart> chart) {
        writeRow(file, () -> List.of(chart.get()));
    }

    public static void writeRow(Path file, Supplier<List<JFreeChart>> charts) {
        FileAccess.extension(file, "png");
        Pictures.writeRow(file, charts);
    }
}
