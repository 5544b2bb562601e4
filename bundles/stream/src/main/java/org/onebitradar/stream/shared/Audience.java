package org.onebitradar.stream.shared;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.onebitradar.api.ServiceException;
import org.onebitradar.stream.Listener;

/** Calls a stream's listeners one at a time. One that fails is named to the others, and costs them nothing. */
final class Audience {
    private final String source;
    private final Supplier<List<Listener>> listeners;

    private volatile boolean closed;

    Audience(String source, Supplier<List<Listener>> listeners) {
        this.source = source;
        this.listeners = listeners;
    }

    synchronized void tell(Consumer<Listener> call) {
        List<Listener> all = listeners.get();
        for (Listener listener : all) {
            // A listener that fails to hear of a failure is not reported in turn, as that would have no end.
            call(listener, call)
                    .ifPresent(problem -> all.forEach(other -> call(other, one -> one.failed(source, problem))));
        }
    }

    void fail(RuntimeException problem) {
        tell(listener -> listener.failed(source, problem));
    }

    /** No call begins after this. */
    void close() {
        closed = true;
    }

    private Optional<ServiceException> call(Listener listener, Consumer<Listener> call) {
        try {
            if (!closed) {
                call.accept(listener);
            }
            return Optional.empty();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return Optional.of(
                    new ServiceException("the listener " + listener.getClass().getName() + " failed: " + e, e));
        }
    }
}
