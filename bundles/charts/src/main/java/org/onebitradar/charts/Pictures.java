package org.onebitradar.charts;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.jfree.chart.JFreeChart;
import org.onebitradar.io.formats.FileAccess;
import org.w3c.dom.Element;

/** Charts as PNG or SVG files, by the ends of their names. */
public final class Pictures {
    private static final int WIDTH = 900;
    private static final int HEIGHT = 700;

    private Pictures() {}

    /** Refuses any other name, before work is spent on the chart. */
    public static void check(Path file) {
        FileAccess.extension(file, "png", "svg");
    }

    /** Draws the chart, and replaces the file only once that has worked. */
    public static void write(Path file, Supplier<JFreeChart> chart) {
        writeRow(file, () -> List.of(chart.get()));
    }

    /** The same for charts side by side. */
    public static void writeRow(Path file, Supplier<List<JFreeChart>> charts) {
        var unused = withFonts(() -> {
            if (FileAccess.extension(file, "png", "svg").equals("png")) {
                png(file, charts.get());
            } else {
                svg(file, charts.get());
            }
            return file;
        });
    }

    static <T> T withFonts(Supplier<T> drawing) {
        try {
            return drawing.get();
        } catch (InternalError | LinkageError e) {
            throw new IllegalStateException(
                    "this Java cannot draw text, as it finds no fonts (on Debian, install fontconfig)", e);
        }
    }

    private static void png(Path file, List<JFreeChart> row) {
        BufferedImage image = new BufferedImage(WIDTH * row.size(), HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        draw(row, graphics);
        graphics.dispose();
        FileAccess.write(file, out -> ImageIO.write(image, "png", out));
    }

    private static void svg(Path file, List<JFreeChart> row) {
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        // A map is embedded as a PNG, by the JDK's writer in place of a further library.
        context.setImageHandler(new ImageHandlerBase64Encoder() {
            @Override
            public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
                try {
                    ImageIO.write(image, "png", out);
                } catch (IOException e) {
                    throw new SVGGraphics2DIOException(e);
                }
            }
        });
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        graphics.setSVGCanvasSize(new Dimension(WIDTH * row.size(), HEIGHT));
        draw(row, graphics);
        Element root = graphics.getRoot();
        root.setAttribute("viewBox", "0 0 " + WIDTH * row.size() + " " + HEIGHT);
        FileAccess.write(
                file, out -> graphics.stream(root, new OutputStreamWriter(out, StandardCharsets.UTF_8), true, false));
    }

    private static void draw(List<JFreeChart> row, Graphics2D graphics) {
        for (int i = 0; i < row.size(); i++) {
            row.get(i).draw(graphics, new Rectangle2D.Double(i * (double) WIDTH, 0, WIDTH, HEIGHT));
        }
    }
}
