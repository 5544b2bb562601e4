package org.onebitradar.io.formats;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.onebitradar.model.Memory;

/**
 * A part of a file as a buffer. An input is never mapped: Java cannot undo that, and until its collector does, Windows lets no one
 * replace or delete the file.
 */
final class FileBytes {
    /** The share of the heap up to which the bytes are held in it. */
    private static final double HELD = 0.125;

    /** Java reads into the heap through a native buffer of the size that is asked for, and keeps that. */
    private static final int CHUNK = 1 << 20;

    private FileBytes() {}

    static ByteBuffer of(FileChannel file, long offset, long length) throws IOException {
        Limits.requireFile(length);
        return length <= HELD * Memory.room() ? held(file, offset, (int) length) : copied(file, offset, length);
    }

    private static ByteBuffer held(FileChannel file, long offset, int length) throws IOException {
        Memory.require("the file", length);
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.position() < length) {
            if (file.read(bytes.limit(Math.min(length, bytes.position() + CHUNK)), offset + bytes.position()) < 0) {
                throw shrunk();
            }
        }
        return bytes.clear();
    }

    // A private copy may be mapped. The system frees it with the mapping.
    private static ByteBuffer copied(FileChannel file, long offset, long length) throws IOException {
        try (FileChannel copy = FileChannel.open(
                Files.createTempFile("onebit-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            while (copy.position() < length) {
                if (file.transferTo(offset + copy.position(), length - copy.position(), copy) <= 0) {
                    throw shrunk();
                }
            }
            return copy.map(FileChannel.MapMode.READ_ONLY, 0, length);
        } catch (EOFException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException(
                    "it is too large for the heap, and could not be copied to the temporary folder (" + e.getMessage()
                            + "); make room there, or raise -Xmx",
                    e);
        }
    }

    private static EOFException shrunk() {
        return new EOFException("it became shorter while it was read");
    }
}
