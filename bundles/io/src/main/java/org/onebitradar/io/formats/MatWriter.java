package org.onebitradar.io.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.onebitradar.model.Complex;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Writes MATLAB's v5 format. */
final class MatWriter {
    private static final int HEADER = 128;

    private MatWriter() {}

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
        // Octave loads only the class uint8 as logical.
        Matrix matrix = array.isBytes()
                ? Mat5.newNumerical(shape, MatlabType.UInt8, array.isLogical(), false, new OnHeap())
                : array.isComplex() ? Mat5.newComplex(shape) : Mat5.newMatrix(shape);
        int[] index = new int[shape.length];
        for (int i = 0, size = array.size(); i < size; i++) {
            for (int axis = shape.length - 1, rest = i; axis >= 0; rest /= shape[axis--]) {
                index[axis] = rest % shape[axis];
            }
            Complex entry = array.get(i);
            if (array.isLogical()) {
                matrix.setBoolean(index, entry.re() != 0);
            } else if (array.isBytes()) {
                matrix.setLong(index, (long) entry.re());
            } else {
                matrix.setDouble(index, entry.re());
            }
            if (array.isComplex()) {
                matrix.setImaginaryDouble(index, entry.im());
            }
        }
        return matrix;
    }

    private static final class OnHeap implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
