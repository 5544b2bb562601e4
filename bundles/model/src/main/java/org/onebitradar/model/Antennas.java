package org.onebitradar.model;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the antennas stand in their plane, in half-wavelengths, and what each multiplies the echo by. A pair's position and height are the sums
 * of its two antennas', and its phase is {@code 2*pi*(nsf*position + nef*height)}.
 */
public final class Antennas {
    private static final double FARTHEST = 1e6;
    private static final Complex ONE = new Complex(1, 0);

    private final List<Double> txPositions;
    private final List<Double> rxPositions;
    private final List<Double> txHeights;
    private final List<Double> rxHeights;
    private final List<Complex> txGains;
    private final List<Complex> rxGains;
    private final double first;
    private final double span;
    private final boolean wholeNumbers;

    private Antennas(
            List<Double> txPositions,
            List<Double> rxPositions,
            List<Double> txHeights,
            List<Double> rxHeights,
            List<Complex> txGains,
            List<Complex> rxGains) {
        this.txHeights = List.copyOf(txHeights);
        this.rxHeights = List.copyOf(rxHeights);
        this.txPositions = List.copyOf(txPositions);
        this.rxPositions = List.copyOf(rxPositions);
        this.txGains = List.copyOf(txGains);
        this.rxGains = List.copyOf(rxGains);
        first = Collections.min(txPositions) + Collections.min(rxPositions);
        span = Collections.max(txPositions) + Collections.max(rxPositions) - first;
        wholeNumbers = areWhole(txPositions, rxPositions);
    }

    private static boolean areWhole(List<Double> tx, List<Double> rx) {
        return Stream.concat(tx.stream(), rx.stream()).allMatch(place -> place == Math.rint(place));
    }

    /** The paper's array: transmitter m at {@code m*N} and receiver r at r, all with unit gain. */
    public static Antennas standard(int transmitters, int receivers) {
        return new Antennas(
                IntStream.range(0, transmitters)
                        .mapToObj(m -> (double) m * receivers)
                        .toList(),
                IntStream.range(0, receivers).mapToObj(r -> (double) r).toList(),
                Collections.nCopies(transmitters, 0.0),
                Collections.nCopies(receivers, 0.0),
                Collections.nCopies(transmitters, ONE),
                Collections.nCopies(receivers, ONE));
    }

    /**
     * The same antennas elsewhere. A position within rounding of a whole number is taken as that number.
     *
     * @throws InputException if a list has the wrong length, or a position is not a number of a sensible size
     */
    public Antennas withPositions(List<Double> tx, List<Double> rx) {
        return new Antennas(
                positions("tx_positions", tx, txPositions.size()),
                positions("rx_positions", rx, rxPositions.size()),
                txHeights,
                rxHeights,
                txGains,
                rxGains);
    }

    /** The same antennas at other heights, likewise. */
    public Antennas withHeights(List<Double> tx, List<Double> rx) {
        return new Antennas(
                txPositions,
                rxPositions,
                positions("tx_heights", tx, txHeights.size()),
                positions("rx_heights", rx, rxHeights.size()),
                txGains,
                rxGains);
    }

    /**
     * The same antennas with other gains. A gain of 0 stands for an antenna that is known to be dead.
     *
     * @throws InputException if a list has the wrong length, is all zero, or has a gain that is not a number of a sensible size
     */
    public Antennas withGains(List<Complex> tx, List<Complex> rx) {
        return new Antennas(
                txPositions,
                rxPositions,
                txHeights,
                rxHeights,
                gains("tx_gains", tx, txGains.size()),
                gains("rx_gains", rx, rxGains.size()));
    }

    /** The same antennas, with {@code wavelengths} where they had half a wavelength. */
    public Antennas spaced(double wavelengths) {
        return withPositions(
                txPositions.stream().map(position -> 2 * wavelengths * position).toList(),
                rxPositions.stream().map(position -> 2 * wavelengths * position).toList());
    }

    public List<Double> txPositions() {
        return txPositions;
    }

    public List<Double> rxPositions() {
        return rxPositions;
    }

    public List<Double> txHeights() {
        return txHeights;
    }

    public List<Double> rxHeights() {
        return rxHeights;
    }

    /** Whether any height is not 0. */
    public boolean hasHeights() {
        return Stream.concat(txHeights.stream(), rxHeights.stream()).anyMatch(height -> height != 0);
    }

    /** The virtual array's height, with a half-wavelength for its ends. One over this is a resolution bin in NEF. */
    public double heightAperture() {
        return Collections.max(txHeights)
                + Collections.max(rxHeights)
                - Collections.min(txHeights)
                - Collections.min(rxHeights)
                + 1;
    }

    /** Whether every height is a whole number. */
    public boolean wholeHeights() {
        return areWhole(txHeights, rxHeights);
    }

    /**
     * The number of virtual elements, which are the rows of X: M*N for the standard antennas. Where positions are whole numbers, there is one at
     * each from the first to the last, gaps included. Otherwise there is one for each pair.
     */
    public int elements() {
        return wholeNumbers ? (int) aperture() : txPositions.size() * rxPositions.size();
    }

    /** The virtual element of a transmitter and a receiver. */
    public int element(int transmitter, int receiver) {
        return wholeNumbers
                ? (int) (position(transmitter, receiver) - first)
                : transmitter * rxPositions.size() + receiver;
    }

    /** Where a virtual element stands. */
    public double position(int element) {
        return wholeNumbers ? first + element : position(element / rxPositions.size(), element % rxPositions.size());
    }

    boolean are(int transmitters, int receivers) {
        return txPositions.size() == transmitters && rxPositions.size() == receivers;
    }

    void requireCounts(int transmitters, int receivers) {
        if (!are(transmitters, receivers)) {
            throw new InputException("expected " + transmitters + " x " + receivers + " antennas, found " + this);
        }
    }

    public List<Complex> txGains() {
        return txGains;
    }

    public List<Complex> rxGains() {
        return rxGains;
    }

    /** That of a pair's virtual element. */
    public double position(int transmitter, int receiver) {
        return txPositions.get(transmitter) + rxPositions.get(receiver);
    }

    public Complex gain(int transmitter, int receiver) {
        return txGains.get(transmitter).times(rxGains.get(receiver));
    }

    /** The least position of a virtual element. */
    public double first() {
        return first;
    }

    /** The virtual array's length, with a half-wavelength for its ends. One over this is a resolution bin in NSF. */
    public double aperture() {
        return span + 1;
    }

    /** Whether every position is a whole number. Only then is an NSF of 0.5 the same as one of -0.5. */
    public boolean wholeNumbers() {
        return wholeNumbers;
    }

    /** {@code nsf - other}, taken on the circle only where these antennas see the two ends of the NSF axis as one. */
    public double nsfDifference(double nsf, double other) {
        return wholeNumbers ? Cycles.wrap(nsf - other) : nsf - other;
    }

    /** Whether the positions are those of {@link #standard}. */
    public boolean standardPositions() {
        Antennas standard = standard(txPositions.size(), rxPositions.size());
        return txPositions.equals(standard.txPositions) && rxPositions.equals(standard.rxPositions);
    }

    public boolean unitGains() {
        return Stream.concat(txGains.stream(), rxGains.stream()).allMatch(gain -> gain.re() == 1 && gain.im() == 0);
    }

    private static List<Double> positions(String name, List<Double> positions, int count) {
        requireCount(name, positions, count);
        for (double position : positions) {
            if (!(Math.abs(position) <= FARTHEST)) {
                throw new InputException(name + ": " + position + " is not a position within " + (int) FARTHEST
                        + " half-wavelengths of 0");
            }
        }
        // Adding 0.0 turns -0.0 into 0.0.
        return positions.stream()
                .map(position -> Math.abs(position - Math.rint(position)) < 1e-9 ? Math.rint(position) + 0.0 : position)
                .toList();
    }

    private static List<Complex> gains(String name, List<Complex> gains, int count) {
        requireCount(name, gains, count);
        double largest = gains.stream().mapToDouble(Complex::abs).max().orElse(0);
        if (!(largest > 1e-15 && largest < 1e15)) {
            throw new InputException(
                    name + ": the largest magnitude is " + largest + ", and must be from 1e-15 to 1e15");
        }
        return gains;
    }

    private static void requireCount(String name, List<?> values, int count) {
        if (values.size() != count) {
            throw new InputException(
                    name + ": expected one for each of the " + count + " antennas, found " + values.size());
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Antennas that
                && txPositions.equals(that.txPositions)
                && rxPositions.equals(that.rxPositions)
                && txHeights.equals(that.txHeights)
                && rxHeights.equals(that.rxHeights)
                && txGains.equals(that.txGains)
                && rxGains.equals(that.rxGains);
    }

    @Override
    public int hashCode() {
        return Objects.hash(txPositions, rxPositions, txGains, rxGains);
    }

    @Override
    public String toString() {
        return "transmitters at " + txPositions + " and receivers at " + rxPositions;
    }
}
