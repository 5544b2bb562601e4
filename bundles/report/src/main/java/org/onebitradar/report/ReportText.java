package org.onebitradar.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Sensor;

/** A report for a terminal. */
final class ReportText {
    private ReportText() {}

    static String of(Report report) {
        return of(report, true);
    }

    static String summary(Report report) {
        return of(report, false);
    }

    private static String of(Report report, boolean targets) {
        List<String> lines = new ArrayList<>();
        lines.add(Table.printable(report.file()) + ": " + headline(report)
                + optional(", noise sigma %.3g", report.findings().noiseSigma()) + sensitivity(report));
        report.findings()
                .solution()
                .ifPresent(solution -> lines.add(String.format(
                        Locale.ROOT,
                        "  solver %s: %s after %d iterations, objective %.6g%s",
                        report.answer().nameOf("solver").orElse(""),
                        Report.isRoughStart(solution)
                                ? "a rough start, not the optimum,"
                                : solution.status().label(),
                        solution.iterations(),
                        solution.objective(),
                        Optional.ofNullable(solution.figures().get("tolerance"))
                                .map(tolerance -> String.format(Locale.ROOT, " at a tolerance of %.2g", tolerance))
                                .orElse(""))));
        Optional<Scorecard> card = report.score();
        List<Fields> rows = besideTruth(report, card);
        if (targets && !rows.isEmpty()) {
            lines.add(table(report.sensor()).of(rows));
        }
        card.ifPresent(score ->
                lines.add("  score: " + counts(score) + (score.detected() == 0 ? "" : errors(score, report.sensor()))));
        return String.join(System.lineSeparator(), lines);
    }

    static String sideBySide(String title, List<Report> reports) {
        List<List<String>> blocks = reports.stream()
                .map(report -> Stream.of(
                                Stream.of("  " + report.label() + ": " + headline(report) + sensitivity(report)),
                                report.score().map(score -> "  score: " + counts(score)).stream(),
                                table(report.sensor()).of(report.targets()).lines())
                        .flatMap(part -> part)
                        .toList())
                .toList();
        List<StringBuilder> lines = Stream.generate(StringBuilder::new)
                .limit(blocks.stream().mapToInt(List::size).max().orElse(0))
                .toList();
        for (List<String> block : blocks) {
            int width = block.stream().mapToInt(String::length).max().orElse(0) + 4;
            for (int i = 0; i < lines.size(); i++) {
                String line = i < block.size() ? block.get(i) : "";
                lines.get(i).append(line).append(" ".repeat(width - line.length()));
            }
        }
        return Stream.concat(
                        Stream.of(Table.printable(title)),
                        lines.stream().map(line -> line.toString().stripTrailing()))
                .collect(Collectors.joining(System.lineSeparator()));
    }

    private static boolean inMetres(Sensor sensor) {
        return sensor.has(Quantity.RANGE) && sensor.has(Quantity.VELOCITY);
    }

    private static String errors(Scorecard score, Sensor sensor) {
        Function<Quantity, OptionalDouble> rms = quantity -> score.mse(quantity).stream()
                .filter(any -> sensor.tells(quantity))
                .map(Math::sqrt)
                .findAny();
        return inMetres(sensor)
                ? optional(", rms error %.2g m", rms.apply(Quantity.RANGE))
                        + optional(", %.2g m/s", rms.apply(Quantity.VELOCITY))
                        + optional(", %.2g degrees", rms.apply(Quantity.AZIMUTH))
                : optional(", MSE %.2e in NSF", score.mse(Quantity.NSF))
                        + optional(" and %.2e in NDF", score.mse(Quantity.NDF))
                        + optional(", %.2e in delay", score.mse(Quantity.DELAY))
                        + optional(", matrix error %.3g", score.matrixError());
    }

    private static String headline(Report report) {
        return String.format(
                Locale.ROOT,
                "%s by %s in %.2f s",
                counted(report.findings().scatterers().size(), "target"),
                report.estimator(),
                report.answer().seconds());
    }

    private static String sensitivity(Report report) {
        return optional(", loss %.1f dB", report.findings().lossDb())
                + optional(", weakest magnitude %.2g", report.findings().weakestMagnitude());
    }

    static String counts(Scorecard score) {
        return score.detected() + " of " + score.matches().size() + " detected, "
                + counted(score.falseAlarms(), "false alarm");
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static Table table(Sensor sensor) {
        if (inMetres(sensor)) {
            Table table = new Table()
                    .column("range m", "range_m", "%.3f")
                    .column("+-", "range_std", "%.0e")
                    .column("angle", "angle_deg", "%.1f")
                    .column("+-", "angle_std", "%.0e");
            if (sensor.tells(Quantity.ELEVATION)) {
                table.column("elevation", "elevation_deg", "%.1f").column("+-", "elevation_std", "%.0e");
            }
            return table.column("m/s", "velocity_mps", "%.3f")
                    .column("+-", "velocity_std", "%.0e")
                    .column("magnitude", "magnitude", "%.4g")
                    .column("SNR dB", "snr_db", "%.0f")
                    .column("group", "group", "%d")
                    .column("true m", "true_range", "%.3f")
                    .column("true angle", "true_angle", "%.1f")
                    .column("true m/s", "true_velocity", "%.3f")
                    .column("true mag.", "true_magnitude", "%.4g");
        }
        return new Table()
                .column("NSF", "nsf", "%.5f")
                .column("+-", "nsf_std", "%.1e")
                .column("NDF", "ndf", "%.5f")
                .column("+-", "ndf_std", "%.1e")
                .column("delay", "delay", "%.3f")
                .column("+-", "delay_std", "%.1e")
                .column("m", "range_m", "%.3f")
                .column("angle", "angle_deg", "%.2f")
                .column("+-", "angle_std", "%.2g")
                .column("elevation", "elevation_deg", "%.2f")
                .column("+-", "elevation_std", "%.2g")
                .column("m/s", "velocity_mps", "%.3f")
                .column("magnitude", "magnitude", "%.4g")
                .column("+-", "magnitude_std", "%.2g")
                .column("phase", "phase", "%.3f")
                .column("SNR dB", "snr_db", "%.0f")
                .column("group", "group", "%d")
                .column("true NSF", "true_nsf", "%.5f")
                .column("true NDF", "true_ndf", "%.5f")
                .column("true NEF", "true_nef", "%.5f")
                .column("true delay", "true_delay", "%.3f")
                .column("true mag.", "true_magnitude", "%.4g");
    }

    // A missed target gets a row of its own.
    private static List<Fields> besideTruth(Report report, Optional<Scorecard> card) {
        List<Fields> rows = new ArrayList<>(report.targets());
        card.ifPresent(score -> {
            for (int k = 0; k < score.matches().size(); k++) {
                Scatterer target = report.truth().orElseThrow().get(k);
                if (score.matches().get(k).isEmpty()) {
                    rows.add(new Fields());
                }
                Fields row = rows.get(
                        score.matches().get(k).map(Scorecard.Match::found).orElse(rows.size() - 1));
                Stream.concat(
                                Quantity.PARAMETERS.stream(),
                                Stream.of(Quantity.RANGE, Quantity.AZIMUTH, Quantity.VELOCITY)
                                        .filter(report.sensor()::has))
                        .filter(target::has)
                        .forEach(quantity -> row.with(
                                "true_" + quantity.key(), report.sensor().value(quantity, target)));
            }
        });
        return rows;
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not a dependency
    private static String optional(String format, OptionalDouble value) {
        return value.isPresent() ? String.format(Locale.ROOT, format, value.getAsDouble()) : "";
    }
}
