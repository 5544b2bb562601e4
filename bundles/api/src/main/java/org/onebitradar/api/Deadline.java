package org.onebitradar.api;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The time by which a search must give the best that it has. It runs from when it is made. */
public final class Deadline {
    /** The setting, for every estimator that searches to declare. */
    public static final Setting<Double> SETTING = Setting.number(
            "deadline",
            Double.POSITIVE_INFINITY,
            Double.MIN_VALUE,
            Double.POSITIVE_INFINITY,
            "The seconds after which the search stops, and gives the best fit that it has.");

    /** One that never passes. */
    public static final Deadline NONE = after(Double.POSITIVE_INFINITY);

    private final double seconds;
    private final LongSupplier clock;
    private final long start;

    private Deadline(double seconds, LongSupplier clock, long start) {
        this.seconds = seconds;
        this.clock = clock;
        this.start = start;
    }

    public static Deadline after(double seconds) {
        return after(seconds, System::nanoTime);
    }

    /** By a clock of nanoseconds, such as a simulation's. */
    public static Deadline after(double seconds, LongSupplier clock) {
        return new Deadline(seconds, clock, clock.getAsLong());
    }

    /** The one that an estimator's settings give. */
    public static Deadline of(Settings settings) {
        return after(settings.get(SETTING));
    }

    public boolean isFinite() {
        return Double.isFinite(seconds);
    }

    public boolean passed() {
        return isFinite() && clock.getAsLong() - start >= 1e9 * seconds;
    }

    /** The same progress, which is also cancelled once the deadline has passed. */
    public Progress watching(Progress progress) {
        return watching(progress, () -> true);
    }

    /** The same, but work that has no answer yet gets a grace: three times the deadline, and at most a second. */
    public Progress watching(Progress progress, BooleanSupplier answered) {
        Deadline last = new Deadline(seconds + Math.min(3 * seconds, 1), clock, start);
        return new Progress() {
            @Override
            public void show(double fraction) {
                progress.show(fraction);
            }

            @Override
            public boolean cancelled() {
                return progress.cancelled() || (passed() && (answered.getAsBoolean() || last.passed()));
            }
        };
    }

    /** The result of work that is {@linkplain #watching watched}; empty if the deadline stopped it. The user's own cancelling is passed on. */
    public <T> Optional<T> attempt(Progress progress, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (CancellationException stopped) {
            if (progress.cancelled() || !passed()) {
                throw stopped;
            }
            return Optional.empty();
        }
    }

    /** The findings, marked as those of a search that this cut short. */
    public Findings cutShort(Findings findings) {
        return findings.withComplete(false)
                .withWarning(
                        "The deadline of "
                                + (seconds < 1e-6
                                        ? Double.toString(seconds)
                                        : BigDecimal.valueOf(seconds)
                                                .stripTrailingZeros()
                                                .toPlainString())
                                + " s stopped the search. This is the best fit so far: targets may be missing, false or off by more than their errors, and faults unnamed.");
    }
}
