package org.onebitradar.commands.internal;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.onebitradar.api.ServiceException;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.InputException;
import org.onebitradar.report.Table;

/** Where a command's results, messages and progress go. */
record Terminal(PrintStream out, PrintStream err, PrintStream progress) {
    static final int OK = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    /** Ends a command whose results reach nobody. */
    static final class Unread extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** For long work that has no other output. */
    void stopIfUnread() {
        if (out.checkError()) {
            throw new Unread();
        }
    }

    void note(String message) {
        err.println(Table.printable(message));
    }

    void warn(String about, List<String> warnings) {
        warnings.forEach(warning -> note("warning: " + about + ": " + warning));
    }

    void say(Object about, Remarks remarks) {
        remarks.notes().forEach(line -> note(about + ": " + line));
        warn(about.toString(), remarks.warnings());
    }

    /** Says what went wrong in one line, and returns the exit status for it. */
    int complain(Throwable problem) {
        if (problem instanceof OutOfMemoryError) {
            note("error: out of memory; give Java more with -Xmx (for ./onebit, in ONEBIT_JAVA_OPTIONS)");
        } else {
            boolean ours = problem instanceof InputException
                    || problem instanceof ServiceException
                    || problem instanceof CancellationException
                    || problem instanceof IllegalStateException;
            note("error: " + (ours ? problem.getMessage() : problem.toString()));
        }
        if (System.getenv("ONEBIT_DEBUG") != null) {
            problem.printStackTrace(err);
        }
        return problem instanceof InputException ? BAD_INPUT : FAILURE;
    }
}
