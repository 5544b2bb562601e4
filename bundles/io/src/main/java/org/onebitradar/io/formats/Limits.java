package org.onebitradar.io.formats;

import java.util.Arrays;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;

/** The sizes that readers accept. They are checked on what a file claims, before anything is allocated. */
public final class Limits {
    /** Entries in one array. */
    public static final long ENTRIES = 100_000_000;
    /** Bytes that one file may unpack to. */
    public static final long BYTES = 2_000_000_000;
    /** Virtual elements times slots. */
    public static final long CELLS = 4_194_304;
    /** Bytes of a text file. */
    public static final long TEXT = 200_000_000;

    private Limits() {}

    /** The product of a claimed shape, or the largest long if it overflows. */
    static long entries(long[] shape) {
        return (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** The lengths of a claimed shape, if it is within the limits. */
    static int[] shape(long[] claimed) {
        if (Arrays.stream(claimed).anyMatch(length -> length < 0)) {
            throw new InputException("damaged: it has a negative size");
        }
        // An array with no entries may still have one long axis.
        requireArray(entries(Arrays.stream(claimed).filter(length -> length > 0).toArray()), 0);
        return Arrays.stream(claimed).mapToInt(length -> (int) length).toArray();
    }

    static void requireFile(long bytes) {
        if (bytes > BYTES) {
            throw new InputException("too large: " + megabytes(bytes) + ", and the limit is " + megabytes(BYTES));
        }
    }

    public static void requireArray(long entries, long bytes) {
        if (entries > ENTRIES) {
            throw new InputException("too large: " + entries + " entries, and the limit is " + ENTRIES);
        }
        requireFile(bytes);
        Memory.require("the array", 3.0 * bytes);
    }

    public static void requireCells(long elements, long slots) {
        if ((double) elements * slots > CELLS) {
            throw new InputException("too large: " + elements + " virtual elements x " + slots
                    + " slots, and the limit is " + CELLS + " cells");
        }
    }

    /** A search covers every half-wavelength of a line, whether an antenna stands there or not. */
    public static void requireAperture(Antennas antennas, long slots) {
        if (antennas.aperture() * antennas.heightAperture() * slots > CELLS) {
            throw new InputException("too large: an aperture of " + Math.round(antennas.aperture())
                    + (antennas.hasHeights() ? " by " + Math.round(antennas.heightAperture()) : "")
                    + " half-wavelengths x " + slots + " slots, and the limit is " + CELLS + " cells");
        }
    }

    /** @deprecated use {@link Memory#require} */
    @Deprecated
    public static void requireMemory(long bytes) {
        Memory.require("it", (double) bytes);
    }

    private static String megabytes(long bytes) {
        return bytes / 1_000_000 + " MB";
    }
}
