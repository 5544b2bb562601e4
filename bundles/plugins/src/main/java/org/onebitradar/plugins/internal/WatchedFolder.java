package org.onebitradar.plugins.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.api.ServiceException;
import org.onebitradar.model.InputException;
import org.onebitradar.plugins.Plugins;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Has FileInstall scan the folder before each run rather than on a timer. A run then sees a jar that was dropped in a
 * moment ago, and never a replacement that is half done.
 */
@Component(
        service = {Plugins.class, Consumer.class, Runnable.class, Supplier.class},
        property = "onebit.role=plugins",
        immediate = true)
public final class WatchedFolder implements Plugins, Consumer<Path>, Runnable, Supplier<List<String>> {
    private static final String WATCHER = "org.onebitradar.plugins";

    private final BundleContext context;
    private final ManagedServiceFactory fileInstall;
    private final Configurations configurations;
    private Optional<Path> folder = Optional.empty();
    private List<FolderFile> seen = List.of();
    private List<FolderFile> accepted = List.of();
    private List<State> states = List.of();
    private final List<String> news = new ArrayList<>();
    private List<String> unusedConfigurations = List.of();

    @Activate
    public WatchedFolder(
            BundleContext context,
            @Reference(target = "(service.pid=org.apache.felix.fileinstall)") ManagedServiceFactory fileInstall,
            @Reference ConfigurationAdmin configurations) {
        this.context = context;
        this.fileInstall = fileInstall;
        this.configurations = new Configurations(context, configurations);
    }

    /** {@link #watch}, for launchers outside the framework. */
    @Override
    public void accept(Path path) {
        watch(path);
    }

    /** {@link #refresh}, for streams, which also run where there is no such folder. */
    @Override
    public void run() {
        refresh();
    }

    /** {@link #problems}, for launchers outside the framework. */
    @Override
    public List<String> get() {
        return problems();
    }

    @Override
    public synchronized void watch(Path path) {
        if (!Files.isDirectory(path) || !Files.isReadable(path)) {
            throw new InputException(path + ": the plug-in folder "
                    + (Files.exists(path) ? "is not a folder that can be read" : "does not exist"));
        }
        folder = Optional.of(path.toAbsolutePath().normalize());
        refresh();
        news.clear();
    }

    @Override
    public synchronized Optional<Path> folder() {
        return folder;
    }

    @Override
    public synchronized List<String> takeNews() {
        List<String> taken = List.copyOf(news);
        news.clear();
        return taken;
    }

    @Override
    public synchronized List<State> states() {
        return states;
    }

    @Override
    public synchronized List<String> problems() {
        return Stream.concat(Plugins.super.problems().stream(), unusedConfigurations.stream())
                .toList();
    }

    @Override
    public synchronized void refresh() {
        List<FolderFile> now = folder.map(FolderFile::list).orElse(List.of());
        if (now.equals(seen)) {
            return;
        }
        Map<FolderFile, State> jars = screen(now);
        List<FolderFile> wanted = now.stream()
                .filter(file ->
                        jars.containsKey(file) && jars.get(file).problem().isEmpty())
                .toList();
        try {
            // First, so that a plug-in's own components start with their configurations.
            configurations.follow(now.stream().filter(file -> !file.isJar()).toList());
            remove(accepted.stream().filter(file -> !wanted.contains(file)).toList());
            // Of two services of one name the one installed last wins, so the newest file goes last.
            List<FolderFile> present =
                    new ArrayList<>(accepted.stream().filter(wanted::contains).toList());
            for (FolderFile file : wanted) {
                if (!present.contains(file)) {
                    present.add(file);
                    scan(present);
                }
            }
            accepted = wanted;
            states = jars.entrySet().stream()
                    .map(jar -> wanted.contains(jar.getKey()) ? started(jar.getKey(), jar.getValue()) : jar.getValue())
                    .toList();
            unusedConfigurations = configurations.unused();
        } catch (BundleException | ConfigurationException | IOException e) {
            throw new ServiceException("the plug-in folder could not be read: " + e.getMessage(), e);
        }
        news.addAll(News.between(seen, now, states));
        seen = now;
    }

    // A framework holds one bundle of a name and version. FileInstall would keep the first and say nothing.
    private Map<FolderFile, State> screen(List<FolderFile> files) {
        Set<String> ours = accepted.stream().map(FolderFile::location).collect(Collectors.toSet());
        Set<String> builtIn = Arrays.stream(context.getBundles())
                .filter(bundle -> !ours.contains(bundle.getLocation()))
                .map(bundle -> bundle.getSymbolicName() + " " + bundle.getVersion())
                .collect(Collectors.toSet());
        Map<FolderFile, State> jars = new LinkedHashMap<>();
        for (FolderFile file : files.stream().filter(FolderFile::isJar).toList()) {
            State state = file.inspect();
            jars.replaceAll((older, its) -> !its.bundle().isEmpty()
                            && its.bundle().equals(state.bundle())
                    ? new State(
                            its.file(), its.bundle(), file.name() + " is a newer file with the same name and version")
                    : its);
            jars.put(
                    file,
                    builtIn.contains(state.bundle())
                            ? new State(
                                    state.file(),
                                    state.bundle(),
                                    "a bundle of that name and version is built in; give this one another version")
                            : state);
        }
        return jars;
    }

    private void remove(List<FolderFile> files) throws BundleException {
        List<Bundle> gone = new ArrayList<>();
        for (FolderFile file : files) {
            Bundle bundle = context.getBundle(file.location());
            if (bundle != null) {
                bundle.uninstall();
                gone.add(bundle);
            }
        }
        if (!gone.isEmpty()) {
            CompletableFuture<FrameworkEvent> rewired = new CompletableFuture<>();
            context.getBundle(0).adapt(FrameworkWiring.class).refreshBundles(gone, rewired::complete);
            rewired.join();
        }
    }

    // With no initial delay, a new watcher makes its first scan before updated() returns.
    private void scan(List<FolderFile> files) throws ConfigurationException {
        try {
            fileInstall.updated(
                    WATCHER,
                    FrameworkUtil.asDictionary(Map.of(
                            "felix.fileinstall.dir",
                                    literal(folder.orElseThrow().toString()),
                            "felix.fileinstall.filter",
                                    literal(files.stream()
                                            .map(file -> Pattern.quote(file.name()))
                                            .collect(Collectors.joining("|"))),
                            "felix.fileinstall.noInitialDelay", "true",
                            "felix.fileinstall.disableNio2", "true",
                            "felix.fileinstall.bundles.new.start", "false",
                            "felix.fileinstall.log.level", "0",
                            "felix.fileinstall.poll", Long.toString(TimeUnit.DAYS.toMillis(1)))));
        } finally {
            fileInstall.deleted(WATCHER);
        }
    }

    // FileInstall expands ${...} in its properties.
    private static String literal(String text) {
        return text.replaceAll("[\\\\{}]", "\\\\$0");
    }

    private State started(FolderFile file, State state) {
        Bundle bundle = context.getBundle(file.location());
        try {
            if (bundle == null) {
                // FileInstall only logs a refusal. Asking again brings the reason.
                try (InputStream in = Files.newInputStream(file.path())) {
                    bundle = context.installBundle(file.location(), in);
                }
            }
            if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                bundle.start();
                Components.requireLoadable(bundle);
            }
            return state;
        } catch (BundleException | IOException | RuntimeException | ClassNotFoundException | LinkageError e) {
            return new State(state.file(), state.bundle(), reason(e));
        }
    }

    private static String reason(Throwable problem) {
        Matcher missing = Pattern.compile("missing requirement \\[.*?] ([\\w.]+; \\S+)")
                .matcher(String.valueOf(problem.getMessage()));
        if (missing.find()) {
            return "it does not resolve, as nothing provides " + missing.group(1);
        }
        return problem.getCause() == null ? problem.toString() : problem.getMessage() + " " + problem.getCause();
    }
}
