package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.onebitradar.charts.StudyChart;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;
import org.onebitradar.study.Plan;
import org.onebitradar.study.Study;
import org.onebitradar.study.StudyFile;
import org.onebitradar.study.StudyRun;
import org.onebitradar.study.Summary;
import org.onebitradar.study.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        description =
                "Run a Monte Carlo sweep, and write its trials, summary, charts and report. Run it again to resume, or to add trials.",
        footer = {
            "",
            "The paper's experiments: sign-errors, weight, snr, bounds, threshold-bits, samples, targets, order, timing.",
            "Ours: faults, bits, frames, detection, dynamic-range, isolation, hardware.",
            "Example: onebit study bounds --out results"
        })
final class RunStudy extends Action {
    @Parameters(paramLabel = "FILE-OR-NAME", description = "A study file, or one of the names below.")
    private String name;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results.")
    private @Nullable Path out;

    @Option(names = "--trials", paramLabel = "N", description = "The trials at each point, in place of the file's.")
    private @Nullable Integer trials;

    @Option(names = "--seed", paramLabel = "S", description = "The seed, in place of the file's.")
    private @Nullable Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Trials to run at once (default: one for each core).")
    private @Nullable Integer threads;

    @Option(
            names = "--print",
            description = "Print the study's file and run nothing. Save it as the start of a study of your own.")
    private boolean print;

    @Mixin
    private SettingOptions settings;

    @Override
    int run(Engine engine, Terminal terminal) {
        Remarks remarks = new Remarks();
        Study.Source source = StudyFile.find(name, remarks);
        terminal.say(name, remarks);
        if (print) {
            terminal.out().print(source.text());
            return Terminal.OK;
        }
        if (out == null) {
            throw new InputException("--out: missing; name a folder for the results");
        }
        Study study = StudyFile.parse(source, engine);
        Plan plan = new Plan(
                study.with(
                        seed == null ? study.seed() : seed,
                        trials == null ? study.trials() : trials,
                        settings.values()),
                engine);
        @SuppressWarnings("unchecked") // the role fixes the type arguments
        Workers workers = Roles.find(BiFunction.class, "cluster")
                .map(cluster -> Workers.cluster((BiFunction<List<String>, List<String>, Iterator<String>>) cluster))
                .orElseGet(() -> Workers.threads(
                        threads == null
                                ? study.threads().orElse(Runtime.getRuntime().availableProcessors())
                                : threads));
        Summary summary;
        try (ProgressBar bar = new ProgressBar(terminal, "study")) {
            summary = StudyRun.into(out, plan, workers, StudyChart::write, bar);
        } catch (CancellationException e) {
            throw new CancellationException("cancelled; the same command resumes from the trials in " + out);
        }
        terminal.out()
                .println(
                        json
                                ? Json.of(new Fields()
                                        .with("study", name)
                                        .with("out", out.toString())
                                        .with("resumed", summary.resumed())
                                        .with("warnings", summary.warnings())
                                        .with("summary", summary.table(false)))
                                : summary.text());
        terminal.warn(name, summary.warnings());
        terminal.note(summary.resumption());
        terminal.note(
                "Wrote " + out.resolve("report.html") + ", with summary.csv, trials.csv and the charts beside it");
        return summary.hasResults() ? Terminal.OK : Terminal.FAILURE;
    }
}
