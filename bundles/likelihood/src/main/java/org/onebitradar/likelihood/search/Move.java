package org.onebitradar.likelihood.search;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onebitradar.likelihood.fit.Fit;

/** One kind of change to a fit. */
@FunctionalInterface
public interface Move {
    /**
     * The changes worth trying, likeliest first, each refitted. The search stops asking at the first that is better, so each
     * is made only when asked for.
     */
    Stream<Supplier<Fit>> trials(Fit fit);
}
