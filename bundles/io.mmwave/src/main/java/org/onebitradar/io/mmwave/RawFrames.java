package org.onebitradar.io.mmwave;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;

/** The frames of a file, as recorded. Any thread may read. */
interface RawFrames {
    /**
     * A frame's samples: a row for each loop and channel, with the channels running fastest.
     *
     * @param lost the indices, row by row, of those that the recording lacks
     */
    record Raw(ComplexMatrix.Entries values, BitSet lost) {
        /** Of the frame {@code index}, from values that may be no numbers, and whose parts are still to be decoded. */
        static Raw of(
                Configuration config,
                long index,
                ComplexMatrix.Entries stored,
                UnaryOperator<Complex> decode,
                BitSet lost) {
            return new Raw(
                    (row, sample) -> {
                        Complex entry = stored.at(row, sample);
                        if (!(Math.abs(entry.re()) + Math.abs(entry.im()) < 1e30)) {
                            int channels = config.tx() * config.rx();
                            throw new InputException("NaN, infinity or a value over 1e30 in frame " + index + " at ["
                                    + row / channels + ", " + row % channels + ", " + sample + "] (counting from 0)");
                        }
                        Complex value = decode.apply(entry);
                        return config.real() ? new Complex(value.re(), 0) : value;
                    },
                    lost);
        }
    }

    long count();

    Raw frame(long index);

    /** Refuses a size that is not whole frames of one of some lengths, unless the user {@code picked} frames. A {@code raw} file may have begun late. */
    static void requireWhole(long size, List<Long> frameBytes, Configuration config, boolean picked, boolean raw) {
        if (frameBytes.stream().noneMatch(bytes -> size >= bytes && (picked || size % bytes == 0))) {
            long whole = size / frameBytes.get(0);
            throw new InputException("the file has " + size
                    + " bytes of samples, which is not a whole number of frames of "
                    + frameBytes.stream().map(String::valueOf).distinct().collect(Collectors.joining(" or "))
                    + " bytes (" + config.shape()
                    + "). Check that the configuration is this recording's"
                    + (whole > 0
                            ? ". If the recording was cut off, --frames 0-" + (whole - 1) + " reads the whole ones"
                                    + (raw ? ". If it began late, try --skip-bytes " + size % frameBytes.get(0) : "")
                            : ""));
        }
    }
}
