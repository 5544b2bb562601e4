package org.onebitradar.io.mmwave;

import java.nio.ShortBuffer;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;

/**
 * Frames of 16-bit little-endian words, read one at a time.
 *
 * @param bits how many of a word's bits count. Fewer than 16 may come with no sign extension
 * @param offsetBinary whether zero is written as half of the full scale
 */
record BinFrames(ByteStream stream, Configuration config, WordLayout layout, int bits, boolean offsetBinary)
        implements RawFrames {
    long frameBytes() {
        return (long) config.loops() * config.tx() * layout.chirpBytes(config);
    }

    /** The same without the stream's first bytes. */
    BinFrames after(long bytes) {
        return new BinFrames(stream.after(bytes), config, layout, bits, offsetBinary);
    }

    /** Packets say where they belong, so a frame whose last ones are missing still counts if most of it is there. */
    @Override
    public long count() {

        return (stream.size() + (stream.hasPlaces() ? frameBytes() / 2 : 0)) / frameBytes();
    }

    @Override
    public Raw frame(long index) {
        Limits.requireArray(0, frameBytes());
        // With the words on either side, so that a run of zeros shows at the frame's edge too.
        int before = index > 0 ? (int) Math.min(2L * ZeroRuns.SHORTEST, frameBytes()) : 0;
        ByteStream.Piece piece =
                stream.read(index * frameBytes() - before, before + (int) frameBytes() + 2 * ZeroRuns.SHORTEST);
        ShortBuffer words = piece.bytes().asShortBuffer();
        int present = piece.lost().previousClearBit(piece.bytes().limit() - 1) + 1;
        int lanes = layout.lanes(config);
        // Spare lanes are zero anyway.
        IntUnaryOperator used = i -> i / config.rx() * lanes + i % config.rx();
        BitSet missing = new BitSet();
        ZeroRuns.of(present / 2 / lanes * config.rx(), ZeroRuns.SHORTEST, i -> words.get(used.applyAsInt(i)) == 0)
                .stream()
                .map(used)
                .forEach(missing::set);
        piece.lost().stream().forEach(at -> missing.set(at / 2));
        BitSet inFrame = missing.get(before / 2, (before + (int) frameBytes()) / 2);
        BitSet lost = new BitSet();
        for (int i = 0; !inFrame.isEmpty() && i < config.size(); i++) {
            int at = layout.word(config, i / config.samples(), i % config.samples());
            lost.set(i, inFrame.get(at) || inFrame.get(at + layout.toQ(config)));
        }
        return new Raw(values(words.slice(before / 2, (int) frameBytes() / 2)), lost);
    }

    /** The samples in words that start with a chirp. */
    ComplexMatrix.Entries values(ShortBuffer words) {
        return (row, sample) -> {
            int at = layout.word(config, row, sample);
            return new Complex(value(words.get(at)), config.real() ? 0 : value(words.get(at + layout.toQ(config))));
        };
    }

    private int value(short word) {
        int top = word << (Integer.SIZE - bits);
        return (offsetBinary && word != 0 ? top ^ Integer.MIN_VALUE : top) >> (Integer.SIZE - bits);
    }
}
