package org.onebitradar.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.labels.StandardCategoryItemLabelGenerator;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.category.DefaultCategoryDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.study.Figure;
import org.onebitradar.study.Interval;
import org.onebitradar.study.Metric;

/** The figures of studies. A radar has a colour and a marker of its own, and each further quantity a dash pattern. */
public final class StudyChart {
    private static final float[][] DASHES = {{1, 0}, {8, 5}, {2, 4}, {10, 4, 2, 4}};
    private static final int MOST_MARKED = 30;

    private StudyChart() {}

    public static void write(Path file, Figure figure) {
        Pictures.write(file, () -> lines(figure));
    }

    /** Means with their confidence intervals, over the sweep. */
    public static JFreeChart lines(Figure figure) {
        boolean numeric = figure.ticks().stream().allMatch(TextFiles::isNumber);
        double[] places = IntStream.range(0, figure.ticks().size())
                .mapToDouble(i -> numeric ? TextFiles.number(figure.ticks().get(i), true) : i)
                .toArray();
        boolean logarithmic = figure.scale() == Metric.Scale.POSITIVE;
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setDefaultLinesVisible(true);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setErrorStroke(new BasicStroke(1));
        LegendItemCollection legend = new LegendItemCollection();
        for (Figure.Curve curve : figure.curves()) {
            int index = dataset.getSeriesCount();
            dataset.addSeries(series(curve, index, places, logarithmic));
            boolean marked = curve.kind() == 0 ? places.length <= MOST_MARKED : places.length == 1;
            renderer.setSeriesPaint(index, colour(curve));
            renderer.setSeriesStroke(index, stroke(curve.kind()));
            renderer.setSeriesShape(index, marker(curve));
            renderer.setSeriesShapesVisible(index, marked);
            renderer.setSeriesShapesFilled(index, curve.kind() == 0);
            if (index == 0 || figure.curves().get(index - 1).colour() != curve.colour()) {
                legend.add(item(curve.radar(), colour(curve), 0, marked, marker(curve)));
            }
        }
        figure.curves().stream()
                .map(Figure.Curve::kind)
                .filter(kind -> kind > 0)
                .distinct()
                .sorted()
                .forEach(kind ->
                        legend.add(item(figure.kinds().get(kind), Color.DARK_GRAY, kind, false, new Line2D.Double())));
        ValueAxis up = logarithmic
                ? Style.decades(figure.kinds().get(0), span(figure))
                : Style.axis(figure.kinds().get(0));
        if (figure.scale() == Metric.Scale.CHANCE) {
            up.setRange(-0.03, 1.03);
        }
        XYPlot plot = new XYPlot(dataset, across(figure, numeric, places), up, renderer);
        plot.setFixedLegendItems(legend);
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        return Style.chart(figure.title(), plot, true);
    }

    /** The main quantity as bars, in a group for each point of the sweep. */
    public static JFreeChart bars(Figure figure) {
        DefaultCategoryDataset dataset = new DefaultCategoryDataset();
        BarRenderer renderer = new BarRenderer();
        for (Figure.Curve curve : figure.curves()) {
            renderer.setSeriesPaint(dataset.getRowCount(), colour(curve));
            for (int i = 0; i < figure.ticks().size(); i++) {
                dataset.addValue(
                        curve.points().get(i).map(Interval::mean).orElse(0.0),
                        curve.radar(),
                        figure.ticks().get(i));
            }
        }
        renderer.setBarPainter(new StandardBarPainter());
        renderer.setShadowVisible(false);
        renderer.setItemMargin(0.05);
        renderer.setDefaultItemLabelGenerator(new StandardCategoryItemLabelGenerator() {
            private static final long serialVersionUID = 1L;

            @Override
            public String generateLabel(CategoryDataset values, int row, int column) {
                return figure.curves()
                        .get(row)
                        .points()
                        .get(column)
                        .map(point -> Style.format("0.0").format(point.mean()))
                        .orElse("failed");
            }
        });
        renderer.setDefaultItemLabelFont(Style.TEXT.deriveFont(12f));
        renderer.setDefaultItemLabelsVisible(true);
        NumberAxis up = Style.axis(figure.kinds().get(0));
        up.setAutoRangeIncludesZero(true);
        CategoryPlot plot = new CategoryPlot(dataset, Style.plain(new CategoryAxis(figure.across())), up, renderer);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        return Style.chart(figure.title(), plot, true);
    }

    private static YIntervalSeries series(Figure.Curve curve, int index, double[] places, boolean logarithmic) {
        YIntervalSeries series = new YIntervalSeries(index);
        for (int i = 0; i < places.length; i++) {
            double place = places[i];
            curve.points()
                    .get(i)
                    .filter(point -> Double.isFinite(point.mean()) && (!logarithmic || point.mean() > 0))
                    .ifPresent(point -> {
                        boolean bar = curve.kind() == 0 && Double.isFinite(point.high());
                        series.add(
                                place,
                                point.mean(),
                                bar
                                        ? Math.max(point.low(), logarithmic ? point.mean() / 1e30 : point.low())
                                        : Double.NaN,
                                bar
                                        ? Math.min(point.high(), logarithmic ? point.mean() * 1e30 : point.high())
                                        : Double.NaN);
                    });
        }
        return series;
    }

    // From a few trials an interval may span many decades. It then runs off the chart, and does not flatten the rest.
    private static DoubleSummaryStatistics span(Figure figure) {
        return figure.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .flatMap(Optional::stream)
                .flatMapToDouble(point -> DoubleStream.of(
                        point.mean(),
                        Math.max(point.low(), point.mean() / 3),
                        Math.min(point.high(), 3 * point.mean())))
                .filter(value -> value > 0 && Double.isFinite(value))
                .summaryStatistics();
    }

    private static ValueAxis across(Figure figure, boolean numeric, double[] places) {
        if (!numeric) {
            SymbolAxis axis =
                    Style.plain(new SymbolAxis(figure.across(), figure.ticks().toArray(String[]::new)));
            axis.setGridBandsVisible(false);
            return axis;
        }
        double[] sorted = Arrays.stream(places).sorted().toArray();
        int last = sorted.length - 1;
        // Steps that grow with the values call for a logarithmic axis.
        if (last < 2
                || sorted[0] <= 0
                || sorted[last] < 16 * sorted[0]
                || sorted[last] - sorted[last - 1] < 6 * (sorted[1] - sorted[0])) {
            return Style.axis(figure.across());
        }
        LogAxis axis = Style.plain(new LogAxis(figure.across()));
        axis.setBase(sorted[last] > 500 * sorted[0] || sorted[0] < 0.1 ? 10 : 2);
        axis.setTickUnit(new NumberTickUnit(1));
        axis.setNumberFormatOverride(Style.format("0.############"));
        return axis;
    }

    private static LegendItem item(String label, Color colour, int kind, boolean marked, Shape marker) {
        return new LegendItem(
                label,
                "",
                "",
                "",
                marked,
                marker,
                true,
                colour,
                false,
                colour,
                stroke(0),
                true,
                new Line2D.Double(-14, 0, 14, 0),
                stroke(kind),
                colour);
    }

    private static Color colour(Figure.Curve curve) {
        return Style.LINES.get(curve.colour() % Style.LINES.size());
    }

    private static Shape marker(Figure.Curve curve) {
        return switch (curve.colour() % 5) {
            case 0 -> new Ellipse2D.Double(-4.5, -4.5, 9, 9);
            case 1 -> new Rectangle2D.Double(-4, -4, 8, 8);
            case 2 -> ShapeUtils.createUpTriangle(5);
            case 3 -> ShapeUtils.createDiamond(5.5f);
            default -> ShapeUtils.createDownTriangle(5);
        };
    }

    private static BasicStroke stroke(int kind) {
        return kind == 0
                ? new BasicStroke(2)
                : new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES[kind], 0);
    }
}
