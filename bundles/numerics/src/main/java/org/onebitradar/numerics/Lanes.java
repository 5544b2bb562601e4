package org.onebitradar.numerics;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between the plain kernels and those on the Vector API. The second are very slow until Java has compiled them,
 * so a process begins on the first and changes over once it has shown that it has work to do. As both give the same
 * bits, no result depends on when that is.
 */
public final class Lanes {
    /** The system property that keeps a process on the plain path, with the value {@code plain}. */
    public static final String PROPERTY = "onebit.kernels";

    /** In samples passed over: about twenty estimates of the standard scene. */
    private static final long WORTH_IT = 8_000_000;

    private static final AtomicLong WORK = new AtomicLong();

    // A thread that sees the change late loses only time.
    private static Kernels used = new Kernels();
    private static FloatKernels floats = new FloatKernels();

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

    /** Counts work that is about as much as one pass over so many samples. */
    public static void count(long samples) {
        if (WORK.get() < WORTH_IT && WORK.addAndGet(samples) >= WORTH_IT) {
            used = Choice.BEST.kernels;
            floats = Choice.BEST.floats;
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
                            : "the module jdk.incubator.vector is not to be had");
        }
    }

    // The flag --add-modules prints a warning, and this does not. It needs the Add-Exports of onebit.jar's manifest.
    static <K> K onVectors(Class<K> plain) throws ReflectiveOperationException {
        String module = "jdk.incubator.vector";
        if (ModuleLayer.boot().findModule(module).isEmpty()) {
            Class.forName("jdk.internal.module.Modules", true, null)
                    .getMethod("loadModule", String.class)
                    .invoke(null, module);
        }
        return Class.forName(Lanes.class.getPackageName() + ".Vector" + plain.getSimpleName())
                .asSubclass(plain)
                .getDeclaredConstructor()
                .newInstance();
    }
}
