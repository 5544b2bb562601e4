package org.onebitradar.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a chart of a study shows.
 *
 * @param name for its file
 * @param ticks the label of each point of the sweep
 * @param kinds the quantities: the main one, then those drawn beside it
 */
public record Figure(
        String name,
        String title,
        String across,
        List<String> ticks,
        Metric.Scale scale,
        List<String> kinds,
        List<Curve> curves) {
    private static final Map<String, String> AXES = Map.of(
            "snr",
            "SNR (dB)",
            "samples",
            "Samples in a pulse, L",
            "margin",
            "x = (echo - threshold) / sigma",
            "isolation-db",
            "Isolation from each transmitter to each receiver (dB)",
            "find-range-m",
            "Range of the object (m)",
            "rcs-dbsm",
            "Cross section of the object (dBsm)",
            "threshold-bits",
            "Bit depth of the thresholds",
            "strong-db, leakage-db",
            "The strong target or the leakage (dB over the noise in a sample)");

    /**
     * One quantity of one radar.
     *
     * @param colour the radar's place in the study
     * @param kind an index into the figure's kinds
     */
    public record Curve(String radar, int colour, int kind, List<Optional<Interval>> points) {}

    /** The figures that the study asks for, less those with nothing in them. */
    public static List<Figure> of(Summary summary) {
        List<Figure> figures = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (List<Metric> plot : summary.study().plots()) {
            String name = plot.get(0).key();
            Figure figure = plot.get(0) == Metric.ROC
                    ? roc(summary)
                    : of(summary, plot, names.add(name) ? name : name + "-" + (figures.size() + 1));
            if (figure.curves().stream()
                    .flatMap(curve -> curve.points().stream())
                    .anyMatch(Optional::isPresent)) {
                figures.add(figure);
            }
        }
        return figures;
    }

    /** The names that they may get, before it is known which have anything in them. */
    static List<String> names(Study study) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < study.plots().size(); i++) {
            String name = study.plots().get(i).get(0).key();
            if (names.contains(name)) {
                IntStream.rangeClosed(1, i + 1).forEach(number -> names.add(name + "-" + number));
            } else {
                names.add(name);
            }
        }
        return names;
    }

    // At the middle point of the sweep.
    private static Figure roc(Summary summary) {
        Study study = summary.study();
        int points = study.points().size();
        return new Figure(
                Metric.ROC.key(),
                study.title()
                        + (study.sweep().isEmpty()
                                ? ""
                                : ", at " + String.join(" ", study.sweep()) + " "
                                        + String.join(" ", study.points().get(points / 2))),
                "Measured share of captures with a false alarm",
                Detections.RATES.stream().map(String::valueOf).toList(),
                Metric.Scale.CHANCE,
                List.of(Metric.ROC.label),
                IntStream.range(0, study.radars().size())
                        .mapToObj(radar -> new Curve(
                                study.radars().get(radar).name(), radar, 0, summary.roc(radar * points + points / 2)))
                        .filter(curve -> curve.points().stream().anyMatch(Optional::isPresent))
                        .toList());
    }

    private static Figure of(Summary summary, List<Metric> plot, String name) {
        Study study = summary.study();
        int points = study.points().size();
        List<Curve> curves = new ArrayList<>();
        for (int radar = 0; radar < study.radars().size(); radar++) {
            for (int kind = 0; kind < plot.size(); kind++) {
                Metric metric = plot.get(kind);
                List<Optional<Interval>> values = summary.rows().subList(radar * points, (radar + 1) * points).stream()
                        .map(row -> Optional.ofNullable(row.means().get(metric)))
                        .toList();
                // Radars with one front end share a bound, which is drawn once.
                if (kind == 0
                        && values.stream().noneMatch(Optional::isPresent)
                        && IntStream.range(radar * points, (radar + 1) * points)
                                .anyMatch(row ->
                                        !summary.rows().get(row).errors().isEmpty() || metric == Metric.LOSS_DB)) {
                    curves.add(new Curve(study.radars().get(radar).name() + " (failed)", radar, kind, values));
                } else if (values.stream().anyMatch(Optional::isPresent)
                        && (kind == 0
                                || curves.stream()
                                        .noneMatch(curve -> curve.kind() > 0
                                                && curve.points().equals(values)
                                                && plot.get(curve.kind()) == metric))) {
                    curves.add(new Curve(study.radars().get(radar).name(), radar, kind, values));
                }
            }
        }
        String keys = String.join(", ", study.sweep());
        return new Figure(
                name,
                study.title(),
                AXES.getOrDefault(keys, keys),
                study.points().stream()
                        .map(point -> Set.copyOf(point).size() == 1 ? point.get(0) : String.join(" ", point))
                        .toList(),
                plot.get(0).scale,
                plot.stream().map(metric -> metric.label).toList(),
                List.copyOf(curves));
    }
}
