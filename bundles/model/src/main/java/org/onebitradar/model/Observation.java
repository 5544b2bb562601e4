package org.onebitradar.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One capture of a coded radar or one frame of an FMCW radar, at any bit depth: all that an estimator may know. */
public final class Observation {
    private final Sensor sensor;
    private final Readings readings;
    private final Optional<Thresholds> thresholds;
    private final OptionalDouble noiseSigma;
    private final OptionalDouble time;

    private Observation(
            Sensor sensor,
            Readings readings,
            Optional<Thresholds> thresholds,
            OptionalDouble noiseSigma,
            OptionalDouble time) {
        Readings.requireSize(readings.areSigns() ? "signs" : "samples", readings, sensor);
        thresholds.ifPresent(given -> Readings.requireSize("thresholds", given, sensor));
        if (readings.areSigns() && readings.repeats() != sensor.repeats()) {
            throw new InputException(
                    "repeats: the radar has " + sensor.repeats() + ", and the counts add up " + readings.repeats());
        }
        if (!(noiseSigma.orElse(0) >= 0 && Double.isFinite(noiseSigma.orElse(0)))) {
            throw new InputException("noise_sigma: must be zero or a positive number, not " + noiseSigma.orElse(0));
        }
        if (!Double.isFinite(time.orElse(0))) {
            throw new InputException("time_s: must be a number, not " + time.orElse(0));
        }
        this.sensor = sensor;
        this.readings = readings;
        this.thresholds = thresholds;
        this.noiseSigma = noiseSigma;
        this.time = time;
    }

    /** With no thresholds. Signs are then against zero. */
    public static Observation of(Sensor sensor, Readings readings) {
        return new Observation(
                sensor,
                readings,
                readings.areSigns()
                        ? Optional.of(Thresholds.constant(sensor.extent(), Complex.ZERO))
                        : Optional.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty());
    }

    /** Signs or levels, with what was subtracted from each sample before the comparator or the converter. */
    public static Observation of(Sensor sensor, Readings readings, Thresholds thresholds) {
        if (readings.converter().isEmpty()) {
            throw new InputException(
                    "thresholds: they go with signs or levels, and these samples are at full precision");
        }
        return new Observation(
                sensor, readings, Optional.of(thresholds), OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** What a converter with these levels put out. The levels -1 and 1 with thresholds are signs. */
    public static Observation ofLevels(
            Sensor sensor, Series outputs, List<Double> levels, Optional<Thresholds> thresholds) {
        Readings readings = Readings.ofLevels(sensor, outputs, levels);
        if (thresholds.isEmpty()) {
            return of(sensor, readings);
        }
        return of(
                sensor,
                levels.equals(List.of(-1.0, 1.0)) && sensor.repeats() == 1
                        ? Readings.ofSigns(sensor, readings)
                        : readings,
                thresholds.get());
    }

    /** The same data as another sensor's, which has the same extent. */
    public Observation with(Sensor other) {
        return new Observation(other, readings, thresholds, noiseSigma, time);
    }

    public Observation with(Readings other) {
        return new Observation(sensor, other, thresholds, noiseSigma, time);
    }

    public Observation withNoiseSigma(OptionalDouble sigma) {
        return new Observation(sensor, readings, thresholds, sigma, time);
    }

    /** The same data, with the noise level left to be estimated. */
    public Observation withUnknownNoise() {
        return withNoiseSigma(OptionalDouble.empty());
    }

    public Observation withTime(OptionalDouble seconds) {
        return new Observation(sensor, readings, thresholds, noiseSigma, seconds);
    }

    public Sensor sensor() {
        return sensor;
    }

    /**
     * The sensor, for code that takes one kind.
     *
     * @throws InputException if it is of another
     */
    public <S extends Sensor> S sensor(Class<S> kind) {
        if (!kind.isInstance(sensor)) {
            throw new InputException("expected the data of a " + kind.getSimpleName() + ", found those of a "
                    + sensor.getClass().getSimpleName());
        }
        return kind.cast(sensor);
    }

    public Readings readings() {
        return readings;
    }

    /** Signs always have them, and samples at full precision never. */
    public Optional<Thresholds> thresholds() {
        return thresholds;
    }

    /** The standard deviation of the noise in each sample, complex or real, where it is known. */
    public OptionalDouble noiseSigma() {
        return noiseSigma;
    }

    /** When it began, in seconds from any fixed moment. */
    public OptionalDouble time() {
        return time;
    }

    /** The share of the real and imaginary parts that were observed. */
    public double observedShare() {
        return (1 - readings.lostShare()) * (sensor.real() ? 0.5 : 1);
    }

    /** Zeroes the parts that were not observed, in two arrays that start with {@code count} entries from the index {@code from} on. */
    public void clearUnobserved(int from, int count, float[] re, float[] im) {
        if (sensor.real()) {
            Arrays.fill(im, 0, count, 0);
        }
        readings.clearLost(from, count, re, im);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Observation that
                && sensor.equals(that.sensor)
                && readings.equals(that.readings)
                && thresholds.equals(that.thresholds)
                && noiseSigma.equals(that.noiseSigma)
                && time.equals(that.time);
    }

    @Override
    public int hashCode() {
        return Objects.hash(sensor, readings, noiseSigma, time);
    }

    @Override
    public String toString() {
        return "an observation of " + sensor.extent() + (readings.areSigns() ? " signs" : " samples");
    }
}
