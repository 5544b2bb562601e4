package org.onebitradar.model;

import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ProviderType;

/** An immutable run of complex numbers, however it is stored. An observation's run over pulses, receivers and samples, the last fastest. */
@ProviderType
public interface Series {
    int size();

    double re(int index);

    double im(int index);

    default Complex get(int index) {
        return new Complex(re(index), im(index));
    }

    /** Copies {@code count} entries, from the index {@code from} on, to the start of two arrays. */
    default void copy(int from, int count, float[] toRe, float[] toIm) {
        for (int i = 0; i < count; i++) {
            toRe[i] = (float) re(from + i);
            toIm[i] = (float) im(from + i);
        }
    }

    /** The same in double precision. */
    default void copy(int from, int count, double[] toRe, double[] toIm) {
        for (int i = 0; i < count; i++) {
            toRe[i] = re(from + i);
            toIm[i] = im(from + i);
        }
    }

    default SignalRange range() {
        double[] ends = {re(0), re(0), im(0), im(0)};
        for (int i = 1; i < size(); i++) {
            double re = re(i);
            double im = im(i);
            ends[0] = re < ends[0] ? re : ends[0];
            ends[1] = re > ends[1] ? re : ends[1];
            ends[2] = im < ends[2] ? im : ends[2];
            ends[3] = im > ends[3] ? im : ends[3];
        }
        return new SignalRange(ends[0], ends[1], ends[2], ends[3]);
    }

    /** The root mean square of the entries' moduli. */
    default double rms() {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += re(i) * re(i) + im(i) * im(i);
        }
        return Math.sqrt(sum / size());
    }

    /** All of it as doubles, in rows of this length. */
    default ComplexMatrix toMatrix(int columns) {
        double[] re = new double[size()];
        double[] im = new double[size()];
        copy(0, size(), re, im);
        return new ComplexMatrix(size() / columns, columns, re, im);
    }

    /** Whether another has the same entries. */
    default boolean matches(Series other) {
        return size() == other.size()
                && IntStream.range(0, size()).allMatch(i -> re(i) == other.re(i) && im(i) == other.im(i));
    }
}
