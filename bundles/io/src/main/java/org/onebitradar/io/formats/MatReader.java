package org.onebitradar.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.onebitradar.model.InputException;

/**
 * Reads MATLAB's v5 format, which {@code save -v6} and {@code save -v7} write. The library that writes it for us reads a
 * file all or nothing, and fails on sparse arrays and on much that Octave saves.
 */
final class MatReader {
    private static final int HEADER = 128;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    /** By their number in the format. */
    private static final List<String> CLASSES = List.of("unknown", "cell", "struct", "object", "char");

    private static final int STRUCT = 2;
    private static final int SPARSE = 5;
    private static final int LAST_NUMERIC = 15;
    private static final int OPAQUE = 17;

    /** Enough of a variable to hold its class and its name. */
    private static final int START = 4096;

    private final NamedArrays arrays = new NamedArrays();
    private String reading = "the first variable";
    private long unpacked;

    private MatReader() {}

    private record Element(int type, ByteBuffer data) {}

    static NamedArrays read(Path file) throws IOException {
        MatReader reader = new MatReader();
        try (FileChannel channel = FileChannel.open(file)) {

            ByteBuffer bytes = FileBytes.of(channel, 0, channel.size());
            try {
                bytes.order(bytes.get(HEADER - 1) == 'I' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                        .position(HEADER);
                while (bytes.hasRemaining()) {
                    Element element = next(bytes);
                    reader.add("", element.type() == COMPRESSED ? reader.inflate(element.data()) : element);
                }
            } catch (InputException e) {
                throw e.in(reader.reading);
            } catch (IOException | BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
                throw new InputException("the .mat is damaged or cut off, at or after " + reader.reading, e);
            }
        }
        return reader.arrays;
    }

    // An element of up to four bytes shares a word with its tag. Any other is padded to eight, unless it is compressed.
    private static Element next(ByteBuffer bytes) {
        int tag = bytes.getInt();
        boolean small = tag >>> 16 != 0;
        int length = small ? tag >>> 16 : bytes.getInt();
        Element element =
                new Element(tag & 0xFFFF, bytes.slice(bytes.position(), length).order(bytes.order()));
        long taken = small ? 4 : tag == COMPRESSED ? length : (length + 7L) / 8 * 8;
        bytes.position((int) Math.min(bytes.limit(), bytes.position() + taken));
        return element;
    }

    private Element inflate(ByteBuffer packed) throws IOException {
        Inflater inflater = new Inflater();
        inflater.setInput(packed);
        try (InputStream in = new InflaterInputStream(InputStream.nullInputStream(), inflater)) {
            ByteBuffer start = ByteBuffer.wrap(in.readNBytes(START)).order(packed.order());
            int type = start.getInt();
            long length = Integer.toUnsignedLong(start.getInt());
            int kind = start.remaining() < 12 ? 0 : start.getInt(start.position() + 8) & 0xFF;
            if (start.limit() < START || !(kind == STRUCT || isNumeric(kind))) {
                return new Element(type, start.slice().order(packed.order()));
            }
            unpacked += length;
            Limits.requireArray(0, unpacked);
            byte[] whole = new byte[(int) length];
            int first = Math.min(whole.length, start.remaining());
            start.get(whole, 0, first);
            int size = first + in.readNBytes(whole, first, whole.length - first);
            // Reading past the end checks the checksum.
            in.readNBytes(64);
            return new Element(type, ByteBuffer.wrap(whole, 0, size).order(packed.order()));
        } finally {
            inflater.end();
        }
    }

    private static boolean isNumeric(int kind) {
        return kind >= SPARSE && kind <= LAST_NUMERIC;
    }

    // A struct's field has no name of its own, and is given one.
    private void add(String field, Element matrix) {
        ByteBuffer bytes = matrix.data();
        if (matrix.type() != MATRIX) {
            throw new IllegalArgumentException("no variable");
        }
        if (!bytes.hasRemaining()) {
            arrays.put(field, NdArray.real(i -> 0, 0, 0));
            return;
        }
        int flags = next(bytes).data().getInt();
        int kind = flags & 0xFF;
        long[] shape = kind == OPAQUE ? new long[0] : wholeNumbers(next(bytes));
        String name = field + text(next(bytes).data());
        if (name.isEmpty()) {
            // MATLAB's own store of objects
            return;
        }
        reading = name;
        if (isNumeric(kind)) {
            addNumbers(name, flags, shape, bytes);
        } else if (kind == STRUCT && field.isEmpty() && Limits.entries(shape) == 1) {
            int width = next(bytes).data().getInt();
            ByteBuffer names = next(bytes).data();
            for (int at = 0; at < names.limit() && width > 0; at += width) {
                add(name + "." + text(names.slice(at, width)), next(bytes));
            }
        } else {
            arrays.putUnusable(
                    name, "is of class " + CLASSES.get(kind < CLASSES.size() ? kind : 3) + ", not a numeric array");
        }
    }

    private void addNumbers(String name, int flags, long[] shape, ByteBuffer bytes) {
        boolean complex = (flags & 0x800) != 0;
        boolean logical = (flags & 0x200) != 0;
        Element first = next(bytes);
        // Octave gives a logical sparse array the class of a full one.
        if ((flags & 0xFF) == SPARSE || (logical && !complex && bytes.remaining() >= 8)) {
            Numbers columns = numbers(next(bytes));
            // MATLAB mislabels the type of a logical one's values, which are all 1 anyway.
            Numbers re = logical ? Numbers.ONES : numbers(next(bytes));
            Sparse.put(
                    arrays, name, shape, numbers(first), columns, re, complex ? numbers(next(bytes)) : null, logical);
        } else {
            arrays.put(
                    name, Numbers.array(shape, true, numbers(first), complex ? numbers(next(bytes)) : null, logical));
        }
    }

    private static long[] wholeNumbers(Element element) {
        Numbers numbers = numbers(element);
        return IntStream.range(0, Math.min(START, numbers.count()))
                .mapToLong(i -> (long) numbers.get(i))
                .toArray();
    }

    // Values may be stored in any type that holds them, whatever their class.
    private static Numbers numbers(Element element) {
        return Numbers.of(
                switch (element.type()) {
                    case 1 -> "i1";
                    case 2 -> "u1";
                    case 3 -> "i2";
                    case 4 -> "u2";
                    case 5 -> "i4";
                    case 6 -> "u4";
                    case 7 -> "f4";
                    case 9 -> "f8";
                    case 12 -> "i8";
                    case 13 -> "u8";
                    default -> throw new IllegalArgumentException("no numbers");
                },
                element.data());
    }

    private static String text(ByteBuffer bytes) {
        return StandardCharsets.UTF_8
                .decode(bytes.limit(Math.min(START, bytes.limit())))
                .toString()
                .replaceFirst("(?s)\\x00.*", "");
    }
}
