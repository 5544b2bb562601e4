package org.onebitradar.stream.shared;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.api.Configured;
import org.onebitradar.api.Findings;
import org.onebitradar.api.PastObservation;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.api.Thresholding;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.Provenance;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Recorded;
import org.onebitradar.report.Report;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Flow;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Listener;
import org.onebitradar.stream.Outcome;
import org.onebitradar.stream.Source;

/** A running stream: the source on one thread, a bounded queue, and workers whose results reach the listeners in order. */
public final class Pipeline implements Flow {
    /** How often an idle stream looks at the plug-in folder. */
    private static final Duration IDLE = Duration.ofMillis(200);

    /** How long stopping waits for a thread that does not heed its interruption. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    /** What a sample takes while it is estimated, with its threshold. */
    private static final long BYTES_PER_SAMPLE = 120;

    private final String name;
    private final Inbox<Entry> inbox;
    private final Bindings bindings;
    private final Estimates estimates;
    private final Audience audience;
    private final Optional<Tracks> tracks;
    private final double interval;
    private final Thread producer;
    private final List<Thread> workers;
    private final CountDownLatch working;

    /** Newest first. Each has minus its first slot in place of its age. */
    private volatile List<PastObservation> past = List.of();

    private sealed interface Entry {}

    private record Queued(Input input, List<Provenance> madeBy, List<String> warnings, OptionalDouble slot)
            implements Entry {}

    /** The place of an input whose threshold strategy failed. */
    private record Spoilt(ServiceException problem) implements Entry {}

    /**
     * Prepares a stream.
     *
     * @param refresh makes the framework match the plug-in folder
     * @param listeners asked for each result
     */
    public Pipeline(
            Engine engine,
            Runnable refresh,
            Source source,
            Map<String, String> values,
            Supplier<List<Listener>> listeners) {
        StreamOptions options = StreamOptions.of(values);
        name = String.valueOf(source.name());
        inbox = new Inbox<>(
                options.own().get(StreamOptions.QUEUE),
                options.own().get(StreamOptions.OVERFLOW),
                options.count(),
                Memory.room());
        bindings = new Bindings(engine, refresh);
        estimates = new Estimates(bindings, options);
        audience = new Audience(name, listeners);
        tracks = options.tracker().map(tracker -> new Tracks(bindings, options.settings(), tracker));
        interval = 1e9 / options.own().get(StreamOptions.RATE).orElse(Double.POSITIVE_INFINITY);
        producer = thread("source", () -> produce(source));
        workers = Stream.generate(() -> thread("worker", this::work))
                .limit(options.threads())
                .toList();
        working = new CountDownLatch(workers.size());
    }

    /** Refuses names and settings that the services of this moment do not know. */
    public Pipeline checked() {
        estimates.check();
        return this;
    }

    public Pipeline start() {
        workers.forEach(Thread::start);
        producer.start();
        return this;
    }

    private static Thread thread(String role, Runnable work) {
        Thread thread = new Thread(work, "OneBit Radar stream " + role);
        thread.setDaemon(true);
        return thread;
    }

    private void produce(Source source) {
        try {
            source.run(new Entrance());
        } catch (InterruptedException | CancellationException stopped) {
            // The stream has ended.
        } catch (RuntimeException | Error e) {
            if (inbox.isOpen()) {
                audience.fail(e instanceof InputException input ? input : named("the source '" + name + "'", e));
            }
        } finally {
            inbox.close();
        }
    }

    private void work() {
        try {
            while (!inbox.isSpent()) {
                Optional<Inbox.Ticket<Entry>> next = inbox.take(IDLE);
                if (next.isPresent()) {
                    process(next.get());
                } else {
                    idle();
                }
            }
        } catch (InterruptedException stopped) {
            // The stream has been closed.
        } finally {
            working.countDown();
            // A source that has given all that was wanted may be waiting for more.
            if (working.getCount() == 0) {
                producer.interrupt();
            }
        }
    }

    private void idle() {
        try {
            bindings.refresh();
        } catch (ServiceException e) {
            audience.fail(e);
        }
    }

    private void process(Inbox.Ticket<Entry> ticket) throws InterruptedException {
        try {
            if (ticket.item() instanceof Queued queued) {
                estimate(queued, ticket);
            } else if (ticket.item() instanceof Spoilt spoilt) {
                inbox.awaitTurn(ticket);
                audience.fail(named("input " + ticket.sequence(), spoilt.problem()));
            }
        } finally {
            inbox.endTurn(ticket);
        }
    }

    private void estimate(Queued queued, Inbox.Ticket<Entry> ticket) throws InterruptedException {
        try {
            Recorded recorded = queued.input().recorded();
            Observation observation = recorded.observation();
            tracks.ifPresent(any -> Tracks.check(observation));
            Report report = estimates
                    .of(
                            queued.input(),
                            recorded,
                            observation.thresholds().isPresent() ? queued.madeBy() : List.of(),
                            forecast(queued.input(), observation, ticket))
                    .withWarnings(queued.warnings());
            inbox.awaitTurn(ticket);
            Tracks.Tracked tracked =
                    tracks.isPresent() ? tracks.get().of(report) : new Tracks.Tracked(report, Optional.empty());
            Outcome outcome = new Numbered(
                    name,
                    ticket.sequence(),
                    ticket.sequence() - ticket.turn(),
                    queued.input(),
                    observation,
                    tracked.report(),
                    tracked.tracking());
            remember(queued, outcome);
            audience.tell(listener -> listener.accept(outcome));
        } catch (RuntimeException | Error e) {
            inbox.awaitTurn(ticket);
            audience.fail(named(queued.input().label(), e));
        }
    }

    private Optional<Findings> forecast(Input input, Observation observation, Inbox.Ticket<Entry> ticket)
            throws InterruptedException {
        if (tracks.isEmpty() || !estimates.takesForecast(input, observation.sensor())) {
            return Optional.empty();
        }
        inbox.settleBefore(ticket);
        return tracks.get().forecast(observation);
    }

    private void remember(Queued queued, Outcome outcome) {
        Observation observation = outcome.recorded().observation();
        // A strategy meets a frame as pulses with no range, on which a frame's points would mean nothing.
        if (observation.sensor() instanceof CodedRadar && queued.slot().isPresent()) {
            PastObservation newest = PastObservation.of(
                    observation, outcome.answer().findings(), -queued.slot().getAsDouble());
            past = Stream.concat(Stream.of(newest), past.stream())
                    .limit(PastObservation.KEPT)
                    .toList();
        }
    }

    private static RuntimeException named(String place, Throwable problem) {
        return problem instanceof InputException input
                ? input.in(place)
                : new ServiceException(
                        place + ": " + (problem instanceof ServiceException ? problem.getMessage() : problem), problem);
    }

    @Override
    public boolean await(Duration most) throws InterruptedException {
        return working.await(most.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public long given() {
        return inbox.given();
    }

    @Override
    public long dropped() {
        return inbox.dropped();
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        try {
            inbox.clear();
            audience.close();
            List<Thread> others = Stream.concat(Stream.of(producer), workers.stream())
                    .filter(thread -> !thread.equals(Thread.currentThread()))
                    .toList();
            others.forEach(Thread::interrupt);
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            for (Thread thread : others) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private final class Entrance implements Feed {
        private final AtomicLong due = new AtomicLong(System.nanoTime());

        @Override
        public boolean give(Input input) throws InterruptedException {
            return put(new Queued(input, List.of(), List.of(), OptionalDouble.empty()));
        }

        @Override
        public boolean acquire(double slot, Function<Configured<ThresholdStrategy>, Input> acquisition)
                throws InterruptedException {
            return inbox.isOpen() && put(acquired(slot, acquisition));
        }

        private Entry acquired(double slot, Function<Configured<ThresholdStrategy>, Input> acquisition)
                throws InterruptedException {
            try {
                return bindings.with(estimates::strategy, strategy -> {
                    List<String> warnings = new ArrayList<>();
                    Input input = acquisition.apply(
                            Thresholding.informed(strategy.configured(), () -> pastAt(slot), () -> {}, warnings::add));
                    return new Queued(input, strategy.provenance(), warnings, OptionalDouble.of(slot));
                });
            } catch (ServiceException e) {
                // A file that cannot be saved is the source's failure, and ends it.
                if (e.getCause() instanceof IOException) {
                    throw e;
                }
                return new Spoilt(e);
            }
        }

        private List<PastObservation> pastAt(double slot) {
            try {
                inbox.settle();
            } catch (InterruptedException e) {
                throw new CancellationException("cancelled");
            }
            return past.stream().map(one -> one.aged(slot)).toList();
        }

        private boolean put(Entry entry) throws InterruptedException {
            long samples = entry instanceof Queued queued
                    ? Objects.requireNonNull(queued.input(), "an input")
                            .recorded()
                            .observation()
                            .readings()
                            .size()
                    : 0;
            long now = System.nanoTime();
            // A source that was late earns no burst afterwards.
            long next = due.updateAndGet(last -> now + Math.max(0, last - now) + (long) interval);
            TimeUnit.NANOSECONDS.sleep(next - (long) interval - now);
            return inbox.put(entry, BYTES_PER_SAMPLE * samples);
        }

        @Override
        public void complain(RuntimeException problem) {
            audience.fail(problem);
        }

        @Override
        public void note(String line) {
            audience.tell(listener -> listener.noted(name, line));
        }

        @Override
        public void missed(int inputs, String line) {
            inbox.miss(inputs);
            note("warning: " + line);
        }
    }
}
