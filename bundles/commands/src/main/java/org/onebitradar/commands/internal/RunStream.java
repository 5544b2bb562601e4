package org.onebitradar.commands.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.InputException;
import org.onebitradar.simulate.SceneFiles;
import org.onebitradar.sources.FileInputs;
import org.onebitradar.sources.FolderSource;
import org.onebitradar.sources.Simulation;
import org.onebitradar.stream.Flow;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Source;
import org.onebitradar.stream.Streams;
import org.onebitradar.stream.shared.Pipeline;
import org.onebitradar.stream.shared.StreamOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stream",
        description =
                "Estimate captures or frames as they come, and print a JSON line for each. A changed plug-in or configuration is used from the next input on. Ctrl-C stops it.",
        footer = {
            "",
            "Examples: onebit stream --watch incoming --skip-done results.jsonl >> results.jsonl",
            "          onebit stream adc_data.bin --config profile.cfg",
            "          onebit stream --simulate --thresholds predictive --count 10 --events '5 appear'",
            "          onebit stream --simulate --scene drive --capture-period-s 0.1 --count 25 --track --plot drive.gif"
        })
final class RunStream extends Action {
    @Parameters(
            paramLabel = "RECORDING",
            arity = "0..1",
            description = "A recording, as fmcw reads it, or a folder whose files are taken by name.")
    private @Nullable Path recording;

    @Option(names = "--watch", paramLabel = "DIR", description = "The files in a folder, and then those that arrive.")
    private @Nullable Path folder;

    @Option(
            names = "--skip-done",
            paramLabel = "FILE",
            description = "With --watch: skip the inputs that have a line in FILE, where earlier runs printed theirs.")
    private @Nullable Path done;

    @Option(names = "--simulate", description = "A simulated scene, from the flags of simulate.")
    private boolean simulate;

    @Option(names = "--source", paramLabel = "NAME", description = "A plug-in's source.")
    private @Nullable String source;

    @Option(names = "--config", paramLabel = "FILE", description = "The radar of raw recordings, as in fmcw.")
    private @Nullable Path config;

    @Option(names = "--scene", paramLabel = "FILE", description = "With --simulate: a scene file.")
    private @Nullable Path file;

    @Option(
            names = "--save",
            paramLabel = "DIR",
            description = "With --simulate: write 0000.npz, 0001.npz and so on there.")
    private @Nullable Path save;

    @Option(names = "--thresholds", paramLabel = "NAME", description = "The threshold strategy, such as predictive.")
    private String thresholds = "";

    @Option(names = "--one-bit", description = "Estimate a recording's frames from one bit a sample.")
    private boolean oneBit;

    @Mixin
    private EstimatorOptions estimator;

    @Mixin
    private SettingOptions settings;

    @Mixin
    private MatrixOptions matrix = new MatrixOptions();

    @Mixin
    private SceneOptions scene = new SceneOptions();

    @Mixin
    private TrackOptions tracks = new TrackOptions();

    private final KeyFlags own = new KeyFlags();
    private final KeyFlags motion = new KeyFlags();

    @Override
    void declare(CommandLine.Model.CommandSpec spec) {
        own.declare(
                spec,
                List.of(
                        StreamOptions.COUNT,
                        StreamOptions.QUEUE,
                        StreamOptions.OVERFLOW,
                        StreamOptions.RATE,
                        StreamOptions.THREADS,
                        StreamOptions.UNKNOWN_NOISE,
                        StreamOptions.AFRESH));
        motion.declare(spec, Simulation.MOTION);
        Set<String> declared = new HashSet<>();
        scene.declare(
                spec,
                Stream.of(SceneFiles.KEYS, FmcwSetup.KEYS)
                        .flatMap(List::stream)
                        .filter(key -> declared.add(key.key()))
                        .toList());
    }

    @Override
    int run(Engine engine, Terminal terminal) {
        if (recording == null && folder == null && source == null && !simulate) {
            recording = tracks.takeRecording().orElse(null);
        }
        if (Stream.of(recording, folder, source).filter(Objects::nonNull).count() + (simulate ? 1 : 0) != 1) {
            throw new InputException("give one of RECORDING, --watch, --simulate and --source");
        }
        refuse(done != null && folder == null, "--skip-done: it goes with --watch");
        Streams streams = Roles.find(Streams.class).orElseGet(() -> new Alone(engine));
        scene.load(file, terminal);
        Map<String, String> options = estimator.with(scene.settings(thresholds, settings.values()));
        options.putAll(own.values());
        options.put("estimator", estimator.name);
        tracks.tracker().ifPresent(name -> options.put(StreamOptions.TRACK.key(), name));
        options.put("thresholds", thresholds);
        Source chosen = simulate ? simulation(options) : real(streams, options);
        if (save != null && Files.exists(save.resolve("0000.npz"))) {
            terminal.note("warning: " + save
                    + " holds captures of another run. This one replaces as many as it makes, and the rest stay.");
        }
        tracks.open(Optional.ofNullable(folder).or(() -> Optional.ofNullable(recording)));
        return new StreamPrinter(engine, terminal, folder != null || recording != null, tracks)
                .run(listener -> streams.start(chosen, options, listener), simulate);
    }

    /** With no framework there are no other sources or listeners, and nothing to swap. */
    private record Alone(Engine engine) implements Streams {
        @Override
        public Source source(String name) {
            throw new InputException("source: '" + name + "' is not installed; name its plug-in folder");
        }

        @Override
        public Flow start(Source source, Map<String, String> options, Listener listener) {
            return new Pipeline(engine, () -> {}, source, options, () -> List.of(listener))
                    .checked()
                    .start();
        }
    }

    private Source simulation(Map<String, String> options) {
        refuse(oneBit, "--one-bit: with --simulate, give --bits 1");
        Map<String, String> values = scene.values();
        Optional<Path> saved = Optional.ofNullable(save);
        saved.ifPresent(place -> FileAccess.requireWritable(place.resolve("0000.npz")));
        if (config == null && !scene.blamingFile(() -> FrameDescription.isMeantBy(values))) {
            SceneDescription description =
                    scene.blamingFile(scene::description).withThresholds(scene.thresholds(thresholds));
            SceneOptions.requireThresholds(description, thresholds);
            options.put("thresholds", description.thresholds());
            scene.blamingFile(() -> description.scenario(scene.seed()));
            return Simulation.captures(description, motion.values(), scene.seed(), saved);
        }
        refuse(
                !motion.values().isEmpty(),
                "--drift, --events, --migrate, --random-phase: they are for captures; a frame's points move at their own velocities");
        String board = Objects.requireNonNullElse(config == null ? null : values.remove("board"), "");
        FrameDescription description = scene.frames(values, config, board).withThresholds(scene.thresholds(thresholds));
        SceneOptions.requireThresholds(description, thresholds);
        options.put("thresholds", description.thresholds());
        OptionalDouble period = config == null
                ? OptionalDouble.empty()
                : new FmcwSetup(config, board.isEmpty() ? Map.of() : Map.of("board", board)).time(1);
        return Simulation.frames(description, period, scene.seed(), saved);
    }

    private Source real(Streams streams, Map<String, String> options) {
        refuse(
                file != null || save != null || !motion.values().isEmpty(),
                "--scene, --save, --drift, --events, --migrate and --random-phase go with --simulate");
        Map<String, String> keys = scene.values();
        Optional.ofNullable(keys.remove("targets")).ifPresent(count -> options.put("targets", count));
        for (String key : keys.keySet()) {
            refuse(
                    source != null
                            || FmcwSetup.KEYS.stream()
                                    .noneMatch(known -> known.key().equals(key)),
                    "--" + key + ": it is not for this kind of source");
        }
        if (source != null) {
            return streams.source(source);
        }
        refuse(
                !thresholds.isEmpty() && !oneBit,
                "--thresholds: files have their own; it goes with --simulate, --source or --one-bit");
        FileInputs inputs = new FileInputs(
                Optional.ofNullable(config),
                keys,
                matrix.layout(),
                matrix.variable(),
                oneBit ? OptionalLong.of(scene.seed()) : OptionalLong.empty());
        return folder != null
                ? new FolderSource(folder, inputs, Optional.ofNullable(done))
                : inputs.source(Objects.requireNonNull(recording));
    }

    private static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new InputException(message);
        }
    }
}
