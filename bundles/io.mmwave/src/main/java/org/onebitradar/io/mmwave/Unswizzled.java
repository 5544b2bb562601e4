package org.onebitradar.io.mmwave;

import java.nio.ShortBuffer;

/**
 * The samples of an RDIF stream in swizzling mode 2, as words of 12 bits. Four samples fill four words: bit b of sample k is bit
 * {@code 9 - 3k + b / 4} of word {@code b % 4}.
 */
record Unswizzled(ByteStream stream) implements ByteStream {
    static final int BITS = 12;
    private static final int WORDS = 4;
    private static final int GROUP = WORDS * Short.BYTES;

    @Override
    public long size() {
        return stream.size();
    }

    @Override
    public boolean hasPlaces() {
        return stream.hasPlaces();
    }

    @Override
    public Piece read(long offset, int length) {
        int before = (int) (offset % GROUP);
        Piece raw = stream.read(offset - before, (before + length + GROUP - 1) / GROUP * GROUP);
        ShortBuffer words = raw.bytes().asShortBuffer();
        short[] group = new short[WORDS];
        for (int at = 0; at < words.limit(); at += WORDS) {
            words.get(at, group);
            for (int k = 0; k < WORDS; k++) {
                int sample = 0;
                for (int bit = 0; bit < BITS; bit++) {
                    sample |= ((group[bit % WORDS] >> (9 - 3 * k + bit / WORDS)) & 1) << bit;
                }
                words.put(at + k, (short) sample);
            }
        }
        // Each sample has bits in all four words.
        for (int at = raw.lost().nextSetBit(0); at >= 0; at = raw.lost().nextSetBit(at / GROUP * GROUP + GROUP)) {
            raw.lost().set(at / GROUP * GROUP, at / GROUP * GROUP + GROUP);
        }
        Piece piece = Piece.empty(length);
        piece.copy(raw, before, 0, length);
        return piece;
    }
}
