package org.onebitradar.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An immutable run of complex numbers in single precision, which holds a converter's words exactly. */
public final class Samples implements Series {
    private final float[] re;
    private final float[] im;
    private final SignalRange range;

    // Takes the arrays over, with no copy.
    Samples(float[] re, float[] im) {
        if (re.length != im.length || re.length == 0) {
            throw new InputException("samples: there are " + re.length + " real and " + im.length + " imaginary parts");
        }
        this.re = re;
        this.im = im;
        float[] ends = {re[0], re[0], im[0], im[0]};
        for (int i = 0; i < re.length; i++) {
            if (!Float.isFinite(re[i]) || !Float.isFinite(im[i])) {
                throw new InputException("samples: NaN or infinity at " + i + " (counting from 0)");
            }
            ends[0] = re[i] < ends[0] ? re[i] : ends[0];
            ends[1] = re[i] > ends[1] ? re[i] : ends[1];
            ends[2] = im[i] < ends[2] ? im[i] : ends[2];
            ends[3] = im[i] > ends[3] ? im[i] : ends[3];
        }
        range = new SignalRange(ends[0], ends[1], ends[2], ends[3]);
    }

    /** Copies the parts, which must be finite. */
    public static Samples of(float[] re, float[] im) {
        return new Samples(re.clone(), im.clone());
    }

    /** Asks for each entry once, in order. */
    public static Samples of(int size, IntFunction<Complex> entries) {
        float[] re = new float[size];
        float[] im = new float[size];
        for (int i = 0; i < size; i++) {
            Complex entry = entries.apply(i);
            re[i] = (float) entry.re();
            im[i] = (float) entry.im();
        }
        return new Samples(re, im);
    }

    @Override
    public int size() {
        return re.length;
    }

    @Override
    public Complex get(int index) {
        return new Complex(re[index], im[index]);
    }

    @Override
    public double re(int index) {
        return re[index];
    }

    @Override
    public double im(int index) {
        return im[index];
    }

    @Override
    public SignalRange range() {
        return range;
    }

    @Override
    public void copy(int from, int count, float[] toRe, float[] toIm) {
        System.arraycopy(re, from, toRe, 0, count);
        System.arraycopy(im, from, toIm, 0, count);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Samples that && Arrays.equals(re, that.re) && Arrays.equals(im, that.im);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(re), Arrays.hashCode(im));
    }

    @Override
    public String toString() {
        return re.length + " samples";
    }
}
