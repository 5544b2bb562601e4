package org.onebitradar.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Transmit waveforms of unit energy, one row for each transmitter. */
public final class Waveforms {
    /** By length, two primitive polynomials in octal whose sequences have a cross-correlation of only three values. */
    private static final Map<Integer, List<Integer>> PREFERRED_PAIRS = Map.of(
            31,
            List.of(045, 075),
            63,
            List.of(0103, 0147),
            127,
            List.of(0211, 0217),
            511,
            List.of(01021, 01131),
            1023,
            List.of(02011, 03515),
            2047,
            List.of(04005, 04445));

    /** A primitive polynomial in octal for each degree from 3 on. */
    private static final List<Integer> PRIMITIVE =
            List.of(013, 023, 045, 0103, 0211, 0435, 01021, 02011, 04005, 010123, 020033, 042103, 0100003, 0210013);

    private Waveforms() {}

    /** Random QPSK codes, which are only nearly orthogonal. */
    public static ComplexMatrix qpsk(int transmitters, int samples, RandomGenerator random) {
        double part = Math.sqrt(0.5 / samples);
        return ComplexMatrix.of(
                transmitters,
                samples,
                (m, l) -> new Complex(random.nextBoolean() ? part : -part, random.nextBoolean() ? part : -part));
    }

    /** Random codes of +1 and -1, likewise. */
    public static ComplexMatrix binary(int transmitters, int samples, RandomGenerator random) {
        double chip = 1 / Math.sqrt(samples);
        return ComplexMatrix.of(transmitters, samples, (m, l) -> new Complex(random.nextBoolean() ? chip : -chip, 0));
    }

    /** Exactly orthogonal codes of constant modulus: one random QPSK code, shifted by a whole DFT bin for each row. */
    public static ComplexMatrix orthogonal(int transmitters, int samples, RandomGenerator random) {
        if (samples < transmitters) {
            throw new InputException("waveforms: " + transmitters + " orthogonal waveforms need at least "
                    + transmitters + " samples, not " + samples);
        }
        ComplexMatrix code = qpsk(1, samples, random);
        return ComplexMatrix.of(
                transmitters, samples, (m, l) -> code.get(0, l).times(Complex.polar(1, 2 * Math.PI * m * l / samples)));
    }

    /** Gold codes of +1 and -1, which correlate little with each other at any cyclic delay. L is 31, 63, 127, 511, 1023 or 2047. */
    public static ComplexMatrix gold(int transmitters, int samples, RandomGenerator random) {
        List<Integer> pair = PREFERRED_PAIRS.get(samples);
        if (pair == null) {
            throw new InputException("samples: Gold codes have one of the lengths "
                    + new TreeSet<>(PREFERRED_PAIRS.keySet()) + ", and not " + samples);
        }
        requireEnough("Gold", samples, transmitters, samples);
        int[] first = maximalSequence(pair.get(0), samples);
        int[] second = maximalSequence(pair.get(1), samples);
        int[] shifts = random.ints(0, samples).distinct().limit(transmitters).toArray();
        return ComplexMatrix.of(
                transmitters,
                samples,
                (m, l) ->
                        new Complex((1 - 2 * (first[l] ^ second[(l + shifts[m]) % samples])) / Math.sqrt(samples), 0));
    }

    private static int[] maximalSequence(int polynomial, int length) {
        int[] bits = new int[length];
        for (int l = 0, state = 1; l < length; l++) {
            bits[l] = state & 1;
            state = 2 * state > length ? 2 * state ^ polynomial : 2 * state;
        }
        return bits;
    }

    /**
     * One maximal-length code of +1 and -1, shifted by {@code L / M} more for each transmitter. Up to that delay they have no sidelobes to speak of.
     * L is one less than a power of two, from 7 to 65535.
     */
    public static ComplexMatrix mSequence(int transmitters, int samples) {
        int degree = Integer.numberOfTrailingZeros(samples + 1);
        if (samples + 1 != 1 << degree || degree < 3 || degree >= 3 + PRIMITIVE.size()) {
            throw new InputException(
                    "samples: a maximal-length code has one less than a power of two, from 7 to 65535, and not "
                            + samples);
        }
        requireEnough("shifted maximal-length", samples / 2, transmitters, samples);
        int[] bits = maximalSequence(PRIMITIVE.get(degree - 3), samples);
        return ComplexMatrix.of(
                transmitters,
                samples,
                (m, l) -> new Complex(
                        (2 * bits[Math.floorMod(l - m * (samples / transmitters), samples)] - 1) / Math.sqrt(samples),
                        0));
    }

    /** Zadoff-Chu codes of different roots. Each is orthogonal to its own cyclic shifts; for a prime L they correlate least with each other. */
    public static ComplexMatrix zadoffChu(int transmitters, int samples, RandomGenerator random) {
        int[] roots = IntStream.rangeClosed(1, samples)
                .filter(root -> BigInteger.valueOf(root)
                                .gcd(BigInteger.valueOf(samples))
                                .intValue()
                        == 1)
                .toArray();
        requireEnough("Zadoff-Chu", roots.length, transmitters, samples);
        // Neighbouring roots differ by the least, and so share the fewest factors with L.
        int first = random.nextInt(roots.length - transmitters + 1);
        return ComplexMatrix.of(
                transmitters,
                samples,
                (m, l) -> Complex.polar(
                        1 / Math.sqrt(samples),
                        -Math.PI
                                * ((long) l * (l + samples % 2) % (2L * samples) * roots[first + m] % (2L * samples))
                                / samples));
    }

    private static void requireEnough(String kind, int codes, int transmitters, int samples) {
        if (codes < transmitters) {
            throw new InputException("waveforms: there are only " + codes + " " + kind + " codes of " + samples
                    + " samples, for " + transmitters + " transmitters");
        }
    }
}
