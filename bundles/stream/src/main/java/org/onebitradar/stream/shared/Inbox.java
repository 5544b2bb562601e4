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
    private final long room;
    private final Deque<Ticket<T>> waiting = new ArrayDeque<>();
    private long given;
    private long dropped;
    private long missed;
    private long taken;
    private long done;
    private long held;
    private boolean open = true;

    /** An input with its number, its turn among those that were not dropped, and the memory that it will need. */
    record Ticket<T>(T item, long sequence, long turn, long bytes) {}

    /** {@code room} is the memory for the inputs that wait or are worked on. A lone one may have more. */
    Inbox(int capacity, String overflow, long most, long room) {
        this.room = room;
        this.capacity = capacity;
        this.overflow = overflow;
        this.most = most;
    }

    /** Returns whether more are wanted. A source that can wait does so until there is memory for another like this. */
    synchronized boolean put(T item, long bytes) throws InterruptedException {
        while (open && blocks() && waiting.size() == capacity) {
            wait();
        }
        if (open) {
            waiting.add(new Ticket<>(item, given++, -1, bytes));
            held += bytes;
            if (waiting.size() > capacity || (!blocks() && held > Math.max(room, bytes))) {
                dropped++;
                held -= (overflow.equals("drop-oldest") ? waiting.removeFirst() : waiting.removeLast()).bytes;
            }
            open = given - missed < most;
            notifyAll();
        }
        while (open && blocks() && held > 0 && held + bytes > room) {
            wait();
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
        return Optional.of(new Ticket<>(next.item, next.sequence, taken++, next.bytes));
    }

    synchronized void awaitTurn(Ticket<T> ticket) throws InterruptedException {
        while (done < ticket.turn) {
            wait();
        }
    }

    synchronized void endTurn(Ticket<T> ticket) {
        held -= ticket.bytes;
        done++;
        notifyAll();
    }

    /** In a stream that drops nothing, waits for the results of all inputs so far. One in real time cannot wait. */
    synchronized void settle() throws InterruptedException {
        while (open && blocks() && done < given - missed) {
            wait();
        }
    }

    /** The same for those before one. */
    void settleBefore(Ticket<T> ticket) throws InterruptedException {
        if (blocks()) {
            awaitTurn(ticket);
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
