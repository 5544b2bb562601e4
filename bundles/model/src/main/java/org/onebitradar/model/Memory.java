package org.onebitradar.model;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Refuses work that cannot fit in Java's heap before it begins, and has jobs take turns if they do not fit side by side. */
public final class Memory {
    /** What the framework and the loaded classes keep. */
    private static final double RESIDENT = 12e6;

    /** A collector stalls before the heap is full. */
    private static final double USABLE = 0.9;

    private static final String REMEDY = "; raise that with -Xmx (for ./onebit, in ONEBIT_JAVA_OPTIONS)";

    private static final ThreadLocal<Claim> CLAIM = new ThreadLocal<>();
    private static final Object LOCK = new Object();
    private static long claimed;
    private static int running;
    private static long begun;

    private Memory() {}

    private static final class Claim {
        long held;
        long wanted;
    }

    /** The bytes that work may take. */
    public static long room() {
        return (long) Math.max(0, USABLE * Runtime.getRuntime().maxMemory() - RESIDENT);
    }

    /**
     * Says that some work is about to hold so many bytes at its peak.
     *
     * @param work such as "the search"
     * @throws InputException if they cannot fit
     */
    public static void require(String work, double bytes) {
        if (bytes > room()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "too large: %s needs about %.0f MB of memory, and Java has %d MB" + REMEDY,
                    work,
                    Math.ceil((bytes + RESIDENT) / USABLE / 1e6),
                    Runtime.getRuntime().maxMemory() / 1_000_000));
        }
        Claim claim = CLAIM.get();
        if (claim != null && bytes > claim.held) {
            claim.wanted = Math.max(claim.wanted, (long) bytes);
            if (!grant(claim)) {
                throw new CancellationException("the memory is in use");
            }
        }
    }

    /**
     * Runs one of several jobs that share the heap. If it {@linkplain #require requires} more than the others leave, it is dropped and
     * later run again from its start. To wait where it stands would keep what it holds, and all might wait for each other.
     */
    public static <T> T sharing(Supplier<T> job) {
        Claim claim = new Claim();
        while (true) {
            long alone = enter(claim);
            CLAIM.set(claim);
            try {
                return job.get();
            } catch (RuntimeException e) {
                if (claim.wanted == claim.held) {
                    throw e;
                }
            } catch (OutOfMemoryError e) {
                // The figures are estimates, so a job that ran out in company gets one more try alone.
                if (claim.held == room() || alone == begun()) {
                    throw new InputException(
                            "too large: it ran out of memory, of which Java has "
                                    + Runtime.getRuntime().maxMemory() / 1_000_000 + " MB" + REMEDY,
                            e);
                }
                claim.wanted = room();
            } finally {
                CLAIM.remove();
                leave(claim);
            }
        }
    }

    private static boolean grant(Claim claim) {
        synchronized (LOCK) {
            if (claimed - claim.held + claim.wanted > room()) {
                return false;
            }
            claimed += claim.wanted - claim.held;
            claim.held = claim.wanted;
            return true;
        }
    }

    /** Returns what {@link #begun()} stays at for as long as the job has had no company. */
    private static long enter(Claim claim) {
        synchronized (LOCK) {
            try {
                while (!grant(claim)) {
                    LOCK.wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("cancelled");
            }
            begun++;
            running++;
            return running == 1 ? begun : -1;
        }
    }

    private static long begun() {
        synchronized (LOCK) {
            return begun;
        }
    }

    private static void leave(Claim claim) {
        synchronized (LOCK) {
            claimed -= claim.held;
            claim.held = 0;
            running--;
            LOCK.notifyAll();
        }
    }
}
