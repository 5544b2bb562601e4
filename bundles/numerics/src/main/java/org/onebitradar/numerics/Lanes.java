package org.onebitradar.numerics;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between the plain kernels and those on the Vector API. The second are very slow until Java has compiled them,
 * so a process begins on the first. Once it has shown that it has work to do, a thread warms the second up beside that work, and then changes over. As both give the same
 * bits, no result depends on when that is.
 */
public final class Lanes {
    /**
     * The system property that says when a process warms up: {@code early} (the default), {@code late}, or never with {@code plain}. With {@code unsafe} it is
     * early, and may load the Vector API through {@code sun.misc.Unsafe}.
     */
    public static final String PROPERTY = "onebit.kernels";

    /** In samples passed over: about fifty estimates of the standard scene. A change undoes what Java has compiled so far, so a lasting process makes it soon. */
    private static final long EARLY = 4_000_000;

    /** On a job of this size, the vector path wins back the time for which it holds up the compiling of other code. */
    private static final long LATE = 20_000_000;

    private static final long WORTH_IT = System.getProperty(PROPERTY, "").equals("late") ? LATE : EARLY;

    private static final String MODULE = "jdk.incubator.vector";

    /** The kernels of a {@link Strip} change over by themselves, as they are quickly compiled and a classic chain needs no other. */
    private static final Demand STRIPS = new Demand(WORTH_IT / 4, Lanes::changeStripsOver);

    private static final Demand ROWS = new Demand(WORTH_IT, Lanes::changeRowsOver);

    private static volatile double share = 1;

    // A thread that sees the change late loses only time.
    private static Kernels used = new Kernels();
    private static FloatKernels floats = new FloatKernels();
    private static FloatKernels strips = floats;

    private Lanes() {}

    /** The best that this process can have, or why there is nothing better than plain Java. */
    record Choice(Kernels kernels, FloatKernels floats, String reason) {
        static final Choice BEST = choose();
    }

    static Kernels used() {
        return used;
    }

    static FloatKernels floats() {
        return floats;
    }

    static FloatKernels strips() {
        return strips;
    }

    /** The work that some kernels have had. Once that is enough, it starts their change on a thread of its own. */
    private static final class Demand {
        private final AtomicLong work = new AtomicLong();
        private final AtomicBoolean begun = new AtomicBoolean();
        private final long enough;
        private final Runnable change;

        Demand(long enough, Runnable change) {
            this.enough = enough;
            this.change = change;
        }

        void add(long samples) {
            if (!begun.get() && work.addAndGet(samples) >= share * enough && !begun.getAndSet(true)) {
                Thread warming = new Thread(change, "OneBit Radar warm-up");
                warming.setDaemon(true);
                warming.start();
            }
        }
    }

    /** Counts work that is about as much as one pass over so many samples. */
    public static void count(long samples) {
        ROWS.add(samples);
    }

    static void countStrips(long samples) {
        STRIPS.add(samples);
    }

    /** Tells that the work so far and under way is this share of a job, so that a long one warms up at its start. */
    public static void reached(double part) {
        share = part;
    }

    /** Warms the vector kernels up on this thread, and takes those that have become fast. */
    public static void changeOver() {
        changeStripsOver();
        changeRowsOver();
    }

    private static void changeStripsOver() {
        if (whyPlain().isEmpty() && WarmUp.ofStrips(Choice.BEST.floats)) {
            strips = Choice.BEST.floats;
        }
    }

    private static void changeRowsOver() {
        if (whyPlain().isEmpty()) {
            floats = WarmUp.of(Choice.BEST.floats) ? Choice.BEST.floats : floats;
            used = WarmUp.of(Choice.BEST.kernels) ? Choice.BEST.kernels : used;
        }
    }

    /** Why long work stays on the plain path; empty if it runs on the Vector API. */
    public static Optional<String> whyPlain() {
        return Optional.of(Choice.BEST.reason).filter(reason -> !reason.isEmpty());
    }

    private static Choice choose() {
        if (System.getProperty(PROPERTY, "").equals("plain")) {
            return new Choice(new Kernels(), new FloatKernels(), PROPERTY + " says so");
        }
        if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
            return new Choice(new Kernels(), new FloatKernels(), "Java's optimizing compiler is off");
        }
        try {
            return new Choice(onVectors(Kernels.class), new SeparateKernels(onVectors(FloatKernels.class)), "");
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            return new Choice(
                    new Kernels(),
                    new FloatKernels(),
                    e.getCause() instanceof UnsupportedOperationException narrow
                            ? String.valueOf(narrow.getMessage())
                            : e instanceof NoClassDefFoundError
                                    ? "the container does not offer the package " + MODULE
                                            + "; add it to org.osgi.framework.system.packages.extra"
                                    : "the module " + MODULE + " could not be loaded; start Java with --add-modules="
                                            + MODULE + " or -D" + PROPERTY + "=unsafe");
        }
    }

    static <K> K onVectors(Class<K> plain) throws ReflectiveOperationException {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            loadModule();
        }
        return Class.forName(Lanes.class.getPackageName() + ".Vector" + plain.getSimpleName())
                .asSubclass(plain)
                .getDeclaredConstructor()
                .newInstance();
    }

    // The flag --add-modules prints a warning, and this does not.
    private static void loadModule() throws ReflectiveOperationException {
        Method load = Class.forName("jdk.internal.module.Modules", true, null).getMethod("loadModule", String.class);
        try {
            // The manifest of onebit.jar allows this.
            load.invoke(null, MODULE);
        } catch (IllegalAccessException inAnotherHost) {
            if (!System.getProperty(PROPERTY, "").equals("unsafe")) {
                throw inAnotherHost;
            }
            MethodHandleProxies.asInterfaceInstance(
                            Runnable.class, jdkLookup().unreflect(load).bindTo(MODULE))
                    .run();
        }
    }

    // ImageJ's own launcher takes no flag from a plugin. Where Java refuses Unsafe, the plain kernels run.
    private static MethodHandles.Lookup jdkLookup() throws ReflectiveOperationException {
        Class<?> type = Class.forName("sun.misc.Unsafe", true, null);
        Field instance = type.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        Object unsafe = instance.get(null);
        Field lookup = MethodHandles.Lookup.class.getDeclaredField("IMPL_LOOKUP");
        return (MethodHandles.Lookup) type.getMethod("getObject", Object.class, long.class)
                .invoke(
                        unsafe,
                        type.getMethod("staticFieldBase", Field.class).invoke(unsafe, lookup),
                        type.getMethod("staticFieldOffset", Field.class).invoke(unsafe, lookup));
    }
}
