package org.onebitradar.io.mmwave;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.model.InputException;

/** A stream without the HSI header that TI's SDK may put before each chirp. A chirp and its header take {@code period} bytes. */
record ChirpHeaders(ByteStream stream, int header, int payload, int period) implements ByteStream {
    /** The header's first eight bytes: as TI defines them, and as two lanes reorder them. */
    private static final long MARK = 0x0CDA0ADC0CDA0ADCL;

    private static final long REORDERED_MARK = 0x0CDA0CDA0ADC0ADCL;
    private static final int LONGEST = 256;
    private static final int SEARCHED = 1 << 21;

    /** Empty if the stream does not start with one. A chirp's samples take one of some numbers of bytes. */
    static Optional<ChirpHeaders> in(ByteStream stream, List<Integer> payloads) {
        if (!isMark(stream.read(0, Long.BYTES).bytes(), 0)) {
            return Optional.empty();
        }
        ByteBuffer start = stream.read(0, SEARCHED).bytes();
        // Several marks guard against one that was lost.
        int[] marks = IntStream.iterate(0, at -> at + Long.BYTES <= SEARCHED, at -> at + 2)
                .filter(at -> isMark(start, at))
                .filter(at -> at == 0 || !isMark(start, Math.max(0, at - 4)))
                .limit(9)
                .toArray();
        int period = IntStream.range(1, marks.length)
                .map(i -> marks[i] - marks[i - 1])
                .min()
                .orElse((int) Math.min(SEARCHED, stream.size()));
        // The header gives its own length in words, unless its writer left that out.
        int stated = 2 * Short.toUnsignedInt(start.getShort(start.getLong(0) == MARK ? 18 : 20));
        return Optional.of(
                payloads.stream()
                        .map(payload ->
                                new ChirpHeaders(stream, stated > 0 ? stated : period - payload, payload, period))
                        .filter(ChirpHeaders::fits)
                        .findFirst()
                        .orElseThrow(
                                () -> new InputException(
                                        "the file has an HSI header every " + period
                                                + " bytes, which does not fit a header and the "
                                                + Collections.min(payloads)
                                                + " bytes of a chirp in the configuration. Check its samples and receivers, and that lvdsStreamCfg sends samples alone")));
    }

    /** The bytes before the first header, in a stream that has some but begins in the middle of a chirp. */
    static OptionalInt lead(ByteStream stream, int longestPayload) {
        int reach = (int) Math.min(SEARCHED, 2L * (longestPayload + LONGEST));
        ByteBuffer start = stream.read(0, reach + Long.BYTES).bytes();
        return IntStream.iterate(0, at -> at < reach, at -> at + 2)
                .filter(at -> isMark(start, at))
                .limit(1)
                .filter(at -> at > 0)
                .findFirst();
    }

    /** Where the chirp that has a byte of the samples starts in the stream. */
    long chirpAt(long offset) {
        return offset / payload * period;
    }

    // A chirp is padded to a multiple of 16 bytes at most.
    private boolean fits() {
        return header >= Long.BYTES
                && header <= LONGEST
                && period - header >= payload
                && period - header < payload + 16;
    }

    private static boolean isMark(ByteBuffer bytes, int at) {
        return bytes.getLong(at) == MARK || bytes.getLong(at) == REORDERED_MARK;
    }

    @Override
    public boolean hasPlaces() {
        return stream.hasPlaces();
    }

    @Override
    public long size() {
        return stream.size() / period * payload + Math.max(0, Math.min(payload, stream.size() % period - header));
    }

    @Override
    public Piece read(long offset, int length) {
        long first = offset / payload;
        int count = (int) ((offset + length - 1) / payload - first + 1);
        Limits.requireArray(0, (long) count * period);
        Piece raw = stream.read(first * period, count * period);
        Piece piece = Piece.empty(length);
        for (int i = 0, at = 0; i < count; i++) {
            int mark = i * period;
            // A packet that was lost leaves zeros, perhaps in only a part of the mark.
            if (!isMark(raw.bytes(), mark)
                    && raw.bytes().getShort(mark) != 0
                    && raw.bytes().getShort(mark + 6) != 0) {
                throw new InputException(
                        "chirp " + (first + i)
                                + " (counting from 0) has no HSI header where one is due. Bytes are missing, or other data lie between the chirps; turn those off in lvdsStreamCfg");
            }
            int skipped = (int) ((offset + at) % payload);
            int taken = Math.min(payload - skipped, length - at);
            piece.copy(raw, mark + header + skipped, at, taken);
            at += taken;
        }
        return piece;
    }
}
