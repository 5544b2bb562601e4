package org.onebitradar.io.formats;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.Complex;

/** A radar's samples swing about zero. Whole numbers from 0 to 65535 that reach the upper half were read or saved as unsigned. */
public final class UnsignedWords {
    private static final int MIDDLE = 32_768;

    private UnsignedWords() {}

    /** What makes an array's entries signed, as told by the first {@code count} of them. Empty if they are so already, and otherwise it warns. */
    public static Optional<UnaryOperator<Complex>> decoder(NdArray array, int count, Remarks remarks) {
        DoubleSummaryStatistics[] fromMiddle = {new DoubleSummaryStatistics(), new DoubleSummaryStatistics()};
        boolean upper = false;
        boolean complex = false;
        for (int i = 0; i < count; i++) {
            Complex entry = array.get(i);
            // Missing samples, and the zeros that stand for lost ones, tell nothing.
            if (Double.isNaN(entry.re() + entry.im()) || (entry.re() == 0 && entry.im() == 0)) {
                continue;
            }
            if (!isWord(entry.re()) || !isWord(entry.im())) {
                return Optional.empty();
            }
            fromMiddle[0].accept(Math.abs(entry.re() - MIDDLE));
            fromMiddle[1].accept(Math.abs(entry.im() - MIDDLE));
            upper |= Math.max(entry.re(), entry.im()) >= MIDDLE;
            complex |= entry.im() != 0;
        }
        if (!upper) {
            return Optional.empty();
        }
        if (complex) {
            fromMiddle[0].combine(fromMiddle[1]);
        }
        if (fromMiddle[0].getAverage() > MIDDLE / 2.0) {
            remarks.warn("The samples are 16-bit values saved as unsigned (65535 for -1), and were read as signed.");
            return Optional.of(entry -> new Complex(signed(entry.re()), signed(entry.im())));
        }
        remarks.warn("The samples are unsigned 16-bit values about 32768, which was taken off.");
        Complex offset = new Complex(MIDDLE, complex ? MIDDLE : 0);
        return Optional.of(entry -> entry.minus(offset));
    }

    /** The array with its entries signed. */
    public static NdArray decoded(NdArray array, Remarks remarks) {
        return decoder(array, array.size(), remarks)
                .map(decoder -> NdArray.complex(i -> decoder.apply(array.get(i)), array.shape()))
                .orElse(array);
    }

    private static boolean isWord(double part) {
        return part >= 0 && part < 2 * MIDDLE && part == Math.rint(part);
    }

    private static double signed(double word) {
        return word >= MIDDLE ? word - 2 * MIDDLE : word;
    }
}
