package org.onebitradar.stream.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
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
import org.onebitradar.api.Findings;
import org.onebitradar.api.LegacyServices;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Tracker;
import org.onebitradar.api.Tracking;
import org.onebitradar.engine.Description;
import org.onebitradar.engine.shared.Swaps;
import org.onebitradar.model.Capture;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Sensor;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Source;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.scenes.Streets;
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

    /** It notes the noise level of each forecast, and gives each input's time as that. It also stands in for the tracker. */
    private record Following(List<Double> forecasts) implements LegacyServices.ForCaptures, Tracker {
        @Override
        public String name() {
            return "following";
        }

        @Override
        public boolean takesForecasts(Sensor sensor) {
            return true;
        }

        @Override
        public Findings estimate(Observation capture, OptionalInt targets, Settings settings, Progress progress) {
            LockSupport.parkNanos(2_000_000);
            return Findings.of(List.of()).withNoiseSigma(capture.time());
        }

        @Override
        public Findings estimateFrom(
                Findings forecast, Observation capture, OptionalInt targets, Settings settings, Progress progress) {
            forecasts.add(forecast.noiseSigma().orElseThrow());
            return estimate(capture, targets, settings, progress);
        }

        @Override
        public Tracker.Session start(Tracking before, Settings settings) {
            return (sensor, seconds, findings) -> new Tracking(seconds, Optional.empty(), List.of(), List.of(), 1);
        }
    }

    // The time goes back at the fifth input, which therefore has no forecast.
    @ParameterizedTest
    @CsvSource({
        "track=true,threads=1,1 2 3 1.5",
        "track=true,threads=4,1 2 3 1.5",
        "track=true,afresh=true,''",
        "track=false,threads=1,''"
    })
    void aTrackedInputStartsFromTheOneBeforeWhateverTheThreads(String track, String option, String expected) {
        Description street = Streets.small("carrier-hz=77e9;pri-s=1e-6;sample-rate-hz=127e6");
        Observation capture = street.observe(street.scenario(1), Streets.TWO_LEVELS, 1, 1, Progress.NONE);
        Following estimator = new Following(new CopyOnWriteArrayList<>());
        engine.standIn = Optional.of(estimator);
        heard.run(
                engine,
                new Scripted("test", feed -> {
                    for (double time : new double[] {1, 2, 3, 4, 1.5, 2}) {
                        feed.give(Input.of("input", capture.withTime(OptionalDouble.of(time))));
                    }
                }),
                track,
                option);
        assertEquals(List.of(), heard.failures);
        assertEquals(
                Arrays.stream(expected.split(" ", 0))
                        .filter(word -> !word.isEmpty())
                        .map(Double::valueOf)
                        .toList(),
                estimator.forecasts);
    }
}
