package org.onebitradar.commands.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.onebitradar.commands.PluginNews;
import org.onebitradar.engine.Engine;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.plugins.Plugins;
import org.onebitradar.report.WarningTally;
import org.onebitradar.stream.Flow;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Outcome;
import org.onebitradar.stream.shared.Numbered;

/** Prints a stream until it ends or is stopped. All is printed on the command's own thread, which a console may have redirected. */
final class StreamPrinter implements Listener {
    private static final long GLANCE_MILLIS = 50;
    private static final Duration BETWEEN_NEWS = Duration.ofMillis(250);

    private final Engine engine;
    private final Terminal terminal;
    private final boolean files;
    private final TrackOptions tracks;
    private final Optional<Plugins> plugins = Roles.find(Plugins.class, "plugins");
    private final BlockingQueue<Runnable> lines = new ArrayBlockingQueue<>(1);
    private WarningTally warnings = new WarningTally();
    private String recording = "";
    private long results;
    private long failures;
    private int status = Terminal.OK;

    /** With {@code files}, each label is a recording of its own, and otherwise the whole stream is one. */
    StreamPrinter(Engine engine, Terminal terminal, boolean files, TrackOptions tracks) {
        this.tracks = tracks;
        this.files = files;
        this.engine = engine;
        this.terminal = terminal;
    }

    /** Returns the exit status. With {@code inputsAlike}, a refusal of the first input holds for all, and ends the stream. */
    int run(Function<Listener, Flow> start, boolean inputsAlike) {
        PluginNews news = new PluginNews(engine, plugins);
        List<String> told = problems();
        Flow flow = start.apply(this);
        try (flow) {
            // An error on the output means that the disk is full, or that its reader has gone.
            for (long last = System.nanoTime();
                    !(inputsAlike && results == 0 && status == Terminal.BAD_INPUT)
                            && !terminal.out().checkError()
                            && !(flow.await(Duration.ZERO) && lines.isEmpty()); ) {
                Optional.ofNullable(lines.poll(GLANCE_MILLIS, TimeUnit.MILLISECONDS))
                        .ifPresent(Runnable::run);
                if (System.nanoTime() - last > BETWEEN_NEWS.toNanos()) {
                    last = System.nanoTime();
                    List<String> problems = problems();
                    news.take().forEach(terminal::note);
                    problems.stream()
                            .filter(Predicate.not(told::contains))
                            .forEach(problem -> terminal.note("warning: " + problem));
                    told = problems;
                }
            }
        } catch (InterruptedException stopped) {
            // That is how a stream with no end is ended.
        } catch (InputException unwritable) {
            status = terminal.complain(unwritable);
        }
        sayWarnings();
        terminal.note("The stream has ended: " + results + (results == 1 ? " result, " : " results, ") + flow.dropped()
                + " dropped, " + failures + " failed.");
        tracks.finish(terminal, results > 0);
        return status;
    }

    private List<String> problems() {
        return Stream.concat(plugins.stream().flatMap(folder -> folder.problems().stream()), engine.problems().stream())
                .toList();
    }

    @Override
    public void accept(Outcome outcome) {
        String line = outcome.json();
        hand(() -> {
            if (outcome instanceof Numbered numbered) {
                numbered.tracked().ifPresent(tracks::add);
            }
            terminal.out().println(line);
            if (!terminal.out().checkError()) {
                results++;
            }
            if (outcome instanceof Numbered numbered && numbered.report().sensor() instanceof FrameShape) {
                tally(numbered);
            }
        });
    }

    private void tally(Numbered frame) {
        String name = files ? frame.label() : frame.source();
        if (!name.equals(recording)) {
            sayWarnings();
            recording = name;
        }
        warnings.add(
                files ? frame.report().place().frame() : (int) frame.sequence(),
                frame.report().findings().warnings());
    }

    private void sayWarnings() {
        warnings.lines().forEach(line -> terminal.note("warning: " + recording + ", " + line));
        warnings = new WarningTally();
    }

    @Override
    public void failed(String source, RuntimeException problem) {
        hand(() -> {
            int failure = terminal.complain(problem);
            status = status == Terminal.FAILURE ? status : failure;
            failures++;
        });
    }

    @Override
    public void noted(String source, String line) {
        hand(() -> terminal.note(line));
    }

    private void hand(Runnable printing) {
        try {
            lines.put(printing);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
