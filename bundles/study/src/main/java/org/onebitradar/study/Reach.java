package org.onebitradar.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.analysis.Scorecard;
import org.onebitradar.analysis.Sensitivity;
import org.onebitradar.api.Fault;
import org.onebitradar.api.Findings;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.model.Seeds;
import org.onebitradar.numerics.Cores;
import org.onebitradar.simulate.Rates;
import org.onebitradar.simulate.Sought;
import org.onebitradar.simulate.WorldKeys;

/** How far each of some receivers sees one object in a world. */
public final class Reach {
    public static final Setting<String> RECEIVERS = Setting.text(
            "receivers",
            "12 | 4 | 1 two-level | 1 servo",
            "The receivers, with bars between them. Each is its bits and then any threshold strategy.");
    public static final Setting<Integer> TRIALS = Setting.integer(
            "trials",
            0,
            0,
            1_000_000,
            "Checks the curve with this many trials of ml, at the ranges where it predicts 90% and 50%.");
    public static final Setting<Integer> SWERLING = Setting.integer(
            "swerling", 0, 0, 1, "With 1 the object's power fades from one capture to the next. With 0 it is steady.");

    /** Its own keys, beside those of the scene. */
    public static final List<Setting<?>> KEYS = List.of(RECEIVERS, TRIALS, SWERLING);

    /** A curve is the mean over as many draws of the world as have about so many samples together, within these limits. */
    private static final double SAMPLES = 4e6;

    private static final int FEWEST_WORLDS = 2;
    private static final int MOST_WORLDS = 16;

    private static final int CURVE_POINTS = 100;

    /** Trials disagree with a curve if their chance is off by more than this, and by more than three standard errors besides. */
    private static final double TOLERANCE = 0.05;

    private final Plan plan;
    private final int trials;
    private final boolean fading;
    private final Rates rates;

    /**
     * Checks the request.
     *
     * @param own values of {@link #KEYS}
     * @param values keys of the scene, and settings of the strategies and of ml
     */
    public Reach(Engine engine, Map<String, String> own, Map<String, String> values, long seed) {
        Settings settings = Settings.of(KEYS, own);
        trials = settings.get(TRIALS);
        fading = settings.get(SWERLING) == 1;
        if (!WorldKeys.seek(values)) {
            throw new InputException("rcs-dbsm or find: give one, to say what is looked for");
        }
        Map<String, String> common = new HashMap<>(values);
        if (common.containsKey(WorldKeys.FIND_RANGE.key())) {
            throw new InputException("find-range-m: reach tries every range itself, so leave it out");
        }
        common.remove("thresholds");
        common.put("estimator", "ml");
        plan = new Plan(
                new Study(
                        "Reach",
                        seed,
                        1,
                        OptionalInt.empty(),
                        List.of(),
                        List.of(List.of()),
                        common,
                        receivers(settings.get(RECEIVERS)),
                        List.of(),
                        new Study.Source("reach", "")),
                engine);
        Description first = plan.cells().get(0).scene();
        rates = Rates.of(first.scenario(seed).sensor());
        first.sought(seed).orElseThrow().at(seed, rates.topRange());
    }

    private static List<Study.Setup> receivers(String text) {
        List<Study.Setup> all = new ArrayList<>();
        for (String one : text.split("\\|", -1)) {
            List<String> words = TextFiles.words(one);
            if (words.isEmpty()
                    || !words.get(0).matches("\\d+")
                    || words.stream().skip(2).anyMatch(word -> !word.contains("="))) {
                throw new InputException("receivers: '" + TextFiles.shortened(one.strip())
                        + "' is not bits and then any strategy, such as '12' or '1 servo step=0.5'");
            }
            Map<String, String> keys = new HashMap<>(Map.of("bits", words.get(0)));
            words.stream()
                    .skip(1)
                    .map(word -> word.split("=", 2))
                    .forEach(pair -> keys.put(pair.length == 1 ? "thresholds" : pair[0], pair[pair.length - 1]));
            if (keys.containsKey("thresholds")
                    && !keys.get("thresholds").equals("none")
                    && !SceneDescription.of(Map.of("bits", words.get(0)))
                            .withThresholds(keys.get("thresholds"))
                            .usesThresholds()) {
                throw new InputException(
                        "receivers: '" + one.strip() + "' has no thresholds; they go with 1 to 8 bits");
            }
            all.add(new Study.Setup(String.join(" ", words), keys));
        }
        return all.stream().distinct().toList();
    }

    /** Works out the curves, and runs any trials. A receiver that fails gets a row with the reason. */
    public ReachReport run(int threads, Progress progress) {
        List<Cell> cells = plan.cells();
        List<Outcome> outcomes = inParallel(
                cells.size(), threads, progress.part(0, trials > 0 ? 0.05 : 1), number -> outcome(cells.get(number)));
        double farthest = Math.min(
                rates.topRange(),
                outcomes.stream()
                        .flatMap(outcome -> outcome.curve().stream())
                        .mapToDouble(curve -> 1.1 * curve.range(0.03))
                        .filter(range -> range > 0)
                        .max()
                        .orElse(rates.topRange()));
        List<Double> ranges = IntStream.rangeClosed(1, CURVE_POINTS)
                .mapToObj(i -> farthest * i / CURVE_POINTS)
                .toList();
        List<ReachReport.Row> rows = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            rows.add(row(
                    cells.get(i),
                    outcomes.get(i),
                    ranges,
                    threads,
                    trials > 0
                            ? progress.part(0.05 + 0.95 * i / cells.size(), 0.05 + 0.95 * (i + 1) / cells.size())
                            : progress.quiet()));
        }
        Map<String, String> texts = cells.get(0).scene().texts();
        String kind = texts.getOrDefault(WorldKeys.FIND.key(), "none").replace("none", "point");
        String size = texts.getOrDefault(WorldKeys.FIND_RCS.key(), "auto");
        return new ReachReport(
                "a " + (fading ? "fading " : "") + kind
                        + (size.equals("auto") ? "" : " of " + size.replaceFirst("\\.0$", "") + " dBsm"),
                rows);
    }

    private record Outcome(Optional<RangeCurve> curve, double bits, String failure) {}

    // The object has its part in the thresholds and the weights, so each world has it where the worlds before put its
    // range.
    private Outcome outcome(Cell cell) {
        try {
            List<Sensitivity> worlds = new ArrayList<>();
            double range = rates.topRange();
            while (true) {
                long seed = worlds.isEmpty()
                        ? plan.study().seed()
                        : Seeds.derive(plan.study().seed(), "world " + worlds.size());
                Sought sought = cell.scene().sought(seed).orElseThrow();
                Scenario scene = with(cell.scene().scenario(seed), sought.at(seed, inside(range)));
                Measures measures = new Measures(cell, scene, seed, System::nanoTime);
                worlds.add(measures.sensitivity(measures.observe(Progress.NONE)));
                double samples =
                        (double) scene.sensor().extent().size() * scene.sensor().repeats();
                boolean last = worlds.size() >= Math.max(FEWEST_WORLDS, Math.min(MOST_WORLDS, SAMPLES / samples));
                RangeCurve curve = new RangeCurve(
                        worlds,
                        sought,
                        rates.topRange(),
                        fading && last,
                        plan.study().seed());
                if (last) {
                    return new Outcome(Optional.of(curve), measures.bits(), "");
                }
                double found = curve.range(RangeCurve.STATED);
                range = found > 0 ? found : range;
            }
        } catch (InputException | ServiceException e) {
            return new Outcome(Optional.empty(), Double.NaN, String.valueOf(e.getMessage()));
        }
    }

    private ReachReport.Row row(Cell cell, Outcome outcome, List<Double> ranges, int threads, Progress progress) {
        double range =
                outcome.curve().map(curve -> curve.range(RangeCurve.STATED)).orElse(0.0);
        if (!(range > 0)) {
            return ReachReport.Row.failed(
                    cell.radar(),
                    outcome.failure().isEmpty()
                            ? "its readings keep no information of a weak echo"
                            : outcome.failure());
        }
        RangeCurve curve = outcome.curve().orElseThrow();
        double[] places = DoubleStream.of(range, curve.range(0.5))
                .filter(any -> trials > 0)
                .map(this::inside)
                .distinct()
                .toArray();
        List<ReachReport.Measured> measured = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            double place = places[i];
            List<Verdict> verdicts = inParallel(
                    trials,
                    threads,
                    progress.part((double) i / places.length, (i + 1.0) / places.length),
                    number -> trial(cell, place, plan.seed(number)));
            double[] found = verdicts.stream()
                    .mapToDouble(verdict -> verdict.found() ? 1 : 0)
                    .toArray();
            Interval share = Interval.of(found, Metric.Scale.CHANCE);
            double chance = curve.chance(place);
            measured.add(new ReachReport.Measured(
                    place,
                    trials,
                    share,
                    chance,
                    Math.abs(share.mean() - chance) > TOLERANCE + 3 * Math.sqrt(chance * (1 - chance) / trials),
                    verdicts.stream()
                            .flatMap(verdict -> verdict.faults().stream())
                            .collect(Collectors.groupingBy(fault -> fault, TreeMap::new, Collectors.counting()))));
        }
        return new ReachReport.Row(
                cell.radar(),
                Math.min(range, rates.topRange()),
                range,
                curve.lossDb(),
                outcome.bits() / rates.seconds(),
                ranges,
                ranges.stream().map(curve::chance).toList(),
                measured,
                "");
    }

    /** Whether a trial found the object, and the faults that it named other than leakage, or why it failed. */
    private record Verdict(boolean found, List<String> faults) {}

    private Verdict trial(Cell cell, double range, long seed) {
        double fade = fading ? Math.sqrt(Seeds.random(seed, "fading").nextExponential()) : 1;
        List<Scatterer> object = cell.scene().sought(seed).orElseThrow().at(seed, range).stream()
                .map(part -> part.withAmplitude(part.amplitude().times(fade)))
                .toList();
        try {
            Scenario scene = with(cell.scene().scenario(seed), object);
            Measures measures = new Measures(cell, scene, seed, System::nanoTime);
            Findings findings = measures.answer(measures.observe(Progress.NONE), Progress.NONE)
                    .orElseThrow()
                    .findings();
            return new Verdict(
                    Measures.findsLast(
                            Scorecard.of(scene.scatterers(), findings.scatterers(), scene.sensor()), object.size()),
                    findings.faults().stream()
                            .map(fault -> String.valueOf(fault.details().getOrDefault("cause", fault.kind())))
                            .filter(kind -> !kind.equals(Fault.LEAKAGE))
                            .distinct()
                            .toList());
        } catch (InputException | ServiceException e) {
            return new Verdict(false, List.of("failed: " + e.getMessage()));
        }
    }

    // All of the object must lie within the radar's range.
    private double inside(double range) {
        return Math.min(range, 0.95 * rates.topRange());
    }

    private static Scenario with(Scenario scene, List<Scatterer> object) {
        return scene.with(
                Stream.concat(scene.scatterers().stream(), object.stream()).toList());
    }

    private static <T> List<T> inParallel(int count, int threads, Progress progress, IntFunction<T> work) {
        Map<Integer, T> done = new ConcurrentSkipListMap<>();
        Cores.each(
                count,
                Workers.COUNT.parse(Integer.toString(threads)),
                () -> {
                    progress.show((double) done.size() / count);
                    return progress.cancelled();
                },
                (worker, stop) -> item -> done.put(item, Cores.limitedTo(1, () -> work.apply(item))));
        progress.step(1);
        return List.copyOf(done.values());
    }
}
