package org.onebitradar.shell.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.onebitradar.api.ServiceException;
import org.onebitradar.commands.CommandSet;
import org.onebitradar.commands.PluginNews;
import org.onebitradar.commands.StandardStreams;
import org.onebitradar.engine.Engine;
import org.onebitradar.plugins.Plugins;
import org.onebitradar.report.Table;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads lines for Gogo from standard input until it ends, and returns a script's worst exit status. */
@Component(service = IntSupplier.class, property = "onebit.role=shell")
public final class Console implements IntSupplier {
    private final CommandProcessor gogo;
    private final Plugins plugins;
    private final CommandSet commands;
    private final Engine engine;

    @Activate
    public Console(
            @Reference CommandProcessor gogo,
            @Reference Plugins plugins,
            @Reference CommandSet commands,
            @Reference Engine engine) {
        this.gogo = gogo;
        this.plugins = plugins;
        this.commands = commands;
        this.engine = engine;
    }

    @Override
    public int getAsInt() {
        boolean typed = StandardStreams.areTerminal();
        if (typed) {
            System.err.println("OneBit Radar. Type help, or exit."
                    + plugins.folder().map(folder -> " Watching " + folder).orElse(""));
        }

        try (Session session = new Session(gogo);
                Lines lines = typed
                        ? new Editor(
                                session,
                                new Completion(
                                        commands,
                                        engine,
                                        () -> session.current().currentDir()))
                        : script()) {
            follow(lines, session, typed);
            return !typed && session.current().get(GogoCommands.WORST) instanceof Integer worst ? worst : 0;
        } catch (InterruptedException e) {
            return 1;
        } catch (IOException e) {
            throw new ServiceException("standard input cannot be read: " + e.getMessage(), e);
        }
    }

    private static Lines script() {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        return continued -> Optional.ofNullable(in.readLine());
    }

    private void follow(Lines lines, Session session, boolean typed) throws IOException, InterruptedException {
        PluginNews news = new PluginNews(engine, Optional.of(plugins));
        news.replacements().forEach(Console::say);
        String pending = "";
        while (!Thread.currentThread().isInterrupted()) {
            try {
                Optional<String> line = lines.next(!pending.isEmpty());
                if (line.isEmpty() || line.get().strip().matches("exit( 0)?|quit")) {
                    break;
                }
                pending = execute(session.renewed(), pending + line.get().replace("\uFEFF", ""), news);
            } catch (CancellationException dropped) {
                pending = "";
            } catch (InterruptedException stopped) {
                GogoCommands.awaitEnd(session.current());
                if (!typed) {
                    throw stopped;
                }
                pending = "";
            }
        }
        if (!pending.isEmpty()) {
            complain(session.current(), "the input ends inside a quote or a bracket", 2);
        }
    }

    private void tell(PluginNews news) {
        plugins.refresh();
        news.take().forEach(Console::say);
    }

    private static void say(String line) {
        System.err.println(Table.printable(line));
    }

    /** Returns the text if it goes on in the next line, and else "". */
    private String execute(CommandSession session, String text, PluginNews news) throws InterruptedException {
        try {
            tell(news);
            Object result = session.execute(Folders.withHome(text));
            if (result != null && !(result instanceof Boolean)) {
                session.getConsole().println(session.format(result, Converter.INSPECT));
            }
            tell(news);
        } catch (InterruptedException e) {
            throw e;
        } catch (Exception e) {
            // Gogo does not export its exceptions, and tells an unfinished line by more than one of them.
            String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
            String kind = e.getClass().getSimpleName();
            if (kind.equals("EOFError") || message.matches("(?is)unexpected eo[ft].*")) {
                return text + "\n";
            }
            complain(session, message, e instanceof IllegalArgumentException || kind.equals("SyntaxError") ? 2 : 1);
        }
        return "";
    }

    private static void complain(CommandSession session, String message, int status) {
        say("error: " + message);
        GogoCommands.note(session, status);
    }
}
