package org.onebitradar;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What ImageJ calls. It starts the framework on first use, and hands every command to a bundle inside. */
public final class OneBitRadar implements PlugIn {
    private static final String TITLE = "OneBit Radar";
    private static final String SHARED = "ij,ij.gui,ij.io,ij.macro,ij.measure,ij.plugin,ij.plugin.frame,ij.process";
    private static final int LEAST_JAVA = 17;

    private static @Nullable BiFunction<String, Optional<String>, String> commands;

    /** A menu command, or {@code run(command, options)} in a macro. */
    @Override
    public void run(String command) {
        if (EventQueue.isDispatchThread()) {
            new Thread(() -> run(command), TITLE).start();
            return;
        }
        String problem = execute(command, Optional.ofNullable(Macro.getOptions()));
        if (!problem.isEmpty()) {
            // A macro would stop at this line. ImageJ records it once this method has ended.
            Recorder.disableCommandRecording();
        }
        if (problem.equals("cancelled")) {
            IJ.showStatus(command + ": cancelled");
            Macro.abort();
        } else if (!problem.isEmpty()) {
            IJ.error(TITLE, problem.replaceAll("(.{70,}?) ", "$1\n"));
        }
    }

    /**
     * For a macro's {@code call}, which needs no display.
     *
     * @return "" if all went well, and otherwise what went wrong
     */
    public static String call(String command, String options) {
        return execute(command, Optional.of(options));
    }

    private static String execute(String command, Optional<String> options) {
        String version = System.getProperty("java.specification.version");
        if (version.startsWith("1.") || Integer.parseInt(version) < LEAST_JAVA) {
            return "OneBit Radar needs Java " + LEAST_JAVA + " or later, and this ImageJ runs on Java " + version
                    + ". Use the latest Fiji, or start ImageJ with a newer Java.";
        }
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        try {
            // Libraries look for providers through this loader, and must not find Fiji's.
            thread.setContextClassLoader(JdkAndImageJ.INSTANCE);
            return commands().apply(command, options);
        } catch (IOException | ReflectiveOperationException e) {
            return "OneBit Radar could not start: " + (e.getCause() == null ? e : e.getCause());
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    @SuppressWarnings("unchecked") // the role fixes the type arguments
    private static synchronized BiFunction<String, Optional<String>, String> commands()
            throws IOException, ReflectiveOperationException {
        if (commands == null) {
            IJ.showStatus("Starting OneBit Radar...");
            // ImageJ's launcher takes no flag from a plugin.
            System.getProperties().putIfAbsent("onebit.kernels", "unsafe");
            Path jar = Files.createTempFile("onebit-", ".jar");
            jar.toFile().deleteOnExit();
            try (InputStream framework = embedded("cli");
                    InputStream dialogs = embedded("imagej")) {
                Files.copy(framework, jar, StandardCopyOption.REPLACE_EXISTING);
                commands = (BiFunction<String, Optional<String>, String>)
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, JdkAndImageJ.INSTANCE)
                                .loadClass("org.onebitradar.cli.Container")
                                .getMethod("host", InputStream.class, String.class, Class.class, String.class)
                                .invoke(null, dialogs, SHARED, BiFunction.class, "imagej");
            }
        }
        return Objects.requireNonNull(commands);
    }

    private static InputStream embedded(String name) {
        return Objects.requireNonNull(
                OneBitRadar.class.getResourceAsStream("/embedded/org.onebitradar." + name + ".jar"));
    }

    /** Shows the JDK and ImageJ itself, and none of the libraries beside ImageJ. */
    private static final class JdkAndImageJ extends ClassLoader {
        static final ClassLoader INSTANCE = new JdkAndImageJ();

        private JdkAndImageJ() {
            super(ClassLoader.getSystemClassLoader().getParent());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (!name.startsWith("ij.")) {
                throw new ClassNotFoundException(name);
            }
            return IJ.class.getClassLoader().loadClass(name);
        }
    }
}
