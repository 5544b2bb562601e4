package org.onebitradar.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.onebitradar.analysis.CramerRao;
import org.onebitradar.analysis.Score;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Progress;
import org.onebitradar.api.Solver;
import org.onebitradar.model.Schedule;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;
import org.onebitradar.solver.admm.internal.PublishedAdmm;

/** The baseline and our estimators in turn, on the same captures: one thread, warm. */
final class Speed {
    private static final int TIMED = 7;
    private static final int SCORED = 20;
    private static final Configured<Solver> PUBLISHED = Configured.of(new PublishedAdmm(), Map.of("snr", "20"));

    private Speed() {}

    static void againstBaseline(Path folder) {
        Case warm = Case.of(Map.of(), 0);
        // Other captures take other branches, and Java compiles again when it first meets one.
        for (int seed = 100; seed < 200; seed++) {
            Case other = Case.of(Map.of(), seed);
            Case.seconds(50, () -> other.estimate(Case.ML));
            Case.seconds(2, () -> other.estimate(Case.ANM));
        }
        PUBLISHED.service().solve(warm.capture(), PUBLISHED.settings(), Progress.NONE);
        System.out.println("Ratios are the baseline's time over ours. MSE is of NSF and NDF over the bound, in "
                + SCORED + " trials.");
        System.out.println(new Table()
                .column("scene", "scene", "%s")
                .column("size", "size", "%d")
                .column("baseline s", "baseline", "%.2f")
                .column("ml ms", "ml_ms", "%.1f")
                .column("ratio", "ml", "%.0f")
                .column("MSE", "ml_mse", "%.2f")
                .column("exact", "ml_exact", "%d")
                .column("anm ms", "anm_ms", "%.0f")
                .column("ratio", "anm", "%.1f")
                .column("MSE", "anm_mse", "%.2f")
                .column("exact", "anm_exact", "%d")
                .column("published, ratio an iteration", "published", "%.2f")
                .of(List.of(
                        row("standard", Map.of(), folder),
                        row("I", Case.setting(4, 16, 64), folder),
                        row("II", Case.setting(6, 36, 64), folder),
                        row("III", Case.setting(6, 36, 128), folder),
                        row("IV", Case.setting(8, 64, 64), folder))));
    }

    private static Fields row(String name, Map<String, String> keys, Path folder) {
        List<Case> cases = LongStream.rangeClosed(1, SCORED)
                .mapToObj(seed -> Case.of(keys, seed))
                .toList();
        List<Fields> timings =
                cases.stream().limit(TIMED).map(each -> time(each, folder)).toList();
        Schedule schedule = cases.get(0).scene().radar().schedule();
        Fields row = new Fields().with("scene", name).with("size", schedule.elements() + schedule.slots());
        Fields.keys(timings)
                .forEach(key -> row.with(key, Case.median(timings.stream().mapToDouble(timing -> timing.number(key)))));
        return row.with(accuracy("ml", Case.ML, cases)).with(accuracy("anm", Case.ANM, cases));
    }

    private static Fields time(Case each, Path folder) {
        JsonNode baseline =
                Processes.python("integration-tests/benchmarks/baseline.py", each.save(folder.resolve("case.npz")), 20);
        double seconds = baseline.path("seconds").asDouble();
        double ml = Case.seconds(101, () -> each.estimate(Case.ML));
        double anm = Case.seconds(11, () -> each.estimate(Case.ANM));
        long start = System.nanoTime();
        int iterations = PUBLISHED
                .service()
                .solve(each.capture(), PUBLISHED.settings(), Progress.NONE)
                .iterations();
        double iteration = (System.nanoTime() - start) / 1e9 / iterations;
        return new Fields()
                .with("baseline", seconds)
                .with("ml_ms", 1e3 * ml)
                .with("ml", seconds / ml)
                .with("anm_ms", 1e3 * anm)
                .with("anm", seconds / anm)
                .with("published", seconds / baseline.path("iterations").asInt() / iteration);
    }

    private static Fields accuracy(String name, Configured<Estimator> estimator, List<Case> cases) {
        double errors = 0;
        double bounds = 0;
        int exact = 0;
        for (Case each : cases) {
            Score score = Score.of(
                    each.scene().targets(),
                    each.estimate(estimator).targets(),
                    each.scene().radar().schedule());
            if (score.success()) {
                exact += score.falseAlarms() == 0 ? 1 : 0;
                errors += score.mse(Score.Match::nsf).orElseThrow()
                        + score.mse(Score.Match::ndf).orElseThrow();
                bounds += CramerRao.oneBit(each.scene(), each.capture().thresholds(), false)
                        .mean(bound -> bound.nsf() + bound.ndf());
            }
        }
        return new Fields().with(name + "_mse", errors / bounds).with(name + "_exact", exact);
    }
}
