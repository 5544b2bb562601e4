package org.onebitradar.charts;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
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
        FileAccess.extension(file, "png");
        BufferedImage image;
        try {
            image = chart.get().createBufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB, null);
        } catch (InternalError | LinkageError e) {
            throw new IllegalStateException(
                    "this Java cannot draw text, as it finds no fonts (on Debian, install fontconfig)", e);
        }
        FileAccess.write(file, out -> ImageIO.write(image, "png", out));
    }
}
