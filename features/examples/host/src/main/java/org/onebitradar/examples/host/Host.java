package org.onebitradar.examples.host;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ThresholdHardware;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Thresholding;
import org.onebitradar.engine.Answer;
import org.onebitradar.engine.Engine;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Scenario;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Source;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Runs the bundles in whichever OSGi framework is on the class path, and calls the engine from outside it. */
public final class Host {
    /** Both sides must see the same classes, so the host lends the framework those of these bundles' API. */
    private static final List<Class<?>> SHARED = List.of(Observation.class, Progress.class, Engine.class, Source.class);

    /** What a program with no console or pictures does not need. */
    private static final String LEFT_OUT =
            ".*(gogo|jline|fileinstall|picocli|jfreechart|onebitradar.(model|api|shell|commands|charts)).*";

    private static final int CAPTURES = 4;

    private Host() {}

    /** Takes the path of onebit.jar, which holds every bundle, and a folder for the framework's cache. */
    public static void main(String[] arguments) throws IOException, BundleException, InterruptedException {
        Framework framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        exports(),
                        Constants.FRAMEWORK_STORAGE,
                        arguments[1],
                        Constants.FRAMEWORK_STORAGE_CLEAN,
                        Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT));
        framework.start();
        try (ZipFile jar = new ZipFile(arguments[0])) {
            BundleContext context = framework.getBundleContext();
            List<Bundle> bundles = new ArrayList<>();
            for (ZipEntry entry : jar.stream().toList()) {
                if (entry.getName().matches("bundles/.*\\.jar")
                        && !entry.getName().matches(LEFT_OUT)) {
                    bundles.add(context.installBundle(entry.getName(), jar.getInputStream(entry)));
                }
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            System.out.println("Running on " + framework.getSymbolicName());
            estimate(context.getService(context.getServiceReference(Engine.class)));
            stream(context);
        } finally {
            framework.stop();
            framework.waitForStop(0);
        }
    }

    // From the jars' own manifests, so that the versions are those of the classes in use.
    private static String exports() throws IOException {
        List<String> packages = new ArrayList<>();
        for (Class<?> type : SHARED) {
            URL member = type.getResource(type.getSimpleName() + ".class");
            Manifest manifest = ((JarURLConnection) member.openConnection()).getManifest();
            // A comma inside quotes does not end a clause.
            Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++")
                    .matcher(manifest.getMainAttributes().getValue(Constants.EXPORT_PACKAGE))
                    .results()
                    .map(MatchResult::group)
                    .filter(clause -> !clause.contains("status=internal"))
                    .forEach(packages::add);
        }
        return String.join(",", packages);
    }

    // Neither side knows the other: both are only registered.
    private static void stream(BundleContext context) throws InterruptedException {
        CountDownLatch results = new CountDownLatch(CAPTURES);
        context.registerService(
                Listener.class,
                outcome -> {
                    Answer result = outcome.answer();
                    System.out.printf(
                            Locale.ROOT,
                            "capture %d: %d targets by %s, with %s thresholds%n",
                            outcome.sequence(),
                            result.findings().scatterers().size(),
                            result.nameOf("estimator").orElseThrow(),
                            result.nameOf("thresholds").orElseThrow());
                    results.countDown();
                },
                null);
        context.registerService(
                Source.class,
                new BenchRadar(),
                FrameworkUtil.asDictionary(Map.of(
                        Source.START,
                        true,
                        "onebit.stream.thresholds",
                        "predictive",
                        "onebit.stream.count",
                        CAPTURES)));
        if (!results.await(1, TimeUnit.MINUTES)) {
            throw new IllegalStateException("the stream gave no results");
        }
    }

    private static void estimate(Engine engine) {
        Configured<ThresholdStrategy> uniform =
                engine.select(Map.of()).bind(ThresholdStrategy.class, "uniform").configured();
        Observation capture = Thresholding.of(uniform, ThresholdHardware.ofBits(12))
                .capture(Scenario.standard(20, 1), 1, Progress.NONE);
        for (String estimator : List.of("ml", "anm")) {
            for (Scatterer target : engine.estimate(capture, estimator, Map.of(), OptionalInt.empty(), Progress.NONE)
                    .findings()
                    .scatterers()) {
                System.out.printf(Locale.ROOT, "%s: NSF %.2f, NDF %.2f%n", estimator, target.nsf(), target.ndf());
            }
        }
    }
}
