package org.onebitradar.stream.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onebitradar.api.Estimate;
import org.onebitradar.api.Estimator;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Settings;
import org.onebitradar.engine.shared.Swaps;
import org.onebitradar.model.Capture;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Source;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.streams.Heard;
import org.onebitradar.testing.streams.Wired;

class PipelineTest {
    private static final Capture CAPTURE =
            Services.capture(Services.scene(1, "slots=8", "tx=2", "targets=0.1 0.2"), Services.UNIFORM, 1);

    private final Wired engine = new Wired();
    private final Heard heard = new Heard();

    private interface Feeding {
        void run(Feed feed) throws InterruptedException;
    }

    private record Scripted(String name, Feeding feeding) implements Source {
        @Override
        public void run(Feed feed) throws InterruptedException {
            feeding.run(feed);
        }
    }

    private record Doing(String name, Runnable work) implements Estimator {
        @Override
        public Estimate estimate(Capture capture, OptionalInt targets, Settings settings, Progress progress) {
            work.run();
            return Estimate.of(List.of());
        }
    }

    private static Source giving(int count) {
        return new Scripted("test", feed -> {
            for (int n = 0; n < count; n++) {
                feed.give(Input.of("input " + n, CAPTURE));
            }
        });
    }

    private List<String> numbers() {
        return heard.outcomes.stream()
                .map(outcome -> outcome.sequence() + "/" + outcome.dropped())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"drop-oldest,0/0 5/4 6/4", "drop-newest,0/0 1/0 2/0"})
    void aFullQueueDropsByItsPolicyAndCounts(String overflow, String expected) throws InterruptedException {
        Semaphore started = new Semaphore(0);
        Semaphore free = new Semaphore(0);
        engine.standIn = Optional.of(new Doing("held", () -> {
            started.release();
            free.acquireUninterruptibly();
        }));
        try (Pipeline flow = heard.start(
                engine,
                new Scripted("test", feed -> {
                    giving(1).run(feed);
                    started.acquire();
                    giving(6).run(feed);
                    free.release(7);
                }),
                "queue=2",
                "threads=1",
                "overflow=" + overflow)) {
            assertTrue(flow.await(Duration.ofMinutes(1)));
            assertEquals(List.of(7L, 4L), List.of(flow.given(), flow.dropped()));
        }
        assertEquals(expected, String.join(" ", numbers()));
    }

    @Test
    void whatASourceMissedCountsAsDroppedAndNotTowardTheCount() {
        heard.run(
                engine,
                new Scripted("test", feed -> {
                    feed.missed(2, "gone");
                    giving(3).run(feed);
                }),
                "count=2");
        assertEquals(List.of("2/2", "3/2"), numbers());
        assertEquals(List.of("warning: gone"), heard.notes);
    }

    @Test
    void aBlockingQueueLosesNothingAndKeepsTheOrder() {
        AtomicInteger calls = new AtomicInteger();
        engine.standIn = Optional.of(new Doing(
                "uneven", () -> LockSupport.parkNanos(calls.getAndIncrement() % 3 == 0 ? 2_000_000 : 0)));
        heard.run(engine, giving(60), "queue=1", "threads=4");
        assertEquals(IntStream.range(0, 60).mapToObj(n -> n + "/0").toList(), numbers());
    }

    @Test
    void workThatASwapCutShortIsDoneAgainByTheSuccessor() {
        engine.standIn = Optional.of(new Doing("old", () -> {
            engine.standIn = Optional.empty();
            throw new ServiceException("old" + Swaps.CUT_SHORT);
        }));
        heard.run(engine, giving(1));
        assertEquals(
                "ml",
                heard.outcomes.get(0).result().orElseThrow().nameOf("estimator").orElseThrow());
    }

    @Test
    void failuresOfAnEstimatorAListenerOrTheSourceAreNamedAndCostNothingElse() throws InterruptedException {
        AtomicInteger calls = new AtomicInteger();
        engine.standIn = Optional.of(new Doing("flaky", () -> {
            if (calls.getAndIncrement() == 0) {
                throw new InputException("no good");
            }
        }));
        Listener broken = outcome -> {
            throw new IllegalStateException("deaf");
        };
        try (Pipeline flow = new Pipeline(
                        engine,
                        () -> {},
                        new Scripted("test", feed -> {
                            giving(2).run(feed);
                            throw new IllegalStateException("unplugged");
                        }),
                        Map.of("threads", "1"),
                        () -> List.of(broken, heard))
                .start()) {
            assertTrue(flow.await(Duration.ofMinutes(1)));
        }
        assertEquals(List.of("1/0"), numbers());
        assertEquals(
                List.of(true, true, true),
                Stream.of("input 0: no good", "the listener .*deaf", "the source 'test': .*unplugged")
                        .map(words -> heard.failures.stream().anyMatch(line -> line.matches(words)))
                        .toList());
    }

    @Test
    void aStrategyThatFailsCostsOnlyItsOwnInput() {
        heard.run(engine, new Scripted("test", feed -> {
            for (int n = 0; n < 3; n++) {
                boolean broken = n == 1;
                feed.acquire(n, strategy -> {
                    if (broken) {
                        throw new ServiceException("the strategy 'x' failed");
                    }
                    return Input.of("input", CAPTURE);
                });
            }
        }));
        assertEquals(List.of("0/0", "2/0"), numbers());
        assertEquals(List.of("input 1: the strategy 'x' failed"), heard.failures);
    }

    @Test
    void tracksOfInputsWithNoRangeAreRefusedWithWhatToState() {
        heard.run(engine, giving(1), "track=true");
        assertEquals(List.of(), numbers());
        assertTrue(heard.failures.get(0).contains("sample_rate_hz"), heard.failures.toString());
    }
}
