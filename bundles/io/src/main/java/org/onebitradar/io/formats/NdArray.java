package org.onebitradar.io.formats;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;

/** A read-only numeric array of any rank. Entries are decoded on demand, so it takes no more room than its file. */
public final class NdArray {
    private final int[] shape;
    private final int[] strides;
    private final IntToDoubleFunction re;
    private final @Nullable IntToDoubleFunction im;
    private final boolean logical;
    private final boolean bytes;

    /** The number of entries if they are stored in row-major order, and else 0. */
    private final int inOrder;

    /** The functions take a flat index; with {@code fortran}, the first axis runs fastest in it. */
    NdArray(int[] shape, boolean fortran, IntToDoubleFunction re, @Nullable IntToDoubleFunction im, boolean logical) {
        this.shape = shape.clone();
        this.re = re;
        this.im = im;
        this.logical = logical;
        bytes = logical;
        strides = new int[shape.length];
        int stride = 1;
        for (int i = 0; i < shape.length; i++) {
            int axis = fortran ? i : shape.length - 1 - i;
            strides[axis] = stride;
            stride *= shape[axis];
        }
        inOrder = fortran ? 0 : stride;
    }

    private NdArray(NdArray source, int[] shape, int[] strides, boolean bytes) {
        this.bytes = bytes;
        this.shape = shape;
        this.strides = strides;
        re = source.re;
        im = source.im;
        logical = source.logical;
        inOrder = 0;
    }

    /** From entries in row-major order. */
    public static NdArray real(IntToDoubleFunction entries, int... shape) {
        return new NdArray(shape, false, entries, null, false);
    }

    public static NdArray mask(IntPredicate entries, int... shape) {
        return new NdArray(shape, false, i -> entries.test(i) ? 1 : 0, null, true);
    }

    /** From whole numbers from 0 to 255, to be written as bytes. */
    public static NdArray bytes(IntUnaryOperator entries, int... shape) {
        NdArray numbers = real(entries::applyAsInt, shape);
        return new NdArray(numbers, numbers.shape, numbers.strides, true);
    }

    public static NdArray complex(IntFunction<Complex> entries, int... shape) {
        return new NdArray(
                shape, false, i -> entries.apply(i).re(), i -> entries.apply(i).im(), false);
    }

    /** The matrix's entries, in any shape of the same size. */
    public static NdArray of(ComplexMatrix matrix, int... shape) {
        return complex(i -> matrix.get(i / matrix.columns(), i % matrix.columns()), shape);
    }

    public int rank() {
        return shape.length;
    }

    public int[] shape() {
        return shape.clone();
    }

    /** The length of an axis; 1 beyond the last, as in MATLAB. */
    public int length(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    public int size() {
        return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    }

    public boolean isComplex() {
        return im != null;
    }

    /** Whether each entry is written as one byte, as those of a mask are too. */
    boolean isBytes() {
        return bytes;
    }

    boolean isLogical() {
        return logical;
    }

    /** The entry at an index in row-major order. */
    public Complex get(int index) {
        int at = index < inOrder ? index : 0;
        int rest = index;
        for (int axis = shape.length - 1; axis >= 0 && index >= inOrder; axis--) {
            at += rest % shape[axis] * strides[axis];
            rest /= shape[axis];
        }
        return new Complex(re.applyAsDouble(at), im == null ? 0 : im.applyAsDouble(at));
    }

    /** The same entries, where the new axis {@code i} is the old axis {@code order[i]}. */
    public NdArray permuted(int... order) {
        return new NdArray(
                this,
                Arrays.stream(order).map(this::length).toArray(),
                Arrays.stream(order)
                        .map(axis -> axis < strides.length ? strides[axis] : 0)
                        .toArray(),
                bytes);
    }

    /** Whether the shape is this one, axes of length 1 aside. */
    public boolean fits(int... wanted) {
        return Arrays.equals(squeeze(shape), squeeze(wanted));
    }

    /** Whether it would fit with its axes in another order. */
    public boolean fitsPermuted(int... wanted) {
        return Arrays.equals(
                Arrays.stream(squeeze(shape)).sorted().toArray(),
                Arrays.stream(squeeze(wanted)).sorted().toArray());
    }

    /** The entries in row-major order, as a matrix with this many rows. */
    public ComplexMatrix toMatrix(int rows) {
        Limits.requireArray(size(), 16L * size());
        int columns = size() / rows;
        return ComplexMatrix.of(rows, columns, (i, j) -> get(i * columns + j));
    }

    /** Such as "20 x 5 x 64". */
    public static String describe(int... shape) {
        return shape.length == 0
                ? "one number"
                : Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }

    @Override
    public String toString() {
        return describe(shape);
    }

    private static int[] squeeze(int[] shape) {
        return Arrays.stream(shape).filter(length -> length != 1).toArray();
    }
}
