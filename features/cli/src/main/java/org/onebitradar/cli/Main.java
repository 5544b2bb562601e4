package org.onebitradar.cli;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.osgi.framework.BundleException;

/** The command line. It starts a framework only for a command that needs one. */
public final class Main {
    /** With no plug-ins, these ask nothing of a framework. */
    private static final Set<String> SELF_CONTAINED = Set.of(
            "demo",
            "simulate",
            "quantize",
            "estimate",
            "bound",
            "compare",
            "design",
            "convert",
            "fmcw",
            "export",
            "list",
            "worker");

    /** These go on for long enough to repay an early change to the vector path. */
    private static final Set<String> LASTING = Set.of("shell", "worker", "stream", "study");

    private Main() {}

    public static void main(String[] arguments) {
        // The framework's threads would keep the process alive after an error that nothing catches.
        Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> {
            System.err.println("error: " + error);
            System.exit(1);
        });
        System.setProperty("java.awt.headless", "true");
        // Picocli would look up converters for dates and SQL by reflection, which no option needs.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        if (arguments.length > 0 && !LASTING.contains(arguments[0])) {
            System.getProperties().putIfAbsent("onebit.kernels", "late");
        }
        boolean alone = arguments.length > 0 && SELF_CONTAINED.contains(arguments[0]) && !hasPlugins(arguments);
        System.exit(
                alone
                        ? stoppable(() -> BuiltIn.commands().applyAsInt(arguments), () -> {})
                        : run(arguments, container -> {}));
    }

    /** Runs one command in a framework, and returns its exit status. The host may first add services of its own. */
    public static int run(String[] arguments, Consumer<Container> host) {
        System.setProperty("java.awt.headless", "true");
        try {
            Container container = new Container(extras(arguments), Map.of());
            return stoppable(
                    () -> {
                        host.accept(container);
                        @SuppressWarnings("unchecked") // the role fixes the type argument
                        ToIntFunction<String[]> commands = container.service(ToIntFunction.class, "commands");
                        return commands.applyAsInt(arguments);
                    },
                    container::close);
        } catch (IOException | BundleException | IllegalStateException e) {
            System.err.println("error: OneBit Radar could not start: " + e);
            return 1;
        }
    }

    private static boolean hasPlugins(String[] arguments) {
        return Stream.of(arguments).anyMatch(argument -> argument.startsWith("--plugins"));
    }

    private static Set<Container.Extra> extras(String[] arguments) {
        if (List.of(arguments).indexOf("shell") == 0) {
            return EnumSet.allOf(Container.Extra.class);
        }
        return hasPlugins(arguments) ? Set.of(Container.Extra.PLUGINS) : Set.of();
    }

    // On Ctrl-C the command is cancelled, and gets a moment to remove its temporary files and end its child processes.
    private static int stoppable(IntSupplier command, Runnable atExit) {
        CountDownLatch finished = new CountDownLatch(1);
        Thread worker = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                if (finished.getCount() > 0) {
                    worker.interrupt();
                    if (!finished.await(3, TimeUnit.SECONDS)) {
                        System.err.println("error: stopped");
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            atExit.run();
        }));
        try {
            return command.getAsInt();
        } finally {
            finished.countDown();
        }
    }
}
