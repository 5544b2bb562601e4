package org.onebitradar.stream.shared;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * The bounded queue of a stream. It numbers the inputs, and has the workers hand their results in in that order.
 *
 * @param <T> what waits
 */
final class Inbox<T> {
    private final int capacity;
    private final String overflow;
    private final long most;
    private final Deque<Ticket<T>> waiting = new ArrayDeque<>();
    private long given;
    private long dropped;
    private long missed;
    private long taken;
    private long done;
    private boolean open = true;

    /** An input with its number, and with its turn among those that were not dropped. */
    record Ticket<T>(T item, long sequence, long turn) {}

    Inbox(int capacity, String overflow, long most) {
        this.capacity = capacity;
        this.overflow = overflow;
        this.most = most;
    }

    /** Returns whether more are wanted. */
    synchronized boolean put(T item) throws InterruptedException {
        while (open && blocks() && waiting.size() == capacity) {
            wait();
        }
        if (open) {
            waiting.add(new Ticket<>(item, given++, -1));
            if (waiting.size() > capacity) {
                dropped++;
                if (overflow.equals("drop-oldest")) {
                    waiting.removeFirst();
                } else {
                    waiting.removeLast();
                }
            }
            open = given - missed < most;
            notifyAll();
        }
        return open;
    }

    /** Gives numbers to inputs that never came. */
    synchronized void miss(int count) {
        given += count;
        missed += count;
        dropped += count;
    }

    /** The next input, unless none comes for a while. */
    @SuppressWarnings("WaitNotInLoop") // the caller has work to do between two waits
    synchronized Optional<Ticket<T>> take(Duration patience) throws InterruptedException {
        if (open && waiting.isEmpty()) {
            wait(patience.toMillis());
        }
        if (waiting.isEmpty()) {
            return Optional.empty();
        }
        Ticket<T> next = waiting.remove();
        notifyAll();
        return Optional.of(new Ticket<>(next.item, next.sequence, taken++));
    }

    synchronized void awaitTurn(Ticket<T> ticket) throws InterruptedException {
        while (done < ticket.turn) {
            wait();
        }
    }

    synchronized void endTurn() {
        done++;
        notifyAll();
    }

    /** In a stream that drops nothing, waits for the results of all inputs so far. One in real time cannot wait. */
    synchronized void settle() throws InterruptedException {
        while (open && blocks() && done < given - missed) {
            wait();
        }
    }

    /** Takes no more. What waits is still worked on. */
    synchronized void close() {
        open = false;
        notifyAll();
    }

    synchronized void clear() {
        waiting.clear();
        close();
    }

    synchronized boolean isOpen() {
        return open;
    }

    synchronized boolean isSpent() {
        return !open && waiting.isEmpty();
    }

    synchronized long given() {
        return given;
    }

    synchronized long dropped() {
        return dropped;
    }

    private boolean blocks() {
        return overflow.equals("block");
    }
}
