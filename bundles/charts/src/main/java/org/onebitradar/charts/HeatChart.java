package org.onebitradar.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.onebitradar.analysis.AngleDopplerMap;
import org.onebitradar.analysis.DelayDopplerMap;
import org.onebitradar.analysis.RangeAngleMap;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Cycles;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;
import org.onebitradar.model.Window;
import org.onebitradar.report.TargetRow;

/** A map in dB with marks on it. */
public final class HeatChart {
    private static final double SHOWN_DB = 30;
    private static final Color CROSS = new Color(0xFF3B1F);
    private static final Color BLANK = new Color(0x3A3A3A);

    /** With more marks than this, they are drawn at half the size. */
    private static final int FEW_MARKS = 40;

    /** Of a view from above, each way. */
    static final int PIXELS = 480;

    private HeatChart() {}

    /** An axis whose cell i has its centre at {@code first + i * step}. */
    public record Scale(String label, double first, double step, int cells) {
        NumberAxis axis() {
            NumberAxis axis = Style.axis(label);
            axis.setRange(first - step / 2, first + (cells - 0.5) * step);
            return axis;
        }
    }

    /** The level of a cell, or NaN for a blank one. Rows count from the bottom. */
    @FunctionalInterface
    public interface Levels {
        double at(int column, int row);
    }

    /** Points of one kind, drawn as rings or as crosses, and as dashed lines where only a curve is known that they lie on. */
    public record Marks(String label, boolean rings, List<Point2D> points, List<Shape> lines) {
        public Marks(String label, boolean rings, List<Point2D> points) {
            this(label, rings, points, List.of());
        }
    }

    /** Estimates as crosses on a capture's map, and the truth as rings. */
    public static JFreeChart angleDoppler(
            String title, AngleDopplerMap map, List<Scatterer> estimates, Optional<List<Scatterer>> truth) {

        Scale nsf = new Scale("Normalized spatial frequency (NSF)", -0.5, 1.0 / map.columns(), map.columns());
        return withAngles(of(
                title,
                nsf,
                ndf(map.rows()),
                map::levelDb,
                SHOWN_DB,
                marks(estimates, truth, targets -> points(targets, map))));
    }

    /** The same over delay and NDF. With a sample rate, the axis is in metres. A longer code has lower sidelobes, and gets a deeper scale. */
    public static JFreeChart delayDoppler(
            String title, DelayDopplerMap map, List<Scatterer> estimates, Optional<List<Scatterer>> truth) {
        OptionalDouble metres = map.window().range(1);
        double unit = metres.orElse(1);
        double halfRow = 0.5 / map.rows();
        Function<List<Scatterer>, List<Point2D>> points = targets -> targets.stream()
                .filter(target -> target.has(Quantity.DELAY))
                .<Point2D>map(target -> new Point2D.Double(
                        unit * target.get(Quantity.DELAY), Cycles.wrap(target.ndf() + halfRow) - halfRow))
                .toList();
        return of(
                title,
                new Scale(
                        metres.isPresent() ? "Range (m)" : "Delay (samples)",
                        unit * map.delay(0),
                        unit * (map.delay(1) - map.delay(0)),
                        map.columns()),
                ndf(map.rows()),
                map::levelDb,
                depthDb(map.window()),
                marks(estimates, truth, points));
    }

    private static double depthDb(Window window) {
        return SHOWN_DB + 10 * Math.log10(window.codeLength()) / 2;
    }

    /** Puts m/s in place of the NDF up a chart's side, if the radar has velocities. */
    public static JFreeChart inSpeeds(JFreeChart chart, Sensor sensor) {
        sensor.velocityOf(1).ifPresent(unit -> {
            XYPlot plot = chart.getXYPlot();
            org.jfree.data.Range ndf = plot.getRangeAxis().getRange();
            NumberAxis speeds = Style.axis("Velocity (m/s, positive away)");
            speeds.setRange(
                    Math.min(unit * ndf.getLowerBound(), unit * ndf.getUpperBound()),
                    Math.max(unit * ndf.getLowerBound(), unit * ndf.getUpperBound()));
            speeds.setInverted(unit < 0);
            plot.getRangeAxis().setVisible(false);
            plot.setRangeAxis(1, speeds);
            plot.setRangeAxisLocation(1, AxisLocation.BOTTOM_OR_LEFT);
        });
        return chart;
    }

    /** A coded radar's view from above. It reaches as far as the marks, and is no wider than they need, so a road is stretched across. */
    public static JFreeChart fromAbove(
            String title, RangeAngleMap map, List<Scatterer> estimates, Optional<List<Scatterer>> truth) {
        CodedRadar radar = map.radar();
        Function<List<Scatterer>, List<Point2D>> points = targets -> targets.stream()
                .filter(target -> target.has(Quantity.DELAY) && TargetRow.isTold(radar, target, Quantity.AZIMUTH))
                .map(radar::position)
                .<Point2D>map(place -> new Point2D.Double(place.get(0), place.get(1)))
                .toList();
        List<Point2D> framed =
                points.apply(truth.filter(targets -> !targets.isEmpty()).orElse(estimates));
        double top = radar.rangeOf(radar.longestDelay()).orElseThrow();
        double ahead = Math.max(
                top / 10, 1.1 * framed.stream().mapToDouble(Point2D::getY).max().orElse(top));
        double aside = Math.max(
                ahead / 5,
                1.1
                        * framed.stream()
                                .mapToDouble(point -> Math.abs(point.getX()))
                                .max()
                                .orElse(top));
        Scale across = new Scale("x (m), across", -aside, 2 * aside / (PIXELS - 1), PIXELS);
        Scale up = new Scale("y (m), ahead", 0, ahead / (PIXELS - 1), PIXELS);
        return of(
                title,
                across,
                up,
                (column, row) -> map.levelDb(across.first() + column * across.step(), row * up.step()),
                depthDb(radar.window()),
                marks(estimates, truth, points));
    }

    private static Scale ndf(int rows) {
        return new Scale("Normalized Doppler frequency (NDF)", -0.5, 1.0 / rows, rows);
    }

    private static List<Marks> marks(
            List<Scatterer> estimates,
            Optional<List<Scatterer>> truth,
            Function<List<Scatterer>, List<Point2D>> points) {
        List<Marks> marks = new ArrayList<>(List.of(new Marks("Estimate", false, points.apply(estimates))));
        truth.ifPresent(targets -> marks.add(new Marks("Truth", true, points.apply(targets))));
        return marks;
    }

    /** Adds degrees above a chart that has NSF across. */
    private static JFreeChart withAngles(JFreeChart chart) {
        NumberAxis angles = Style.plain(new AngleAxis());
        angles.setRange(chart.getXYPlot().getDomainAxis().getRange());
        chart.getXYPlot().setDomainAxis(1, angles);
        return chart;
    }

    /** Shows the top {@code depthDb} of the levels. */
    public static JFreeChart of(
            String title, Scale across, Scale up, Levels levels, double depthDb, List<Marks> marks) {
        double top = Math.ceil(IntStream.range(0, across.cells() * up.cells())
                .mapToDouble(i -> levels.at(i % across.cells(), i / across.cells()))
                .filter(level -> !Double.isNaN(level))
                .max()
                .orElse(0));
        BufferedImage image = new BufferedImage(across.cells(), up.cells(), BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < up.cells(); row++) {
            for (int column = 0; column < across.cells(); column++) {
                double level = levels.at(column, row);
                image.setRGB(
                        column,
                        up.cells() - 1 - row,
                        (Double.isNaN(level) ? BLANK : Style.heat(1 + (level - top) / depthDb)).getRGB());
            }
        }
        XYPlot plot = new XYPlot(dataset(marks), across.axis(), up.axis(), renderer(marks));
        org.jfree.data.Range x = plot.getDomainAxis().getRange();
        org.jfree.data.Range y = plot.getRangeAxis().getRange();
        plot.getRenderer()
                .addAnnotation(
                        new XYDataImageAnnotation(
                                image, x.getLowerBound(), y.getLowerBound(), x.getLength(), y.getLength()),
                        org.jfree.chart.ui.Layer.BACKGROUND);
        for (Marks kind : marks) {
            BasicStroke dashed = new BasicStroke(
                    1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 6}, kind.rings() ? 0 : 6);
            kind.lines()
                    .forEach(line -> plot.addAnnotation(
                            new XYShapeAnnotation(line, dashed, kind.rings() ? Color.WHITE : CROSS)));
        }
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        JFreeChart chart = Style.chart(title, plot, true);
        chart.getLegend().setBackgroundPaint(Style.heat(0.1));
        chart.getLegend().setItemPaint(Color.WHITE);
        chart.addSubtitle(colourBar(top - depthDb, top));
        return chart;
    }

    // Doppler is periodic, so a point beyond the last row is drawn at the first. NSF is not so on every line.
    private static List<Point2D> points(List<Scatterer> targets, AngleDopplerMap map) {
        double halfColumn = 0.5 / map.columns();
        double halfRow = 0.5 / map.rows();
        return targets.stream()
                .<Point2D>map(target -> new Point2D.Double(
                        Math.min(target.nsf(), 0.5 - halfColumn), Cycles.wrap(target.ndf() + halfRow) - halfRow))
                .toList();
    }

    private static XYSeriesCollection dataset(List<Marks> marks) {
        XYSeriesCollection dataset = new XYSeriesCollection();
        for (Marks kind : marks) {
            XYSeries series = new XYSeries(kind.label(), false);
            kind.points().forEach(point -> series.add(point.getX(), point.getY()));
            dataset.addSeries(series);
        }
        return dataset;
    }

    private static XYLineAndShapeRenderer renderer(List<Marks> marks) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        boolean few = marks.stream().allMatch(kind -> kind.points().size() <= FEW_MARKS);
        double arm = few ? 7 : 4;
        double radius = few ? 11 : 6;
        Path2D cross = new Path2D.Double(new Line2D.Double(-arm, 0, arm, 0));
        cross.append(new Line2D.Double(0, -arm, 0, arm), false);
        for (int i = 0; i < marks.size(); i++) {
            boolean rings = marks.get(i).rings();
            renderer.setSeriesShape(i, rings ? new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius) : cross);
            renderer.setSeriesPaint(i, rings ? Color.WHITE : CROSS);
            renderer.setSeriesShapesFilled(i, false);
            renderer.setSeriesOutlineStroke(i, new BasicStroke(2));
        }
        return renderer;
    }

    private static PaintScaleLegend colourBar(double low, double high) {
        LookupPaintScale scale = new LookupPaintScale(low, high, Style.heat(0));
        for (int i = 0; i < 128; i++) {
            scale.add(low + (high - low) * i / 128, Style.heat(i / 127.0));
        }
        PaintScaleLegend bar = new PaintScaleLegend(scale, Style.axis("Matched-filter magnitude (dB)"));
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        bar.setMargin(50, 12, 50, 0);
        return bar;
    }

    /** Degrees, at the places that they have on an NSF axis. */
    private static final class AngleAxis extends NumberAxis {
        private static final long serialVersionUID = 1L;

        AngleAxis() {
            super("Angle (degrees)");
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return IntStream.of(-60, -45, -30, -20, -10, 0, 10, 20, 30, 45, 60)
                    .mapToObj(degrees -> new NumberTick(
                            Math.sin(Math.toRadians(degrees)) / 2,
                            Integer.toString(degrees),
                            TextAnchor.BOTTOM_CENTER,
                            TextAnchor.CENTER,
                            0))
                    .filter(tick -> getRange().contains(tick.getValue()))
                    .toList();
        }
    }
}
