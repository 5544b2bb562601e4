package org.onebitradar.shell.internal;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.felix.service.command.Job;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.onebitradar.plugins.Plugins;

/** Lines from a terminal, with editing, history and completion. Ctrl-C stops the command that is running. */
final class Editor implements Lines {
    private final Terminal terminal;
    private final LineReader reader;

    Editor(Session session, Completion completion) throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        try {
            // JLine looks for its providers through this loader.
            thread.setContextClassLoader(Terminal.class.getClassLoader());
            terminal = TerminalBuilder.builder()
                    .system(true)
                    .providers("jni,exec")
                    .dumb(true)
                    .build();
        } finally {
            thread.setContextClassLoader(own);
        }
        // A serial line or a container may give no size, and JLine would then show nothing of the line.
        if (terminal.getWidth() == 0) {
            terminal.setSize(new Size(80, 24));
        }
        terminal.handle(
                Terminal.Signal.INT,
                signal -> Optional.ofNullable(session.current().foregroundJob()).ifPresent(Job::interrupt));
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .completer((unused, line, found) -> completion
                        .of(line.words().subList(0, line.wordIndex()), line.word())
                        .forEach(word -> found.add(new Candidate(
                                word,
                                word.replaceFirst(".*/(?=.)", ""),
                                null,
                                null,
                                null,
                                null,
                                !word.matches(".*[/=]")))))
                .variable(LineReader.HISTORY_FILE, Plugins.usualFolder().resolveSibling("history"))
                // It would take the backslashes out of a line, and Gogo needs them.
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
    }

    @Override
    public Optional<String> next(boolean continued) {
        try {
            return Optional.of(reader.readLine(continued ? "> " : "onebit> "));
        } catch (UserInterruptException e) {
            throw new CancellationException();
        } catch (EndOfFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }
}
