package org.onebitradar.it;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.onebitradar.api.OneBitReceiver;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Solver;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.engine.Binding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Provenance;
import org.onebitradar.engine.Result;
import org.onebitradar.engine.SceneDescription;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Scene;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Flow;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Outcome;
import org.onebitradar.stream.Source;
import org.onebitradar.stream.Streams;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/** Swaps a bundle of a strategy and a solver, again and again, under running estimates. */
@RunWith(PaxExam.class)
public class SwapIT {
    private static final int SWAPS = Integer.getInteger("swaps", 200);

    @Inject
    BundleContext context;

    @Inject
    Engine engine;

    @Inject
    MetaTypeService metatype;

    @Inject
    Streams streams;

    private final Scene scene = SceneDescription.of(Map.of(
                    "tx",
                    "2",
                    "rx",
                    "4",
                    "slots",
                    "8",
                    "samples",
                    "32",
                    "targets",
                    "0.2 -0.3",
                    "pulses",
                    "all",
                    "active-tx",
                    "all"))
            .scene(1);
    private final Queue<String> wrong = new ConcurrentLinkedQueue<>();
    private final Set<String> versionsSeen = ConcurrentHashMap.newKeySet();
    private final AtomicInteger runs = new AtomicInteger();
    private volatile boolean swapping = true;

    // Version N marks its thresholds and its objective with N. Both take the names of built-in services.
    @Configuration
    public Option[] configuration() {
        for (int version = 1; version <= 2; version++) {
            Plugin.pack(
                    jar(version),
                    version + ".0.0",
                    Plugin.strategy(
                            "uniform", "l == 0 ? new Complex(" + version + "e-3, 0) : a.range().draw(a.random())"),
                    Plugin.solver("admm", "c.radar().adjoint(((Capture.OneBit) c).signs())", -version));
        }
        return Containers.options();
    }

    private static Path jar(int version) {
        return Path.of("target", "swap-" + version, "swap.jar");
    }

    @Test
    public void noResultIsWrongAndOldClassLoadersGo() throws Exception {
        List<Thread> workers =
                Stream.generate(() -> new Thread(this::work)).limit(2).toList();
        workers.forEach(Thread::start);
        List<WeakReference<ClassLoader>> loaders;
        try {
            loaders = swap();
        } finally {
            swapping = false;
            for (Thread worker : workers) {
                worker.join();
            }
        }
        assertClean(loaders);
    }

    /** The soak benchmark is this test, with more swaps. */
    @Test
    public void aStreamLosesAndDoublesNothing() throws Exception {
        Source source = new Source() {
            @Override
            public String name() {
                return "soak";
            }

            @Override
            public void run(Feed feed) throws InterruptedException {
                for (long n = 0; swapping; n++) {
                    String label = Long.toString(n);
                    feed.acquire(
                            8.0 * n,
                            strategy -> Input.of(
                                    label,
                                    OneBitReceiver.capture(scene.illumination(), strategy, 0, 1, Progress.NONE)));
                }
            }
        };
        context.registerService(
                Listener.class,
                new Listener() {
                    @Override
                    public void accept(Outcome outcome) {
                        long expected = runs.getAndIncrement();
                        assertEquals(
                                List.of(expected, Long.toString(expected)),
                                List.of(outcome.sequence(), outcome.input().label()));
                        Result result = outcome.result().orElseThrow();
                        check(
                                (Capture.OneBit) ((Input.OfCapture) outcome.input())
                                        .recording()
                                        .capture(),
                                result.provenance().get(2),
                                result);
                    }

                    @Override
                    public void failed(String name, RuntimeException problem) {
                        wrong.add(problem.toString());
                    }
                },
                null);
        try (Flow flow = streams.start(
                source, Map.of("estimator", "anm", "targets", "1", "queue", "1", "threads", "2"), outcome -> {})) {
            List<WeakReference<ClassLoader>> loaders = swap();
            swapping = false;
            assertTrue(flow.await(Duration.ofMinutes(1)));
            assertEquals(flow.given(), runs.get());
            assertClean(loaders);
            System.out.println("Soak: " + SWAPS + " swaps, " + runs + " results in order, and all " + loaders.size()
                    + " class loaders collected.");
        }
    }

    private List<WeakReference<ClassLoader>> swap() throws Exception {
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        for (int round = 0; round < SWAPS / 4; round++) {
            loaders.addAll(cycle());
        }
        return loaders;
    }

    private void assertClean(List<WeakReference<ClassLoader>> loaders) throws InterruptedException {
        assertEquals(List.of(), List.copyOf(wrong));
        assertEquals(Set.of("0", "1", "2"), versionsSeen);
        for (int tries = 0; tries < 50 && loaders.stream().anyMatch(loader -> loader.get() != null); tries++) {
            System.gc();
            Thread.sleep(50);
        }
        assertEquals(0, loaders.stream().filter(loader -> loader.get() != null).count());
    }

    // Four swaps: install, update, update and remove.
    private List<WeakReference<ClassLoader>> cycle() throws Exception {
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        Bundle bundle = context.installBundle("swap", Files.newInputStream(jar(1)));
        bundle.start();
        for (int version : List.of(1, 2, 1)) {
            if (!loaders.isEmpty()) {
                bundle.update(Files.newInputStream(jar(version)));
            }
            loaders.add(new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader()));
            assertEquals(
                    version + ".0.0",
                    engine.select(Map.of())
                            .bind(Solver.class, "admm")
                            .provenance()
                            .get(0)
                            .version());
            awaitRun();
        }
        bundle.uninstall();
        CompletableFuture<FrameworkEvent> refreshed = new CompletableFuture<>();
        context.getBundle(0).adapt(FrameworkWiring.class).refreshBundles(List.of(bundle), refreshed::complete);
        refreshed.join();
        assertEquals(
                "org.onebitradar.solver.admm",
                engine.select(Map.of())
                        .bind(Solver.class, "admm")
                        .provenance()
                        .get(0)
                        .bundle());
        awaitRun();
        return loaders;
    }

    private void awaitRun() throws InterruptedException {
        for (int before = runs.get(); runs.get() < before + 2 && wrong.isEmpty(); ) {
            Thread.sleep(1);
        }
    }

    private void work() {
        while (swapping) {
            try {
                runOnce();
            } catch (ServiceException e) {
                if (!e.getMessage().contains("was removed or replaced during the run")) {
                    wrong.add(e.toString());
                }
            } catch (RuntimeException | AssertionError e) {
                wrong.add(e.toString());
            }
            runs.incrementAndGet();
        }
    }

    private void runOnce() {
        Binding<ThresholdStrategy> strategy = engine.select(Map.of()).bind(ThresholdStrategy.class, "uniform");
        Capture.OneBit capture =
                OneBitReceiver.capture(scene.illumination(), strategy.configured(), 0, 1, Progress.NONE);
        check(
                capture,
                strategy.provenance().get(0),
                engine.estimate(capture, "anm", Map.of(), OptionalInt.of(1), Progress.NONE));
    }

    // The marks in the data must be those of the versions that the result names.
    private void check(Capture.OneBit capture, Provenance strategy, Result result) {
        int marked = version(strategy);
        for (int row = 0; row < capture.thresholds().rows(); row++) {
            assertEquals(
                    marked,
                    capture.thresholds().im(row, 0) == 0
                            ? Math.round(1e3 * capture.thresholds().re(row, 0))
                            : 0);
        }

        int solver = version(result.provenance().get(1));
        assertEquals(
                solver, Math.max(0, -result.estimate().solution().orElseThrow().objective()), 0);
        assertEquals(0.2, result.estimate().targets().get(0).nsf(), 0.01);
        assertEquals(-0.3, result.estimate().targets().get(0).ndf(), 0.01);
        versionsSeen.add(Integer.toString(solver));
    }

    private static int version(Provenance service) {
        return service.bundle().equals("plugin.swap") ? service.version().charAt(0) - '0' : 0;
    }

    @Test
    public void metatypeFollowsTheDeclarationOfTheServiceInUse() throws Exception {
        assertEquals(List.of("lambda", "epsilon", "tolerance", "iterations"), keys());
        Bundle bundle = context.installBundle("swap", Files.newInputStream(jar(1)));
        bundle.start();
        assertEquals(List.of(), keys());
        bundle.uninstall();
        AttributeDefinition tolerance = attributes()[2];
        assertEquals("auto", tolerance.getDefaultValue()[0]);
        assertEquals("", tolerance.validate("1e-5"));
        assertTrue(tolerance.validate("7").contains("up to 1"));
    }

    private List<String> keys() {
        return Arrays.stream(attributes()).map(AttributeDefinition::getID).toList();
    }

    private AttributeDefinition[] attributes() {
        Bundle provider = Arrays.stream(context.getBundles())
                .filter(bundle -> "org.onebitradar.metatype".equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
        return metatype.getMetaTypeInformation(provider)
                .getObjectClassDefinition("org.onebitradar.solver.admm", null)
                .getAttributeDefinitions(ObjectClassDefinition.ALL);
    }
}
