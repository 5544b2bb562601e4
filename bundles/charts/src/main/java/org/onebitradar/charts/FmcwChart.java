package org.onebitradar.charts;

import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.onebitradar.fmcw.FmcwMap;
import org.onebitradar.model.Scatterer;
import org.onebitradar.report.Report;

/** A frame over range and velocity, and from above. Each shows the highest level along the axis left out. */
public final class FmcwChart {
    private static final double SHOWN_DB = 50;

    private FmcwChart() {}

    /** The points from one bit are crosses, and others rings. */
    public static List<JFreeChart> of(String title, FmcwMap map, List<Report> reports) {
        List<float[][]> outlines =
                IntStream.range(0, map.bins()).mapToObj(map::outline).toList();
        // An offset or the antennas' coupling may be far above every echo, and is cut off at the highest of those.
        Set<Integer> marked =
                points(reports).map(point -> map.bin(map.range(point))).collect(Collectors.toSet());
        IntStream.range(0, map.bins())
                .filter(bin -> map.isClear(bin) || marked.contains(bin))
                .mapToObj(outlines::get)
                .flatMapToDouble(
                        outline -> IntStream.range(0, outline[0].length).mapToDouble(i -> outline[0][i]))
                .max()
                .ifPresent(top -> outlines.stream()
                        .flatMap(Stream::of)
                        .forEach(levels -> IntStream.range(0, levels.length)
                                .forEach(i -> levels[i] = Math.min((float) top, levels[i]))));
        return List.of(byVelocity(title, map, outlines, reports), fromAbove(map, outlines, reports));
    }

    // The axis reaches as far as the fastest point, and the map, which cannot tell, is blank out there.
    private static JFreeChart byVelocity(String title, FmcwMap map, List<float[][]> outlines, List<Report> reports) {
        double step = map.velocity(1) - map.velocity(0);
        double fastest = points(reports)
                .mapToDouble(point -> Math.abs(map.velocity(point)))
                .max()
                .orElse(0);
        int more = fastest > -map.velocity(0)
                ? (int) Math.min(64.0 * map.rows(), Math.ceil((1.05 * fastest + map.velocity(0)) / step))
                : 0;
        return HeatChart.of(
                title,
                new HeatChart.Scale("Velocity (m/s, positive away)", map.velocity(-more), step, map.rows() + 2 * more),
                new HeatChart.Scale("Range (m)", map.range(0), map.range(1) - map.range(0), map.bins()),
                (column, bin) ->
                        column < more || column >= more + map.rows() ? Double.NaN : outlines.get(bin)[0][column - more],
                SHOWN_DB,
                marks(reports, point -> new Point2D.Double(map.velocity(point), map.range(point))));
    }

    // The plot is about 1.25 times as wide as it is high, so these extents keep a metre the same size on both axes.
    private static JFreeChart fromAbove(FmcwMap map, List<float[][]> outlines, List<Report> reports) {
        double ahead = 1.1
                * points(reports)
                        .mapToDouble(point ->
                                map.hasAngle(point) ? map.position(point).get(1) : map.range(point))
                        .max()
                        .orElse(map.range(map.bins()));
        double aside = 1.1
                * points(reports)
                        .mapToDouble(point -> map.hasAngle(point)
                                ? Math.abs(map.position(point).get(0))
                                : 0)
                        .max()
                        .orElse(0);
        double depth = Math.max(Math.max(ahead, 2 * aside / 1.25), map.range(map.bins()) / 4);
        HeatChart.Scale across = new HeatChart.Scale(
                "x (m), across", -0.625 * depth, 1.25 * depth / (HeatChart.PIXELS - 1), HeatChart.PIXELS);
        HeatChart.Scale up = new HeatChart.Scale("y (m), ahead", 0, depth / (HeatChart.PIXELS - 1), HeatChart.PIXELS);
        return HeatChart.of(
                "From above",
                across,
                up,
                (column, row) -> {
                    double x = across.first() + column * across.step();
                    double range = Math.hypot(x, row * up.step());
                    int bin = map.bin(range);
                    return bin < 0 || bin >= map.bins()
                            ? Double.NaN
                            : outlines.get(bin)[1][
                                    (int) Math.min(
                                            map.columns() - 1,
                                            Math.round((x / Math.max(1e-9, range) + 1) / 2 * map.columns()))];
                },
                SHOWN_DB,
                reports.stream().map(report -> placed(map, report)).toList());
    }

    // A point with no angle is anywhere on the arc of its range.
    private static HeatChart.Marks placed(FmcwMap map, Report report) {
        List<Scatterer> points = report.findings().scatterers();
        return new HeatChart.Marks(
                report.label(),
                !report.oneBit(),
                points.stream()
                        .filter(map::hasAngle)
                        .<Point2D>map(point -> new Point2D.Double(
                                map.position(point).get(0), map.position(point).get(1)))
                        .toList(),
                points.stream()
                        .filter(point -> !map.hasAngle(point))
                        .map(map::range)
                        .<Shape>map(
                                range -> new Arc2D.Double(-range, -range, 2 * range, 2 * range, 180, 180, Arc2D.OPEN))
                        .toList());
    }

    private static Stream<Scatterer> points(List<Report> reports) {
        return reports.stream().flatMap(report -> report.findings().scatterers().stream());
    }

    private static List<HeatChart.Marks> marks(List<Report> reports, Function<Scatterer, Point2D> place) {
        return reports.stream()
                .map(report -> new HeatChart.Marks(
                        report.label(),
                        !report.oneBit(),
                        report.findings().scatterers().stream().map(place).toList()))
                .toList();
    }
}
