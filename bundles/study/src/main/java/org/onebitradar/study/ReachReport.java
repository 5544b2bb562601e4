package org.onebitradar.study;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;

/**
 * How far some receivers see an object.
 *
 * @param object in words, such as "a pedestrian"
 */
public record ReachReport(String object, List<Row> rows) {
    /**
     * One receiver. Ranges are in metres.
     *
     * @param range at which it finds the object nine times in ten
     * @param byPower the same if the radar had no top range
     * @param reason why it has no curve, or ""
     */
    public record Row(
            String receiver,
            double range,
            double byPower,
            double lossDb,
            double bitsPerSecond,
            List<Double> ranges,
            List<Double> chances,
            List<Measured> measured,
            String reason) {
        static Row failed(String receiver, String reason) {
            return new Row(
                    receiver, Double.NaN, Double.NaN, Double.NaN, Double.NaN, List.of(), List.of(), List.of(), reason);
        }

        public boolean disagrees() {
            return measured.stream().anyMatch(Measured::disagrees);
        }

        private Fields summary() {
            return new Fields()
                    .with("receiver", receiver)
                    .with("range_m", range)
                    .with("range_by_power_m", byPower)
                    .with("loss_db", lossDb)
                    .with("bits_per_s", bitsPerSecond);
        }

        private Stream<String> warnings() {
            Stream<String> own = !reason.isEmpty()
                    ? Stream.of("it failed: " + reason)
                    : byPower > range
                            ? Stream.of(String.format(
                                    Locale.ROOT,
                                    "the radar's ranges end at %.4g m; its power would reach %.4g m",
                                    range,
                                    byPower))
                            : Stream.empty();
            return Stream.concat(own, measured.stream().flatMap(point -> point.warning().stream()))
                    .map(line -> "receiver " + receiver + ": " + line);
        }
    }

    /**
     * The trials at one range.
     *
     * @param found the share of them that found the object
     * @param predicted the curve's chance there
     * @param faults how many named each fault
     */
    public record Measured(
            double range, int trials, Interval found, double predicted, boolean disagrees, Map<String, Long> faults) {
        private Fields json() {
            return new Fields()
                    .with("range_m", range)
                    .with("trials", trials)
                    .with("chance", found.mean())
                    .with("low", found.low())
                    .with("high", found.high())
                    .with("predicted", predicted)
                    .with("agrees", !disagrees)
                    .with("faults", new Fields().with(faults));
        }

        private Optional<String> warning() {
            String named = faults.entrySet().stream()
                    .filter(fault -> 4 * fault.getValue() > trials)
                    .map(fault -> fault.getKey() + " in " + fault.getValue())
                    .collect(Collectors.joining(", "));
            return disagrees || !named.isEmpty()
                    ? Optional.of(String.format(
                            Locale.ROOT,
                            "at %.4g m, %d trials found it %.0f%% of the time%s. The curve takes the hardware as sound and the object as clear of others.%s",
                            range,
                            trials,
                            100 * found.mean(),
                            disagrees
                                    ? String.format(
                                            Locale.ROOT, ", which disagrees with the curve's %.0f%%", 100 * predicted)
                                    : "",
                            named.isEmpty() ? "" : " They named " + named + "."))
                    : Optional.empty();
        }
    }

    public List<Fields> json() {
        return rows.stream()
                .map(row -> row.summary()
                        .with("ranges_m", row.ranges)
                        .with("chances", row.chances)
                        .with(
                                "measured",
                                row.measured.stream().map(Measured::json).toList())
                        .with("reason", row.reason)
                        .with("warnings", row.warnings().toList()))
                .toList();
    }

    /** A row for each receiver, with what any trials found at its stated range. */
    public List<Fields> table() {
        return rows.stream()
                .map(row -> row.measured.isEmpty()
                        ? row.summary()
                        : row.summary()
                                .with(
                                        "measured_chance",
                                        row.measured.get(0).found().mean()))
                .toList();
    }

    public String text() {
        return "How far each receiver finds " + Table.printable(object) + " nine times in ten:" + System.lineSeparator()
                + new Table()
                        .column("receiver", "receiver", "%s")
                        .column("range m", "range_m", "%.1f")
                        .column("loss dB", "loss_db", "%.2f")
                        .column("Mbit/s", "rate", "%.1f")
                        .column("found in trials", "measured_chance", "%.3f")
                        .of(table().stream()
                                .map(row -> row.with("rate", row.number("bits_per_s") / 1e6))
                                .toList());
    }

    public List<String> warnings() {
        return rows.stream().flatMap(Row::warnings).toList();
    }
}
