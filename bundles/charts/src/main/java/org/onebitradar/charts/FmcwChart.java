package org.onebitradar.charts;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;
import org.onebitradar.fmcw.FmcwEstimate;
import org.onebitradar.fmcw.FmcwMap;
import org.onebitradar.fmcw.FmcwTarget;

/** A frame over range and velocity, and over range and angle. Each shows the highest level along the axis left out. */
public final class FmcwChart {
    private static final double SHOWN_DB = 50;

    private FmcwChart() {}

    /** The estimates from full precision are rings, and those from one bit crosses. */
    public static List<JFreeChart> of(String title, FmcwMap map, List<FmcwEstimate> estimates) {
        float[][] byVelocity = new float[map.bins()][map.rows()];
        float[][] byAngle = new float[map.bins()][map.columns()];
        int columns = map.columns();
        for (int bin = 0; bin < map.bins(); bin++) {
            float[] slice = map.slice(bin);
            Arrays.fill(byVelocity[bin], -Float.MAX_VALUE);
            Arrays.fill(byAngle[bin], -Float.MAX_VALUE);
            for (int i = 0; i < slice.length; i++) {
                byVelocity[bin][i / columns] = Math.max(byVelocity[bin][i / columns], slice[i]);
                byAngle[bin][i % columns] = Math.max(byAngle[bin][i % columns], slice[i]);
            }
        }
        HeatChart.Scale range = new HeatChart.Scale("Range (m)", map.range(0), map.range(1) - map.range(0), map.bins());
        return List.of(
                HeatChart.of(
                        title,
                        new HeatChart.Scale(
                                "Velocity (m/s, positive away)",
                                map.velocity(0),
                                map.velocity(1) - map.velocity(0),
                                map.rows()),
                        range,
                        (column, bin) -> byVelocity[bin][column],
                        SHOWN_DB,
                        marks(estimates, FmcwTarget::velocity)),
                HeatChart.withAngles(HeatChart.of(
                        title,
                        new HeatChart.Scale("Normalized spatial frequency (NSF)", -0.5, 1.0 / columns, columns),
                        range,
                        (column, bin) -> byAngle[bin][column],
                        SHOWN_DB,
                        marks(estimates, FmcwTarget::nsf))));
    }

    private static List<HeatChart.Marks> marks(List<FmcwEstimate> estimates, ToDoubleFunction<FmcwTarget> across) {
        return estimates.stream()
                .map(estimate -> new HeatChart.Marks(
                        estimate.oneBit() ? "One bit" : "Full precision",
                        !estimate.oneBit(),
                        estimate.targets().stream()
                                .<Point2D>map(
                                        target -> new Point2D.Double(across.applyAsDouble(target), target.range()))
                                .toList()))
                .toList();
    }
}
