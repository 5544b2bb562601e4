package org.onebitradar.commands.internal;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.onebitradar.commands.CommandSet;
import org.onebitradar.commands.StandardStreams;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.plugins.Plugins;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Parses a command line and runs it. Launchers outside the framework find it by its property, under a type of the
 * JDK's.
 */
@Component(
        service = {CommandSet.class, ToIntFunction.class},
        property = "onebit.role=commands")
public final class Commands implements CommandSet, ToIntFunction<String[]> {
    private static final List<Supplier<Action>> ACTIONS = List.of(
            Demo::new,
            Simulate::new,
            Quantize::new,
            EstimateFiles::new,
            Bounds::new,
            Compare::new,
            FindReach::new,
            Design::new,
            RunStudy::new,
            Fmcw::new,
            RunStream::new,
            Convert::new,
            Export::new,
            Pack::new,
            ListServices::new,
            Shell::new,
            Worker::new);

    private final Engine engine;

    @Activate
    public Commands(@Reference Engine engine) {
        this.engine = engine;
    }

    @Override
    public int applyAsInt(String[] arguments) {
        return StandardStreams.checked(run(List.of(arguments), System.out, System.err), System.out, System.err);
    }

    @Override
    public List<String> names() {
        return ACTIONS.stream().map(action -> nameOf(action.get())).toList();
    }

    @Override
    public int run(List<String> arguments, PrintStream out, PrintStream err) {
        return run(arguments.isEmpty() ? "" : arguments.get(0), parser -> arguments, new Terminal(out, err, err));
    }

    @Override
    public List<String> options(String command) {
        return Stream.ofNullable(parser(command).getSubcommands().get(command))
                .flatMap(found -> found.getCommandSpec().options().stream())
                .map(CommandLine.Model.OptionSpec::longestName)
                .toList();
    }

    /** The command's arguments, its name first, may depend on what the parser takes. */
    int run(String command, Function<CommandLine, List<String>> arguments, Terminal terminal) {
        try {
            CommandLine parser = parser(command);
            CommandLine.ParseResult parsed =
                    parser.parseArgs(arguments.apply(parser).toArray(String[]::new));
            CommandLine.ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
            if (parsed.isVersionHelpRequested()) {
                terminal.out()
                        .println("OneBit Radar "
                                + FrameworkUtil.getBundle(Commands.class).getVersion());
            } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
                last.commandSpec().commandLine().usage(terminal.out());
            } else if (last.commandSpec().userObject() instanceof Action action) {
                loadPlugins(action, terminal);
                return action.run(engine, terminal);
            } else {
                parser.usage(terminal.err());
                return Terminal.BAD_INPUT;
            }
            return Terminal.OK;
        } catch (CommandLine.ParameterException e) {
            List<String> near = e instanceof CommandLine.UnmatchedArgumentException unmatched
                    ? unmatched.getSuggestions()
                    : List.of();
            terminal.note("error: " + e.getMessage() + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?"));
            terminal.note("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return Terminal.BAD_INPUT;
        } catch (Terminal.Unread e) {
            // Whoever gave the stream knows whether that is a failure.
            return Terminal.OK;
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            return terminal.complain(e);
        } finally {
            terminal.out().flush();
        }
    }

    private void loadPlugins(Action action, Terminal terminal) {
        if (action.plugins != null) {
            Roles.require(Plugins.class, "plugins").watch(action.plugins);
        }
        Optional<Plugins> plugins = Roles.find(Plugins.class, "plugins");
        plugins.ifPresent(Plugins::refresh);
        Stream.concat(plugins.stream().flatMap(folder -> folder.problems().stream()), engine.problems().stream())
                .forEach(problem -> terminal.note("warning: " + problem));
    }

    private static CommandLine parser(String name) {
        CommandLine parser = new CommandLine(new Top());
        List<Action> actions = ACTIONS.stream().map(Supplier::get).toList();
        // Reading a command's annotations takes milliseconds, so only the one that is named is read.
        List<Action> named =
                actions.stream().filter(action -> nameOf(action).equals(name)).toList();
        for (Action action : named.isEmpty() ? actions : named) {
            CommandLine command = new CommandLine(action);
            action.declare(command.getCommandSpec());
            command.getCommandSpec()
                    .usageMessage()
                    .sortOptions(false)
                    .abbreviateSynopsis(true)
                    .width(110)
                    .longOptionsMaxWidth(28);
            parser.addSubcommand(command);
        }
        // A file's name may start with @, and a value may look like a variable.
        return parser.registerConverter(Path.class, FileAccess::path)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setOverwrittenOptionsAllowed(true);
    }

    private static String nameOf(Action action) {
        return action.getClass().getAnnotation(Command.class).name();
    }

    @Command(
            name = "onebit",
            usageHelpWidth = 110,
            description = "Angle, Doppler and amplitude from the bits of a one-bit MIMO radar.",
            footer = {
                "",
                "Start with 'onebit demo'. 'onebit COMMAND --help' tells more.",
                "The exit status is 0 for a result, 2 for bad input or usage, and 1 for anything else."
            })
    static final class Top {
        @Option(
                names = {"-h", "--help"},
                usageHelp = true,
                description = "Show this help.")
        boolean help;

        @Option(
                names = {"-V", "--version"},
                versionHelp = true,
                description = "Show the version.")
        boolean version;
    }
}
