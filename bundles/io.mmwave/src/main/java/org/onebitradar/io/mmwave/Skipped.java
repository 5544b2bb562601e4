package org.onebitradar.io.mmwave;

/** A stream without its first {@code bytes}. */
record Skipped(ByteStream stream, long bytes) implements ByteStream {
    @Override
    public long size() {
        return Math.max(0, stream.size() - bytes);
    }

    @Override
    public boolean hasPlaces() {
        return stream.hasPlaces();
    }

    @Override
    public Piece read(long offset, int length) {
        return stream.read(offset + bytes, length);
    }
}
