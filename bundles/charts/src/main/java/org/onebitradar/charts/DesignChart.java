package org.onebitradar.charts;

import java.awt.Color;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.onebitradar.report.DesignReport;

/** The shares of a DAC's levels. */
public final class DesignChart {
    private DesignChart() {}

    public static JFreeChart of(DesignReport report) {
        XYSeries series = new XYSeries("Share");
        report.rows().forEach(row -> series.add(row.number("level"), row.number("share")));
        double reach = 0.3 + Math.max(1.2, Math.max(-series.getMinX(), series.getMaxX()));
        XYSeriesCollection dataset = new XYSeriesCollection(series);
        dataset.setIntervalWidth(Math.min(0.08, reach / 25));
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setSeriesPaint(0, Style.LINES.get(0));
        NumberAxis across = Style.axis("Threshold (in rms of one part of the signal)");
        across.setRange(-reach, reach);
        NumberAxis up = Style.axis("Share of the time");
        up.setAutoRangeIncludesZero(true);
        XYPlot plot = new XYPlot(dataset, across, up, renderer);
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        return Style.chart(report.losses(), plot, false);
    }
}
