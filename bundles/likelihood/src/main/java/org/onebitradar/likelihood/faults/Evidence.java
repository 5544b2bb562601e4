package org.onebitradar.likelihood.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.likelihood.receiver.Receiver;
import org.onebitradar.numerics.Cores;

/** By how many nats the data prefer a cause of misfit to the fit as it is. */
public record Evidence(Cause cause, double nats) {
    /** Noise alone brings one test this far with a chance of about 1e-4, and there are a few dozen tests. */
    public static final double CONVINCING = 7;

    /**
     * From the rise in log-likelihood that some more complex parameters promise. In noise each brings 1 on average, and this
     * is the likelihood ratio for their bringing more.
     */
    public static Evidence of(Cause cause, double rise, double parameters) {
        double ratio = rise / parameters;
        return new Evidence(cause, ratio > 1 ? parameters * (ratio - 1 - Math.log(ratio)) : 0);
    }

    /** The cause that the data prefer the most, if any is convincing. Threads share the tests out. */
    public static Optional<Cause> best(List<Supplier<Stream<Evidence>>> tests, Receiver data, Progress progress) {
        List<List<Evidence>> found = new ArrayList<>(Collections.nCopies(tests.size(), List.of()));
        Cores.each(
                tests.size(),
                Cores.worth(100.0 * data.count()),
                progress::cancelled,
                (worker, stop) -> i -> found.set(i, tests.get(i).get().toList()));
        progress.quiet().step(0);
        // Mirrored noise counts twice, which may bring a test up to 1 - log 2 nats for each complex sample.
        double convincing = CONVINCING + (data.mirrored() ? data.count() / 4.0 : 0);
        return found.stream()
                .flatMap(List::stream)
                .filter(evidence -> evidence.nats() > convincing)
                .max(Comparator.comparingDouble(Evidence::nats))
                .map(Evidence::cause);
    }

    /** The same as one of several tests that each had their chance. */
    public Evidence amongOthers(int tests) {
        return new Evidence(cause, nats - Math.log(tests));
    }

    /** From two slopes and two curvatures for each group: the better of a factor for each and one for all. */
    public static Evidence eachOrAll(Cause cause, double[][] sums) {
        double[] total = new double[4];
        Arrays.setAll(total, i -> Arrays.stream(sums).mapToDouble(sum -> sum[i]).sum());
        Evidence each =
                of(cause, Arrays.stream(sums).mapToDouble(Evidence::rise).sum(), (double)
                        Arrays.stream(sums).filter(sum -> sum[2] + sum[3] > 0).count());
        Evidence all = of(cause, rise(total), 1);
        return each.nats() > all.nats() ? each : all;
    }

    private static double rise(double[] sum) {
        return (sum[2] > 0 ? sum[0] * sum[0] / sum[2] : 0) / 2 + (sum[3] > 0 ? sum[1] * sum[1] / sum[3] : 0) / 2;
    }
}
