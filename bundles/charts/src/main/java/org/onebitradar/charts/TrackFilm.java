package org.onebitradar.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.onebitradar.report.TrackReport;
import org.onebitradar.report.TrackSink;

/** A tracked stream as an animated GIF: the still points, the movers, each track with its trail, and any truth. */
public final class TrackFilm implements TrackSink {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 640;

    private final TrackView view = new TrackView();
    private final Gif file;
    private double before = Double.NaN;

    public TrackFilm(Path file) {
        this.file = new Gif(file);
    }

    @Override
    public void add(TrackReport input) {
        TrackView.Picture picture = view.next(input);
        // A picture stays for as long as it took to come, as the next one's time is not yet known.
        file.add(
                Pictures.withFonts(() -> chart(picture)
                        .createBufferedImage(WIDTH, HEIGHT, java.awt.image.BufferedImage.TYPE_INT_RGB, null)),
                picture.seconds() > before ? picture.seconds() - before : 0.1);
        before = picture.seconds();
    }

    private JFreeChart chart(TrackView.Picture picture) {
        NumberAxis across = Style.axis(view.isFromAbove() ? "x (m), across" : "Velocity (m/s, positive away)");
        NumberAxis up = Style.axis(view.isFromAbove() ? "y (m), ahead" : "Range (m)");
        Rectangle2D frame = view.frame();
        across.setRange(frame.getMinX(), frame.getMaxX());
        up.setRange(frame.getMinY(), frame.getMaxY());
        XYPlot plot = new XYPlot(new XYSeriesCollection(), across, up, new XYLineAndShapeRenderer(false, true));
        plot.setBackgroundPaint(Color.WHITE);
        for (boolean moving : List.of(false, true)) {
            List<Point2D> places = picture.dots().stream()
                    .filter(dot -> dot.moving() == moving)
                    .map(TrackView.Dot::place)
                    .toList();
            series(
                    plot,
                    moving ? "Moving point" : "Still point",
                    places,
                    moving ? Style.LINES.get(1) : Color.GRAY,
                    disc(2.5));
        }
        XYLineAndShapeRenderer renderer = (XYLineAndShapeRenderer) plot.getRenderer();
        if (!picture.truth().isEmpty()) {
            renderer.setSeriesShapesFilled(series(plot, "True mover", picture.truth(), Color.BLACK, disc(9)), false);
        }
        picture.trails().forEach((id, trail) -> {
            int series = series(plot, "Track " + id, trail, TrackView.colour(id), disc(0));
            renderer.setSeriesLinesVisible(series, true);
            renderer.setSeriesStroke(series, new BasicStroke(2));
            renderer.setSeriesVisibleInLegend(series, false);
            Point2D head = trail.get(trail.size() - 1);
            XYTextAnnotation number = new XYTextAnnotation("   " + id, head.getX(), head.getY());
            number.setFont(Style.TEXT.deriveFont(Font.BOLD));
            number.setPaint(TrackView.colour(id));
            number.setTextAnchor(TextAnchor.CENTER_LEFT);
            plot.addAnnotation(number);
        });
        String speed = picture.ego()
                .map(ego -> String.format(
                        Locale.ROOT,
                        ", radar at %.2f m/s",
                        Math.hypot(ego.vx().value(), ego.vy().value())))
                .orElse("");
        return Style.chart(
                String.format(
                        Locale.ROOT,
                        "%.2f s%s, tracks: %d",
                        picture.seconds(),
                        speed,
                        picture.trails().size()),
                plot,
                true);
    }

    private static Shape disc(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }

    // It returns the series' number.
    private static int series(XYPlot plot, String name, List<Point2D> places, Color colour, Shape shape) {
        XYSeriesCollection all = (XYSeriesCollection) plot.getDataset();
        XYSeries series = new XYSeries(name, false);
        places.forEach(place -> series.add(place.getX(), place.getY()));
        all.addSeries(series);
        int number = all.getSeriesCount() - 1;
        plot.getRenderer().setSeriesPaint(number, colour);
        plot.getRenderer().setSeriesShape(number, shape);
        return number;
    }
}
