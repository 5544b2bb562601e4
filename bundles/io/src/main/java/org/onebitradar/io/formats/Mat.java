package org.onebitradar.io.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's v5 format, which {@code save -v6} and {@code save -v7} write. */
final class Mat {
    private static final int HEADER = 128;

    private Mat() {}

    static NamedArrays read(Path file) throws IOException {
        NamedArrays arrays = new NamedArrays();
        String[] reading = {"the first variable"};
        try (FileChannel channel = FileChannel.open(file)) {
            Limits.requireArray(0, channel.size());
            ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
            try (Source source = Sources.wrap(bytes)) {
                MatFile mat = Mat5.newReader(source)
                        .setBufferAllocator(new Budget())
                        .disableSubsystemProcessing()
                        .setEntryFilter(header -> {
                            reading[0] = header.getName();
                            Limits.requireArray(
                                    Limits.entries(Arrays.stream(header.getDimensions())
                                            .asLongStream()
                                            .toArray()),
                                    0);
                            return true;
                        })
                        .readMat();
                for (MatFile.Entry entry : mat.getEntries()) {
                    add(arrays, entry.getName(), entry.getValue(), true);
                }
            } catch (InputException e) {
                throw e.in(reading[0]);
            } catch (IOException | RuntimeException | AssertionError | OutOfMemoryError | StackOverflowError e) {
                // The library trusts the sizes and the nesting in a file, so damage shows in any of these ways.
                throw new InputException("the .mat is damaged or cut off, at or after " + reading[0], e);
            }
        }
        return arrays;
    }

    private static void add(NamedArrays arrays, String name, Array array, boolean top) {
        int[] shape = array.getDimensions();
        if (array instanceof Matrix matrix) {
            Limits.requireArray(
                    Limits.entries(Arrays.stream(shape).asLongStream().toArray()), 0);
            if (Arrays.stream(shape).anyMatch(length -> length < 0)) {
                throw new InputException("damaged: it has a negative size");
            }
            if (matrix.getNumElements() > 0 && !(matrix instanceof Sparse)) {
                // Fails now, inside the guard, if the data are shorter than the shape.
                matrix.getDouble(matrix.getNumElements() - 1);
                matrix.getImaginaryDouble(matrix.getNumElements() - 1);
            }
            arrays.put(
                    name,
                    new NdArray(
                            shape,
                            true,
                            matrix::getDouble,
                            matrix.isComplex() ? matrix::getImaginaryDouble : null,
                            matrix.isLogical()));
        } else if (top && array instanceof Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames().forEach(field -> add(arrays, name + "." + field, struct.get(field), false));
        } else {
            arrays.putUnusable(name, "is of class " + array.getType() + ", not a numeric array");
        }
    }

    static void write(Map<String, NdArray> arrays, Map<String, String> texts, OutputStream out) throws IOException {
        MatFile mat = Mat5.newMatFile();
        arrays.forEach((name, array) -> mat.addArray(name, toMatrix(array)));
        texts.forEach((name, text) -> mat.addArray(name, Mat5.newString(text)));
        ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(mat.getUncompressedSerializedSize() + HEADER));
        Mat5.newWriter(Sinks.wrap(buffer))
                .setDeflateLevel(Deflater.NO_COMPRESSION)
                .writeMat(mat);
        out.write(buffer.array(), 0, buffer.position());
    }

    private static Matrix toMatrix(NdArray array) {
        int[] shape =
                IntStream.range(0, Math.max(2, array.rank())).map(array::length).toArray();
        Matrix matrix = array.isLogical()
                ? Mat5.newLogical(shape)
                : array.isComplex() ? Mat5.newComplex(shape) : Mat5.newMatrix(shape);
        int[] index = new int[shape.length];
        for (int i = 0, size = array.size(); i < size; i++) {
            for (int axis = shape.length - 1, rest = i; axis >= 0; rest /= shape[axis--]) {
                index[axis] = rest % shape[axis];
            }
            Complex entry = array.get(i);
            if (array.isLogical()) {
                matrix.setBoolean(index, entry.re() != 0);
            } else {
                matrix.setDouble(index, entry.re());
            }
            if (array.isComplex()) {
                matrix.setImaginaryDouble(index, entry.im());
            }
        }
        return matrix;
    }

    /** Gives heap buffers until the file has asked for more than the limits allow. */
    private static final class Budget implements BufferAllocator {
        private long total;

        @Override
        public ByteBuffer allocate(int bytes) {
            total += Integer.toUnsignedLong(bytes);
            Limits.requireArray(0, total);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
