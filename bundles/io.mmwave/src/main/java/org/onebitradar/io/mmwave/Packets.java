package org.onebitradar.io.mmwave;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.onebitradar.model.InputException;

/**
 * The payload of DCA1000 packets, each put where its header says. In mmWave Studio's _Raw_ files a header has 4 bytes of sequence
 * number, 4 of length and 6 of the bytes sent before it, all little-endian. On the wire it has no length.
 */
final class Packets implements ByteStream {
    private static final int STORED = 14;
    private static final int WIRE = 10;
    private static final int LONGEST = 1466;
    private static final int CHUNK = 1 << 20;

    private final ByteStream file;
    private final int header;
    /** By their first byte's place in the stream. */
    private final NavigableMap<Long, Run> runs = new TreeMap<>();

    private long size;

    /** Packets of one length that follow each other both in the file and in the stream. */
    private record Run(long start, long position, int length, long bytes) {
        long end() {
            return start + bytes;
        }
    }

    // A length of 0 is in each header.
    private Packets(ByteStream file, int fixed) {
        this.file = file;
        header = fixed > 0 ? WIRE : STORED;
        long total = file.size();
        ByteBuffer chunk = file.read(0, CHUNK).bytes();
        for (long position = 0, base = 0; position + header < total; ) {
            if (position + header > base + CHUNK) {
                base = position;
                chunk = file.read(base, CHUNK).bytes();
            }
            int length = fixed > 0 ? fixed : chunk.getInt((int) (position - base) + 4);
            long start = sentBefore(chunk, (int) (position - base), header);
            if (length < 1 || length > LONGEST || start > 4 * total + CHUNK) {
                throw new InputException(
                        position == 0
                                ? "its first packet is from byte " + start
                                        + " of a recording; give that recording's first part"
                                : "the DCA1000 packet header at byte " + position
                                        + " is damaged; cut the file there to keep what is before it");
            }
            add(start, position + header, length, Math.min(length, total - position - header));
            position += header + length;
        }
    }

    /** Empty if the file does not start with two headers that agree, or with one that has the file's length. */
    static Optional<Packets> in(ByteStream file) {
        ByteBuffer start = file.read(0, 2 * (STORED + LONGEST)).bytes();
        int length = start.getInt(4);
        if (length > 0
                && length <= LONGEST
                && (file.size() == STORED + length ? start.getInt(0) == 1 : follows(start, STORED, length))) {
            return Optional.of(new Packets(file, 0));
        }
        return IntStream.of(1456, 1462)
                .filter(fixed -> follows(start, WIRE, fixed))
                .mapToObj(fixed -> new Packets(file, fixed))
                .findFirst();
    }

    private static boolean follows(ByteBuffer bytes, int header, int length) {
        long packets = (long) bytes.getInt(header + length) - bytes.getInt(0);
        return packets != 0
                && sentBefore(bytes, header + length, header) - sentBefore(bytes, 0, header) == packets * length;
    }

    private static long sentBefore(ByteBuffer bytes, int at, int header) {
        return bytes.getLong(at + header - 8) >>> 16;
    }

    private void add(long start, long position, int length, long present) {
        Map.Entry<Long, Run> below = runs.floorEntry(start);
        Run last = below == null ? new Run(0, 0, 1, 0) : below.getValue();
        if (start == last.end()
                && length == last.length
                && position == last.position + last.bytes / length * (header + length)
                && last.bytes % length == 0) {
            runs.put(last.start, new Run(last.start, last.position, length, last.bytes + present));
        } else if (start >= last.end()) {
            runs.put(start, new Run(start, position, length, present));
        }
        size = Math.max(size, start + present);
    }

    @Override
    public boolean hasPlaces() {
        return true;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public Piece read(long offset, int length) {
        Piece piece = Piece.empty(length);
        for (Run run : runs.subMap(Objects.requireNonNullElse(runs.floorKey(offset), offset), offset + length)
                .values()) {
            long end = Math.min(run.end(), offset + length);
            for (long at = Math.max(offset, run.start); at < end; ) {
                long packet = (at - run.start) / run.length;
                int count = (int) Math.min(CHUNK / LONGEST, (end - run.start - 1) / run.length + 1 - packet);
                Piece raw = file.read(run.position + packet * (header + run.length), count * (header + run.length));
                for (int i = 0; i < count; i++) {
                    int skipped = (int) ((at - run.start) % run.length);
                    int taken = (int) Math.min(run.length - skipped, end - at);
                    piece.copy(raw, i * (header + run.length) + skipped, (int) (at - offset), taken);
                    at += taken;
                }
            }
        }
        return piece;
    }
}
