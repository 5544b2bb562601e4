package org.onebitradar.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** A Felix framework with the bundles of this jar. Each has a cache folder of its own, so runs never collide. */
public final class Container implements AutoCloseable {
    /** Bundles that only some runs need. Leaving them out shortens the start. */
    public enum Extra {
        PLUGINS("fileinstall"),
        SHELL("gogo.*|shell|jline|metatype");

        private final String names;

        Extra(String names) {
            this.names = names;
        }

        boolean has(String entry) {
            return entry.matches(".*[./](" + names + ")\\.jar");
        }
    }

    private static final String FOLDER = "bundles/";

    private final CacheFolder cache;
    private final Framework framework;

    /**
     * Starts the framework and the bundles of the jar that holds this class.
     *
     * @param properties more framework properties
     */
    public Container(Set<Extra> extras, Map<String, String> properties) throws IOException, BundleException {
        cache = new CacheFolder(Path.of(System.getProperty("java.io.tmpdir")));
        Map<String, String> all = new HashMap<>();
        all.put(Constants.FRAMEWORK_STORAGE, cache.path().toString());
        all.put("felix.cache.locking", "false");
        // These two shorten the start.
        all.put("felix.cache.bufsize", "65536");
        all.put("felix.resolver.parallelism", "1");
        // The URL handlers would take over a singleton of the whole JVM, which may be a host's.
        all.put("felix.service.urlhandlers", "false");
        // Failures of plug-ins are reported by name, without the runtime's stack traces.
        all.put("felix.log.level", "0");
        all.put("ds.log.enabled", "false");
        all.put("felix.cm.loglevel", "0");
        // FileInstall would watch ./load, and write to users' files.
        all.put("felix.fileinstall.dir", ",");
        all.put("felix.fileinstall.enableConfigSave", "false");
        all.put("felix.fileinstall.log.level", "0");
        // Gogo's own console would take standard input, and stop the framework at its end.
        all.put("gosh.args", "--nointeractive --noshutdown --quiet");
        all.putAll(properties);

        // The jar's own class path has the bundles' classes too, and no bundle must fall back on those.
        all.put("felix.bootdelegation.implicit", "false");
        // The kernels load this module themselves, if they can.
        all.merge(
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, "jdk.incubator.vector", (given, more) -> given + "," + more);

        framework = new FrameworkFactory().newFramework(all);
        try {
            framework.start();
            List<Bundle> bundles = install(
                    extras,
                    properties
                            .getOrDefault(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, "")
                            .contains("org.onebitradar.api;"));
            // One resolve for all is cheaper than one at each start.
            framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
            for (Bundle bundle : bundles) {
                bundle.start();
            }
        } catch (IOException | BundleException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /**
     * For a host that loads this jar by reflection: starts a framework that lasts as long as the process, adds the host's
     * own bundle, and returns that bundle's service.
     *
     * @param packages those that the bundle takes from the host
     */
    public static <T> T host(InputStream bundle, String packages, Class<T> type, String role)
            throws IOException, BundleException {
        Container container =
                new Container(Set.of(Extra.PLUGINS), Map.of(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, packages));
        Runtime.getRuntime().addShutdownHook(new Thread(container::close));
        container.context().installBundle("onebit:" + role, bundle).start();
        return container.service(type, role);
    }

    // A host that lends the API has its classes already.
    private List<Bundle> install(Set<Extra> extras, boolean apiLent) throws IOException, BundleException {
        List<Bundle> bundles = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar())) {
            // By name, the runtime's bundles come before ours.
            for (ZipEntry entry : zip.stream()
                    .filter(entry -> entry.getName().startsWith(FOLDER) && !entry.isDirectory())
                    .filter(entry -> Arrays.stream(Extra.values())
                            .noneMatch(extra -> !extras.contains(extra) && extra.has(entry.getName())))
                    .filter(entry -> !(apiLent && entry.getName().matches(".*onebitradar\\.(model|api)\\.jar")))
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .toList()) {
                bundles.add(context().installBundle("onebit:" + entry.getName(), zip.getInputStream(entry)));
            }
        }
        return bundles;
    }

    private static File jar() throws IOException {
        try {
            return new File(Container.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    public BundleContext context() {
        return framework.getBundleContext();
    }

    /** The service with the property {@code onebit.role}. Its type is one of the JDK's, which both sides share. */
    public <T> T service(Class<T> type, String role) {
        try {
            // All, as its other types may be twins of classes on the jar's own class path.
            return Stream.ofNullable(context().getAllServiceReferences(type.getName(), "(onebit.role=" + role + ")"))
                    .flatMap(Stream::of)
                    .findFirst()
                    .map(reference -> type.cast(context().getService(reference)))
                    .orElseThrow(() -> new IllegalStateException("the service '" + role + "' did not start"));
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(role, e);
        }
    }

    @Override
    public void close() {
        try {
            framework.stop();
            framework.waitForStop(5000);
            cache.close();
        } catch (BundleException | IOException | UncheckedIOException e) {
            System.err.println("warning: " + cache.path() + " could not be removed: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
