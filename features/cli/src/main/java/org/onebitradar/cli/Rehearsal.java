package org.onebitradar.cli;

import java.util.List;
import java.util.function.ToIntFunction;

/** Runs the commonest commands on one capture, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes the capture's file. */
    public static void main(String[] arguments) {
        ToIntFunction<String[]> commands = BuiltIn.commands();
        for (String estimator : List.of("ml", "anm")) {
            int status = commands.applyAsInt(new String[] {"estimate", arguments[0], "--estimator", estimator});
            if (status != 0) {
                System.exit(status);
            }
        }
        // The last goes the way of a user's, and ends the process.
        Main.main(new String[] {"estimate", arguments[0], "--json"});
    }
}
