package org.onebitradar.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongPredicate;

/** Signs, packed: one bit for each real part and one for each imaginary part, with 1 for +1. */
final class Bits implements Series {
    private final int size;
    private final long[] re;

    /** Empty for real signs. */
    private final long[] im;

    // Takes the arrays over. They may go on beyond the entries.
    Bits(int size, long[] re, long[] im) {
        this.size = size;
        this.re = re;
        this.im = im;
    }

    /** Asks for each part once, in order: 2i is the real part of the entry i, and 2i + 1 its imaginary part. */
    static Bits of(int size, boolean real, LongPredicate positive) {
        long[] re = room(size);
        long[] im = room(real ? 0 : size);
        for (int i = 0; i < size; i++) {
            re[i >> 6] |= (positive.test(2L * i) ? 1L : 0L) << i;
            if (!real) {
                im[i >> 6] |= (positive.test(2L * i + 1) ? 1L : 0L) << i;
            }
        }
        return new Bits(size, re, im);
    }

    static long[] room(int size) {
        return new long[(int) ((size + 63L) / 64)];
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double re(int index) {
        return sign(re, Objects.checkIndex(index, size));
    }

    @Override
    public double im(int index) {
        return im.length == 0 ? 0 : sign(im, Objects.checkIndex(index, size));
    }

    private static int sign(long[] words, int index) {
        return 2 * (int) (words[index >> 6] >>> index & 1) - 1;
    }

    @Override
    public void copy(int from, int count, float[] toRe, float[] toIm) {
        Objects.checkFromIndexSize(from, count, size);
        unpack(re, from, count, toRe);
        unpack(im, from, count, toIm);
    }

    private static void unpack(long[] words, int from, int count, float[] to) {
        if (words.length == 0) {
            Arrays.fill(to, 0, count, 0);
            return;
        }
        for (int done = 0; done < count; ) {
            long word = ~words[(from + done) >> 6] >>> (from + done);
            for (int end = Math.min(count, done + 64 - ((from + done) & 63)); done < end; done++, word >>>= 1) {
                // The bit, inverted, is the sign bit of 1f.
                to[done] = Float.intBitsToFloat(0x3F800000 | (int) word << 31);
            }
        }
    }

    @Override
    public SignalRange range() {
        return new SignalRange(-1, 1, im.length == 0 ? 0 : -1, im.length == 0 ? 0 : 1);
    }
}
