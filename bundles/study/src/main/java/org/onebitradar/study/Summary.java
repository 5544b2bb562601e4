package org.onebitradar.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.engine.Provenance;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;

/** The means of a study's trials. They are summed in the order of the trials' numbers, whatever order those ran in. */
public final class Summary {
    private static final MathContext DIGITS = new MathContext(6);

    private final Plan plan;
    private final List<Row> rows;
    private final Map<Integer, List<Trial>> byCell;
    private final int resumed;
    private final List<String> otherBuilds;

    /** One radar at one point. Failed trials count as missed detections, and have no other value. */
    public record Row(String radar, List<String> point, int trials, List<String> errors, Map<Metric, Interval> means) {}

    Summary(Plan plan, Collection<Trial> trials, int resumed, List<String> otherBuilds) {
        this.plan = plan;
        this.resumed = resumed;
        this.otherBuilds = List.copyOf(otherBuilds);
        byCell = trials.stream()
                .filter(trial -> trial.id().number()
                        < plan.cells().get(trial.id().cell()).trials())
                .sorted(Comparator.comparing(Trial::id))
                .collect(Collectors.groupingBy(trial -> trial.id().cell()));
        rows = IntStream.range(0, plan.cells().size())
                .mapToObj(cell -> row(cell, byCell.getOrDefault(cell, List.of())))
                .toList();
    }

    // A trial from before a metric existed has no say in its mean.
    private Row row(int number, List<Trial> trials) {
        Cell cell = plan.cells().get(number);
        Map<Metric, Interval> means = new EnumMap<>(Metric.class);
        for (Metric metric : Metric.values()) {
            if (trials.stream().anyMatch(trial -> trial.values().containsKey(metric))) {
                means.put(
                        metric,
                        Interval.of(
                                trials.stream()
                                        .filter(trial -> trial.values().containsKey(metric)
                                                || (metric.scale == Metric.Scale.CHANCE && trial.failed()))
                                        .mapToDouble(trial -> trial.values().getOrDefault(metric, 0.0))
                                        .toArray(),
                                metric.scale));
            }
        }
        if (plots(Metric.DETECTION) && !trials.isEmpty()) {
            means.put(Metric.DETECTION, detections(number).chance(trials, Detections.USUAL_RATE));
        }
        return new Row(
                cell.radar(),
                cell.point(),
                trials.size(),
                trials.stream().filter(Trial::failed).map(Trial::error).toList(),
                Collections.unmodifiableMap(means));
    }

    boolean plots(Metric metric) {
        return study().plots().stream().anyMatch(plot -> plot.contains(metric));
    }

    private Detections detections(int cell) {
        int points = study().points().size();
        return new Detections(IntStream.range(0, points)
                .mapToObj(point -> byCell.getOrDefault(cell - cell % points + point, List.of()))
                .flatMap(List::stream)
                .toList());
    }

    /** A row's chance of detection at each of {@link Detections#RATES} that was measured. */
    List<Optional<Interval>> roc(int row) {
        Detections all = detections(row);
        List<Trial> own = byCell.getOrDefault(row, List.of());
        return Detections.RATES.stream()
                .map(rate -> !own.isEmpty() && all.reaches(rate)
                        ? Optional.of(all.chance(own, rate))
                        : Optional.<Interval>empty())
                .toList();
    }

    /** The rows of roc.csv. */
    List<Fields> rocTable() {
        List<Fields> table = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            List<Optional<Interval>> chances = roc(row);
            for (int i = 0; i < chances.size(); i++) {
                Fields fields = place(rows.get(row)).with("false_alarm_rate", Detections.RATES.get(i));
                chances.get(i)
                        .ifPresent(chance -> table.add(fields.with("detection", rounded(chance.mean()))
                                .with("detection_low", rounded(chance.low()))
                                .with("detection_high", rounded(chance.high()))));
            }
        }
        return table;
    }

    private Fields place(Row row) {
        Fields fields = new Fields().with("radar", row.radar());
        for (int i = 0; i < row.point().size(); i++) {
            // The scene's key 'bits' is a depth, and the metric of that name a count.
            String key = study().sweep().get(i).replaceFirst("^bits$", "bit_depth");
            String value = row.point().get(i);
            fields.with(key, TextFiles.isNumber(value) ? new BigDecimal(value) : value);
        }
        return fields;
    }

    public Study study() {
        return plan.study();
    }

    /** By radar, then by point. A point that a radar leaves out has no trials. */
    public List<Row> rows() {
        return rows;
    }

    private List<Row> run() {
        return rows.stream().filter(row -> row.trials() > 0).toList();
    }

    /** Why a row has no loss against the unquantized bound. Trials keep only numbers, so its first is run again. */
    String whyNoLoss(int row) {
        return rows.get(row).errors().stream()
                .findFirst()
                .orElseGet(() -> Measures.whyNoBound(plan.cells().get(row), plan.seed(0)));
    }

    /** Whether any trial ran to its end. */
    public boolean hasResults() {
        return rows.stream().anyMatch(row -> row.errors().size() < row.trials());
    }

    /** How many trials came from the folder, and were not run now. */
    public int resumed() {
        return resumed;
    }

    /** That number in a sentence. */
    public String resumption() {
        int all = rows.stream().mapToInt(Row::trials).sum();
        return "Resumed " + resumed + " of " + all + " trials, and ran " + (all - resumed) + ".";
    }

    /** The failures, and then the trials that other code made. */
    public List<String> warnings() {
        return Stream.concat(failures().stream(), otherBuilds.stream()).toList();
    }

    /** A sentence if some of solver_matrix_error is not that of the optimum. */
    Optional<String> roughStarts() {
        return Optional.of(rows.stream()
                        .filter(row -> Optional.ofNullable(row.means().get(Metric.ROUGH_START))
                                .filter(share -> share.mean() > 0)
                                .isPresent())
                        .map(Row::radar)
                        .distinct()
                        .collect(Collectors.joining(", ")))
                .filter(radars -> !radars.isEmpty())
                .map(radars -> radars + ": solver_matrix_error is that of a rough start, not of the optimum, in the"
                        + " share rough_start of the trials. Set refine=false or a tolerance to solve in full.");
    }

    /** One sentence for each radar that had failed trials. */
    public List<String> failures() {
        return study().radars().stream()
                .flatMap(radar -> {
                    List<String> errors = rows.stream()
                            .filter(row -> row.radar().equals(radar.name()))
                            .flatMap(row -> row.errors().stream())
                            .toList();
                    return errors.stream()
                            .limit(1)
                            .map(first -> radar.name() + ": " + errors.size() + " failed trial"
                                    + (errors.size() == 1 ? ": " : "s; the first: ") + first);
                })
                .toList();
    }

    /** The rows of summary.csv, which has no timings, or of timing.csv, which has only those. */
    public List<Fields> table(boolean timings) {
        List<Metric> metrics = Arrays.stream(Metric.values())
                .filter(metric -> metric.isTiming() == timings
                        && rows.stream().anyMatch(row -> row.means().containsKey(metric)))
                .toList();
        return run().stream()
                .map(row -> {
                    Fields fields = place(row);
                    fields.with("trials", row.trials())
                            .with("failed", row.errors().size());
                    for (Metric metric : metrics) {
                        Interval interval =
                                row.means().getOrDefault(metric, new Interval(Double.NaN, Double.NaN, Double.NaN));
                        fields.with(metric.key(), metric == Metric.BITS ? interval.mean() : rounded(interval.mean()));
                        if (metric != Metric.BITS && metric != Metric.DATA_SHARE && metric != Metric.STORED_SHARE) {
                            fields.with(metric.key() + "_low", rounded(interval.low()))
                                    .with(metric.key() + "_high", rounded(interval.high()));
                        }
                    }
                    return fields;
                })
                .toList();
    }

    /** The main columns, for a terminal. */
    public String text() {
        List<Fields> all = table(false);
        List<Fields> timings = table(true);
        IntStream.range(0, all.size())
                .forEach(i -> all.get(i)
                        .with(timings.get(i))
                        .with("point", String.join(" ", run().get(i).point())));
        Table table = new Table()
                .column("radar", "radar", "%s")
                .column(String.join(" ", study().sweep()), "point", "%s")
                .column("trials", "trials", "%d")
                .column("failed", "failed", "%d");
        study().plots().stream()
                .flatMap(List::stream)
                .distinct()
                .limit(6)
                .forEach(metric -> table.column(metric.key(), metric.key(), "%.3g"));
        return table.of(all)
                + roughStarts()
                        .filter(line -> plots(Metric.SOLVER_MATRIX_ERROR))
                        .map(line -> System.lineSeparator() + Table.printable(line))
                        .orElse("");
    }

    /** Each radar's services, once each. */
    List<Provenance> services() {
        return plan.cells().stream()
                .flatMap(cell -> cell.provenance().stream())
                .distinct()
                .toList();
    }

    static double rounded(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value;
    }
}
