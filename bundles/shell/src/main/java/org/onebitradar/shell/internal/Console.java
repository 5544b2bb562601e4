package org.onebitradar.shell.internal;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.onebitradar.api.ServiceException;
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

    @Activate
    public Console(@Reference CommandProcessor gogo, @Reference Plugins plugins) {
        this.gogo = gogo;
        this.plugins = plugins;
    }

    @Override
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22
    public int getAsInt() {
        boolean typed = System.console() != null;
        if (typed) {
            System.err.println("OneBit Radar. Type help, or exit."
                    + plugins.folder().map(folder -> " Watching " + folder).orElse(""));
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        // Gogo redirects the system's streams for each command, so a session must write to the real ones.
        try (CommandSession session = gogo.createSession(
                InputStream.nullInputStream(),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err))) {
            session.put("SCOPE", "onebit:gogo:*");
            String pending = "";
            while (!Thread.currentThread().isInterrupted()) {
                System.err.print(!typed ? "" : pending.isEmpty() ? "onebit> " : "> ");
                String line = in.readLine();
                if (line == null || line.strip().matches("exit( 0)?|quit")) {
                    break;
                }
                pending = execute(session, pending + line.replace("\uFEFF", ""));
            }
            if (!pending.isEmpty()) {
                complain(session, "the input ends inside a quote or a bracket", 2);
            }
            return !typed && session.get(GogoCommands.WORST) instanceof Integer worst ? worst : 0;
        } catch (IOException e) {
            throw new ServiceException("standard input cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns the text if it goes on in the next line, and else "". */
    private String execute(CommandSession session, String text) {
        try {
            plugins.refresh();
            Object result = session.execute(text);
            if (result != null && !(result instanceof Boolean)) {
                session.getConsole().println(session.format(result, Converter.INSPECT));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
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
        System.err.println(Table.printable("error: " + message));
        GogoCommands.note(session, status);
    }
}
