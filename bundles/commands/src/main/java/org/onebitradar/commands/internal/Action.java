package org.onebitradar.commands.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onebitradar.engine.Engine;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What all commands share: the options that apply everywhere, and the way to the engine and the terminal. */
abstract class Action {
    @Option(names = "--json", order = 90, description = "Print JSON, one line for each result.")
    boolean json;

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            order = 85,
            description = "Load and watch a folder of plug-in bundles.")
    @Nullable
    Path plugins;

    @Option(
            names = {"-h", "--help"},
            order = 99,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Does the work, and returns the exit status. */
    abstract int run(Engine engine, Terminal terminal);

    /** Lets a command add options that are not fields. */
    void declare(CommandLine.Model.CommandSpec spec) {}
}
