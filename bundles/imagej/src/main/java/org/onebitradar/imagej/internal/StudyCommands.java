package org.onebitradar.imagej.internal;

import ij.IJ;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.api.Setting;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.charts.DesignChart;
import org.onebitradar.charts.Pictures;
import org.onebitradar.charts.ReachChart;
import org.onebitradar.charts.StudyChart;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Installed;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.SceneFile;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Seeds;
import org.onebitradar.report.DesignReport;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;
import org.onebitradar.simulate.SceneFiles;
import org.onebitradar.simulate.WorldKeys;
import org.onebitradar.study.Comparison;
import org.onebitradar.study.Figure;
import org.onebitradar.study.Plan;
import org.onebitradar.study.Reach;
import org.onebitradar.study.ReachReport;
import org.onebitradar.study.Study;
import org.onebitradar.study.StudyFile;
import org.onebitradar.study.StudyRun;
import org.onebitradar.study.Summary;
import org.onebitradar.study.Workers;

/** The commands that run trials, and show charts. */
record StudyCommands(Engine engine) {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    void compare(Questions questions) {
        Answers answers = questions.ask(
                "Loss in dB against the unquantized bound, for:\n"
                        + engine.installed(ThresholdStrategy.class).stream()
                                .map(Installed::name)
                                .collect(Collectors.joining(", ")),
                List.of(
                        Field.of(Setting.text("snr", Comparison.SNRS, "One or more, in dB.")),
                        Field.of(Setting.text("thresholds", "all", "All, or some of the names above.")),
                        Field.of(Setting.integer("trials", Comparison.TRIALS, 1, 1_000_000, "At each SNR.")),
                        Field.file("scene", "Optional: a scene file in place of the standard scene."),
                        Field.SEED,
                        Field.file("plot", "Optional: a PNG or SVG to write.")));
        Map<String, String> values =
                new HashMap<>(answers.path("scene").map(SceneFile::read).orElse(Map.of()));
        values.keySet().removeAll(List.of("seed", "thresholds"));
        values.putAll(questions.rest());
        if (!WorldKeys.isSet(values, WorldKeys.POWER)) {
            values.put("snr", answers.text("snr"));
        }
        List<String> names = answers.text("thresholds").equalsIgnoreCase("all")
                ? List.of()
                : TextFiles.words(answers.text("thresholds"));
        Summary summary = Comparison.run(
                Comparison.plan(
                        engine,
                        names,
                        values,
                        answers.seed(),
                        answers.count("trials").orElse(Comparison.TRIALS)),
                CORES,
                row -> {},
                Menu.PROGRESS);
        List<Fields> rows = Comparison.rows(summary);
        Menu.warn("Compare Thresholds", Comparison.warnings(summary, rows));
        Tables.results(rows, false);
        for (Figure figure : Figure.of(summary)) {
            answers.path("plot").ifPresent(file -> Pictures.write(file, () -> StudyChart.bars(figure)));
            Windows.show(figure.title(), () -> StudyChart.bars(figure));
        }
    }

    void reach(Questions questions) {
        List<Setting<?>> keys = List.of(
                WorldKeys.FIND_RCS,
                WorldKeys.POWER,
                Setting.text(WorldKeys.ISOLATION.key(), "auto", "In dB, or none. By default it is the scene's."));
        Answers answers = questions.ask(
                "How far each receiver sees an object. What you change here holds over the scene.",
                Stream.of(
                                List.of(
                                        Field.file(
                                                "scene",
                                                "Optional: a scene file of a world in metres, in place of the drive."),
                                        Field.of(
                                                Setting.text(
                                                        "find",
                                                        "auto",
                                                        "The kind of object. By default it is a pedestrian, or with a cross section a point."))),
                                Field.of(keys),
                                Field.of(Reach.KEYS),
                                List.of(Field.SEED, Field.file("plot", "Optional: a PNG or SVG to write.")))
                        .flatMap(List::stream)
                        .toList());
        answers.path("plot").ifPresent(Pictures::check);
        Map<String, String> values =
                new HashMap<>(answers.path("scene").map(SceneFile::read).orElseGet(SceneFiles::drive));
        values.remove("seed");
        values.putAll(answers.changed(keys));
        values.putAll(questions.rest());
        String kind = answers.text("find");
        if (!kind.equals("auto") || !WorldKeys.seek(values)) {
            values.put("find", kind.equals("auto") ? "pedestrian" : kind);
        }
        ReachReport report =
                new Reach(engine, answers.changed(Reach.KEYS), values, answers.seed()).run(CORES, Menu.PROGRESS);
        Menu.warn("Reach", report.warnings());
        Tables.results(report.table(), false);
        answers.path("plot").ifPresent(file -> Pictures.write(file, () -> ReachChart.of(report)));
        Windows.show("Reach", () -> ReachChart.of(report));
    }

    void design(Questions questions) {
        List<Setting<?>> keys = SceneDescription.KEYS.stream()
                .filter(key -> key.key().matches("snr|leakage-db|threshold-(bits|span)"))
                .toList();
        Answers answers = questions.ask(
                "The best shares of the threshold DAC's levels. What you change here holds over a scene file.",
                Stream.of(
                                List.of(
                                        Field.file("scene", "Optional: a scene file in place of the standard scene."),
                                        Field.of(DesignReport.GOAL),
                                        Field.of(DesignReport.DRAWS)),
                                Field.of(keys),
                                List.of(
                                        Field.SEED,
                                        Field.file("out", "Optional: a .json to write, for the strategy designed."),
                                        Field.file("plot", "Optional: a PNG or SVG to write.")))
                        .flatMap(List::stream)
                        .toList());
        answers.path("out").ifPresent(out -> FileAccess.extension(out, "json"));
        Map<String, String> values =
                new HashMap<>(answers.path("scene").map(SceneFile::read).orElse(Map.of()));
        values.keySet().removeIf(key -> key.matches("seed|thresholds|.*\\..*"));
        values.putAll(answers.changed(keys));
        values.putAll(questions.rest());
        DesignReport report = DesignReport.of(
                SceneDescription.of(values),
                DesignReport.GOAL.parse(answers.text("for")),
                DesignReport.DRAWS.parse(answers.text("draws")),
                answers.seed(),
                Menu.PROGRESS);
        IJ.log(report.losses());
        Menu.warn("Design Thresholds", report.warnings());
        Tables.results(report.rows(), false);
        answers.path("out").ifPresent(report::save);
        answers.path("plot").ifPresent(file -> Pictures.write(file, () -> DesignChart.of(report)));
        Windows.show("Design of thresholds", () -> DesignChart.of(report));
    }

    void study(Questions questions) {
        Answers answers = questions.ask(
                "Run a built-in study, or a study file. The same folder resumes it.",
                List.of(
                        new Field(
                                Setting.choice(
                                        "study", StudyFile.BUNDLED, "The built-in studies; snr takes many minutes."),
                                Field.Widget.VALUE,
                                "study",
                                "bounds"),
                        Field.file("file", "Optional: your own study, in place of that."),
                        Field.folder("out", "", "Optional: a folder for the trials, charts and report."),
                        Field.of(Setting.text("trials", "auto", "At each point, or auto for the study's own."))));
        String name = answers.optional("file").orElse(answers.text("study"));
        Study study = StudyFile.parse(Menu.reading(name, remarks -> StudyFile.find(name, remarks)), engine);
        Map<String, String> keys = new HashMap<>(questions.rest());
        long seed = Optional.ofNullable(keys.remove("seed")).map(Seeds::parse).orElse(study.seed());
        Plan plan = new Plan(study.with(seed, answers.count("trials").orElse(study.trials()), keys), engine);
        Workers workers = Workers.threads(study.threads().orElse(CORES));
        Summary summary = answers.path("out")
                .map(out -> StudyRun.into(out, plan, workers, StudyChart::write, Menu.PROGRESS))
                .orElseGet(() -> StudyRun.inMemory(plan, workers, Menu.PROGRESS));
        answers.path("out").ifPresent(out -> IJ.log(Table.printable(out + ": " + summary.resumption())));
        Menu.warn(study.title(), summary.warnings());
        Tables.results(summary.table(false), false);
        Figure.of(summary).forEach(figure -> Windows.show(figure.kinds().get(0), () -> StudyChart.lines(figure)));
    }
}
