package org.onebitradar.report;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.io.formats.FileAccess;

/**
 * Targets as a v5 .mat with a column vector for each key. Columns cannot grow in place, so the file is written anew from
 * time to time, from itself and the rows since. The library that writes our other .mat files would need it all in the heap.
 */
final class MatColumns implements RowFile {
    /** About 10 MB of a frame's rows. */
    private static final int MOST_HELD = 1 << 16;

    /** The next writing waits this many times as long as the last took, so that it costs a twentieth of the work. */
    private static final int REST = 20;

    private static final int HEADER = 128;

    // The format's numbers for its types of element and classes of array.
    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;
    private static final int UTF16 = 17;
    private static final int CHAR_CLASS = 4;
    private static final int DOUBLE_CLASS = 6;

    private final Path file;
    private final Map<String, Integer> inputs = new LinkedHashMap<>();
    private final List<double[]> held = new ArrayList<>();
    private List<String> names = List.of();
    private int writtenColumns;
    private int writtenRows;
    private long due = System.nanoTime();

    MatColumns(Path file) {
        this.file = file;
    }

    @Override
    public void add(String input, List<String> keys, List<Fields> rows) {
        int number = inputs.computeIfAbsent(input, first -> inputs.size() + 1);
        names = Stream.concat(Stream.of("file_index"), keys.stream()).toList();
        rows.forEach(row -> held.add(
                DoubleStream.concat(DoubleStream.of(number), keys.stream().mapToDouble(row::number))
                        .toArray()));
        if (held.size() >= MOST_HELD || System.nanoTime() - due >= 0) {
            write();
        }
    }

    @Override
    public List<String> finish() {
        if (!inputs.isEmpty()) {
            write();
        }
        return List.of();
    }

    private void write() {
        long start = System.nanoTime();
        FileAccess.write(file, out -> {
            byte[] header = new byte[HEADER];
            over(header)
                    .put(String.format("%-116s", "MATLAB 5.0 MAT-file, by OneBit Radar")
                            .getBytes(US_ASCII))
                    .putLong(0)
                    .put(new byte[] {0, 1, 'I', 'M'});
            out.write(header);
            try (InputStream earlier =
                    writtenColumns == 0 ? InputStream.nullInputStream() : Files.newInputStream(file)) {
                earlier.skipNBytes(writtenColumns == 0 ? 0 : HEADER);
                for (int column = 0; column < names.size(); column++) {
                    writeColumn(column, earlier, out);
                }
            }
            byte[] text = String.join("\n", inputs.keySet()).getBytes(UTF_16LE);
            out.write(opening("files", CHAR_CLASS, 1, text.length / 2, UTF16, text.length));
            out.write(Arrays.copyOf(text, padded(text.length)));
        });
        writtenColumns = names.size();
        writtenRows += held.size();
        held.clear();
        due = start + (REST + 1) * (System.nanoTime() - start);
    }

    private void writeColumn(int column, InputStream earlier, OutputStream out) throws IOException {
        int rows = writtenRows + held.size();
        byte[] opening =
                opening(names.get(column), DOUBLE_CLASS, rows, 1, DOUBLE, Math.multiplyExact(rows, Double.BYTES));
        out.write(opening);
        byte[] cell = new byte[Double.BYTES];
        ByteBuffer number = over(cell);
        if (column < writtenColumns) {
            earlier.skipNBytes(opening.length);
            copy(earlier, writtenRows * Double.BYTES, out);
        } else {
            for (int row = 0; row < writtenRows; row++) {
                number.putDouble(0, Double.NaN);
                out.write(cell);
            }
        }
        for (double[] row : held) {
            number.putDouble(0, column < row.length ? row[column] : Double.NaN);
            out.write(cell);
        }
    }

    private static void copy(InputStream in, int length, OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        for (int left = length, count; left > 0; left -= count) {
            count = in.read(buffer, 0, Math.min(left, buffer.length));
            if (count < 0) {
                throw new EOFException("another program has changed it");
            }
            out.write(buffer, 0, count);
        }
    }

    /** All of a variable that comes before its {@code length} bytes of data. */
    private static byte[] opening(String name, int kind, int rows, int columns, int type, int length) {
        byte[] opening = new byte[56 + padded(name.length())];
        ByteBuffer bytes = over(opening);
        IntStream.of(
                        MATRIX,
                        opening.length - 8 + padded(length),
                        UINT32,
                        8,
                        kind,
                        0,
                        INT32,
                        8,
                        rows,
                        columns,
                        INT8,
                        name.length())
                .forEach(bytes::putInt);
        bytes.put(name.getBytes(US_ASCII))
                .position(opening.length - 8)
                .putInt(type)
                .putInt(length);
        return opening;
    }

    private static int padded(int length) {
        return (length + 7) / 8 * 8;
    }

    private static ByteBuffer over(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
