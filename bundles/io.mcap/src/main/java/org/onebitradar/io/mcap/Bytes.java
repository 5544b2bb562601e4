package org.onebitradar.io.mcap;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Little-endian values, one after another, as both MCAP and CDR have them. */
final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Whether each number starts at a multiple of its size, as in CDR. */
    private final boolean aligned;

    Bytes(boolean aligned) {
        this.aligned = aligned;
    }

    /** A whole number of so many bytes. */
    Bytes put(long value, int size) {
        while (aligned && out.size() % size != 0) {
            out.write(0);
        }
        for (int i = 0; i < size; i++) {
            out.write((int) (value >>> (8 * i)));
        }
        return this;
    }

    Bytes floats(double... values) {
        Arrays.stream(values).forEach(value -> put(Float.floatToIntBits((float) value), Float.BYTES));
        return this;
    }

    Bytes doubles(double... values) {
        Arrays.stream(values).forEach(value -> put(Double.doubleToLongBits(value), Double.BYTES));
        return this;
    }

    Bytes raw(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    /** After their number. */
    Bytes counted(byte[] bytes) {
        return put(bytes.length, Integer.BYTES).raw(bytes);
    }

    /** CDR ends it with a zero. */
    Bytes text(String text) {
        return counted((aligned ? text + "\0" : text).getBytes(StandardCharsets.UTF_8));
    }

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
