package org.onebitradar.commands.internal;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;
import org.onebitradar.numerics.Cores;
import org.onebitradar.numerics.Lanes;

/** Works through files on several threads, and reports them in the order given. A bad file does not stop the rest. */
final class Batch {
    private Batch() {}

    /** The work on one file. It is begun again if memory was short, so it must leave nothing behind until it has asked for that. */
    @FunctionalInterface
    interface Job<T> {
        T run(int index, Progress progress);
    }

    /** Returns the exit status: that for bad input only if nothing worse happened. */
    static <T> int run(List<Path> files, int threads, Terminal terminal, Job<T> job, Consumer<T> report) {
        if (threads < 1) {
            throw new InputException("--threads: " + threads + " is not 1 or more");
        }
        int workers = Math.min(threads, files.size());
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        int status = Terminal.OK;
        try (ProgressBar bar = new ProgressBar(terminal, "working")) {
            Deque<Future<T>> running = new ArrayDeque<>();
            for (int done = 0, started = 0; done < files.size(); done++) {
                Lanes.reached((double) Math.min(files.size(), done + workers) / files.size());
                // Only a few results wait at a time, so a long list needs no more memory than a short one.
                for (; started < Math.min(files.size(), done + 4 * workers); started++) {
                    int index = started;
                    running.add(pool.submit(() -> Cores.limitedTo(
                            threads / workers,
                            () -> Memory.sharing(() -> job.run(index, files.size() == 1 ? bar : Progress.NONE)))));
                }
                try {
                    T result = running.remove().get();
                    bar.close();
                    report.accept(result);
                } catch (ExecutionException e) {
                    bar.close();
                    int failure =
                            terminal.complain(named(Objects.requireNonNullElse(e.getCause(), e), files.get(done)));
                    status = status == Terminal.FAILURE ? status : failure;
                }
                if (done + 1 < files.size()) {
                    bar.show((done + 1.0) / files.size());
                }
            }
        } catch (InterruptedException e) {
            throw new CancellationException("cancelled");
        } finally {
            stop(pool);
        }
        return status;
    }

    // Waits, so that a cancelled solver can end the program that it started.
    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Throwable named(Throwable problem, Path file) {
        if (problem instanceof InputException input) {
            return String.valueOf(input.getMessage()).startsWith(file + ": ") ? input : input.in(file);
        }
        return problem instanceof OutOfMemoryError
                ? problem
                : new ServiceException(
                        file + ": " + (problem instanceof ServiceException ? problem.getMessage() : problem), problem);
    }
}
