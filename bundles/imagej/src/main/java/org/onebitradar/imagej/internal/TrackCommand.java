package org.onebitradar.imagej.internal;

import ij.IJ;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.onebitradar.analysis.TrackScore;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Tracker;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.engine.SceneFile;
import org.onebitradar.engine.shared.Kind;
import org.onebitradar.io.MatrixLayout;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;
import org.onebitradar.report.TrackReport;
import org.onebitradar.report.WarningTally;
import org.onebitradar.simulate.SceneFiles;
import org.onebitradar.simulate.WorldKeys;
import org.onebitradar.sources.FileInputs;
import org.onebitradar.sources.Simulation;
import org.onebitradar.sources.TruthFile;
import org.onebitradar.stream.Flow;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Outcome;
import org.onebitradar.stream.Source;
import org.onebitradar.stream.Streams;
import org.onebitradar.stream.shared.Numbered;
import org.onebitradar.stream.shared.StreamOptions;

/** Tracks a folder, a recording or a simulated drive into a stack and a table. */
record TrackCommand(Engine engine, Streams streams) {
    private static final Setting<Integer> CAPTURES =
            Setting.integer("captures", 25, 1, 100_000, "For a simulation: how many captures to make.");
    private static final Setting<Double> PERIOD = Setting.number(
            "period",
            0.1,
            1e-9,
            1e4,
            "For a simulation that does not state it: the seconds from one capture to the next.");

    void run(Questions questions) {
        Answers answers = questions.ask(
                "Give a folder, a recording or a scene. With none of them, the built-in drive is simulated.",
                List.of(
                        Field.folder("folder", "", "Optional: captures or frames, which are taken by name."),
                        Field.file("recording", "Optional: a recording of an FMCW radar."),
                        Field.file("config", "Optional: the radar of raw recordings."),
                        Field.file("scene", "Optional: a scene file of a world in metres."),
                        Field.of(CAPTURES),
                        Field.of(PERIOD),
                        Field.SEED,
                        Field.service(
                                engine,
                                Kind.TRACKER,
                                "tracker",
                                engine.defaultName(Tracker.class),
                                "The service that follows what moves.")));
        List<Path> inputs = Stream.of("folder", "recording")
                .flatMap(key -> answers.path(key).stream())
                .toList();
        if (inputs.size() + answers.path("scene").stream().count() > 1) {
            throw new InputException("give only one of folder, recording and scene");
        }
        Map<String, String> options = new HashMap<>(questions.settings(Kind.TRACKER, answers.text("tracker")));
        options.putAll(questions.rest());
        options.put(StreamOptions.TRACK.key(), answers.text("tracker"));
        Source source = inputs.isEmpty()
                ? simulation(answers, options)
                : new FileInputs(
                                answers.path("config"),
                                taken(options, FmcwSetup.KEYS),
                                MatrixLayout.USUAL,
                                Optional.empty(),
                                OptionalLong.empty())
                        .source(inputs.get(0));
        Optional<TruthFile> truth =
                inputs.stream().findFirst().flatMap(TruthFile::in).map(TruthFile::new);
        List<TrackReport> reports = collect(source, options).stream()
                .map(report -> report.with(
                        truth.flatMap(all -> all.at(report.tracking().seconds()))
                                .or(report::truth)))
                .toList();
        show(
                inputs.stream()
                        .map(path -> String.valueOf(path.getFileName()))
                        .findFirst()
                        .orElse("Drive"),
                reports);
    }

    private static Map<String, String> taken(Map<String, String> options, List<Setting<?>> keys) {
        Map<String, String> own = new HashMap<>(options);
        own.keySet().retainAll(keys.stream().map(Setting::key).toList());
        options.keySet().removeAll(own.keySet());
        return own;
    }

    private static Source simulation(Answers answers, Map<String, String> options) {
        Map<String, String> values =
                new HashMap<>(answers.path("scene").map(SceneFile::read).orElseGet(SceneFiles::drive));
        values.remove("seed");
        values.forEach((key, value) ->
                options.computeIfAbsent(key, absent -> key.contains(".") || key.equals("thresholds") ? value : null));
        values.keySet().removeIf(key -> key.contains(".") || key.equals("thresholds"));
        if (answers.path("scene").isEmpty() || !values.containsKey(WorldKeys.PERIOD.key())) {
            values.put(WorldKeys.PERIOD.key(), answers.text(PERIOD.key()));
        }
        values.putAll(taken(options, SceneFiles.KEYS));
        Description description = Description.of(values).withThresholds(options.getOrDefault("thresholds", ""));
        options.put("thresholds", description.thresholds());
        options.put(
                StreamOptions.COUNT.key(),
                CAPTURES.parse(answers.text(CAPTURES.key())).toString());
        return description instanceof SceneDescription coded
                ? Simulation.captures(coded, Map.of(), answers.seed(), Optional.empty())
                : Simulation.frames((FrameDescription) description, answers.seed(), Optional.empty());
    }

    private List<TrackReport> collect(Source source, Map<String, String> options) {
        List<TrackReport> reports = new CopyOnWriteArrayList<>();
        List<RuntimeException> failures = new CopyOnWriteArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void accept(Outcome outcome) {
                reports.add(((Numbered) outcome).tracked().orElseThrow());
            }

            @Override
            public void failed(String name, RuntimeException problem) {
                failures.add(problem);
            }

            @Override
            public void noted(String name, String line) {
                IJ.log(Table.printable(line));
            }
        };
        try (Flow flow = streams.start(source, options, listener)) {
            double count = Double.parseDouble(options.getOrDefault(StreamOptions.COUNT.key(), "0"));
            while (!flow.await(Duration.ofMillis(100))) {
                Menu.PROGRESS.step(reports.size() / Math.max(count, flow.given() + 1.0));
            }
        } catch (InterruptedException e) {
            throw new CancellationException("cancelled");
        }
        if (reports.isEmpty()) {
            throw failures.stream().findFirst().orElseGet(() -> new InputException("there was no input"));
        }
        Menu.warn(
                "Track",
                failures.stream()
                        .map(problem -> String.valueOf(problem.getMessage()))
                        .toList());
        return reports;
    }

    private static void show(String name, List<TrackReport> reports) {
        WarningTally warnings = new WarningTally();
        TrackScore score = new TrackScore(TrackScore.CUTOFF);
        List<Fields> rows = new ArrayList<>();
        for (int slice = 1; slice <= reports.size(); slice++) {
            TrackReport report = reports.get(slice - 1);
            warnings.add((int) report.sequence(), report.report().findings().warnings());
            report.truth()
                    .ifPresent(movers -> score.add(movers, report.tracking().tracks()));
            for (Fields row : report.rows()) {
                rows.add(new Fields().with("slice", slice).with(row));
            }
        }
        Menu.warn(name, warnings.lines());
        if (score.inputs() > 0) {
            IJ.log(TrackReport.summary(score));
        }
        Tables.results(rows, false);
        Windows.show(TrackImages.of(name, reports));
    }
}
