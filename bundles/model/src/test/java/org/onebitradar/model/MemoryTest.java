package org.onebitradar.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("the claims on the heap are those of the whole process")
@Timeout(20)
class MemoryTest {
    @Test
    void workThatWouldFillTheHeapIsRefused() {
        assertTrue(assertThrows(
                        InputException.class,
                        () -> Memory.sharing(() -> {
                            Memory.require(
                                    "the search", 0.95 * Runtime.getRuntime().maxMemory());
                            return 0;
                        }))
                .getMessage()
                .matches("too large: the search needs about \\d+ MB.*-Xmx.*"));
    }

    @Test
    void jobsThatFitOnlyAloneTakeTurns() {
        assertEquals(2, triesBeside(0.6, () -> {
            Memory.require("reading", 0.1 * Memory.room());
            Memory.require("the search", 0.6 * Memory.room());
            return 0;
        }));
    }

    @Test
    void jobsThatFitTogetherDoNotWait() {
        assertEquals(1, triesBeside(0.3, () -> {
            Memory.require("the search", 0.6 * Memory.room());
            return 0;
        }));
    }

    @Test
    void aJobThatRunsOutInCompanyIsTriedAlone() {
        AtomicInteger calls = new AtomicInteger();
        assertEquals(2, triesBeside(0.3, () -> {
            if (calls.getAndIncrement() == 0) {
                throw new OutOfMemoryError();
            }
            return 0;
        }));
    }

    @Test
    void aJobThatRunsOutAloneIsTooLarge() {
        assertTrue(assertThrows(
                        InputException.class,
                        () -> Memory.sharing(() -> {
                            throw new OutOfMemoryError();
                        }))
                .getMessage()
                .contains("-Xmx"));
    }

    /** How often a job is begun while another holds a share of the room until it ends or waits. */
    private static int triesBeside(double share, Supplier<Integer> job) {
        AtomicInteger tries = new AtomicInteger();
        CompletableFuture<Integer> done = new CompletableFuture<>();
        Thread other = new Thread(() -> done.complete(Memory.sharing(() -> {
            tries.incrementAndGet();
            return job.get();
        })));
        Memory.sharing(() -> {
            Memory.require("the first", share * Memory.room());
            other.start();
            while (!done.isDone() && !(tries.get() > 0 && other.getState() == Thread.State.WAITING)) {
                Thread.onSpinWait();
            }
            return 0;
        });
        assertEquals(0, done.join());
        return tries.get();
    }
}
