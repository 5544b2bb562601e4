package org.onebitradar.io.mmwave;

import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.NdArray;

/** A capture card's words that were read from its file and saved again as one long array. */
record SavedWords(NdArray words) implements ByteStream {
    private static final int PROBED = 4096;

    static Optional<SavedWords> in(NdArray array) {
        boolean words = !array.isComplex()
                && IntStream.of(array.shape()).anyMatch(length -> length == array.size())
                && IntStream.range(0, Math.min(PROBED, array.size()))
                        .mapToDouble(i -> array.get(i).re())
                        .allMatch(value -> value % 1 == 0 && value >= Short.MIN_VALUE && value < 1 << Short.SIZE);
        return Optional.of(new SavedWords(array)).filter(any -> words);
    }

    @Override
    public long size() {
        return (long) Short.BYTES * words.size();
    }

    @Override
    public Piece read(long offset, int length) {
        Piece piece = Piece.empty(length);
        int count = (int) Math.max(0, Math.min(length, size() - offset));
        for (int i = 0; i < count; i++) {
            long at = offset + i;
            piece.bytes().put(i, (byte) ((int) words.get((int) (at / 2)).re() >> (at % 2 * Byte.SIZE)));
        }
        piece.lost().clear(0, count);
        return piece;
    }
}
