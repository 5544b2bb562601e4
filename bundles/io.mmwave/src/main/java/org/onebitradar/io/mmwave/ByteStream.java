package org.onebitradar.io.mmwave;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import org.onebitradar.io.formats.Limits;

/** The bytes that a radar sent, wherever a recording keeps them. Any thread may read. */
interface ByteStream {
    /** Some bytes, and the indices of those that are missing, which are zero. */
    record Piece(ByteBuffer bytes, BitSet lost) {
        static Piece empty(int length) {
            Limits.requireArray(0, length);
            BitSet lost = new BitSet();
            lost.set(0, length);
            return new Piece(ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN), lost);
        }

        void copy(Piece source, int from, int to, int length) {
            bytes.put(to, source.bytes, from, length);
            lost.clear(to, to + length);
            source.lost.get(from, from + length).stream().forEach(i -> lost.set(to + i));
        }
    }

    long size();

    /** Whether the bytes came in packets that say where they belong. */
    default boolean hasPlaces() {
        return false;
    }

    /** The same without its first bytes. */
    default ByteStream after(long bytes) {
        return bytes == 0 ? this : new Skipped(this, bytes);
    }

    /** What lies past the end is missing. */
    Piece read(long offset, int length);
}
