package org.onebitradar.study;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Setting;
import org.onebitradar.numerics.Cores;
import org.onebitradar.report.Csv;

/** Where trials run. */
@FunctionalInterface
public interface Workers {
    /** The number of threads, as a setting. */
    Setting<Integer> COUNT = Setting.integer("threads", 1, 1, 4096, "");

    /**
     * Runs the trials, and hands each outcome over on the calling thread. It reports no progress, and heeds a cancel.
     */
    void run(Plan plan, List<Trial.Id> trials, Consumer<Trial> done, Progress progress);

    /** Threads of this process. */
    static Workers threads(int count) {
        COUNT.parse(Integer.toString(count));
        return (plan, trials, done, progress) -> {
            ExecutorService pool = Executors.newFixedThreadPool(count);
            CompletionService<Trial> finished = new ExecutorCompletionService<>(pool);
            try {
                for (int started = 0, ended = 0; ended < trials.size(); ) {
                    for (; started < Math.min(trials.size(), ended + 16 * count); started++) {
                        Trial.Id id = trials.get(started);
                        Future<Trial> unused = finished.submit(
                                () -> Cores.limitedTo(count / trials.size(), () -> plan.run(id, Progress.NONE)));
                    }
                    progress.quiet().step(0);
                    Future<Trial> next = finished.poll(100, TimeUnit.MILLISECONDS);
                    if (next != null) {
                        done.accept(next.get());
                        ended++;
                    }
                }
            } catch (InterruptedException e) {
                throw new CancellationException("cancelled");
            } catch (ExecutionException e) {
                throw new ServiceException("a trial stopped the study: " + e.getCause(), e);
            } finally {
                pool.shutdownNow();
            }
        };
    }

    /**
     * Other processes, reached in the JDK's types alone. The cluster takes a request and jobs, gives each job with the
     * request to a {@link RemoteTrials} somewhere, and returns the answers as they come.
     */
    static Workers cluster(BiFunction<List<String>, List<String>, Iterator<String>> cluster) {
        return (plan, trials, done, progress) -> {
            TrialLines lines = new TrialLines(plan);
            List<String> heading = Csv.cells(lines.heading());
            cluster.apply(
                            RemoteTrials.request(plan),
                            trials.stream().map(RemoteTrials::job).toList())
                    .forEachRemaining(line -> done.accept(lines.parse(heading, Csv.cells(line))));
        };
    }
}
