package org.onebitradar.charts;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.onebitradar.io.formats.FileAccess;

/** Charts as PNG files. */
public final class Png {
    private static final int WIDTH = 900;
    private static final int HEIGHT = 700;

    private Png() {}

    /** Draws the chart, and replaces the file only once that has worked. */
    public static void write(Path file, Supplier<JFreeChart> chart) {
        writeRow(file, () -> List.of(chart.get()));
    }

    /** The same for charts side by side. */
    public static void writeRow(Path file, Supplier<List<JFreeChart>> charts) {
        FileAccess.extension(file, "png");
        BufferedImage image;
        try {
            List<JFreeChart> row = charts.get();
            image = new BufferedImage(WIDTH * row.size(), HEIGHT, BufferedImage.TYPE_INT_RGB);
            Graphics2D graphics = image.createGraphics();
            for (int i = 0; i < row.size(); i++) {
                row.get(i).draw(graphics, new Rectangle2D.Double(i * (double) WIDTH, 0, WIDTH, HEIGHT));
            }
            graphics.dispose();
        } catch (InternalError | LinkageError e) {
            throw new IllegalStateException(
                    "this Java cannot draw text, as it finds no fonts (on Debian, install fontconfig)", e);
        }
        FileAccess.write(file, out -> ImageIO.write(image, "png", out));
    }
}
