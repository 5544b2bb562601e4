package org.onebitradar.shell.internal;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.onebitradar.commands.CommandSet;
import org.onebitradar.commands.StandardStreams;
import org.onebitradar.engine.Engine;
import org.onebitradar.io.formats.Workspace;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Offers each command of the command line to Gogo, in the scope {@code onebit}. Karaf's console finds them too. */
@Component(service = {})
public final class GogoCommands {
    /** The session's variable for the exit status of the last command. */
    static final String STATUS = "status";

    /** The same for the worst so far. */
    static final String WORST = "onebit.worst";

    private static final String FINISHED = "onebit.finished";

    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();

    @Activate
    public GogoCommands(
            BundleContext context,
            @Reference CommandSet commands,
            @Reference Engine engine,
            @Reference ConfigurationAdmin configurations) {
        offered(commands)
                .forEach(name -> register(
                        context,
                        name,
                        (arguments, out, err) -> commands.run(
                                Stream.concat(Stream.of(name), arguments.stream())
                                        .toList(),
                                out,
                                err)));
        register(context, "configure", new Configure(engine, configurations)::run);
        register(context, "help", (arguments, out, err) -> {
            boolean ours = !arguments.isEmpty() && commands.names().contains(arguments.get(0));
            int status = commands.run(ours ? List.of(arguments.get(0), "--help") : List.of("--help"), out, err);
            if (!ours) {
                out.println(
                        "\nIn this shell:\n  " + Configure.USAGE
                                + "\n  cd FOLDER, pwd\n  lb, install, update, start, stop and the rest of Gogo: see felix:help\n  exit");
            }
            return status;
        });
    }

    @Deactivate
    public void close() {
        registrations.forEach(ServiceRegistration::unregister);
    }

    /** Without those that take over standard input. */
    static List<String> offered(CommandSet commands) {
        return commands.names().stream()
                .filter(name -> !name.matches("shell|worker"))
                .toList();
    }

    /** Gogo lets go of a command as soon as it is interrupted. This gives it time to tidy up and to say its last words. */
    static void awaitEnd(CommandSession session) throws InterruptedException {
        if (session.get(FINISHED) instanceof CountDownLatch finished && !finished.await(10, TimeUnit.SECONDS)) {
            System.err.println("warning: the command has not stopped yet, and goes on in the background");
        }
    }

    /** Notes an exit status. A failure counts as worse than bad input. */
    static void note(CommandSession session, int status) {
        session.put(STATUS, status);
        if (status != 0 && !Objects.equals(session.get(WORST), 1)) {
            session.put(WORST, status);
        }
    }

    private void register(BundleContext context, String name, Command command) {
        registrations.add(context.registerService(
                Object.class,
                new Adapter(command),
                FrameworkUtil.asDictionary(Map.of(
                        CommandProcessor.COMMAND_SCOPE, "onebit", CommandProcessor.COMMAND_FUNCTION, new String[] {name
                        }))));
    }

    // A later command of the same line may stop reading when it likes.
    private static boolean isPiped() {
        Process own = Process.Utils.current();
        return own != null
                && own.job().processes().indexOf(own) < own.job().processes().size() - 1;
    }

    private interface Command {
        int run(List<String> arguments, PrintStream out, PrintStream err);
    }

    private record Adapter(Command command) implements org.apache.felix.service.command.Function {
        @Override
        public @Nullable Object execute(CommandSession session, List<Object> arguments) {
            // Gogo expands a wildcard to one list.
            List<String> words = arguments.stream()
                    .<Object>flatMap(
                            argument -> argument instanceof Collection<?> many ? many.stream() : Stream.of(argument))
                    .map(String::valueOf)
                    .toList();
            CountDownLatch finished = new CountDownLatch(1);
            session.put(FINISHED, finished);
            try (Printer printer = new Printer()) {
                PrintStream out = printer.to(System.out);
                PrintStream err = printer.to(System.err);
                int status = new Workspace(session.currentDir()).run(() -> command.run(words, out, err));
                note(session, out.checkError() && !isPiped() ? StandardStreams.checked(status, out, err) : status);
            } finally {
                finished.countDown();
            }
            return null;
        }
    }
}
