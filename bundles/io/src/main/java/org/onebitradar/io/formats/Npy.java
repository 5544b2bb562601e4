package org.onebitradar.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;

/** NumPy's .npy format, versions 1 to 3. */
final class Npy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

    private static final int MAX_HEADER = 65_535;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([<>|=]?)([a-zA-Z?])(\\d{0,9})[^'\"]*['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]{0,400})\\)");

    private final int[] shape;
    private final boolean fortran;
    private final ByteOrder order;
    private final String type;
    private final int width;
    private final int offset;

    private Npy(String header, int offset) {
        this.offset = offset;
        Matcher typeMatch = find(TYPE, header, "descr");
        type = header.contains("'|O'")
                ? "O"
                : typeMatch.group(2) == null ? "records" : typeMatch.group(2) + typeMatch.group(3);
        order = ">".equals(typeMatch.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        width = numeric() ? Integer.parseInt(type.substring(1)) : 0;
        fortran = find(ORDER, header, "fortran_order").group(1).equals("True");
        long[] claimed = Pattern.compile("\\d+")
                .matcher(find(SHAPE, header, "shape").group(1))
                .results()
                .mapToLong(digits -> (long) Double.parseDouble(digits.group()))
                .toArray();
        shape = Limits.shape(claimed);
    }

    /** Reads up to the start of the data. */
    static Npy header(InputStream in) throws IOException {
        byte[] start = exactly(in, 8);
        if (!Arrays.equals(start, 0, 6, MAGIC, 0, 6)) {
            throw new InputException("not a NumPy array");
        }
        if (start[6] < 1 || start[6] > 3) {
            throw new InputException("the .npy version " + start[6] + " is not known");
        }
        int lengthBytes = start[6] == 1 ? 2 : 4;
        int length = ByteBuffer.wrap(Arrays.copyOf(exactly(in, lengthBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length < 0 || length > MAX_HEADER) {
            throw new InputException("the header is damaged: it claims " + Integer.toUnsignedString(length) + " bytes");
        }
        return new Npy(new String(exactly(in, length), StandardCharsets.UTF_8), 8 + lengthBytes + length);
    }

    /** Reads a whole file. */
    static NdArray read(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            Npy npy = header(Channels.newInputStream(channel));
            npy.requireBytes(channel.size() - npy.offset);
            return npy.decode(FileBytes.of(channel, npy.offset, npy.bytes()));
        }
    }

    /** Reads the data that follow the header. */
    NdArray read(InputStream in) throws IOException {
        Limits.requireArray(entries(), bytes());
        byte[] data = in.readNBytes((int) bytes());
        requireBytes(data.length);
        return decode(ByteBuffer.wrap(data));
    }

    static void write(NdArray array, OutputStream out) throws IOException {
        writeHeader(
                array.isLogical() ? "|b1" : array.isBytes() ? "|u1" : array.isComplex() ? "<c16" : "<f8",
                array.shape(),
                out);
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0, size = array.size(); i < size; i++) {
            Complex entry = array.get(i);
            if (array.isBytes()) {
                buffer.put((byte) entry.re());
            } else if (array.isComplex()) {
                buffer.putDouble(entry.re()).putDouble(entry.im());
            } else {
                buffer.putDouble(entry.re());
            }
            if (buffer.remaining() < 16) {
                out.write(buffer.array(), 0, buffer.position());
                buffer.clear();
            }
        }
        out.write(buffer.array(), 0, buffer.position());
    }

    /** Writes one string, as NumPy's UTF-32. */
    static void write(String text, OutputStream out) throws IOException {
        writeHeader("<U" + text.codePointCount(0, text.length()), new int[0], out);
        out.write(text.getBytes(Charset.forName("UTF-32LE")));
    }

    private static void writeHeader(String type, int[] shape, OutputStream out) throws IOException {
        String lengths = Arrays.stream(shape).mapToObj(length -> length + ", ").collect(Collectors.joining());
        String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + lengths + "), }";
        // The data start on a multiple of 64.
        byte[] header = (text + " ".repeat(63 - (10 + text.length()) % 64) + "\n").getBytes(StandardCharsets.US_ASCII);
        out.write(ByteBuffer.allocate(10)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) 1)
                .putShort((short) header.length)
                .array());
        out.write(header);
    }

    boolean numeric() {
        return type.matches("b1|[iu][1248]|f[248]|c8|c16");
    }

    String notNumeric() {
        if (type.startsWith("O")) {
            return "holds pickled Python objects, which are never loaded; save plain numeric arrays";
        }
        return "holds " + (type.matches("[US].*") ? "text" : "the type " + type)
                + ", not numbers of up to double precision";
    }

    private long entries() {
        return Limits.entries(Arrays.stream(shape).asLongStream().toArray());
    }

    private long bytes() {
        return entries() * width;
    }

    int offset() {
        return offset;
    }

    void requireBytes(long present) {
        if (!numeric()) {
            throw new InputException(notNumeric());
        }
        if (present < bytes()) {
            throw new InputException("cut off: " + NdArray.describe(shape) + " needs " + bytes()
                    + " bytes of data, and there are " + present);
        }
    }

    private NdArray decode(ByteBuffer data) {
        data.order(order);
        IntToDoubleFunction value =
                Numbers.of(type.startsWith("c") ? "f" + width / 2 : type, data).values();
        return type.startsWith("c")
                ? new NdArray(
                        shape, fortran, i -> value.applyAsDouble(2 * i), i -> value.applyAsDouble(2 * i + 1), false)
                : new NdArray(shape, fortran, value, null, type.equals("b1"));
    }

    private static Matcher find(Pattern pattern, String header, String key) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw new InputException("the header is damaged: it has no valid '" + key + "'");
        }
        return matcher;
    }

    private static byte[] exactly(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new InputException("cut off in the header");
        }
        return bytes;
    }
}
