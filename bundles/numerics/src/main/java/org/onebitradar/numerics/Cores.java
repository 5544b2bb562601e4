package org.onebitradar.numerics;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Shares one large piece of work among the cores. The limit belongs to the calling thread, and is no setting of a service,
 * because no result depends on it.
 */
public final class Cores {
    private static final ThreadLocal<Integer> LIMIT = new ThreadLocal<>();

    private Cores() {}

    /** The threads that work on this thread may use: one for each core, unless its host says fewer. */
    public static int allowed() {
        Integer limit = LIMIT.get();
        return limit != null ? limit : Runtime.getRuntime().availableProcessors();
    }

    /** Does some work with that limit, or with 1 if it is less. */
    public static <T> T limitedTo(int threads, Supplier<T> work) {
        Integer before = LIMIT.get();
        LIMIT.set(Math.max(1, threads));
        try {
            return work.get();
        } finally {
            LIMIT.set(before);
        }
    }

    /** One worker's share of some items. */
    @FunctionalInterface
    public interface Share {
        void run(int worker, int from, int to);
    }

    /** The workers that some work is worth, given about its multiplications. Waking a thread takes as long as a million. */
    public static int worth(double work) {
        return work < 4e6 ? 1 : allowed();
    }

    /** Divides the items evenly among at most so many workers, and waits for them all. */
    public static void divide(int items, int workers, Share share) {
        int count = Math.max(1, Math.min(items, workers));
        IntConsumer one = worker -> share.run(worker, worker * items / count, (worker + 1) * items / count);
        if (count == 1) {
            one.accept(0);
        } else {
            IntStream.range(0, count).parallel().forEach(one);
        }
    }

    /**
     * The same for items that each take long. Workers take them one by one, so which of them does an item must not matter.
     *
     * @param stop is asked on the calling thread alone. Once it says so, the other items are not done
     * @param workerOf takes a worker's number, and a way to ask for that answer within an item
     */
    public static void each(
            int items, int workers, BooleanSupplier stop, BiFunction<Integer, BooleanSupplier, IntConsumer> workerOf) {
        Thread caller = Thread.currentThread();
        AtomicInteger next = new AtomicInteger();
        AtomicBoolean stopped = new AtomicBoolean();
        BooleanSupplier shared = () -> {
            if (Thread.currentThread().equals(caller) && stop.getAsBoolean()) {
                stopped.set(true);
            }
            return stopped.get();
        };
        divide(items, workers, (worker, from, to) -> {
            IntConsumer work = workerOf.apply(worker, shared);
            for (int item = next.getAndIncrement();
                    item < items;
                    item = shared.getAsBoolean() ? items : next.getAndIncrement()) {
                work.accept(item);
            }
        });
    }
}
