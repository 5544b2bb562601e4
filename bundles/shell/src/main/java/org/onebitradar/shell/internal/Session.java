package org.onebitradar.shell.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;

/**
 * The console's Gogo session. When Ctrl-C meets one of Gogo's own commands in the middle of a write, the session closes
 * its output. A new one then takes over its folder and its variables.
 */
final class Session implements AutoCloseable {
    private final CommandProcessor gogo;

    /** Functions and background jobs still need the session that they began in. */
    private final List<CommandSession> opened = new ArrayList<>();

    private volatile CommandSession current;
    private volatile boolean silenced;

    Session(CommandProcessor gogo) {
        this.gogo = gogo;
        current = open();
        current.put("SCOPE", "onebit:gogo:*");
        Folders.addCommandsTo(current);
    }

    CommandSession current() {
        return current;
    }

    /** The session for the next line. */
    CommandSession renewed() {
        if (silenced) {
            silenced = false;
            CommandSession next = open();
            next.currentDir(current.currentDir());
            if (current.get(".variables") instanceof Collection<?> names) {
                names.forEach(name -> next.put(name.toString(), current.get(name.toString())));
            }
            current = next;
        }
        return current;
    }

    private CommandSession open() {
        // Gogo redirects the system's streams for each command, so a session must write to the real ones.
        CommandSession session =
                gogo.createSession(InputStream.nullInputStream(), lent(FileDescriptor.out), lent(FileDescriptor.err));
        opened.add(session);
        return session;
    }

    private OutputStream lent(FileDescriptor file) {
        return new FileOutputStream(file) {
            @Override
            public void close() {
                silenced = true;
            }
        };
    }

    @Override
    public void close() {
        opened.forEach(CommandSession::close);
    }
}
