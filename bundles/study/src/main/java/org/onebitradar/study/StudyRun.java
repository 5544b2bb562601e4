package org.onebitradar.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.report.Csv;

/** Runs a plan to its summary. */
public final class StudyRun {
    private StudyRun() {}

    /**
     * Runs the trials that the folder does not hold yet, then writes the tables, pictures and report there.
     *
     * @param painter writes a figure as a PNG file
     */
    public static Summary into(
            Path folder, Plan plan, Workers workers, BiConsumer<Path, Figure> painter, Progress progress) {
        StudyFolder files = new StudyFolder(
                folder,
                Stream.concat(
                                Stream.of("summary.csv", "timing.csv", "report.html"),
                                Figure.names(plan.study()).stream()
                                        .flatMap(name -> name.equals(Metric.ROC.key())
                                                ? Stream.of("roc.png", "roc.csv")
                                                : Stream.of(name + ".png")))
                        .toList());
        try (Journal journal = new Journal(folder, plan)) {
            int resumed = run(plan, journal::isDone, workers, journal::add, progress);
            journal.rewrite();
            History history = journal.history();
            Summary summary = new Summary(plan, journal.trials(), resumed, history.warnings());
            files.writeText("summary.csv", Csv.of(summary.table(false)));
            files.writeText("timing.csv", Csv.of(summary.table(true)));
            if (summary.plots(Metric.ROC)) {
                files.writeText("roc.csv", Csv.of(summary.rocTable()));
            }
            List<Figure> figures = Figure.of(summary);
            figures.forEach(figure -> files.paint(figure.name() + ".png", file -> painter.accept(file, figure)));
            files.writeText("report.html", StudyPage.of(summary, history, figures, folder));
            return summary;
        }
    }

    /** Runs every trial, and keeps nothing on disk. */
    public static Summary inMemory(Plan plan, Workers workers, Progress progress) {
        List<Trial> trials = new ArrayList<>();
        run(plan, id -> false, workers, trials::add, progress);
        return new Summary(plan, trials, 0, List.of());
    }

    /** Returns how many trials were done already. */
    private static int run(
            Plan plan, Predicate<Trial.Id> isDone, Workers workers, Consumer<Trial> keep, Progress progress) {
        List<Trial.Id> all = plan.trials();
        List<Trial.Id> left = all.stream().filter(isDone.negate()).toList();
        AtomicInteger done = new AtomicInteger(all.size() - left.size());
        progress.step(done.doubleValue() / all.size());
        workers.run(
                plan,
                left,
                keep.andThen(trial -> progress.step((double) done.incrementAndGet() / all.size())),
                progress);
        return all.size() - left.size();
    }
}
