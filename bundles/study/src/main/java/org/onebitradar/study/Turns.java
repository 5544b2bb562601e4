package org.onebitradar.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.numerics.Cores;

/** Runs the trials of all radars side by side on a few cores. Each gives up its core now and then, so a slow radar holds back no other. */
final class Turns {
    private static final long TURN_NANOS = 100_000_000;

    private final Plan plan;
    private final int threads;
    private final Semaphore cores;

    Turns(Plan plan, int threads) {
        this.plan = plan;
        this.threads = Workers.COUNT.parse(Integer.toString(threads));
        cores = new Semaphore(threads, true);
    }

    /** Hands over, on the calling thread, the trials that have ended since it last did. It does so ten times a second, even if there are none. */
    void run(Consumer<List<Trial>> ended, Progress progress) {
        Collection<List<Trial.Id>> byRadar = plan.trials().stream()
                .sorted()
                .collect(Collectors.groupingBy(
                        id -> id.cell() / plan.study().points().size(), TreeMap::new, Collectors.toList()))
                .values();
        BlockingQueue<Trial> finished = new LinkedBlockingQueue<>();
        List<ExecutorService> pools = new ArrayList<>();
        try {
            for (List<Trial.Id> own : byRadar) {
                pools.add(Executors.newFixedThreadPool(threads));
                own.forEach(id -> pools.get(pools.size() - 1).execute(() -> finished.add(inTurns(id))));
            }
            for (int done = 0, all = plan.trials().size(); done < all; ) {
                progress.step((double) done / all);
                List<Trial> some = new ArrayList<>(Stream.ofNullable(finished.poll(100, TimeUnit.MILLISECONDS))
                        .toList());
                finished.drainTo(some);
                done += some.size();
                ended.accept(some);
            }
        } catch (InterruptedException e) {
            throw new CancellationException("cancelled");
        } finally {
            pools.forEach(ExecutorService::shutdownNow);
        }
    }

    private Trial inTurns(Trial.Id id) {
        Turn turn = new Turn();
        try {
            turn.take();
            return Cores.limitedTo(1, () -> plan.run(id, () -> System.nanoTime() - turn.waited, turn));
        } catch (CancellationException | Error e) {
            return new Trial(id, e.toString(), Map.of());
        } finally {
            cores.release();
        }
    }

    /** A trial asks often whether it is cancelled, and that is where it waits. */
    private final class Turn implements Progress {
        private long began;
        private long waited;

        void take() {
            long asked = System.nanoTime();
            try {
                cores.acquire();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            began = System.nanoTime();
            waited += began - asked;
        }

        @Override
        public void show(double fraction) {}

        @Override
        public boolean cancelled() {
            if (System.nanoTime() - began > TURN_NANOS) {
                cores.release();
                take();
            }
            return Thread.currentThread().isInterrupted();
        }
    }
}
