package org.onebitradar.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.onebitradar.study.ReachReport;

/** The chance to find an object against its range, with a curve for each receiver and a mark for each set of trials. */
public final class ReachChart {
    private ReachChart() {}

    public static JFreeChart of(ReachReport report) {
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        for (ReachReport.Row row : report.rows()) {
            int line = dataset.getSeriesCount();
            YIntervalSeries curve = new YIntervalSeries(label(row));
            for (int i = 0; i < row.ranges().size(); i++) {
                curve.add(row.ranges().get(i), row.chances().get(i), Double.NaN, Double.NaN);
            }
            YIntervalSeries trials = new YIntervalSeries("trials " + line);
            row.measured()
                    .forEach(point -> trials.add(
                            point.range(),
                            point.found().mean(),
                            point.found().low(),
                            point.found().high()));
            for (YIntervalSeries series : List.of(curve, trials)) {
                int index = dataset.getSeriesCount();
                dataset.addSeries(series);
                renderer.setSeriesPaint(index, Style.LINES.get(line / 2 % Style.LINES.size()));
                renderer.setSeriesStroke(index, new BasicStroke(2));
                renderer.setSeriesShape(index, new Ellipse2D.Double(-4.5, -4.5, 9, 9));
                renderer.setSeriesLinesVisible(index, index == line);
                renderer.setSeriesShapesVisible(index, index != line);
                renderer.setSeriesVisibleInLegend(index, index == line);
            }
        }
        NumberAxis across = Style.axis("Range (m)");
        across.setRange(
                0,
                report.rows().stream()
                        .flatMap(row -> row.ranges().stream())
                        .max(Double::compare)
                        .orElse(1.0));
        boolean tried = report.rows().stream().anyMatch(row -> !row.measured().isEmpty());
        NumberAxis up = Style.axis("Probability of detection" + (tried ? " (dots: trials, with 95% intervals)" : ""));
        up.setRange(-0.03, 1.03);
        XYPlot plot = new XYPlot(dataset, across, up, renderer);
        plot.addRangeMarker(new ValueMarker(0.9, Color.GRAY, new BasicStroke(1)));
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        return Style.chart("How far each receiver sees " + report.object(), plot, true);
    }

    private static String label(ReachReport.Row row) {
        String name = row.receiver().replaceFirst("^(\\d+)", "$1-bit").replaceFirst("^0-bit", "unquantized");
        return row.reason().isEmpty()
                ? String.format(
                        Locale.ROOT, "%s: %.1f m%s", name, row.range(), row.disagrees() ? " (trials disagree)" : "")
                : name + " (failed)";
    }
}
