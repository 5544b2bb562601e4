package org.onebitradar.io.formats;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.Complex;

/** A radar's samples swing about zero. Whole numbers within a word's range that reach its upper half were read or saved as unsigned. */
public final class UnsignedWords {

    private UnsignedWords() {}

    /**
     * What makes an array's entries signed, as told by the first {@code count} of them; empty if they are so already.
     *
     * @param bits of the converter, if it is known to have fewer than 16. Its samples may still have been saved as words of 16
     */
    public static Optional<UnaryOperator<Complex>> decoder(NdArray array, int count, int bits, Remarks remarks) {
        int middle = 1 << (bits - 1);
        DoubleSummaryStatistics[] fromMiddle = {new DoubleSummaryStatistics(), new DoubleSummaryStatistics()};
        boolean upper = false;
        boolean complex = false;
        for (int i = 0; i < count; i++) {
            Complex entry = array.get(i);
            // Missing samples, and the zeros that stand for lost ones, tell nothing.
            if (Double.isNaN(entry.re() + entry.im()) || (entry.re() == 0 && entry.im() == 0)) {
                continue;
            }
            if (!isWord(entry.re(), middle) || !isWord(entry.im(), middle)) {
                return bits < Short.SIZE ? decoder(array, count, Short.SIZE, remarks) : Optional.empty();
            }
            fromMiddle[0].accept(Math.abs(entry.re() - middle));
            fromMiddle[1].accept(Math.abs(entry.im() - middle));
            upper |= Math.max(entry.re(), entry.im()) >= middle;
            complex |= entry.im() != 0;
        }
        if (!upper) {
            return Optional.empty();
        }
        if (complex) {
            fromMiddle[0].combine(fromMiddle[1]);
        }
        if (fromMiddle[0].getAverage() > middle / 2.0) {
            remarks.warn("The samples are " + bits + "-bit values saved as unsigned (" + (2 * middle - 1)
                    + " for -1), and were read as signed.");
            return Optional.of(entry -> new Complex(signed(entry.re(), middle), signed(entry.im(), middle)));
        }
        String taken = "The samples are unsigned " + bits + "-bit values about " + middle + ", which was taken off.";
        // Narrower converters, such as Infineon's, give nothing else.
        if (bits < Short.SIZE) {
            remarks.note(taken);
        } else {
            remarks.warn(taken);
        }
        Complex offset = new Complex(middle, complex ? middle : 0);
        return Optional.of(entry -> entry.minus(offset));
    }

    /** The array with its entries signed. */
    public static NdArray decoded(NdArray array, Remarks remarks) {
        return decoder(array, array.size(), Short.SIZE, remarks)
                .map(decoder -> NdArray.complex(i -> decoder.apply(array.get(i)), array.shape()))
                .orElse(array);
    }

    private static boolean isWord(double part, int middle) {
        return part >= 0 && part < 2 * middle && part == Math.rint(part);
    }

    private static double signed(double word, int middle) {
        return word >= middle ? word - 2 * middle : word;
    }
}
