package org.onebitradar.commands.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onebitradar.analysis.TrackScore;
import org.onebitradar.charts.TrackFilm;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.mcap.RosRecording;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Destination;
import org.onebitradar.report.TrackReport;
import org.onebitradar.report.TrackSink;
import org.onebitradar.sources.TruthFile;
import picocli.CommandLine.Option;

/** The options of a stream's tracks, and the files and the score that they ask for. */
final class TrackOptions {
    @Option(
            names = "--track",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "NAME",
            description =
                    "Follow what moves, with the tracker kalman or a plug-in's. --out, --plot and --truth imply it.")
    private @Nullable String tracker;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Also write the tracks as .csv, or the points and tracks as .mcap for Foxglove and ROS 2. It may be given for both.")
    private List<Path> outs = new ArrayList<>();

    @Option(names = "--plot", paramLabel = "GIF", description = "Also draw a film of the view from above.")
    private @Nullable Path plot;

    @Option(
            names = "--truth",
            paramLabel = "JSON",
            description = "The true moving objects, to score the tracks against (default: a folder's truth.json).")
    private @Nullable Path truth;

    private final List<TrackSink> sinks = new ArrayList<>();
    private final TrackScore score = new TrackScore(TrackScore.CUTOFF);
    private Optional<TruthFile> objects = Optional.empty();

    /** In {@code --track FILE} the word is the recording, which the parser cannot know. */
    Optional<Path> takeRecording() {
        Optional<Path> file = Optional.ofNullable(tracker).map(FileAccess::path).filter(Files::exists);
        tracker = file.isPresent() ? "true" : tracker;
        return file;
    }

    /** The value of the stream's option. */
    Optional<String> tracker() {
        return Optional.ofNullable(tracker)
                .or(() -> Optional.of("true").filter(any -> plot != null || truth != null || !outs.isEmpty()));
    }

    /** Refuses files that cannot be written, before the stream starts. */
    void open(Optional<Path> input) {
        if (tracker().isEmpty()) {
            return;
        }
        objects = Optional.ofNullable(truth)
                .or(() -> input.flatMap(TruthFile::in))
                .map(TruthFile::new);
        outs.forEach(out -> sinks.add(
                FileAccess.extension(out, "csv", "mcap").equals("csv") ? TrackSink.csv(out) : new RosRecording(out)));
        if (plot != null) {
            FileAccess.extension(plot, "gif");
            sinks.add(new TrackFilm(plot));
        }
        for (Path file : files()) {
            Destination.require(file, input.stream().toList());
            if (file.toString().matches("(?is).*\\.csv")
                    && input.filter(Files::isDirectory)
                            .map(folder -> folder.toAbsolutePath()
                                    .normalize()
                                    .equals(file.toAbsolutePath().normalize().getParent()))
                            .orElse(false)) {
                throw new InputException(file + ": it would be read as an input of this folder; choose another place");
            }
        }
    }

    private List<Path> files() {
        return Stream.concat(outs.stream(), Stream.ofNullable(plot)).toList();
    }

    void add(TrackReport input) {
        TrackReport whole = input.with(
                objects.flatMap(all -> all.at(input.tracking().seconds())).or(input::truth));
        whole.truth().ifPresent(movers -> score.add(movers, whole.tracking().tracks()));
        sinks.forEach(sink -> sink.add(whole));
    }

    /** Ends the files and says the score, also after Ctrl-C or a failure. */
    void finish(Terminal terminal, boolean written) {
        if (score.inputs() > 0) {
            terminal.note(TrackReport.summary(score));
        } else if (objects.isPresent() && written) {
            terminal.note("warning: the truth has none of the inputs' times, so the tracks were not scored.");
        }
        sinks.forEach(TrackSink::finish);
        files().stream().filter(any -> written).forEach(file -> terminal.note("Wrote " + file));
    }
}
