package org.onebitradar.commands;

import java.io.PrintStream;
import java.util.List;

/** The commands of the command line. */
public interface CommandSet {
    List<String> names();

    /** The flags of a command. */
    List<String> options(String command);

    /** Runs a command, whose name comes first, and returns the exit status. See also {@link StandardStreams#checked}. */
    int run(List<String> arguments, PrintStream out, PrintStream err);
}
